// Bayer's 8×8 pattern, as rows of thresholds for the kernels.

import type { Graph } from '../../engine/pipeline/graph.js';

/** Thresholds keep this many 64ths clear of a code, which is more than 'fast' errs by. */
const MARGIN = 3;

const ROW_WORDS = 16;

/** Where a row's first sample lies in the target's plane. */
export interface Corner {
  x: number;
  y: number;
}

/** The threshold at a place, as a fraction of `bits`. */
export function thresholdAt(x: number, y: number, bits: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++)
    rank = (rank << 2) | ((((x ^ y) >> bit) & 1) << 1) | ((y >> bit) & 1);
  return (Math.min(Math.max(rank, MARGIN), 63 - MARGIN) << bits) >> 6;
}

/** Stores 16 words for each of the pattern's rows, and returns where those of a row are. */
export function storePattern(
  { workspace }: Graph,
  wordAt: (word: number, y: number) => number,
): (y: number) => number {
  const table = workspace.store(
    Int16Array.from({ length: 8 * ROW_WORDS }, (_, at) =>
      wordAt(at % ROW_WORDS, Math.floor(at / ROW_WORDS)),
    ),
  );
  return (y) => table + 2 * ROW_WORDS * (y & 7);
}
