// The fused path from 8-bit RGB to planar YCbCr.

import { toLimbs } from '../../color/fixed-point.js';
import type { ForwardArithmetic } from '../../color/forward-arithmetic.js';
import type { FormatInfo } from '../../format/formats.js';
import { roundUp } from '../../format/geometry.js';
import type { RowKernel, Subsampling } from '../kernels.js';
import { type Line, type Samples, tightSamples } from '../line.js';
import type { Graph } from './graph.js';
import { copyLine, interleave, repeatWithin } from './weave.js';

/** A kernel made ready, with the rows that it reads. */
export interface ForwardKernel {
  run: RowKernel;
  params: number;
  pixels: Pixels;
  /** Where in a row the kernel starts to read. */
  start: number;
  /** The width that it is given: the frame's, or more if it can't end there. */
  width: number;
}

/** Rows of whole pixels, with the positions of R, G and B in each. */
export interface Pixels {
  line: Line;
  bytes: number;
  offsets: number[];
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
  return { line, bytes, offsets };
}

/** Two limbs of even-byte weights, odd-byte weights and offset for each of Y, Cb and Cr. */
function weightVectors(
  { channels, limbs }: ForwardArithmetic,
  offsets: number[],
): ArrayBufferView[] {
  return [0, 1, 2].flatMap((index) => {
    const { weights, constant } = channels[index] ?? channels[0];
    return [0, 1].flatMap((limb) => {
      const limbOf = (value: bigint): number => toLimbs(value, limbs)[limb] ?? 0;
      const ofByte = (byte: number): number => limbOf(weights[offsets.indexOf(byte)] ?? 0n);
      const lanes = (parity: number): Int16Array =>
        Int16Array.from({ length: 8 }, (_, lane) => ofByte(parity + 2 * (lane & 1)));
      return [lanes(0), lanes(1), new Int32Array(4).fill(limbOf(constant))];
    });
  });
}

export function forwardSimd(
  graph: Graph,
  colors: Samples[],
  arithmetic: ForwardArithmetic,
): ForwardKernel {
  const { format, chromaLocation } = graph.plan.request.target;
  const cosited = format.shiftX > 0 && chromaLocation !== 'center';
  const isPlain = arithmetic.limbs === 1 && format.depth === 8 && !cosited;
  const pixels = pixelsOf(graph, colors, isPlain ? [3, 4] : [4]);
  const plainVariant = pixels.bytes === 3 ? 'Packed' : '';
  const variant = isPlain ? plainVariant : arithmetic.limbs === 1 ? 'Flexible' : 'Exact';
  const params = graph.workspace.store(
    ...weightVectors(arithmetic, pixels.offsets),
    Int32Array.of(...arithmetic.shifts, 2 ** format.depth - 1, +cosited),
  );
  const block = format.shiftX ? 8 : 16;
  const width = Math.max(block, roundUp(graph.width, cosited ? block : 1 << format.shiftX));
  const run = graph.kernels[`forward${subsamplingOf(format)}${variant}`];
  return { run, params, pixels, start: 0, width };
}

export function forwardStage(graph: Graph, kernel: ForwardKernel): Samples[] {
  const { run, params, start, width } = kernel;
  const { format } = graph.plan.request.target;
  const rgb = kernel.pixels.line;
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
