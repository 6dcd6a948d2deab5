// From rows of floats or doubles to a target's codes.

import { type Formula, single, toNumber } from '../../color/formula.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import { type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { chromaSitings } from '../../engine/plan/siting.js';
import { greatestCode } from '../../format/size.js';
import { averageReals } from './filters.js';
import { mixReals, type Reals, weigh } from './reals.js';

/** Rounding in doubles must not take a true tie below the half. */
export const TIE_LIFT = 1e-9;

/** Added to alphas, so that pixels which are all transparent count alike, and any other outweighs them. */
const LEAST_WEIGHT = 1e-20;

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

export function roundedCodes(graph: Graph, codes: Reals, bits: number): Samples {
  return codesOf(graph, single(0, 2, 1, 2), () => codes, bits);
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
