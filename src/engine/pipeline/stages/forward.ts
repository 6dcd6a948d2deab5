// The fused path from 8-bit RGB to planar YCbCr.

import { toLimbs } from '../../../color/fixed-point.js';
import { type ForwardArithmetic, greenWeights } from '../../../color/forward-arithmetic.js';
import type { FormatInfo } from '../../../format/formats.js';
import { roundUp } from '../../../format/geometry.js';
import type { RowKernel, Subsampling } from '../../wasm/kernels.js';
import { BLOCK, pairVector, sumVector, wordVector } from '../../wasm/vectors.js';
import type { Graph } from '../graph.js';
import { type Line, type Samples, tightSamples } from '../line.js';
import { copyLine, interleave, repeatWithin } from './repack.js';

/** A kernel made ready, with the rows that it reads. */
export interface ForwardKernel {
  run: RowKernel;
  params: number;
  pixels: Pixels;
  /** The width that it is given: the frame's, or more if it can't end there. */
  width: number;
}

/** Rows of whole pixels. Green lies between the other two colours, which begin at `start`. */
export interface Pixels {
  line: Line;
  bytes: number;
  start: number;
  /** R, G and B's indexes in memory order. */
  order: number[];
}

export function subsamplingOf({ shiftX, shiftY }: FormatInfo): Subsampling {
  return shiftY ? '420' : shiftX ? '422' : '444';
}

/** The source's pixels in one of the given sizes, repacked only if they must be. */
export function pixelsOf(graph: Graph, colors: Samples[], sizes: number[]): Pixels {
  const { width } = graph;
  const fits = sizes.includes(colors[0].step);
  const bytes = fits ? colors[0].step : 4;
  const offsets = colors.map((samples, index) => (fits ? samples.offset : index));
  let line = fits ? colors[0].line : interleave(graph, [...colors, undefined], 1, width);
  if (width & graph.plan.request.target.format.shiftX) {
    if (fits) line = copyLine(graph, line, width * bytes);
    repeatWithin(graph, line, (width - 1) * bytes, width * bytes, bytes);
  }
  const order = offsets[0] < offsets[2] ? [0, 1, 2] : [2, 1, 0];
  return { line, bytes, start: offsets[order[0]], order };
}

/** One limb of the weights and offsets, in the kernel's order. */
function limbVectors(
  { channels, limbs }: ForwardArithmetic,
  [first, , third]: number[],
  limb: number,
): ArrayBufferView[] {
  const limbOf = (value: bigint): number => toLimbs(value, limbs)[limb] ?? 0;
  return [0, 1, 2].flatMap((index) => {
    const { weights, constant } = channels[index] ?? channels[0];
    const [half, rest] = greenWeights(weights);
    const green = index === 0 ? [pairVector(limbOf(half), limbOf(rest))] : [];
    return [
      pairVector(limbOf(weights[first]), limbOf(weights[third])),
      ...green,
      sumVector(limbOf(constant)),
    ];
  });
}

export function forwardSimd(
  graph: Graph,
  colors: Samples[],
  arithmetic: ForwardArithmetic,
): ForwardKernel {
  const { format, colorSpace, chromaLocation } = graph.plan.request.target;
  const cosited = format.shiftX > 0 && chromaLocation !== 'center';
  const isPlain = arithmetic.limbs === 1 && format.depth === 8 && !cosited;
  const pixels = pixelsOf(graph, colors, isPlain ? [3, 4] : [4]);
  const plainVariant = pixels.bytes === 3 ? 'Packed' : '';
  const variant = isPlain ? plainVariant : arithmetic.limbs === 1 ? 'Flexible' : 'Exact';
  const params = graph.workspace.store(
    ...[0, 1].flatMap((limb) => limbVectors(arithmetic, pixels.order, limb)),
    wordVector(colorSpace.fullRange ? 0 : 2 * 16),
    wordVector(2 ** format.depth - 1),
    Int32Array.of(...arithmetic.shifts, +cosited),
  );
  const width = Math.max(BLOCK, roundUp(graph.width, cosited ? BLOCK : 1 << format.shiftX));
  const run = graph.kernels[`forward${subsamplingOf(format)}${variant}`];
  return { run, params, pixels, width };
}

export function forwardStage(graph: Graph, kernel: ForwardKernel): Samples[] {
  const { run, params, width } = kernel;
  const { format } = graph.plan.request.target;
  const { line: rgb, start } = kernel.pixels;
  const lines = format.colors.map((_, index) => {
    const count = width >> (index > 0 ? format.shiftX : 0);
    return graph.line(count * format.sampleBytes, true);
  });
  const [luma, cb, cr] = lines;

  if (format.shiftY) {
    const lastRow = graph.height - 1;
    const convertPair = (pair: number): void => {
      const top = 2 * pair;
      const bottom = Math.min(top + 1, lastRow);
      const upper = rgb.row(top) + start;
      const lower = rgb.row(bottom) + start;
      run(
        params,
        width,
        upper,
        lower,
        luma.claim(top),
        luma.claim(bottom),
        cb.claim(pair),
        cr.claim(pair),
      );
    };
    rgb.keep(2);
    luma.keep(2);
    luma.fill = (y) => convertPair(y >> 1);
    cb.fill = cr.fill = convertPair;
  } else {
    const convertRow = (y: number): void =>
      run(params, width, rgb.row(y) + start, luma.claim(y), cb?.claim(y) ?? 0, cr?.claim(y) ?? 0);
    for (const line of lines) line.fill = convertRow;
  }
  return lines.map((line) => tightSamples(line, format.sampleBytes));
}
