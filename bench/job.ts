// What a contender is asked to do, with its input and the right answer.

import type { ChromaLocation, ConvertOptions, MatrixName, PixelFormat } from '../src/index.js';
import type { Options, TightFrame } from '../test/oracle/convert.js';
import { expectedPicture, picture, type Size } from './pictures.js';

/** A side's colour space and siting. Between YCbCr formats, state on both sides what one states. */
export interface Labels {
  colorSpace?: { matrix: MatrixName; fullRange: boolean };
  chromaLocation?: ChromaLocation;
}

export interface Task {
  from: PixelFormat;
  to: PixelFormat;
  source?: Labels;
  target?: Labels;
  options?: ConvertOptions;
  /** The labels and options, in a word or two. */
  note?: string;
}

export interface Job extends Task {
  size: Size;
}

/** What `--only` matches: "I420 RGBA", or "I420 RGBA bilinear". */
export function keyOf({ from, to, note }: Task): string {
  return [from, to, note].filter(Boolean).join(' ');
}

export function titleOf({ from, to, note }: Task): string {
  return `${from} → ${to}${note ? `, ${note}` : ''}`;
}

export function sourceOf({ from, source, size }: Job): TightFrame {
  return picture({ format: from, ...source }, size);
}

let last: { key: string; frame: TightFrame } | undefined;

/** The oracle's result. It is slow, and a race asks for the same one for each contender. */
export function expectedOf(job: Job, options: Options = job.options ?? {}): TightFrame {
  const from = { format: job.from, ...job.source };
  const to = { format: job.to, ...job.target };
  const key = JSON.stringify([from, to, job.size, options]);
  if (last?.key !== key) last = { key, frame: expectedPicture(from, to, job.size, options) };
  return last.frame;
}
