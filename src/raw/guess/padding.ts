// The picture within its stored rows. Padding is blank, repeats the picture's edge, or is noise.

import type { Candidate } from './candidates.js';
import { mean, scattered } from './sampling.js';

const SAMPLES = 400;
const MOST_PADDING_ROWS = 128;
/** Random bytes differ by 85 on average. */
const NOISE = 62;

/** `lines` holds, for each byte of a sample, where that byte lies along one row or column. */
function isPadding(bytes: Uint8Array, lines: number[][], along: number, inward: number): boolean {
  const gaps = (line: number[], by: number): number =>
    mean(line.map((at) => Math.abs(bytes[at] - bytes[at + by])));
  return (
    lines.every((line) => gaps(line, along) === 0) ||
    lines.every((line) => gaps(line, -inward) === 0) ||
    lines.every((line) => gaps(line, along) > NOISE)
  );
}

function shifted(line: number[], start: number, count: number): number[][] {
  return Array.from({ length: count }, (_, byte) => line.map((at) => at + start + byte));
}

export function storedWidth({ info, stride }: Candidate): number {
  const [{ elementBytes, span }] = info.planes;
  return Math.floor(stride / elementBytes) * span;
}

function visibleWidth(bytes: Uint8Array, candidate: Candidate, height: number): number {
  const { stride, info } = candidate;
  const [{ elementBytes: size, span }] = info.planes;
  const rows = Math.min(height, Math.floor(bytes.length / stride)) - 1;
  const column = scattered(SAMPLES, rows).map((row) => row * stride);
  const stored = storedWidth(candidate) / span;
  for (let count = stored; count > stored / 4; count--) {
    const lines = shifted(column, (count - 1) * size, size);
    if (!isPadding(bytes, lines, stride, size)) return count * span;
  }
  return stored * span;
}

function visibleHeight(bytes: Uint8Array, candidate: Candidate, width: number): number {
  const { stride, storedHeight, info } = candidate;
  if (stride * storedHeight > bytes.length) return storedHeight;
  const [{ elementBytes: size, span }] = info.planes;
  const row = scattered(SAMPLES, width / span - 1).map((element) => element * size);
  const fewest = Math.max(storedHeight / 2, storedHeight - MOST_PADDING_ROWS);
  for (let count = storedHeight; count >= fewest; count--) {
    if (!isPadding(bytes, shifted(row, (count - 1) * stride, size), size, stride)) return count;
  }
  return storedHeight;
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
