// Which kernels serve which plan. In each table, the first row that serves is taken.

import type { ColorPlan } from '../plan/color-plan.js';
import type { Plan } from '../plan/plan.js';
import type { Scaling } from '../plan/scaling.js';
import type { Graph } from './graph.js';
import type { Line, Samples } from './line.js';
import { averageStage, isAverage } from './stages/average.js';
import {
  type ChannelJob,
  constantStage,
  identityStage,
  isIdentity,
  isOnlyRepeated,
  repeatedStage,
  targetAlpha,
  targetChannels,
} from './stages/channels.js';
import { forwardSimd } from './stages/forward.js';
import { fitsForwardLut, fitsInverseLut, forwardLut, inverseLutStage } from './stages/fused-lut.js';
import { averageGroups, averagesGroups } from './stages/groups.js';
import { inverseStage } from './stages/inverse.js';
import { lightInDoubles, lightInFloats } from './stages/light.js';
import { limbStage } from './stages/limbs.js';
import { doubleStage, tableStage } from './stages/matrix.js';
import { packPlanes } from './stages/pack.js';
import { splitGroups } from './stages/repack.js';
import {
  isNarrowing,
  isWidening,
  narrowStage,
  rescaleStage,
  widenStage,
} from './stages/rescale.js';
import { pack565Stage, packs565, unpack565Stage, unpacks565 } from './stages/rgb565.js';
import { scaleInDoubles } from './stages/scale-doubles.js';
import { channelWidth, scaleByHalves, scaleInWords } from './stages/scale-words.js';

type ColorStage = (graph: Graph, colors: Samples[]) => Samples[];

/** The target's planes, from the source's colours and from alpha at the target's depth. */
type PlaneStage = (graph: Graph, colors: Samples[], alpha: Samples | undefined) => Line[];

function packed(stage: ColorStage): PlaneStage {
  return (graph, colors, alpha) => packPlanes(graph, stage(graph, colors), alpha);
}

/** For all colours at once. The last row leaves each channel to the table below. */
const PICTURE_ROUTES: [serves: (plan: ColorPlan) => unknown, stage: PlaneStage][] = [
  [(plan) => plan.inverse, inverseStage],
  [(plan) => plan.forward, packed(forwardSimd)],
  [averagesGroups, packed(averageGroups)],
  [unpacks565, unpack565Stage],
  [packs565, pack565Stage],
  [fitsInverseLut, inverseLutStage],
  [fitsForwardLut, packed(forwardLut)],
  [() => true, packed((graph, colors) => targetChannels(graph, colors, channelStage))],
];

const CHANNEL_ROUTES: [serves: (job: ChannelJob) => unknown, stage: typeof channelStage][] = [
  [(job) => job.used.length === 0, constantStage],
  [isOnlyRepeated, (graph, job) => repeatedStage(graph, job, channelStage)],
  [isIdentity, identityStage],
  [(job) => job.kernel === 'lut', tableStage],
  [isAverage, averageStage],
  [isNarrowing, narrowStage],
  [isWidening, widenStage],
  [(job) => job.rule.rescale && job.maximum < 2 ** 15, rescaleStage],
  [(job) => job.rule.limbs, limbStage],
  [() => true, doubleStage],
];

function firstServing<Job, Stage>(routes: [(job: Job) => unknown, Stage][], job: Job): Stage {
  return routes.find(([serves]) => serves(job))?.[1] as Stage;
}

function channelStage(graph: Graph, job: ChannelJob): Samples {
  return firstServing(CHANNEL_ROUTES, job)(graph, job);
}

/** The target's planes, from channels at its size: the colours, and then any alpha. */
function colorPlanes(graph: Graph, colors: Samples[], alpha: Samples | undefined): Line[] {
  return firstServing(PICTURE_ROUTES, graph.plan)(
    graph,
    colors,
    targetAlpha(graph, alpha, channelStage),
  );
}

/** The channels at the target's size: the colours, and any alpha. */
function sized(
  graph: Graph,
  scaling: Scaling | undefined,
  channels: Samples[],
): [colors: Samples[], alpha: Samples | undefined] {
  if (!scaling) return [channels.slice(0, 3), channels[3]];
  const placed = (scaling.method === 'words' ? scaleInWords : scaleByHalves)(
    graph,
    scaling,
    channels,
  );
  const { rules, request } = graph.plan;
  const colors = channels.slice(0, 3).map((_, from) => placed(from, rules[from] ? from : 0));
  // Luma of another matrix takes chroma too, at its own places.
  if (
    request.isPlaced &&
    request.target.format.shiftX &&
    rules[0].formula.weights.slice(1).some(Boolean)
  )
    colors.push(placed(1, 0), placed(2, 0));
  return [colors, scaling.isWeighted ? placed(3, 0) : undefined];
}

/** The planes of the target's picture. `turned` has the source's colours, and then any alpha. */
export function targetPlanes(
  graph: Graph,
  { scaling, light, decode }: Plan,
  turned: Samples[],
): Line[] {
  const channels = scaling ? splitGroups(graph, turned, channelWidth(scaling, 1)) : turned;
  if (scaling?.method === 'doubles')
    return light
      ? lightInDoubles(graph, light, scaling, channels)
      : scaleInDoubles(graph, scaling, channels);
  if (!light || !decode) return colorPlanes(graph, ...sized(graph, scaling, channels));
  const decoding = graph.under(decode);
  const [colors, alpha] = sized(decoding, scaling, channels);
  const relit = lightInFloats(graph, light, targetChannels(decoding, colors, channelStage));
  return colorPlanes(
    graph,
    relit.slice(0, 3),
    targetAlpha(decoding, alpha, channelStage) ?? relit[3],
  );
}
