// From rows of floats or doubles to a target's codes.

import { type Formula, single, toNumber } from '../../color/formula.js';
import { alphaFormula, realFormulas } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import { type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { ALPHA, shiftX } from '../../engine/plan/picture.js';
import { greatestCode } from '../../format/size.js';
import { averageReals } from './filters.js';
import { divideByAlpha, mixReals, multiplyByAlpha, type Reals } from './reals.js';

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

/** The target's colours, from channels that lie on its pixels. Chroma is their mean, weighted by any straight alpha. */
export function codesFromPixels(graph: Graph, pixelsOf: (from: number) => Reals): Samples[] {
  const { source, target } = graph.job;
  const average = (pixels: Reals): Reals =>
    graph.once(pixels, 'average', () => averageReals(graph, pixels, target.height, target.sitings));
  const isWeighted = source.alphaBits && target.alphaBits && !source.isPremultiplied;
  const weights =
    isWeighted && shiftX(target)
      ? mixReals(graph, [1], () => pixelsOf(ALPHA), LEAST_WEIGHT, Infinity)
      : undefined;
  const chromaOf = (from: number): Reals => {
    const pixels = pixelsOf(from);
    if (!weights) return average(pixels);
    return graph.once(pixels, 'weighted', () =>
      divideByAlpha(
        graph,
        average(multiplyByAlpha(graph, pixels, weights)),
        average(weights),
        0,
        0,
      ),
    );
  };
  return realFormulas(source, target).map((formula, to) =>
    codesOf(graph, formula, to ? chromaOf : pixelsOf, target.bits[to]),
  );
}

/** Alpha at the target's depth; undefined unless both sides have alpha. */
export function alphaCodes(graph: Graph, pixelsOf: (from: number) => Reals): Samples | undefined {
  const [from, to] = [graph.job.source.alphaBits, graph.job.target.alphaBits];
  if (!from || !to) return undefined;
  return codesOf(graph, alphaFormula(greatestCode(from), to), () => pixelsOf(ALPHA), to);
}
