// Scaling in 16-bit lanes. Interleaved channels stay interleaved, and any change of colour comes
// afterwards.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { ALPHA, channelWidth } from '../../engine/plan/picture.js';
import { greatestCode, roundUp } from '../../format/size.js';
import { adjust, asPixels, inLanes, interleave } from '../pack/repack.js';
import { type Filters, isConvex, type Taps, tapRows } from '../reals/taps.js';
import { limitedPixels } from './overshoot.js';
import { across, down, type Elements } from './passes.js';
import type { Scaling } from './scaling.js';
import { SCALED_BITS } from './weights.js';
import {
  averages,
  doubleAcross,
  doublesAcross,
  halveElements,
  pickElements,
  picks,
  quarterElements,
} from './whole-ratios.js';

const WORD_RANGE = [-(2 ** 15), 2 ** 15 - 1];

/** A source channel at a target channel's places. */
export type Placed = (from: number, to: number) => Samples;

function filtered(
  graph: Graph,
  { source, bits, blends }: Scaling,
  elements: Elements,
  filters: Filters,
): Elements {
  const { depth } = source;
  const words = down(graph, elements, filters, blends);
  if (doublesAcross(filters[0], elements.lanes) && isConvex(filters[1]))
    return doubleAcross(graph, words, elements.lanes, filters[0], bits);
  return across(graph, words, elements.lanes, filters[0], bits, [
    0,
    greatestCode(depth) << (bits - depth),
  ]);
}

/** Scales all the channels of a line of `count` elements, without weighting them by alpha. */
function scaled(
  graph: Graph,
  scaling: Scaling,
  { line, step, bytes, field }: Samples,
  count: number,
  filters: Filters,
): Elements {
  const { depth } = scaling.source;
  const lanes = step / bytes;
  /** The line as plain values, with any bit field extracted, times `factor`. */
  const values = (factor: number): Elements => ({
    line:
      field || factor > 1
        ? graph.once(line, factor, () => adjust(graph, line, field, count * lanes, factor))
        : line,
    lanes,
    bytes,
  });
  const whole = (): Elements =>
    lanes === 3 ? asQuads(graph, line, count) : { line, lanes, bytes };
  if (scaling.bits === depth) {
    if (picks(filters) && !scaling.isWeighted) return pickElements(graph, values(1), filters);
    // The kernel clamps words itself.
    if (averages(filters, 2))
      return halveElements(graph, field?.shift ? values(1) : whole(), filters, greatestCode(depth));
    if (averages(filters, 4) && bytes === 1) return quarterElements(graph, whole(), filters);
  }
  return filtered(graph, scaling, values(bytes === 1 ? 1 : 1 << (SCALED_BITS - depth)), filters);
}

function asQuads(graph: Graph, line: Line, count: number): Elements {
  const channels = [0, 1, 2].map((offset) => ({ line, offset, step: 3, bytes: 1 }));
  return { line: interleave(graph, [...channels, undefined], 1, count), lanes: 4, bytes: 1 };
}

/** Pixels of four bytes, with their colours weighted by alpha while they are filtered. */
function weighted(
  graph: Graph,
  { source, bits }: Scaling,
  { line, offset }: Samples,
  filters: Filters,
): Line {
  const { premultiply, unpremultiply, narrowWords } = graph.kernels;
  const isAlphaFirst = +(offset === 0);
  const products = graph.stage(8 * roundUp(source.width, 4), [line], (target, y) =>
    premultiply(target, source.width, line.row(y), isAlphaFirst),
  );
  const tall = down(graph, { line: products, lanes: 4, bytes: 2 }, filters, false);
  const sums = across(graph, tall, 4, filters[0], SCALED_BITS, WORD_RANGE).line;
  const count = roundUp(filters[0].length, 4);
  const words = graph.stage(8 * count, [sums], (target, y) =>
    unpremultiply(target, count, sums.row(y), isAlphaFirst),
  );
  if (bits > 8) return words;
  return graph.stage(4 * count, [words], (target, y) =>
    narrowWords(target, 4 * count, words.row(y), SCALED_BITS - 8, 0),
  );
}

