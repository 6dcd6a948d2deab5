// Frames and planes may carry keys of the user's own. One is refused only if it reads as something
// that we take under another name, and heeding it would change the result.

import { show } from '../support/checks.js';
import { LumachromaError } from '../support/errors.js';

/** A key as its letters alone, so that `color_space` and `colourSpace` are one. */
function lettersOf(key: string): string {
  return key.toLowerCase().replace(/[_-]/g, '').replace('colour', 'color');
}

/** Whether `judge` objects to a key. It gives the advice if it does. */
export type Judge = (letters: string, value: unknown) => string | false | undefined;

export function checkStrayKeys(
  holder: object,
  name: string,
  known: readonly string[],
  judge: Judge,
): void {
  for (const key in holder) {
    if (known.includes(key)) continue;
    const advice = judge(lettersOf(key), (holder as Record<string, unknown>)[key]);
    if (advice) {
      const message = `The ${name} has ${show(key)}, which would be ignored. ${advice}`;
      throw new LumachromaError('INVALID_ARGUMENT', message);
    }
  }
}

/** Equal, or apart by one letter that is added, dropped, changed or swapped with the next. */
export function isNear(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const restIsEqual = (skipA: number, skipB: number): boolean =>
    a.slice(at + skipA) === b.slice(at + skipB);
  const isSwap = a[at] === b[at + 1] && a[at + 1] === b[at] && restIsEqual(2, 2);
  return isSwap || restIsEqual(1, 1) || restIsEqual(1, 0) || restIsEqual(0, 1);
}

/** The names of Android, Apple, ffmpeg, V4L2, DRM, OpenCV and libyuv, alone or for one plane. */
const STRIDE_KEY =
  /^(?:src|dst)?(y|u|v|a|uv|vu|cb|cr|luma|chroma)?(?:(?:row|line)?stride(?:in)?(?:bytes)?|bytesper(?:row|line)|rowbytes|linesize|(?:row)?pitche?|(?:width)?step)s?(y|u|v|a|uv|vu)?$/;
const PIXEL_STRIDE_KEY = /^(?:u|v|uv|chroma)?(?:pixelstride|bytesperpixel)$/;

/** The plane that a stride's key names: 0 unless it says chroma. Undefined for other keys. */
export function planeOfStrideKey(letters: string): number | undefined {
  const match = STRIDE_KEY.exec(letters);
  return match ? +/^[uvc]/.test(match[1] ?? match[2] ?? '') : undefined;
}

export function isPixelStrideKey(letters: string): boolean {
  return PIXEL_STRIDE_KEY.test(letters);
}
