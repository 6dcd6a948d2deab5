// The length of a row: the distance at which bytes resemble each other again.

import { FEWEST_ROWS } from './candidates.js';
import { bitsOf, mean, scattered } from './sampling.js';

export const SHORTEST = 16;
export const LONGEST = 33_000;
const SAMPLES = 1600;
/** Bytes this far apart hold the same channel, whether a pixel has 1, 2, 3 or 4. */
export const PERIOD = 12;
const PEAKS = 4;
/** In bits. A flat picture has no dip as deep. */
const LEAST_DIP = 0.01;
/** In noise, the next row differs as much as any other place does. */
const MOST_DIFFERENCE = 0.9;

function differencesByLag(bytes: Uint8Array, lags: number): Float32Array {
  const sums = new Float32Array(lags);
  // By the signed difference, which spares the hot loop a branch.
  const costs = Float32Array.from({ length: 511 }, (_, index) => bitsOf(Math.abs(index - 255)));
  const end = bytes.length - lags;
  // The first third is luma in every planar format.
  for (const at of [...scattered(SAMPLES / 2, end / 3), ...scattered(SAMPLES / 2, end)]) {
    const origin = 255 - bytes[at];
    const ahead = bytes.subarray(at, at + lags);
    for (let lag = 0; lag < lags; lag++) sums[lag] += costs[origin + ahead[lag]];
  }
  return sums.map((sum) => sum / SAMPLES);
}

export interface Stride {
  bytes: number;
  /** Whether rows show at half of it too, as they do where dither repeats every other row. */
  mayBeDouble: boolean;
}

/** Likeliest first; none where rows don't show. */
export function likelyStrides(bytes: Uint8Array): Stride[] {
  const count = Math.min(LONGEST, Math.floor(bytes.length / FEWEST_ROWS) + 4 * PERIOD);
  const differences = differencesByLag(bytes, count);
  const usual = Array.from({ length: PERIOD }, (_, phase) =>
    mean([...differences.filter((_, lag) => lag % PERIOD === phase)]),
  );
  const dips: { lag: number; depth: number }[] = [];
  for (let lag = SHORTEST; lag < count - 2 * PERIOD; lag++) {
    const reach = lag < 4 * PERIOD ? PERIOD : 2 * PERIOD;
    const depth = (differences[lag - reach] + differences[lag + reach]) / 2 - differences[lag];
    const isAlike = differences[lag] < MOST_DIFFERENCE * usual[lag % PERIOD];
    if (depth > LEAST_DIP && isAlike) dips.push({ lag, depth });
  }
  const peaks: number[] = [];
  for (const { lag } of dips.sort((a, b) => b.depth - a.depth)) {
    if (peaks.length === PEAKS) break;
    if (peaks.every((peak) => Math.abs(peak - lag) > PERIOD)) peaks.push(lag);
  }
  // In a small, still clip the deepest dips are whole frames, and the row is far shorter.
  const short = dips.find(({ lag }) => lag * SHORTEST <= peaks[0]);
  if (short) peaks.push(short.lag);
  // A slanting texture moves the dip by a pixel or two.
  const nudges = [0, -1, 1, -2, 2, -3, 3, -4, 4, -6, 6, -8, 8];
  const near = peaks.flatMap((peak, rank) => (rank === 0 ? nudges : [0]).map((by) => peak + by));
  // The deepest dip may be that of two rows, as in interlaced video, or of a chroma row.
  const related = peaks.slice(0, 1).flatMap((peak) => [peak / 2, peak * 2, peak * 2 - 1]);
  const depthAt = (at: number): number => dips.find(({ lag }) => lag === at)?.depth ?? 0;
  return [...new Set([...near, ...related])]
    .filter((stride) => Number.isInteger(stride) && stride >= SHORTEST)
    .map((stride) => ({ bytes: stride, mayBeDouble: depthAt(stride / 2) > depthAt(stride) / 4 }));
}
