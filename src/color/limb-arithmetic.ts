// A channel as dot products of 16-bit inputs with weights of one or two limbs.

import { toFixedPoint } from './fixed-point.js';
import { type Formula, roundDivide, toNumber } from './formula.js';

export const LOW_LIMB_BITS = 14;

/** The fraction bits that a 32-bit lane has beside a 10-bit code that is not yet clipped. */
export const LANE_FRACTION_BITS = 19;

export interface LimbArithmetic {
  limbs: number;
  /** Fraction bits of the high limb. */
  shift: number;
  fixed: Formula;
}

/** How far from zero the formula's values get, in either direction. */
export function reachOf({ weights, constant, denominator }: Formula, maxima: number[]): number {
  const reach = (sign: number): number =>
    weights.reduce(
      (sum, weight, at) => sum + Math.max(sign * toNumber(weight, denominator), 0) * maxima[at],
      sign * toNumber(constant, denominator),
    );
  return Math.max(reach(1), reach(-1));
}

/** The most fraction bits at which each weight fits a word, and every value 32 bits. */
export function highShift(formula: Formula, maxima: number[]): number {
  const sizes = formula.weights.map((weight) => Math.abs(toNumber(weight, formula.denominator)));
  const room = Math.min(
    32_766 / Math.max(...sizes),
    2 ** 31 / (reachOf(formula, maxima) * 1.01 + 2),
  );
  return Math.floor(Math.log2(room));
}

function fractionBits(shift: number, limbs: number): number {
  return shift + LOW_LIMB_BITS * (limbs - 1);
}

/** Undefined unless it is proven to give the formula's own codes. */
export function exactLimbs(
  formula: Formula,
  maxima: number[],
  limbs: number,
): LimbArithmetic | undefined {
  const shift = highShift(formula, maxima);
  const fixed = shift < 0 ? undefined : toFixedPoint(formula, fractionBits(shift, limbs), maxima);
  return fixed?.isExact ? { limbs, shift, fixed } : undefined;
}

/** The share of wrong codes that rounded weights may be expected to give, well within the 1% of 'fast'. */
const MOST_WRONG = 0.006;

/**
 * Rounded weights, with the constant that is right at `anchor`, the middle of each input's range,
 * where the channel's value is `value`. Channels that agree on grey then still do. The weights
 * keep at most `mostBits` fraction bits.
 */
export function roundedLimbs(
  formula: Formula,
  anchor: number[],
  value: [bigint, bigint],
  shift: number,
  limbs: number,
  isRough: boolean,
  mostBits = Number.POSITIVE_INFINITY,
): LimbArithmetic | undefined {
  if (shift < 0) return undefined;
  const { denominator } = formula;
  const one = 1n << BigInt(fractionBits(shift, limbs));
  const unit = 1n << BigInt(Math.max(fractionBits(shift, limbs) - mostBits, 0));
  const weights = formula.weights.map(
    (weight) => roundDivide(weight * one, denominator * unit) * unit,
  );
  let constant = roundDivide(value[0] * one, value[1]);
  // Half of the exact ties go the wrong way.
  let wrong = 0.5 / Number(denominator);
  weights.forEach((weight, at) => {
    constant -= weight * BigInt(anchor[at]);
    const error = toNumber(weight * denominator - formula.weights[at] * one, denominator * one);
    wrong += (Math.abs(error) * anchor[at]) / 2;
  });
  return isRough || wrong < MOST_WRONG
    ? { limbs, shift, fixed: { weights, constant, denominator: one } }
    : undefined;
}
