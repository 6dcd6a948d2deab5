import { type Formula, roundDivide } from './formula.js';

/** A formula over a power of two. */
export interface FixedPoint extends Formula {
  /** Proven to have the original's floor at every input. */
  isExact: boolean;
}

/**
 * Rounds the weights to `fractionBits`, for inputs from 0 to `maxima`.
 *
 * The original's values are multiples of 1/denominator, so any error from 0 up to that step leaves
 * its floor alone. The constant puts the range of errors in the middle of the step.
 */
export function toFixedPoint(
  original: Formula,
  fractionBits: number,
  maxima: number[],
): FixedPoint {
  const one = 1n << BigInt(fractionBits);
  const { denominator } = original;
  const weights = original.weights.map((weight) => roundDivide(weight * one, denominator));

  // Errors count units of 1 / (one · denominator), of which the step holds `one`.
  let [lowest, highest] = [0n, 0n];
  weights.forEach((weight, index) => {
    const error = (weight * denominator - original.weights[index] * one) * BigInt(maxima[index]);
    if (error < 0n) lowest += error;
    else highest += error;
  });
  const twiceIdeal = (2n * original.constant + 1n) * one - 1n - lowest - highest;
  const constant = roundDivide(twiceIdeal, 2n * denominator);
  const bias = constant * denominator - original.constant * one;
  const isExact = bias + lowest >= 0n && bias + highest < one;
  return { weights, constant, denominator: one, isExact };
}

/** Signed 16-bit digits, highest first. The highest takes all that is left. */
export function toLimbs(value: bigint, count: number): number[] {
  if (count === 1) return [Number(value)];
  const low = BigInt.asIntN(16, value);
  return [...toLimbs((value - low) >> 16n, count - 1), Number(low)];
}

/** One of `count` limbs, highest first; 0 past the last. */
export function limbOf(value: bigint, count: number, index: number): number {
  return toLimbs(value, count)[index] ?? 0;
}

/** Whether a value's highest limb fits a 16-bit lane. */
export function fitsLimbs(value: bigint, count: number): boolean {
  const [highest] = toLimbs(value, count);
  return highest >= -(2 ** 15) && highest < 2 ** 15;
}
