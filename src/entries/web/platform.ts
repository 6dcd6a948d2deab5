import { SRGB } from '../../engine/request/srgb.js';
import type { FormatInfo } from '../../format/formats.js';
import { LumachromaError } from '../../support/errors.js';

/** Firefox has neither key. */
export type TurnedFrame = VideoFrame & { rotation?: number; flip?: boolean };

/** The name that WebCodecs gives the primaries of Display P3. */
export const P3_PRIMARIES = 'smpte432';

/** The transfer function of sRGB and of Display P3. */
export const SRGB_TRANSFER = SRGB.transfer;

/** The canvas colour space in which samples with these primaries keep their values. */
export function canvasSpaceOf(primaries: string | null | undefined): PredefinedColorSpace {
  return primaries === P3_PRIMARIES ? 'display-p3' : 'srgb';
}

/** The size, rounded up to whole chroma samples. */
export function wholeChromaSize(
  { shiftX, shiftY }: FormatInfo,
  width: number,
  height: number,
): { width: number; height: number } {
  return { width: width + (width & shiftX), height: height + (height & shiftY) };
}

export function requireGlobal(name: 'ImageData' | 'VideoFrame'): void {
  if (name in globalThis) return;
  throw new LumachromaError(
    'WEB_API_UNAVAILABLE',
    `This runtime has no ${name}. Call this in a browser that does, or use convert(), which gives the pixels as plain bytes.`,
  );
}
