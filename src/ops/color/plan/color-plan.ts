import { type Formula, magnitude, overSums } from '../../../color/formula.js';
import type { ForwardArithmetic } from '../../../color/forward-arithmetic.js';
import type { InverseArithmetic } from '../../../color/inverse-arithmetic.js';
import { greatestCode } from '../../../format/size.js';
import { LumachromaError } from '../../../support/errors.js';
import type { Kernel } from '../../../types/options.js';
import { describeSide } from '../../../engine/request/side.js';
import type { ColorRequest } from '../../../engine/plan/step.js';
import { planForward } from './forward.js';
import { alphaRule, generalRules, type RealChannel } from './general.js';
import { inverseRule, planInverse } from './inverse.js';
import { resamplingOf, scaleOf } from './resampling.js';
import type { Rule } from './rule.js';

/** The integers of a colour request, and the kernels for them. */
export interface ColorPlan {
  request: ColorRequest;
  kernel: Kernel;
  rules: Rule[];
  /** Set where both sides have alpha. */
  alpha?: Rule;
  /** Set where a fused SIMD kernel computes the rules. */
  forward?: ForwardArithmetic;
  inverse?: InverseArithmetic;
}

/** The general SIMD kernel has 20 bits, with the sign, for the whole part of a sum. */
const SIMD_MAGNITUDE = 2 ** 19 - 1;

export function planColor(request: ColorRequest, formulas: Formula[]): ColorPlan {
  const forward = planForward(request, formulas);
  const inverse = planInverse(request, formulas);

  const channels = formulas.map((real, to): RealChannel => {
    const scales = [0, 1, 2].map((from) => scaleOf(resamplingOf(request, from, to)));
    const maxima = scales.map(
      (scale, from) => scale * greatestCode(request.source.format.colors[from]?.bits ?? 0),
    );
    return { real, scales, maxima };
  });
  const fusedRule = ({ real, scales, maxima }: RealChannel, to: number): Rule =>
    (inverse && inverseRule(inverse, to, maxima)) ?? {
      formula: forward?.channels[to] ?? overSums(real, scales),
      maxima,
    };
  const rules = forward || inverse ? channels.map(fusedRule) : generalRules(request, channels);
  const alpha = alphaRule(request);

  const hasSimd = rules.every((rule) => magnitude(rule.formula, rule.maxima) < SIMD_MAGNITUDE);
  if (!hasSimd && request.kernel === 'simd') {
    throw new LumachromaError(
      'UNSUPPORTED_KERNEL',
      `No SIMD kernel holds the large weights from ${describeSide(request.source)} to ${describeSide(request.target)}. Use kernel "auto".`,
    );
  }
  if (!hasSimd || request.kernel === 'lut') return { request, kernel: 'lut', rules, alpha };
  return { request, kernel: 'simd', rules, alpha, forward, inverse };
}
