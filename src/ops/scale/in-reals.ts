// Scaling for any depth, ratio and alpha: in doubles, which are exact, or in floats.

import type { Formula } from '../../color/formula.js';
import { alphaFormula, quantization, realFormulas } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { packPlanes } from '../pack/pack.js';
import { isolate } from '../pack/repack.js';
import type { Sited, Sitings } from '../../engine/plan/siting.js';
import { channelWidth, chromaSitings } from '../../engine/plan/siting.js';
import type { Side } from '../../engine/request/side.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { planarRgb } from '../../format/formats.js';
import { greatestCode } from '../../format/size.js';
import { limitedReals, limitedRgb } from './overshoot.js';
import { codesFromPixels, codesOf, roundedCodes, unroundedCodes } from '../reals/codes.js';
import { averageReals, filterReals } from '../reals/filters.js';
import { fillGaps, mixReals, type Reals, toReals, weigh } from '../reals/reals.js';
import type { Scaling } from './scaling.js';
import { type Filters, isConvex, repeatingTaps } from '../reals/taps.js';
import { filterCodes, productsWithAlpha, suitsWholeSums } from './whole-sums.js';

/** The source's channels as reals, and its alpha at each one's samples. Channel 3 is alpha. */
export function sourceReals(
  graph: Graph,
  sited: Sited,
  type: RealVariant,
  channels: Samples[],
): Record<'stored' | 'alphaAt', (from: number) => Reals> {
  const stored = (from: number): Reals =>
    graph.once(channels[from], 'reals', () => {
      const { line, bytes } = channels[from];
      const count = channelWidth(sited, from);
      if (bytes > 2) return { line, type, count };
      return toReals(graph, isolate(graph, channels[from], 2, count).line, { type, count });
    });
  const blocks = sited.sitings.map((siting) => ({ ...siting, site: 1 })) as Sitings;
  const alphaAt = (from: number): Reals =>
    from % 3
      ? graph.once(channels[3], JSON.stringify(blocks), () =>
          averageReals(graph, stored(3), sited.source.height, blocks),
        )
      : stored(3);
  return { stored, alphaAt };
}

/** Gives a source channel at a target channel's places, clipped to its codes. Channel 3 is alpha. */
export function scaledReals(
  graph: Graph,
  scaling: Scaling,
  channels: Samples[],
): (from: number, to: number) => Reals {
  const { source, sitings, isWeighted, filtersOf } = scaling;
  const { colors, alpha, isRgb } = source.format;
  const type = scaling.method === 'floats' ? 'Floats' : 'Doubles';
  const { stored, alphaAt } = sourceReals(graph, scaling, type, channels);

  const mostCode = (from: number): number => greatestCode((colors[from] ?? alpha).bits);
  const clip = (values: Reals, from: number): Reals =>
    mixReals(graph, [1], () => values, 0, mostCode(from));
  const takesCodes = (from: number, filters: Filters, step = channels[from].step): boolean =>
    type === 'Doubles' &&
    channels[from].bytes <= 2 &&
    suitsWholeSums(channelWidth(scaling, from) * step, filters);
  const filtered = (from: number, filters: Filters): Reals => {
    if (!takesCodes(from, filters)) return filterReals(graph, stored(from), filters);
    const [samples, count] = [channels[from], channelWidth(scaling, from)];
    return filterCodes(graph, { samples, count, greatest: mostCode(from) }, filters);
  };
  const weightsOf = (alphas: Reals, filters: Filters): Reals =>
    graph.once(filters, alphas.line, () => filterReals(graph, alphas, filters));
  const weighted = (values: Reals, alphas: Reals, filters: Filters, black: number): Reals => {
    const sums = filterReals(graph, weigh(graph, values, alphas), filters);
    return weigh(graph, sums, weightsOf(alphas, filters), black);
  };

  /** A pixel of four bytes, times its alpha, is four words, which are filtered together. */
  const weightedBytes = (from: number, filters: Filters): Reals => {
    const products = graph.once(channels[3], 'products', () =>
      productsWithAlpha(graph, channels, source.width),
    );
    const weights = graph.once(filters, products, () => filterCodes(graph, products[3], filters));
    if (from === 3) return weights;
    const sums = filterCodes(graph, products[from], filters);
    return weigh(graph, sums, weights, quantization(source, from)[1]);
  };
  const isFourBytes = isRgb && channels.every(({ bytes }) => bytes === 1);

  /** Chroma's own taps can miss every pixel that shows. There it is scaled with its pixels, and then averaged. */
  const withoutGaps = (from: number, to: number, black: number): Reals => {
    const [filters, onPixels] = [filtersOf(from, to), filtersOf(0, 0)];
    const direct = weighted(stored(from), alphaAt(from), filters, black);
    if (filters === onPixels) return direct;
    const { target } = graph.plan.request;
    const average = (pixels: Reals): Reals =>
      filters === filtersOf(from, 0)
        ? pixels
        : averageReals(graph, pixels, target.height, chromaSitings(target));
    const repeated = filterReals(graph, stored(from), [
      repeatingTaps(source.width, sitings[0]),
      repeatingTaps(source.height, sitings[1]),
    ]);
    const pixels = clip(weighted(repeated, stored(3), onPixels, black), from);
    const alphas = placed(3, 0);
    const shown = graph.once(filters, 'shown', () => average(alphas));
    const others = weigh(graph, average(weigh(graph, pixels, alphas)), shown, black);
    return fillGaps(graph, direct, others, weightsOf(alphaAt(from), filters), shown);
  };

  const placed = (from: number, to: number): Reals => {
    const filters = filtersOf(from % 3, to);
    return graph.once(channels[from], filters, () => {
      let scaled: Reals;
      if (!isWeighted) scaled = filtered(from, filters);
      else if (isFourBytes && takesCodes(from, filters, 8)) scaled = weightedBytes(from, filters);
      else if (from === 3) scaled = weightsOf(stored(3), filters);
      else scaled = withoutGaps(from, to, quantization(source, from)[1]);
      if (filters.every(isConvex)) return scaled;
      scaled = clip(scaled, from);
      if (!scaling.overshootsAlpha || from > (isRgb ? 2 : 0)) return scaled;
      return limitedReals(
        graph,
        source,
        from,
        [stored(from), stored(3)],
        [scaled, placed(3, to)],
        (values) => clip(filterReals(graph, values, filters), from),
      );
    });
  };
  return placed;
}

