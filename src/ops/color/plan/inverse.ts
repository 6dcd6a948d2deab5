import { type Formula, formula } from '../../../color/formula.js';
import {
  exactInverse,
  type InverseArithmetic,
  narrowInverse,
  roundedTerms,
} from '../../../color/inverse-arithmetic.js';
import type { Job } from '../../../engine/plan/job.js';
import { isRgb8, isRgb565 } from '../../../engine/plan/picture.js';
import { isResampled, resamplingOf, scaleOf } from './resampling.js';
import { mayApproximate, type Rule } from './rule.js';

/** Whether the kernel upsamples bilinear chroma itself. Otherwise `resample` does. */
export function blendsChroma(job: Job): boolean {
  const { across } = resamplingOf(job, 1, 0);
  const { source } = job;
  const { sitings } = source;
  return (
    across.bilinear &&
    source.depth === 8 &&
    source.width >= 16 &&
    sitings[0].site < 2 &&
    sitings[1].site % 1 === 0 &&
    !isOffset(job)
  );
}

/** Whether chroma starts on half a pair, or is halved only downwards. Only the kernels for pairs take that. */
export function isOffset({ source }: Job): boolean {
  const [across, vertical] = source.sitings;
  return across.lead > 0 || vertical.shift > across.shift;
}

function suitsFusedKernels({ source, target }: Job): boolean {
  // Grey needs no matrix: the general path rescales it once, exactly.
  if (source.isRgb || source.bits.length === 1) return false;
  // The kernels make red without Cb, and blue without Cr.
  return source.colorSpace.matrix !== 'ycgco' && (isRgb8(target) || isRgb565(target));
}

/** Undefined unless the fused kernels to RGB can compute the job in narrow arithmetic. */
export function planNarrowInverse(job: Job, formulas: Formula[]): InverseArithmetic | undefined {
  if (!suitsFusedKernels(job)) return undefined;
  const { source, target, precision } = job;
  const resampling = resamplingOf(job, 1, 0);
  const chroma = { scale: scaleOf(resampling), isFullSize: !isResampled(resampling) };
  // The data sheet's chroma weights are whole 64ths, so the narrow arithmetic holds it exactly.
  const serves =
    precision === 'datasheet'
      ? chroma.scale === 1
      : mayApproximate(job, source, formulas) && source.depth + Math.log2(chroma.scale) <= 14;
  return serves ? narrowInverse(formulas, source.depth, chroma, target.bits) : undefined;
}

function planExactInverse(job: Job, formulas: Formula[]): InverseArithmetic | undefined {
  const { source, target, precision } = job;
  if (!suitsFusedKernels(job) || source.depth > 8 || isRgb565(target)) return undefined;
  if (precision === 'datasheet' || mayApproximate(job, source, formulas)) return undefined;
  const scale = scaleOf(resamplingOf(job, 1, 0));
  return (scale === 1 && !isOffset(job)) || blendsChroma(job)
    ? exactInverse(formulas, scale)
    : undefined;
}

/** Undefined unless the fused kernels to RGB can compute the job. */
export function planInverse(job: Job, formulas: Formula[]): InverseArithmetic | undefined {
  return planNarrowInverse(job, formulas) ?? planExactInverse(job, formulas);
}

/** What the fused kernels compute for a channel; undefined where that is the exact result. */
export function inverseRule(
  inverse: InverseArithmetic,
  channel: number,
  maxima: number[],
): Rule | undefined {
  if (inverse.isExact) return undefined;
  const { weights, constant, denominator } = inverse.chroma[channel];
  const terms = roundedTerms(inverse, channel);
  // The chroma term goes from fractions to codes.
  return {
    formula: formula(weights, constant, denominator << BigInt(terms[0].bits)),
    maxima,
    terms,
  };
}
