// `fit`, `filter`, `antialias`, `position` and `background`.

import type { Feature, Planning, Step } from '../../engine/engine.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { splitMacropixels } from '../pack/repack.js';
import type { ColorRequest } from '../../engine/plan/step.js';
import { channelWidth } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import { LumachromaError } from '../../support/errors.js';
import { memo } from '../../support/memo.js';
import { withBars } from '../bars/step.js';
import { planCutScaling } from './cuts.js';
import type { Fitting } from '../../engine/request/fitting.js';
import { resolveFitting } from '../../engine/request/fitting.js';
import { scaleInFixedPoint } from './in-fixed-point.js';
import { scaleInReals } from './in-reals.js';
import type { Scaling } from './scaling.js';
import { codingKey, planScaling, scaledRequest, upsampling } from './scaling.js';

declare module '../../engine/request/request.js' {
  interface Request {
    /** Set where `fit` is. */
    fitting?: Fitting;
  }
}

/** Sizes the target, and puts bars around a picture that doesn't fill it. */
export const fit: Feature = {
  phase: 'frame',
  resolve(request, options, stated) {
    const { target } = request;
    const [{ width, height }, fitting] = resolveFitting(
      target.format,
      stated,
      [target.width, target.height],
      options,
    );
    Object.assign(target, { width, height });
    if (fitting) request.fitting = fitting;
  },
  plan(job, { request: { fitting }, next }) {
    const { target } = job;
    const { y, width, height } = fitting?.picture ?? { ...target, y: 0 };
    if (!fitting || (width === target.width && height === target.height)) return undefined;
    const rest = next({ ...job, target: { ...target, width, height } });
    return {
      ...rest,
      movesRows: rest.movesRows || height < target.height,
      top: y,
      stage: (graph, channels) => withBars(graph, target, fitting, rest.stage(graph, channels)),
    };
  },
};

/** How a job is scaled; undefined if its two sides have one size, and its colours are codes. */
export function scalingOf(job: ColorRequest, { fitting }: Request): Scaling | undefined {
  const { source, target, precision } = job;
  if (!fitting || (source.width === target.width && source.height === target.height && !job.window))
    return job.reals && upsampling(job);
  if (precision === 'datasheet')
    throw new LumachromaError(
      'UNSUPPORTED_PRECISION',
      'The data sheet does not define scaling. Use precision "exact" or "fast".',
    );
  const { filter, antialias, cuts } = fitting;
  const filtering = { filter, antialias, window: job.window ?? fitting.window };
  return cuts ? planCutScaling(job, filtering, cuts) : planScaling(job, filtering);
}

/** The channels at the target's size, as the colour stages take them. */
function scaledChannels(graph: Graph, scaling: Scaling, channels: Samples[]): Samples[] {
  const placed = scaleInFixedPoint(graph, scaling, channels);
  const { rules, request } = graph.plan;
  const scaled = channels.slice(0, 3).map((_, from) => placed(from, rules[from] ? from : 0));
  if (scaling.hasAlpha) scaled[3] = placed(3, 0);
  // Luma of another matrix takes chroma too, at its own places.
  if (
    request.isPlaced &&
    request.target.format.shiftX &&
    rules[0].formula.weights.slice(1).some(Boolean)
  )
    [scaled[4], scaled[5]] = [placed(1, 0), placed(2, 0)];
  return scaled;
}

const keptColorSteps = memo<Step>(64);

/** What follows scaling doesn't depend on the source's size, so crops of any size share it. */
export function keptRecolor(job: ColorRequest, { recolor }: Planning): Step {
  const { source, target, sitings: _sitings, ...settings } = job;
  const sides = `${codingKey(source)} ${codingKey(target)} ${target.width} ${target.height}`;
  return keptColorSteps(`${sides} ${JSON.stringify(settings)}`, () => recolor(job));
}

/** Scales, and then changes colour. */
export function scaleStep(job: ColorRequest, scaling: Scaling, planning: Planning): Step {
  const rest = keptRecolor(scaledRequest(job, scaling), planning);
  return {
    ...rest,
    movesRows: true,
    stage(outer, stored) {
      const graph = outer.under(rest.color);
      const channels = splitMacropixels(graph, stored, channelWidth(scaling, 1));
      if (scaling.method !== 'fixed') return scaleInReals(graph, scaling, channels);
      return rest.stage(graph, scaledChannels(graph, scaling, channels));
    },
  };
}

export const scale: Feature = {
  phase: 'resize',
  plan(job, planning) {
    const scaling = scalingOf(job, planning.request);
    return scaling && scaleStep(job, scaling, planning);
  },
};
