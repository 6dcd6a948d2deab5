// `downsample: 'sharp'`: subsamples a picture that has colour at every pixel.

import { tightSamples } from '../../engine/pipeline/line.js';
import { channelsIn } from '../../engine/pipeline/planes.js';
import type { Job } from '../../engine/plan/job.js';
import {
  ALPHA,
  asRgb,
  atDepth,
  isRgb8,
  layoutOf,
  type Picture,
} from '../../engine/plan/picture.js';
import { type Step, stageSteps } from '../../engine/plan/step.js';
import { recolorStep } from '../color/recolor.js';
import { packChannels } from '../pack/pack.js';
import { fadeNearTransparency } from './alpha.js';
import { sharpSamples } from './stages.js';

/** The picture that sharp chroma starts from: 8-bit RGB if that is precise enough, or else 4:4:4 words. */
export function unsharpened({ source, target, precision }: Job): Picture {
  const hasAlpha = source.alphaBits && target.alphaBits;
  const mayRound = precision === 'fast' && target.depth === 8;
  if (isRgb8(source) && mayRound) return asRgb(target, 8, hasAlpha && 8);
  const depth = mayRound ? 10 : 16;
  return atDepth(target, depth, hasAlpha && depth);
}

/** `origin` is the source of the whole conversion, before any earlier step. */
export function sharpChromaStep(job: Job, origin: Picture): Step {
  const plain = job.source.alphaBits && job.target.alphaBits ? recolorStep(job) : undefined;
  return {
    name: 'subsample sharply',
    job,
    kernel: plain?.kernel,
    stage(graph, pixels) {
      const layout = layoutOf(job.target);
      const sharp = sharpSamples(graph, pixels, origin);
      if (!plain)
        return packChannels(
          graph,
          sharp.map((line) => tightSamples(line, layout.sampleBytes)),
        );
      // Subsampled formats with alpha all have a plane for each channel.
      const planes = stageSteps(graph, [plain], pixels).map(({ line }) => line);
      const faded = fadeNearTransparency(graph, sharp, planes, pixels[ALPHA]);
      return channelsIn(layout, [...faded, planes[ALPHA]]);
    },
  };
}
