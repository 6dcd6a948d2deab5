// Scaling for any depth, ratio and alpha: in doubles, which are exact, or in floats.

import type { Formula } from '../../color/formula.js';
import { quantization, realFormulas } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { ALPHA, channelWidth } from '../../engine/plan/picture.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { greatestCode } from '../../format/size.js';
import { packChannels } from '../pack/pack.js';
import {
  alphaCodes,
  codesFromPixels,
  codesOf,
  roundedCodes,
  unroundedCodes,
} from '../reals/codes.js';
import { alphaAtChannel, averageReals, filterReals } from '../reals/filters.js';
import {
  divideByAlpha,
  fillGaps,
  mixReals,
  multiplyByAlpha,
  type Reals,
  sourceReals,
} from '../reals/reals.js';
import { type Filters, isConvex, repeatingTaps } from '../reals/taps.js';
import { limitedReals, limitedRgb } from './overshoot.js';
import type { Scaling } from './scaling.js';
import { filterCodes, productsWithAlpha, suitsWholeSums } from './whole-sums.js';

/** Gives a source channel at a target channel's places, clipped to its codes. */
export function scaledReals(
  graph: Graph,
  scaling: Scaling,
  channels: Samples[],
): (from: number, to: number) => Reals {
  const { source, isWeighted, filtersOf } = scaling;
  const { sitings, isRgb } = source;
  const type = scaling.method as RealVariant;
  const stored = sourceReals(graph, type, channels);
  const alphaAt = (from: number): Reals => alphaAtChannel(graph, stored(ALPHA), from);

  const mostCode = (from: number): number => greatestCode(source.bits[from] ?? source.alphaBits);
  const clip = (values: Reals, from: number): Reals =>
    source.isUnbounded && from !== ALPHA
      ? values
      : mixReals(graph, [1], () => values, 0, mostCode(from));
  const takesCodes = (from: number, filters: Filters, step = channels[from].step): boolean =>
    type === 'Doubles' &&
    channels[from].bytes <= 2 &&
    suitsWholeSums(channelWidth(source, from) * step, filters);
  const filtered = (from: number, filters: Filters): Reals => {
    if (!takesCodes(from, filters)) return filterReals(graph, stored(from), filters);
    const [samples, count] = [channels[from], channelWidth(source, from)];
    return filterCodes(graph, { samples, count, greatest: mostCode(from) }, filters);
  };
  const weightsOf = (alphas: Reals, filters: Filters): Reals =>
    graph.once(filters, alphas.line, () => filterReals(graph, alphas, filters));
  const weighted = (values: Reals, alphas: Reals, filters: Filters, black: number): Reals => {
    const sums = filterReals(graph, multiplyByAlpha(graph, values, alphas), filters);
    return divideByAlpha(graph, sums, weightsOf(alphas, filters), black);
  };

  /** A pixel of four bytes, times its alpha, is four words, which are filtered together. */
  const weightedBytes = (from: number, filters: Filters): Reals => {
    const products = graph.once(channels[ALPHA], 'products', () =>
      productsWithAlpha(graph, channels, source.width),
    );
    const weights = graph.once(filters, products, () =>
      filterCodes(graph, products[ALPHA], filters),
    );
    if (from === ALPHA) return weights;
    const sums = filterCodes(graph, products[from], filters);
    return divideByAlpha(graph, sums, weights, quantization(source, from)[1]);
  };
  const isFourBytes = isRgb && channels.every(({ bytes }) => bytes === 1);

  /**
   * Scales a channel weighted by alpha. Chroma's taps can miss every visible pixel, which leaves a
   * sample with no weight. Such a sample is the average of chroma that was scaled at every pixel.
   */
  const withoutGaps = (from: number, to: number, black: number): Reals => {
    const [filters, onPixels] = [filtersOf(from, to), filtersOf(0, 0)];
    const direct = weighted(stored(from), alphaAt(from), filters, black);
    if (filters === onPixels) return direct;
    const { target } = graph.job;
    const average = (pixels: Reals): Reals =>
      filters === filtersOf(from, 0)
        ? pixels
        : averageReals(graph, pixels, target.height, target.sitings);
    const repeated = filterReals(graph, stored(from), [
      repeatingTaps(source.width, sitings[0]),
      repeatingTaps(source.height, sitings[1]),
    ]);
    const pixels = clip(weighted(repeated, stored(ALPHA), onPixels, black), from);
    const alphas = placed(ALPHA, 0);
    const shown = graph.once(filters, 'shown', () => average(alphas));
    const others = divideByAlpha(
      graph,
      average(multiplyByAlpha(graph, pixels, alphas)),
      shown,
      black,
    );
    return fillGaps(graph, direct, others, weightsOf(alphaAt(from), filters), shown);
  };

  const placed = (from: number, to: number): Reals => {
    const filters = filtersOf(from % ALPHA, to);
    return graph.once(channels[from], filters, () => {
      let scaled: Reals;
      if (!isWeighted) scaled = filtered(from, filters);
      else if (isFourBytes && takesCodes(from, filters, 8)) scaled = weightedBytes(from, filters);
      else if (from === ALPHA) scaled = weightsOf(stored(ALPHA), filters);
      else scaled = withoutGaps(from, to, quantization(source, from)[1]);
      if (filters.every(isConvex)) return scaled;
      scaled = clip(scaled, from);
      if (!scaling.overshootsAlpha || from > (isRgb ? 2 : 0)) return scaled;
      return limitedReals(
        graph,
        source,
        from,
        [stored(from), stored(ALPHA)],
        [scaled, placed(ALPHA, to)],
        (values) => clip(filterReals(graph, values, filters), from),
      );
    });
  };
  return placed;
}

/** The target's channels. */
export function scaleInReals(graph: Graph, scaling: Scaling, channels: Samples[]): Samples[] {
  const { source } = scaling;
  const { target } = graph.job;
  const placed = scaledReals(graph, scaling, channels);
  const codesAt = (formula: Formula, to: number): Samples => {
    const bits = target.bits[to];
    const inputOf = (from: number): Reals => placed(from, to);
    if (!scaling.overshootsAlpha || !target.isRgb) return codesOf(graph, formula, inputOf, bits);
    const codes = unroundedCodes(graph, formula, inputOf, bits);
    return roundedCodes(
      graph,
      limitedRgb(graph, [source, target], to, codes, placed(ALPHA, 0)),
      bits,
    );
  };
  const pixelsOf = (from: number): Reals => placed(from, 0);
  const colors = scaling.averagesChroma
    ? codesFromPixels(graph, pixelsOf)
    : realFormulas(source, target).map(codesAt);
  return packChannels(graph, colors, alphaCodes(graph, pixelsOf));
}