/**
 * Averages blocks plainly if the resulting row is opaque, and weighted by alpha if not. Where alpha
 * rounds to 255, weighting moves no colour by over half a code, so it is enough to check the small
 * result.
 */
function eitherMeans(
  graph: Graph,
  rowBytes: number,
  ways: [weighted: Line, plain: Line],
  isOpaque: (row: number) => number,
): Line {
  let way = 1;
  return graph.stage(rowBytes, ways, (target, y) => {
    const guess = way;
    ways[guess].fill?.(target, y);
    way = isOpaque(target);
    if (way !== guess) ways[way].fill?.(target, y);
  });
}

/** Weights colours by alpha, but only in rows whose filter reads some transparency. */
function scaledWithAlpha(
  graph: Graph,
  scaling: Scaling,
  alpha: Samples,
  filters: Filters,
): Elements {
  const { workspace, kernels } = graph;
  const { line, offset } = alpha;
  const { width } = scaling.source;
  const opaque = scaled(graph, scaling, alpha, width, filters);
  const translucent = weighted(graph, scaling, alpha, filters);
  const rowBytes = Math.max(opaque.line.rowBytes, translucent.rowBytes);
  if (scaling.bits === 8 && (averages(filters, 2) || averages(filters, 4))) {
    const isOpaque = (row: number): number => kernels.isOpaque(row, offset, filters[0].length);
    return { ...opaque, line: eitherMeans(graph, rowBytes, [translucent, opaque.line], isOpaque) };
  }
  const opacity = graph.stage(1, [line], (flag, y) => {
    workspace.bytes[flag] = kernels.isOpaque(line.row(y), offset, width);
  });
  const [, taps] = filters;
  const takesOpaqueRows = ({ first, weights }: Taps): boolean => {
    let tap = 0;
    while (tap < weights.length && workspace.bytes[opacity.row(first + tap)]) tap++;
    return tap === weights.length;
  };
  // After an opaque row, the next is assumed opaque and checked afterwards, when its source is in
  // cache.
  let wasOpaque = true;
  const either = graph.stage(
    rowBytes,
    [tapRows(opacity, taps), opaque.line, translucent],
    (target, y) => {
      if (wasOpaque) opaque.line.fill?.(target, y);
      const isOpaque = takesOpaqueRows(taps[y]);
      if (!isOpaque) translucent.fill?.(target, y);
      else if (!wasOpaque) opaque.line.fill?.(target, y);
      wasOpaque = isOpaque;
    },
  );
  return { ...opaque, line: either };
}

/** The channels in lines that the kernels can filter whole. Others are copied into such lines. */
function dense(graph: Graph, scaling: Scaling, channels: Samples[]): Samples[] {
  const { source, isWeighted, overshootsAlpha } = scaling;
  if (isWeighted || overshootsAlpha) return asPixels(graph, channels, source.width);
  return channels.map((samples, from) =>
    inLanes(
      graph,
      samples,
      channelWidth(source, from),
      source.isRgb && samples.bytes === 1 ? 4 : 2,
    ),
  );
}

/** `stored` has the colours, and then any alpha. */
export function scaleInFixedPoint(graph: Graph, scaling: Scaling, stored: Samples[]): Placed {
  const channels = dense(graph, scaling, stored);
  return (from, to) => {
    const samples = channels[from];
    const filters = scaling.filtersOf(from % ALPHA, to);
    const count = channelWidth(scaling.source, from);
    const filter = (line: Line): Elements =>
      scaled(graph, scaling, { ...samples, line }, count, filters);
    const { line, lanes, bytes } = graph.once(samples.line, filters, () => {
      if (scaling.isWeighted) return scaledWithAlpha(graph, scaling, channels[ALPHA], filters);
      if (scaling.overshootsAlpha)
        return limitedPixels(graph, channels[ALPHA], count, filters[1], filter);
      return filter(samples.line);
    });
    return { line, offset: (samples.offset / samples.bytes) * bytes, step: lanes * bytes, bytes };
  };
}
