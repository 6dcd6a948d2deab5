import { type Formula, formula } from '../../color/formula.js';
import {
  exactInverse,
  type InverseArithmetic,
  NARROW_BITS,
  narrowInverse,
} from '../../color/inverse-arithmetic.js';
import type { Request } from './request.js';
import { resamplingOf, scaleOf } from './resampling.js';
import { isRgb8, mayApproximate, type Rule } from './rule.js';

/** Undefined unless the fused kernels to RGB can compute the request. */
export function planInverse(request: Request, formulas: Formula[]): InverseArithmetic | undefined {
  const { source, target, precision } = request;
  const { isRgb, depth, colors } = source.format;
  // Grey needs no matrix: the general path rescales it once, exactly.
  if (isRgb || colors.length === 1 || !isRgb8(target)) return undefined;
  const scale = scaleOf(resamplingOf(request, 1, 0));
  if (mayApproximate(request, source, formulas)) {
    return depth + Math.log2(scale) <= 14 ? narrowInverse(formulas, depth, scale) : undefined;
  }
  if (depth > 8 || scale > 1) return undefined;
  // The data sheet's chroma weights are whole 64ths, so the narrow arithmetic holds it exactly.
  return precision === 'datasheet' ? narrowInverse(formulas, 8, 1) : exactInverse(formulas);
}

/** What the fused kernels compute for a channel; undefined where that is the exact result. */
export function inverseRule(
  inverse: InverseArithmetic,
  channel: number,
  maxima: number[],
): Rule | undefined {
  if (inverse.limbs > 1) return undefined;
  const { weights, constant, denominator } = inverse.chroma[channel];
  // The chroma term goes from 64ths to codes.
  return {
    formula: formula(weights, constant, denominator << BigInt(NARROW_BITS)),
    maxima,
    lumaTerm: inverse.luma,
  };
}
