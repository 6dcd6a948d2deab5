// Stages over rows of floats or doubles. The SIMD and the LUT paths share them.

import type { Graph, Read } from '../../engine/pipeline/graph.js';
import type { Fill, Line } from '../../engine/pipeline/line.js';
import type { RealVariant, Vector } from '../../engine/wasm/kernels.js';
import { MixParams } from '../../engine/wasm/kernels.js';
import { roundUp } from '../../format/size.js';

/** A picture of one channel. */
export interface Reals {
  line: Line;
  type: RealVariant;
  count: number;
}

type Shape = Omit<Reals, 'line'>;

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
export function toReals(graph: Graph, words: Line, shape: Shape): Reals {
  const kernel = graph.kernels[`to${shape.type}`];
  return realStage(graph, shape, [words], (target, y) => kernel(target, shape.count, words.row(y)));
}

/** The inputs by their weights, plus a constant, from 0 to `maximum`. An input with no weight is not read. */
export function mixReals(
  graph: Graph,
  weights: number[],
  inputOf: (index: number) => Reals,
  constant: number,
  maximum: number,
  floors = false,
): Reals {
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

export function weigh(
  graph: Graph,
  colors: Reals,
  alpha: Reals,
  black?: number,
  least = LEAST_ALPHA,
): Reals {
  const kernel = graph.kernels[`weigh${colors.type}`];
  const { count } = colors;
  return realStage(graph, colors, [colors.line, alpha.line], (target, y) =>
    kernel(
      target,
      count,
      colors.line.row(y),
      alpha.line.row(y),
      +(black !== undefined),
      black ?? 0,
      least,
    ),
  );
}

/** `values`, but `others` where they had no `weights` and yet have some alpha `shown`. Few rows need those. */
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
