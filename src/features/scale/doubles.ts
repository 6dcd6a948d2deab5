// Stages over rows of doubles. The SIMD and the LUT paths share them.

import { type Formula, toNumber } from '../../color/formula.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import { type Fill, type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { chromaSitings, type Sitings } from '../../engine/plan/siting.js';
import { MixParams } from '../../engine/wasm/kernels.js';
import { doubleVector } from '../../engine/wasm/vectors.js';
import { roundUp } from '../../format/size.js';
import { tapRows } from './fixed-point.js';
import type { Filters } from './scaling.js';
import { averagingTaps, mostTaps, type Taps } from './taps.js';

/** A picture of one channel. */
export interface Reals {
  line: Line;
  count: number;
}

/** A filter down that would keep more than this makes its rows again for each output. */
const MOST_HELD_BYTES = 2 ** 18;

/** Rounding in doubles must not take a true tie below the half. */
const TIE_LIFT = 1e-9;

export function realStage(
  graph: Graph,
  count: number,
  reads: Parameters<Graph['stage']>[1],
  fill: Fill,
): Reals {
  return { line: graph.stage(8 * roundUp(count, 2), reads, fill), count };
}

/** From a line of 32-bit values. */
export function toReals(graph: Graph, sums: Line, count: number): Reals {
  const { toDoubles } = graph.kernels;
  return realStage(graph, count, [sums], (target, y) => toDoubles(target, count, sums.row(y)));
}

function across(graph: Graph, { line }: Reals, taps: Taps[]): Reals {
  const { filterDoubles } = graph.kernels;
  const table = graph.once(taps, 'doubles', () => {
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
  return realStage(graph, taps.length, [line], (target, y) =>
    filterDoubles(target, taps.length, line.row(y), table),
  );
}

function down(graph: Graph, { line, count }: Reals, taps: Taps[]): Reals {
  const { addDoubles } = graph.kernels;
  const most = mostTaps(taps);
  const holds = most <= 8 || most * (line.rowBytes + 256) <= MOST_HELD_BYTES ? most : 1;
  return realStage(graph, count, [tapRows(line, taps, holds)], (target, y) => {
    const { first, weights } = taps[y];
    for (let tap = 0; tap < weights.length; tap++)
      addDoubles(target, count, line.row(first + tap), weights[tap], +(tap === 0));
  });
}

/** In the order that keeps the picture between the passes small. */
export function filterReals(graph: Graph, source: Reals, [columns, rows]: Filters): Reals {
  const sourceRows = rows[rows.length - 1].first + mostTaps(rows);
  if (sourceRows * columns.length > 4 * source.count * rows.length)
    return across(graph, down(graph, source, rows), columns);
  return down(graph, across(graph, source, columns), rows);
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
  const [firstWeight, secondWeight, thirdWeight] = [0, 1, 2].map((slot) =>
    doubleVector(weights[used[slot]] ?? 0),
  );
  const params = graph.workspace.storeBlock(MixParams, {
    firstWeight,
    secondWeight,
    thirdWeight,
    constant: doubleVector(constant),
    maximum: doubleVector(maximum),
    floors: +floors,
  });
  const lines = inputs.map(({ line }) => line);
  const [first, second = first, third = first] = lines;
  const [{ count }] = inputs;
  const { mixDoubles } = graph.kernels;
  return realStage(graph, count, lines, (target, y) =>
    mixDoubles(params, target, count, first.row(y), second.row(y), third.row(y)),
  );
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
  const { line } = mixReals(graph, reals, inputOf, offset + TIE_LIFT, 2 ** bits - 1, true);
  line.staysScratch = true;
  return tightSamples(line, 4);
}

/** The target's colours from R, G and B that lie on its pixels. */
export function codesFromPixels(graph: Graph, formulas: Formula[], pixels: Reals[]): Samples[] {
  const { target } = graph.plan.request;
  const averaged: Reals[] = [];
  const chromaOf = (from: number): Reals => {
    averaged[from] ??= averageReals(graph, pixels[from], target.height, chromaSitings(target));
    return averaged[from];
  };
  return formulas.map((formula, to) =>
    codesOf(graph, formula, to ? chromaOf : (from) => pixels[from], target.format.colors[to].bits),
  );
}
