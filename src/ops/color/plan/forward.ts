import type { Formula } from '../../../color/formula.js';
import { type ForwardArithmetic, forwardArithmetic } from '../../../color/forward-arithmetic.js';
import type { Job } from '../../../engine/plan/job.js';
import { isRgb8 } from '../../../engine/plan/picture.js';
import { resamplingOf, scaleOf } from './resampling.js';
import { mayApproximate } from './rule.js';

/** Past this depth, weights of one limb leave too many samples off by 1. */
const MOST_ONE_LIMB_BITS = 10;

/** Undefined unless the fused kernels from 8-bit RGB can compute the job. */
export function planForward(job: Job, formulas: Formula[]): ForwardArithmetic | undefined {
  const { source, target } = job;
  if (!isRgb8(source) || target.isRgb) return undefined;
  // The kernels write bytes up to 8 bits, and a fraction is kept in words.
  if (target.depth <= 8 && target.fractionBits) return undefined;
  const resampling = resamplingOf(job, 0, 1);
  if ((resampling.vertical.down?.site ?? 1) !== 1) return undefined;
  for (const limbs of [1, 2]) {
    const arithmetic = forwardArithmetic(formulas, target.depth, scaleOf(resampling), limbs);
    const isExact = arithmetic?.channels.every((channel) => channel.isExact);
    const isNear =
      (limbs > 1 || target.depth <= MOST_ONE_LIMB_BITS) && mayApproximate(job, target, formulas);
    if (arithmetic && (isExact || isNear)) return arithmetic;
  }
  return undefined;
}
