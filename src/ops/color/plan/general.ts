// The rules of the general path, each with the narrowest arithmetic that holds it.

import { type Formula, overSums, simplify } from '../../../color/formula.js';
import {
  exactLimbs,
  highShift,
  LANE_FRACTION_BITS,
  roundedLimbs,
} from '../../../color/limb-arithmetic.js';
import { alphaFormula, quantization } from '../../../color/matrix.js';
import { greatestCode } from '../../../format/size.js';
import type { ColorRequest } from '../../../engine/plan/step.js';
import { hasNamedMatrix, inputsOf, type Rule } from './rule.js';

/** A target channel in real numbers, and the sums that it is computed from. */
export interface RealChannel {
  real: Formula;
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

/** How far weights are rounded: to so many limbs, and to at most so many fraction bits. */
type Rounding = [limbs: number, mostBits?: number];

const BY_LIMBS: Rounding[] = [[1], [2]];
/** The quickest kernel to 10-bit RGB keeps each sum in one 32-bit lane. */
const TO_TEN_BITS: Rounding[] = [[2, LANE_FRACTION_BITS], ...BY_LIMBS];

/**
 * The channels with rounded weights, all alike, by the first rounding that is near enough and is less
 * work than being exact. Given `black`, any is near enough, and that luma is kept right.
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
  { source, target, precision, isRough }: ColorRequest,
  channels: RealChannel[],
): Rule[] {
  const rules = channels.map(({ real, scales, maxima }) =>
    exactRule(overSums(real, scales), maxima),
  );
  if (precision !== 'fast' || !hasNamedMatrix(source) || !hasNamedMatrix(target)) return rules;
  // R, G and B must be rounded alike for greys to stay neutral.
  if (target.format.isRgb) {
    if (isRough) return approximated(channels, rules, BY_LIMBS, quantization(source, 0)[1]);
    return approximated(channels, rules, target.format.depth === 10 ? TO_TEN_BITS : BY_LIMBS);
  }
  return rules.flatMap((rule, index) => approximated([channels[index]], [rule], BY_LIMBS));
}

/** Undefined unless both sides have alpha. */
export function alphaRule({ source, target }: ColorRequest): Rule | undefined {
  const [from, to] = [source.format.alpha, target.format.alpha];
  return (
    from &&
    to &&
    exactRule(simplify(alphaFormula(2 ** from.bits - 2 ** (source.fractionBits ?? 0), to.bits)), [
      greatestCode(from.bits),
      0,
      0,
    ])
  );
}
