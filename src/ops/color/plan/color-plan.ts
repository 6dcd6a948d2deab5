import { describeMatrix } from '../../../color/color-space.js';
import { type Formula, magnitude, overSums } from '../../../color/formula.js';
import type { ForwardArithmetic } from '../../../color/forward-arithmetic.js';
import type { InverseArithmetic } from '../../../color/inverse-arithmetic.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import type { Job } from '../../../engine/plan/job.js';
import { greatestCode } from '../../../format/size.js';
import { LumachromaError } from '../../../support/errors.js';
import type { Kernel } from '../../../types/options.js';
import { planForward } from './forward.js';
import { alphaRule, generalRules, type RealChannel } from './general.js';
import { inverseRule } from './inverse.js';
import { resamplingOf, scaleOf, suitsFusedKernels } from './resampling.js';
import type { Rule } from './rule.js';

/** A change of colour with its integers, and the kernels for them. */
export interface ColorPlan extends Job {
  kernel: Kernel;
  rules: Rule[];
  /** Set where both sides have alpha. */
  alpha?: Rule;
  /** Set where a fused SIMD kernel computes the rules. */
  forward?: ForwardArithmetic;
  inverse?: InverseArithmetic;
}

export type ColorGraph = Graph<ColorPlan>;

/** The general SIMD kernel has 20 bits, with the sign, for the whole part of a sum. */
const SIMD_MAGNITUDE = 2 ** 19 - 1;

export type InversePlanner = (job: Job, formulas: Formula[]) => InverseArithmetic | undefined;

export function planColor(job: Job, formulas: Formula[], planInverse: InversePlanner): ColorPlan {
  const mayFuse = suitsFusedKernels(job);
  const forward = mayFuse ? planForward(job, formulas) : undefined;
  const inverse = mayFuse ? planInverse(job, formulas) : undefined;

  const channels = formulas.map((real, to): RealChannel => {
    const scales = [0, 1, 2].map((from) => scaleOf(resamplingOf(job, from, to)));
    const maxima = scales.map((scale, from) => scale * greatestCode(job.source.bits[from] ?? 0));
    return { real, scales, maxima };
  });
  const fusedRule = ({ real, scales, maxima }: RealChannel, to: number): Rule =>
    (inverse && inverseRule(inverse, to, maxima)) ?? {
      formula: forward?.channels[to] ?? overSums(real, scales),
      maxima,
    };
  const rules = forward || inverse ? channels.map(fusedRule) : generalRules(job, channels);
  const alpha = alphaRule(job);

  const hasSimd = rules.every((rule) => magnitude(rule.formula, rule.maxima) < SIMD_MAGNITUDE);
  if (!hasSimd && job.kernel === 'simd') {
    throw new LumachromaError(
      'UNSUPPORTED_KERNEL',
      `No SIMD kernel holds the large weights from ${describeMatrix(job.source.colorSpace)} to ${describeMatrix(job.target.colorSpace)}. Use kernel "auto".`,
    );
  }
  if (!hasSimd || job.kernel === 'lut') return { ...job, kernel: 'lut', rules, alpha };
  return { ...job, kernel: 'simd', rules, alpha, forward, inverse };
}
