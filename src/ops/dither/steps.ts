// `dither`: earlier steps keep some fraction bits, and a pattern of thresholds rounds them off.

import { onlyDivides } from '../../color/formula.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { channelsIn } from '../../engine/pipeline/planes.js';
import type { Job } from '../../engine/plan/job.js';
import { ALPHA, isRgb8, isRgb565, layoutOf, withFraction } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import type { ColorPlan } from '../color/plan/color-plan.js';
import { isResampled, resamplingOf } from '../color/plan/resampling.js';
import { recolorStep } from '../color/recolor.js';
import { packChannels } from '../pack/pack.js';
import type { Corner } from './pattern.js';
import { ditherChannels, ditherInverse, ditherTo565 } from './stages.js';

const MOST_FRACTION_BITS = 6;

/** The job of making the picture that is then dithered. */
export function unroundedJob(job: Job): Job {
  const { source, target } = job;
  const fractionBits = Math.min(MOST_FRACTION_BITS, 16 - target.depth);
  const alphaBits = source.alphaBits && target.alphaBits;
  return {
    ...job,
    // Fewer bits leave no margin for the error of 'fast'.
    precision: fractionBits < MOST_FRACTION_BITS ? 'exact' : job.precision,
    target: { ...withFraction(target, fractionBits), alphaBits },
  };
}

/** From a source that differs from the target only by its further bits. */
export function ditherStep(job: Job, corner: Corner): Step {
  const { source, target } = job;
  return {
    name: 'dither',
    job,
    stage: (graph, channels) =>
      packChannels(
        graph,
        ditherChannels(graph, channels, source.depth - target.depth, corner),
        source.alphaBits && target.alphaBits ? channels[ALPHA] : undefined,
      ),
  };
}

/** Whether a change of colour does nothing but round some bits off, or none. */
function onlyDropsBits(plan: ColorPlan): boolean {
  const bits = plan.source.depth - plan.target.depth;
  return (
    bits >= 0 &&
    plan.rules.every(
      ({ formula }, to) =>
        !isResampled(resamplingOf(plan, to, to)) && onlyDivides(formula, to, 1n << BigInt(bits)),
    )
  );
}

/** Changes colour and dithers at once, for the common jobs that have a kernel for it. */
export function fusedDitherStep(job: Job, corner: Corner): Step | undefined {
  // One kernel serves SIMD and LUT here.
  const plain = recolorStep({ ...job, kernel: 'auto' });
  const { source, target, precision, inverse, alpha } = plain.job;
  const layout = layoutOf(target);
  if (alpha) return undefined;
  if (onlyDropsBits(plain.job))
    return source.depth === target.depth ? plain : { ...ditherStep(job, corner), kernel: 'simd' };
  if (precision !== 'fast' || layout.planes.length > 1) return undefined;
  const fused = (
    pixelsOf: (graph: Graph<ColorPlan>, colors: Samples[], corner: Corner) => Line,
  ): Step<ColorPlan> => ({
    ...plain,
    name: 'change colour and dither',
    stage: (graph, channels) => channelsIn(layout, [pixelsOf(graph, channels.slice(0, 3), corner)]),
  });
  if (inverse && !inverse.isExact) return fused(ditherInverse);
  return isRgb8(source) && isRgb565(target) ? fused(ditherTo565) : undefined;
}
