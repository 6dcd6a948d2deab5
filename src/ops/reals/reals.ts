// Stages over rows of floats or doubles. The SIMD and the LUT paths share them.

import type { Graph, Read } from '../../engine/pipeline/graph.js';
import { type Fill, type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { channelWidth, type Picture } from '../../engine/plan/picture.js';
import { MixParams, type RealVariant, type Vector } from '../../engine/wasm/kernels.js';
import { roundUp } from '../../format/size.js';
import { isolate } from '../pack/repack.js';

/** A picture of one channel. */
export interface Reals {
  line: Line;
  type: RealVariant;
  count: number;
}

type Shape = Omit<Reals, 'line'>;

/** What values are clipped to: from 0 to a number, or between two. */
export type Bounds = number | [minimum: number, maximum: number];

export const UNBOUNDED: Bounds = [-Infinity, Infinity];

/** For a picture's colours, which are clipped at `maximum` unless they are unbounded. */
export function boundsOf({ isUnbounded }: Picture, maximum: number): Bounds {
  return isUnbounded ? UNBOUNDED : maximum;
}

const ARRAYS = { Floats: Float32Array, Doubles: Float64Array };

/** A filtered alpha of no more than this is none. */
const LEAST_ALPHA = 1e-9;

export function realVector(type: RealVariant, value: number): Vector {
  return new ARRAYS[type](16 / ARRAYS[type].BYTES_PER_ELEMENT).fill(value);
}

export function realStage(
  graph: Graph,
  { type, count }: Shape,
  reads: (Line | Read)[],
  fill: Fill,
): Reals {
  return {
    line: graph.stage(ARRAYS[type].BYTES_PER_ELEMENT * roundUp(count, 8), reads, fill),
    type,
    count,
  };
}

/** From a line of words. */
function toReals(graph: Graph, words: Line, shape: Shape): Reals {
  const kernel = graph.kernels[`to${shape.type}`];
  return realStage(graph, shape, [words], (target, y) => kernel(target, shape.count, words.row(y)));
}

/** Gives a channel of the step's source as reals, whether it came as those or as codes. */
export function sourceReals(
  graph: Graph,
  type: RealVariant,
  channels: Samples[],
): (channel: number) => Reals {
  return (channel) =>
    graph.once(channels[channel], 'reals', () => {
      const { line, bytes } = channels[channel];
      const count = channelWidth(graph.job.source, channel);
      if (bytes > 2) return { line, type, count };
      return toReals(graph, isolate(graph, channels[channel], 2, count).line, { type, count });
    });
}

export function samplesOf({ line, type }: Reals): Samples {
  return tightSamples(line, ARRAYS[type].BYTES_PER_ELEMENT);
}

/** The inputs by their weights, plus a constant, within `bounds`. An input with no weight is not read. */
export function mixReals(
  graph: Graph,
  weights: number[],
  inputOf: (index: number) => Reals,
  constant: number,
  bounds: Bounds,
  floors = false,
): Reals {
  const [minimum, maximum] = Array.isArray(bounds) ? bounds : [0, bounds];
  const used = [0, 1, 2].filter((at) => weights[at]);
  const inputs = used.map(inputOf);
  const [{ type, count }] = inputs;
  const [firstWeight, secondWeight, thirdWeight] = [0, 1, 2].map((slot) =>
    realVector(type, weights[used[slot]] ?? 0),
  );
  const params = graph.workspace.storeBlock(MixParams, {
    firstWeight,
    secondWeight,
    thirdWeight,
    constant: realVector(type, constant),
    minimum: realVector(type, minimum),
    maximum: realVector(type, maximum),
    inputs: used.length,
    floors: +floors,
  });
  const lines = inputs.map(({ line }) => line);
  const [first, second = first, third = first] = lines;
  const mix = graph.kernels[`mix${type}`];
  return realStage(graph, inputs[0], lines, (target, y) =>
    mix(params, target, count, first.row(y), second.row(y), third.row(y)),
  );
}

/** The same, unclipped. A sum that is just one of its inputs takes no stage. */
export function sumReals(
  graph: Graph,
  weights: number[],
  inputOf: (index: number) => Reals,
  constant = 0,
): Reals {
  const isInput = constant === 0 && weights.filter(Boolean).length === 1 && weights.includes(1);
  if (isInput) return inputOf(weights.indexOf(1));
  return mixReals(graph, weights, inputOf, constant, UNBOUNDED);
}

function weighStage(
  graph: Graph,
  colors: Reals,
  alpha: Reals,
  ...how: [number, number, number]
): Reals {
  const kernel = graph.kernels[`weigh${colors.type}`];
  const [divides, black, least] = how;
  return realStage(graph, colors, [colors.line, alpha.line], (target, y) =>
    kernel(target, colors.count, colors.line.row(y), alpha.line.row(y), divides, black, least),
  );
}

/** Multiplies each colour by its alpha. */
export function multiplyByAlpha(graph: Graph, colors: Reals, alpha: Reals): Reals {
  return weighStage(graph, colors, alpha, 0, 0, 0);
}

/** Divides each colour by its alpha. Where alpha is no more than `least`, the result is `black`. */
export function divideByAlpha(
  graph: Graph,
  colors: Reals,
  alpha: Reals,
  black: number,
  least = LEAST_ALPHA,
): Reals {
  return weighStage(graph, colors, alpha, 1, black, least);
}

/**
 * Takes `values`, except at samples whose filter met no alpha (`weights`) though their pixels have some
 * (`shown`). Those take `others`, which are only computed for the few rows that have such a sample.
 */
export function fillGaps(
  graph: Graph,
  values: Reals,
  others: Reals,
  weights: Reals,
  shown: Reals,
): Reals {
  const kernel = graph.kernels[`fillGaps${values.type}`];
  const reads = [values, others, weights, shown].map(({ line }) => line);
  const fillFrom = ({ line }: Reals, target: number, y: number): number =>
    kernel(
      target,
      values.count,
      values.line.row(y),
      line.row(y),
      weights.line.row(y),
      shown.line.row(y),
      LEAST_ALPHA,
    );
  return realStage(graph, values, reads, (target, y) => {
    if (fillFrom(values, target, y)) fillFrom(others, target, y);
  });
}
