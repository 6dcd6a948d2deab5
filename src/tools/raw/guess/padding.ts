// The picture within its stored rows. Padding is blank, repeats the picture's edge, or is noise.

import type { Candidate } from './candidates.js';
import { mean, scattered, tenBitsAt } from './sampling.js';

const SAMPLES = 400;
const MOST_PADDING_ROWS = 128;
/** Random bytes differ by 85 on average. */
const NOISE = 62;
/** Enlarging a picture repeats its edge too, but only a little, and to no round size. */
const FEWEST_REPEATS = 3;
const ALIGNMENT = 8;

/** Columns or rows: where some elements of the first lie, and the bytes to the next in each way. */
interface Lines {
  samples: number[];
  elementBytes: number;
  along: number;
  apart: number;
}

/** How many of `stored` lines are picture. If fewer than `fewest` seem to be, all are. */
function visibleLines(bytes: Uint8Array, lines: Lines, stored: number, fewest: number): number {
  const { samples, elementBytes, along, apart } = lines;
  const gaps = (line: number, by: number): number[] =>
    Array.from({ length: elementBytes }, (_, byte) => {
      const start = line * apart + byte;
      return mean(samples.map((at) => Math.abs(bytes[start + at] - bytes[start + at + by])));
    });
  const isNoise = (line: number): boolean => gaps(line, along).every((gap) => gap > NOISE);
  const isSame = (line: number, by: number): boolean => gaps(line, by).every((gap) => gap === 0);
  let count = stored;
  if (isNoise(stored - 1)) {
    while (count >= fewest && isNoise(count - 1)) count--;
  } else {
    while (count >= fewest && isSame(count - 1, -apart)) count--;
    // The line that is repeated is the picture's edge, unless it is blank.
    if (isSame(count - 1, along)) count--;
    else if (stored % ALIGNMENT !== 0 || stored - count < FEWEST_REPEATS) return stored;
    else count += count % 2;
  }
  return count >= fewest ? count : stored;
}

export function storedWidth({ info, stride }: Candidate): number {
  const [{ elementBytes, span }] = info.planes;
  return Math.floor(stride / elementBytes) * span;
}

/** A row of v210 ends in zeros, which no sample is. There are two samples to a pixel. */
function v210Width(bytes: Uint8Array, { stride }: Candidate): number {
  let samples = (3 * stride) / 4;
  const sampleAt = (index: number): number =>
    tenBitsAt(bytes, 4 * Math.floor(index / 3), index % 3);
  const fewest = samples - 95;
  while (samples > fewest && sampleAt(samples - 1) === 0) samples--;
  return Math.ceil(samples / 2);
}

function visibleWidth(bytes: Uint8Array, candidate: Candidate, height: number): number {
  const { stride, info } = candidate;
  if (info.name === 'v210') return v210Width(bytes, candidate);
  const [{ elementBytes: size, span }] = info.planes;
  const rows = Math.min(height, Math.floor(bytes.length / stride)) - 1;
  const samples = scattered(SAMPLES, rows).map((row) => row * stride);
  const stored = storedWidth(candidate) / span;
  const columns = { samples, elementBytes: size, along: stride, apart: size };
  return span * visibleLines(bytes, columns, stored, Math.max(2, stored / 4));
}

function visibleHeight(bytes: Uint8Array, candidate: Candidate, width: number): number {
  const { stride, storedHeight, info } = candidate;
  if (stride * storedHeight > bytes.length) return storedHeight;
  const [{ elementBytes: size, span }] = info.planes;
  const samples = scattered(SAMPLES, width / span - 1).map((element) => element * size);
  const rows = { samples, elementBytes: size, along: size, apart: stride };
  const fewest = Math.max(storedHeight / 2, storedHeight - MOST_PADDING_ROWS);
  return visibleLines(bytes, rows, storedHeight, fewest);
}

export function visibleSize(
  bytes: Uint8Array,
  candidate: Candidate,
): { width: number; height: number } {
  // Each padding would hide the other, so the width is first taken from the upper half.
  const roughWidth = visibleWidth(bytes, candidate, candidate.storedHeight / 2);
  const height = visibleHeight(bytes, candidate, roughWidth);
  return { width: visibleWidth(bytes, candidate, height), height };
}