/** The scaled alpha, where chroma is to be weighted by it. */
export function straightAlpha(
  { hasAlpha, source }: Scaling,
  placed: ReturnType<typeof scaledReals>,
): Reals | undefined {
  return hasAlpha && !source.alphaMode ? placed(3, 0) : undefined;
}

/** The scaled alpha at the target's depth; undefined unless both sides have alpha. */
export function scaledAlpha(
  graph: Graph,
  { source }: Scaling,
  placed: ReturnType<typeof scaledReals>,
): Samples | undefined {
  const [from, to] = [source.format.alpha, graph.plan.request.target.format.alpha];
  return (
    from &&
    to &&
    codesOf(graph, alphaFormula(greatestCode(from.bits), to.bits), () => placed(3, 0), to.bits)
  );
}

/** The target's planes. */
export function scaleInReals(graph: Graph, scaling: Scaling, channels: Samples[]): Line[] {
  const { source } = scaling;
  const { target } = graph.plan.request;
  const placed = scaledReals(graph, scaling, channels);
  const formulas = realFormulas(source, target);
  const codesAt = (formula: Formula, to: number): Samples => {
    const { bits } = target.format.colors[to];
    const inputOf = (from: number): Reals => placed(from, to);
    if (!scaling.overshootsAlpha || !target.format.isRgb)
      return codesOf(graph, formula, inputOf, bits);
    const codes = unroundedCodes(graph, formula, inputOf, bits);
    return roundedCodes(graph, limitedRgb(graph, [source, target], to, codes, placed(3, 0)), bits);
  };
  const colors = scaling.averagesChroma
    ? codesFromPixels(graph, formulas, (from) => placed(from, 0), straightAlpha(scaling, placed))
    : formulas.map(codesAt);
  return packPlanes(graph, colors, scaledAlpha(graph, scaling, placed));
}

/** A side between two steps, as full-range RGB of 16 bits. */
export function wordsOfRgb(side: Side, alphaBits: number | undefined): Side {
  const colorSpace = { ...side.colorSpace, matrix: 'rgb', fullRange: true } as const;
  return { ...side, fractionBits: 0, format: planarRgb(16, alphaBits), colorSpace };
}
