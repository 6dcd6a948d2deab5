// The rules of the general path, each with the narrowest arithmetic that holds it.

import { type Formula, overSums, simplify } from '../../../color/formula.js';
import {
  exactLimbs,
  highShift,
  LANE_FRACTION_BITS,
  roundedLimbs,
} from '../../../color/limb-arithmetic.js';
import { alphaFormula, quantization } from '../../../color/matrix.js';
import type { Job } from '../../../engine/plan/job.js';
import { greatestCode } from '../../../format/size.js';
import { hasNamedMatrix, inputsOf, type Rule } from './rule.js';

export interface RealChannel {
  /** A target channel from the source's codes, with exact weights. */
  real: Formula;
  /** Chroma filters hand on sums, not means. These are each input's total weight, and its greatest sum. */
  scales: number[];
  maxima: number[];
}

function fitsWords(rule: Rule): boolean {
  return inputsOf(rule).every((input) => rule.maxima[input] < 2 ** 16);
}

function exactRule(formula: Formula, maxima: number[]): Rule {
  const rule = { formula, maxima };
  if (inputsOf(rule).length === 0 || !fitsWords(rule)) return rule;
  return {
    ...rule,
    limbs: exactLimbs(formula, maxima, 1) ?? exactLimbs(formula, maxima, 2),
  };
}

/** A weight is rounded to fit so many 16-bit multipliers, or limbs, and at most so many fraction bits. */
type Rounding = [limbs: number, mostBits?: number];

const BY_LIMBS: Rounding[] = [[1], [2]];
/** The quickest kernel to 10-bit RGB keeps each sum in one 32-bit lane. */
const TO_TEN_BITS: Rounding[] = [[2, LANE_FRACTION_BITS], ...BY_LIMBS];

/**
 * Tries each of the `roundings` of the weights, and takes the first that is near enough for all the
 * channels. Exact `rules` stay if they are no more work. Where `black` is given, any rounding is near
 * enough, and the constant is set so that this luma still gives its right code.
 */
function approximated(
  channels: RealChannel[],
  rules: Rule[],
  roundings: Rounding[],
  black?: number,
): Rule[] {
  if (!rules.every((rule) => inputsOf(rule).length > 1 && fitsWords(rule))) return rules;
  const shift = Math.min(...rules.map(({ formula, maxima }) => highShift(formula, maxima)));
  for (const [count, mostBits] of roundings) {
    if (!mostBits && rules.every(({ limbs }) => limbs && limbs.limbs <= count)) return rules;
    const rounded = channels.map(({ real, scales, maxima }, index) => {
      // Rounded weights err least about the place where they are exact, so that is mid-range.
      const codes = maxima.map((most, at) => Math.ceil(most / scales[at] / 2));
      codes[0] = black ?? codes[0];
      const value = codes.reduce(
        (sum, code, at) => sum + real.weights[at] * BigInt(code),
        real.constant,
      );
      const anchor = codes.map((code, at) => code * scales[at]);
      const limbs = roundedLimbs(
        rules[index].formula,
        anchor,
        [value, real.denominator],
        shift,
        count,
        black !== undefined,
        mostBits,
      );
      return (
        limbs &&
        inputsOf({ formula: limbs.fixed, maxima }).length > 0 && {
          formula: limbs.fixed,
          maxima,
          limbs,
        }
      );
    });
    if (rounded.every(Boolean)) return rounded as Rule[];
  }
  return rules;
}

export function generalRules(
  { source, target, precision, isRough }: Job,
  channels: RealChannel[],
): Rule[] {
  const rules = channels.map(({ real, scales, maxima }) =>
    exactRule(overSums(real, scales), maxima),
  );
  if (precision !== 'fast' || !hasNamedMatrix(source) || !hasNamedMatrix(target)) return rules;
  // R, G and B must be rounded alike for greys to stay neutral.
  if (target.isRgb) {
    if (isRough) return approximated(channels, rules, BY_LIMBS, quantization(source, 0)[1]);
    return approximated(channels, rules, target.depth === 10 ? TO_TEN_BITS : BY_LIMBS);
  }
  return rules.flatMap((rule, index) => approximated([channels[index]], [rule], BY_LIMBS));
}

/** Undefined unless both sides have alpha. */
export function alphaRule({ source, target }: Job): Rule | undefined {
  if (!source.alphaBits || !target.alphaBits) return undefined;
  const opaque = 2 ** source.alphaBits - 2 ** source.fractionBits;
  const maxima = [greatestCode(source.alphaBits), 0, 0];
  return exactRule(simplify(alphaFormula(opaque, target.alphaBits)), maxima);
}
