// A change of matrix, range, depth or subsampling. All kernels give the same bytes, so an entry may leave any out.

import type { Formula } from '../../color/formula.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { channelsIn } from '../../engine/pipeline/planes.js';
import type { Job } from '../../engine/plan/job.js';
import { ALPHA } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import {
  type ColorGraph,
  type ColorPlan,
  type InversePlanner,
  planColor,
} from './plan/color-plan.js';
import { suitsFusedKernels } from './plan/resampling.js';
import {
  CB_ON_PIXELS,
  type ChannelJob,
  type ChannelStage,
  constantStage,
  isIdentity,
  isOnlyRepeated,
  soleSamples,
  targetAlpha,
  targetChannels,
} from './stages/channels.js';
import { tableStage } from './stages/matrix-lut.js';

/** The target's planes, from the source's colours and from alpha at the target's depth. */
export type PlaneStage = (
  graph: ColorGraph,
  colors: Samples[],
  alpha: Samples | undefined,
) => Line[];

/** In each table, the first row that serves is taken. */
export interface Routes {
  /** The arithmetic of the fused kernels to RGB. */
  planInverse: InversePlanner;
  /** For all colours at once. What they leave goes a channel at a time. */
  fused: [serves: (plan: ColorPlan) => unknown, stage: PlaneStage][];
  /** SIMD arithmetic for one channel. What they leave goes to the tables. */
  channel: [serves: (job: ChannelJob) => unknown, stage: ChannelStage][];
  /** For a channel whose samples are only repeated, which takes a target with finer chroma. */
  repeated?(graph: Graph, job: ChannelJob, stage: ChannelStage): Samples;
}

export function packed(stage: (graph: ColorGraph, colors: Samples[]) => Samples[]): PlaneStage {
  return (graph, colors, alpha) => graph.packing.pack(graph, stage(graph, colors), alpha);
}

function fusedStage({ fused }: Routes, plan: ColorPlan): PlaneStage | undefined {
  return suitsFusedKernels(plan) ? fused.find(([serves]) => serves(plan))?.[1] : undefined;
}

/** The target's planes, from channels at its size: the colours, any alpha, and what a scaler adds. */
function colorPlanes(graph: ColorGraph, routes: Routes, channels: Samples[]): Line[] {
  const channelStage: ChannelStage = (_, job) => {
    if (job.used.length === 0) return constantStage(graph, job);
    if (routes.repeated && isOnlyRepeated(job)) return routes.repeated(graph, job, channelStage);
    if (isIdentity(job)) return soleSamples(graph, job);
    const route = job.kernel === 'simd' && routes.channel.find(([serves]) => serves(job));
    return (route ? route[1] : tableStage)(graph, job);
  };
  const stage =
    fusedStage(routes, graph.job) ??
    packed((_, colors) =>
      targetChannels(graph, colors, channelStage, channels.slice(CB_ON_PIXELS)),
    );
  return stage(graph, channels.slice(0, 3), targetAlpha(graph, channels[ALPHA], channelStage));
}

export function colorStep(job: Job, routes: Routes, formulas: Formula[]): Step<ColorPlan> {
  const plan = planColor(job, formulas, routes.planInverse);
  const isFused = fusedStage(routes, plan) !== undefined;
  const kernel = routes.channel.length > 0 || isFused ? plan.kernel : 'lut';
  return {
    name: `change colour (${kernel}${isFused ? ', fused' : ''})`,
    job: plan,
    kernel,
    stage: (graph, channels) => channelsIn(graph.layout, colorPlanes(graph, routes, channels)),
  };
}
