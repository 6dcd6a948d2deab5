import type { Formula } from '../../../color/formula.js';
import { type ForwardArithmetic, forwardArithmetic } from '../../../color/forward-arithmetic.js';
import type { ColorRequest } from '../../../engine/plan/step.js';
import { resamplingOf, scaleOf } from './resampling.js';
import { isRgb8, mayApproximate } from './rule.js';

/** Undefined unless the fused kernels from 8-bit RGB can compute the request. */
export function planForward(
  request: ColorRequest,
  formulas: Formula[],
): ForwardArithmetic | undefined {
  const { source, target } = request;
  if (!isRgb8(source) || target.format.isRgb || target.format.depth > 10) return undefined;
  const resampling = resamplingOf(request, 0, 1);
  if ((resampling.vertical.down?.site ?? 1) !== 1) return undefined;
  for (const limbs of [1, 2]) {
    const arithmetic = forwardArithmetic(formulas, target.format.depth, scaleOf(resampling), limbs);
    const isExact = arithmetic?.channels.every((channel) => channel.isExact);
    if (arithmetic && (isExact || mayApproximate(request, target, formulas))) return arithmetic;
  }
  return undefined;
}
