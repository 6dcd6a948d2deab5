// A filter's weights as the kernels in fixed point take them.

import type { Taps } from '../reals/taps.js';

/** The scaler in fixed point works on values of this many bits, whatever the source's depth. */
export const SCALED_BITS = 14;

/** What weights add up to: in dot products, and where rows of bytes are blended in 16-bit lanes. */
export const DOT_ONE = 2 ** 14;
export const BLEND_ONE = 2 ** 8;

/** Calls `put` with each weight in whole units. They add up to exactly `one`, so a flat picture stays flat. */
export function roundWeights(
  weights: number[],
  one: number,
  put: (weight: number, tap: number) => void,
): void {
  let [total, given] = [0, 0];
  for (let tap = 0; tap < weights.length; tap++) {
    total += weights[tap];
    const before = given;
    given = Math.round(total * one);
    put(given - before, tap);
  }
}

/** The most that rounding the weights moves a result, as a share of the range. Infinite past `mostGain`. */
export function weightError(taps: Taps[], one: number, mostGain: number): number {
  let [worst, error, gain] = [0, 0, 0];
  let real: number[] = [];
  const tally = (weight: number, tap: number): void => {
    error += Math.abs(weight - real[tap] * one);
    gain += Math.max(weight, 0);
  };
  for (const { weights } of taps) {
    real = weights;
    error = gain = 0;
    roundWeights(weights, one, tally);
    if (gain > mostGain * one) return Number.POSITIVE_INFINITY;
    // The errors add up to zero, so values count from the middle of their range.
    worst = Math.max(worst, error / 2 / one);
  }
  return worst;
}
