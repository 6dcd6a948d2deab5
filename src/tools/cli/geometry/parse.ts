// How the values of --crop, --rotate, --resize and --position are read.

import { InvalidArgumentError } from 'commander';
import { MAX_SIDE } from '../../../format/size.js';
import { grouped } from '../../../support/checks.js';
import { POSITION } from '../../../types/options.js';
import { NAMED_SIZES, type Size } from '../../raw/file-names.js';

/** With no corner, it lies in the middle. */
export interface Crop extends Size {
  corner?: { x: number; y: number };
}

/** A box, one side of it, or a percentage. */
export interface Resize extends Partial<Size> {
  percent?: number;
  /** Set where the box stands upright for a portrait picture. */
  turns?: boolean;
  /** Set where a side that follows from the other is rounded to an even number. */
  isEven?: boolean;
}

const LINES_OF = new Map([
  ['4k', 2160],
  ['8k', 4320],
]);

export function refuse(advice: string): never {
  throw new InvalidArgumentError(advice);
}

function sideOf(length: string | number): number {
  const side = Number(length);
  return side >= 1 && side <= MAX_SIDE
    ? side
    : refuse(`A side has from 1 to ${grouped(MAX_SIDE)} pixels.`);
}

export function parseCrop(text: string): Crop {
  const match =
    /^(\d+)[x×*](\d+)(?:\+(\d{1,9})\+(\d{1,9}))?$/i.exec(text) ??
    /^(\d+):(\d+)(?::(\d{1,9}):(\d{1,9}))?$/.exec(text);
  if (!match) refuse('Give a size and its top left corner, as in 640x480+100+50.');
  const [, width, height, x, y] = match;
  const corner = x ? { x: Number(x), y: Number(y) } : undefined;
  return { width: sideOf(width), height: sideOf(height), corner };
}

/** Returns 0, 90, 180 or 270. */
export function parseRotation(text: string): number {
  if (/^[+-]?\d{1,9}$/.test(text) && Number(text) % 90 === 0)
    return ((Number(text) % 360) + 360) % 360;
  return refuse('Give degrees clockwise, as a multiple of 90: 90, 180, 270 or -90.');
}

export function parseResize(typed: string): Resize {
  const text = typed.toLowerCase();
  const lines = LINES_OF.get(text) ?? /^(\d+)p$/.exec(text)?.[1];
  if (lines) {
    const height = sideOf(lines);
    return { width: sideOf(2 * Math.round((height * 8) / 9)), height, turns: true, isEven: true };
  }
  const named = NAMED_SIZES.get(text);
  if (named) return named;
  const percent = Number(/^(\d{1,7}(?:\.\d+)?)%$/.exec(text)?.[1]);
  if (percent > 0) return { percent };
  // As in ffmpeg, -1 leaves a side open, and -2 makes it even.
  const [, width, height] = /^(?:(\d+)|-[12])?(?:[x×*:](?:(\d+)|-[12])?)?$/.exec(text) ?? [];
  if (!width && !height)
    refuse('Give a box (1280x720 or 720p), a width (1280x), a height (x720) or a scale (50%).');
  return {
    width: width ? sideOf(width) : undefined,
    height: height ? sideOf(height) : undefined,
    isEven: text.includes('-2'),
  };
}

/** A hyphen or a comma may stand for the space, which a shell would need quoted. */
export function parsePosition(text: string): string {
  const position = text.toLowerCase().replace(/[-,_]/, ' ');
  return POSITION.test(position)
    ? position
    : refuse('Give center, a side such as top, or a corner such as left-top.');
}
