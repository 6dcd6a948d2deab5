// Stages over rows of floats or doubles. The SIMD and the LUT paths share them.

import { type Formula, toNumber } from '../../color/formula.js';
import type { Graph, Read } from '../../engine/pipeline/graph.js';
import { type Fill, type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { chromaSitings, type Sitings } from '../../engine/plan/siting.js';
import type { RealVariant, Vector } from '../../engine/wasm/kernels.js';
import { MixParams } from '../../engine/wasm/kernels.js';
import { greatestCode, roundUp } from '../../format/size.js';
import type { Filters } from './taps.js';
import { averagingTaps, extentOf, mostTaps, type Taps, tapRows } from './taps.js';

/** A picture of one channel. */
export interface Reals {
  line: Line;
  type: RealVariant;
  count: number;
}

type Shape = Omit<Reals, 'line'>;

const ARRAYS = { Floats: Float32Array, Doubles: Float64Array };

/** A filter down that would keep more than this makes its rows again for each output. */
const MOST_HELD_BYTES = 2 ** 18;

/** Rounding in doubles must not take a true tie below the half. */
export const TIE_LIFT = 1e-9;

/** A filtered alpha of no more than this is none. */
const LEAST_ALPHA = 1e-9;

/** Added to alphas, so that pixels which are all transparent count alike, and any other outweighs them. */
const LEAST_WEIGHT = 1e-20;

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

function acrossInFloats(graph: Graph, { line, type, count }: Reals, taps: Taps[]): Reals {
  const { workspace, kernels } = graph;
  const [starts, weights, span] = graph.once(taps, type, () => {
    const fours = Array.from({ length: roundUp(taps.length, 8) / 4 }, (_, at) =>
      extentOf(taps.slice(Math.min(4 * at, taps.length - 1), 4 * at + 4)),
    );
    const most = fours.reduce((longest, [, length]) => Math.max(longest, length), 0);
    // What lies past the row may be NaN, which no weight would cancel.
    const firsts = Int32Array.from(fours, ([first]) => Math.min(first, count - most));
    const table = new Float32Array(4 * fours.length * most);
    taps.forEach(({ first, weights }, x) => {
      const entry = 8 * ((x >> 3) * most + first - firsts[x >> 2]) + (x & 7);
      for (let tap = 0; tap < weights.length; tap++) table[entry + 8 * tap] = weights[tap];
    });
    return [workspace.store(firsts.map((first) => 4 * first)), workspace.store(table), most];
  });
  return realStage(graph, { type, count: taps.length }, [line], (target, y) =>
    kernels.filterFloats(target, taps.length, line.row(y), starts, weights, span),
  );
}

function acrossInDoubles(graph: Graph, { line, type }: Reals, taps: Taps[]): Reals {
  const { filterDoubles } = graph.kernels;
  const table = graph.once(taps, type, () => {
    const entries = new Float64Array(
      taps.reduce((sum, { weights }) => sum + 2 + weights.length, 0),
    );
    let at = 0;
    for (const { first, weights } of taps) {
      entries[at++] = first;
      entries[at++] = weights.length;
      entries.set(weights, at);
      at += weights.length;
    }
    return graph.workspace.store(entries);
  });
  return realStage(graph, { type, count: taps.length }, [line], (target, y) =>
    filterDoubles(target, taps.length, line.row(y), table),
  );
}

function downInReals(graph: Graph, source: Reals, taps: Taps[]): Reals {
  const { line, type, count } = source;
  const add = graph.kernels[`add${type}`];
  const most = mostTaps(taps);
  const holds = most <= 8 || most * (line.rowBytes + 256) <= MOST_HELD_BYTES ? most : 2;
  return realStage(graph, source, [tapRows(line, taps, holds)], (target, y) => {
    const { first, weights } = taps[y];
    for (let tap = 0; tap < weights.length; tap += 2) {
      // An odd row out is paired with itself, at no weight.
      const hasNext = tap + 1 < weights.length;
      const upper = line.row(first + tap);
      const lower = hasNext ? line.row(first + tap + 1) : upper;
      add(target, count, upper, weights[tap], lower, hasNext ? weights[tap + 1] : 0, +(tap === 0));
    }
  });
}

function keepsPlaces(taps: Taps[]): boolean {
  return taps.every(({ first, weights }, index) => first === index && weights.length === 1);
}

/** In the order that keeps the picture between the passes small. */
export function filterReals(graph: Graph, source: Reals, [columns, rows]: Filters): Reals {
  if (keepsPlaces(columns) && keepsPlaces(rows) && columns.length === source.count) return source;
  const isFloats = source.type === 'Floats';
  const across = isFloats ? acrossInFloats : acrossInDoubles;
  const sourceRows = rows[rows.length - 1].first + mostTaps(rows);
  const isDownFirst = isFloats
    ? sourceRows > rows.length
    : sourceRows * columns.length > 4 * source.count * rows.length;
  if (isDownFirst) return across(graph, downInReals(graph, source, rows), columns);
  return downInReals(graph, across(graph, source, columns), rows);
}

/** A channel that lies on the pixels, as chroma of these sitings. */
export function averageReals(
  graph: Graph,
  source: Reals,
  height: number,
  [columns, rows]: Sitings,
): Reals {
  if (!columns.shift && !rows.shift) return source;
  return filterReals(graph, source, [
    averagingTaps(source.count, columns),
    averagingTaps(height, rows),
  ]);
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

/** A channel's codes, clipped but not rounded. */
export function unroundedCodes(
  graph: Graph,
  { weights, constant, denominator }: Formula,
  inputOf: (index: number) => Reals,
  bits: number,
): Reals {
  const reals = weights.map((weight) => toNumber(weight, denominator));
  // A formula adds a half for rounding.
  return mixReals(graph, reals, inputOf, toNumber(constant, denominator) - 0.5, greatestCode(bits));
}

/** A target channel's codes, rounded once. */
export function codesOf(
  graph: Graph,
  { weights, constant, denominator }: Formula,
  inputOf: (index: number) => Reals,
  bits: number,
): Samples {
  const reals = weights.map((weight) => toNumber(weight, denominator));
  const offset = toNumber(constant, denominator);
  if (!reals.some(Boolean)) return graph.constant(Math.floor(offset), bits > 8 ? 2 : 1);
  const { line } = mixReals(graph, reals, inputOf, offset + TIE_LIFT, greatestCode(bits), true);
  line.staysScratch = true;
  return tightSamples(line, 2);
}

/** Colours times alpha; or over it, if `black` says what becomes of a pixel with no more than the `least`. */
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

/** The target's colours from channels that lie on its pixels. Chroma is their mean, weighted by any `alpha`. */
export function codesFromPixels(
  graph: Graph,
  formulas: Formula[],
  pixelsOf: (from: number) => Reals,
  alpha?: Reals,
): Samples[] {
  const { target } = graph.plan.request;
  const average = (pixels: Reals): Reals =>
    graph.once(pixels, 'average', () =>
      averageReals(graph, pixels, target.height, chromaSitings(target)),
    );
  const weights =
    alpha && target.format.shiftX
      ? mixReals(graph, [1], () => alpha, LEAST_WEIGHT, Infinity)
      : undefined;
  const chromaOf = (from: number): Reals => {
    const pixels = pixelsOf(from);
    if (!weights) return average(pixels);
    return graph.once(pixels, 'weighted', () =>
      weigh(graph, average(weigh(graph, pixels, weights)), average(weights), 0, 0),
    );
  };
  return formulas.map((formula, to) =>
    codesOf(graph, formula, to ? chromaOf : pixelsOf, target.format.colors[to].bits),
  );
}
