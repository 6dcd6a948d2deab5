// Changes of colour between pictures whose channels all lie on the pixels.

import { realFormulas } from '../../color/matrix.js';
import type { Job } from '../../engine/plan/job.js';
import { ALPHA, asRgb } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { packChannels } from '../pack/pack.js';
import { alphaCodes, codesFromPixels, unroundedCodes } from './codes.js';
import { samplesOf, sourceReals } from './reals.js';

/** From YCbCr to RGB that is clipped, but not rounded. */
export function toRgbStep(job: Job, reals: RealVariant): Step {
  const { source } = job;
  const target = { ...asRgb(source, 16, source.alphaBits), reals };
  return {
    name: 'change to RGB',
    job: { ...job, target },
    stage(graph, channels) {
      const channelOf = sourceReals(graph, reals, channels);
      const colors = realFormulas(source, target).map((formula) =>
        samplesOf(unroundedCodes(graph, formula, channelOf, target.depth)),
      );
      return [...colors, channels[ALPHA]];
    },
  };
}

/** From reals to the target's codes. */
export function roundStep(job: Job): Step {
  return {
    name: 'change colour and round',
    job,
    stage(graph, channels) {
      const channelOf = sourceReals(graph, job.source.reals as RealVariant, channels);
      return packChannels(graph, codesFromPixels(graph, channelOf), alphaCodes(graph, channelOf));
    },
  };
}
