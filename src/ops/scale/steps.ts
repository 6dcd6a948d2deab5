// `fit`: a picture at another size, in the arithmetic that its scaling was planned with.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import type { Job } from '../../engine/plan/job.js';
import {
  ALPHA,
  changed,
  channelWidth,
  isSubsampled,
  withFraction,
} from '../../engine/plan/picture.js';
import { UNSUBSAMPLED } from '../../engine/plan/siting.js';
import type { Step } from '../../engine/plan/step.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { CB_ON_PIXELS, CR_ON_PIXELS } from '../color/stages/channels.js';
import { splitMacropixels } from '../pack/repack.js';
import { keepsPlaces } from '../reals/filters.js';
import { samplesOf } from '../reals/reals.js';
import { scaleInFixedPoint } from './in-fixed-point.js';
import { scaledReals, scaleInReals } from './in-reals.js';
import { lumaTakesChroma, type Scaling } from './scaling.js';

type Stage = (graph: Graph, channels: Samples[]) => Samples[];

function scaleStep(name: string, job: Job, stage: Stage): Step {
  return {
    name,
    job,
    movesRows: true,
    stage: (graph, stored) =>
      stage(graph, splitMacropixels(graph, stored, channelWidth(job.source, 1))),
  };
}

/** Hands on the source's colours at the target's size, with YCbCr at the target's places. */
export function scaleInFixedPointStep(job: Job, scaling: Scaling): Step {
  const { source, target } = job;
  const fractionBits = scaling.bits - source.depth;
  const scaled = {
    ...withFraction(source, fractionBits),
    width: target.width,
    height: target.height,
    sitings: source.isRgb ? UNSUBSAMPLED : target.sitings,
    alphaBits: scaling.hasAlpha ? source.alphaBits + fractionBits : 0,
  };
  return scaleStep('scale in fixed point', { ...job, target: scaled }, (graph, channels) => {
    const placed = scaleInFixedPoint(graph, scaling, channels);
    const made = source.bits.map((_, from) => placed(from, from < target.bits.length ? from : 0));
    if (scaling.hasAlpha) made[ALPHA] = placed(ALPHA, 0);
    if (!source.isRgb && isSubsampled(target) && lumaTakesChroma(job))
      [made[CB_ON_PIXELS], made[CR_ON_PIXELS]] = [placed(1, 0), placed(2, 0)];
    return made;
  });
}

/** Hands on the source's colours on each of the target's pixels, not yet rounded. */
export function scaleInRealsStep(job: Job, scaling: Scaling): Step {
  const { source, target } = job;
  const isResized = !scaling.filtersOf(0, 0).every(keepsPlaces) || source.width !== target.width;
  const scaled = changed(source, {
    width: target.width,
    height: target.height,
    sitings: UNSUBSAMPLED,
    alphaBits: scaling.hasAlpha ? source.alphaBits : 0,
    reals: scaling.method as RealVariant,
  });
  return scaleStep(
    isResized ? 'scale' : 'upsample',
    { ...job, target: scaled },
    (graph, channels) => {
      const placed = scaledReals(graph, scaling, channels);
      const made = source.bits.map((_, from) => samplesOf(placed(from, 0)));
      if (scaling.hasAlpha) made[ALPHA] = isResized ? samplesOf(placed(ALPHA, 0)) : channels[ALPHA];
      return made;
    },
  );
}

/** Hands on the target, which is rounded only once. */
export function scaleAndRoundStep(job: Job, scaling: Scaling): Step {
  const isResized =
    job.source.width !== job.target.width || job.source.height !== job.target.height;
  const name = `${isResized ? 'scale and ' : ''}change colour in ${scaling.method.toLowerCase()}`;
  return scaleStep(name, job, (graph, channels) => scaleInReals(graph, scaling, channels));
}
