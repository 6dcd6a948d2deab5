// The fused path from 8-bit RGB to planar YCbCr.

import { limbOf } from '../../../color/fixed-point.js';
import type { Formula } from '../../../color/formula.js';
import { type ForwardArithmetic, greenWeights } from '../../../color/forward-arithmetic.js';
import type { Graph, Output } from '../../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { shiftX, shiftY } from '../../../engine/plan/picture.js';
import { blockBytes } from '../../../engine/wasm/blocks.js';
import { ForwardChroma, ForwardParams } from '../../../engine/wasm/kernels.js';
import { BLOCK, pairVector, sumVector, wordVector } from '../../../engine/wasm/vectors.js';
import { greatestCode, roundUp } from '../../../format/size.js';
import { copyLine, interleave, repeatWithin } from '../../pack/repack.js';
import { wordStorage } from '../../pack/stored-words.js';
import type { ColorGraph } from '../plan/color-plan.js';
import { isCosited } from '../plan/resampling.js';

/** Rows of whole pixels. Green lies between the other two colours, which begin at `start`. */
export interface Pixels {
  line: Line;
  bytes: number;
  start: number;
  /** R, G and B's indexes in memory order. */
  order: number[];
}

/** The source's pixels in one of the given sizes, repacked only if they must be. */
export function pixelsOf(graph: Graph, colors: Samples[], sizes: number[]): Pixels {
  const { width } = graph;
  const fits = sizes.includes(colors[0].step) && colors[0].line === colors[1].line;
  const bytes = fits ? colors[0].step : 4;
  const offsets = colors.map((samples, index) => (fits ? samples.offset : index));
  let line = fits ? colors[0].line : interleave(graph, [...colors, undefined], 1, width);
  if (width & shiftX(graph.job.target)) {
    if (fits) line = copyLine(graph, line, width * bytes);
    repeatWithin(graph, line, (width - 1) * bytes, width * bytes, bytes);
  }
  const order = offsets[0] < offsets[2] ? [0, 1, 2] : [2, 1, 0];
  return { line, bytes, start: offsets[order[0]], order };
}

/** A channel's weights for the two outer colours, and its offset, in each limb. */
function channelVectors(
  { weights, constant }: Formula,
  [first, , third]: number[],
  limbs: number,
): ForwardChroma {
  const [high, low] = [0, 1].map((limb) =>
    pairVector(limbOf(weights[first], limbs, limb), limbOf(weights[third], limbs, limb)),
  );
  const [offset, lowOffset] = [0, 1].map((limb) => sumVector(limbOf(constant, limbs, limb)));
  return { weights: high, offset, lowWeights: low, lowOffset };
}

export function forwardSimd(
  graph: ColorGraph,
  colors: Samples[],
  storage = wordStorage(),
): Samples[] {
  const { target, forward } = graph.job;
  const { channels, limbs, shifts } = forward as ForwardArithmetic;
  const { depth, colorSpace } = target;
  const cosited = shiftX(target) > 0 && isCosited(target.sitings[0]);
  const isPlain = limbs === 1 && depth === 8 && !cosited;
  const pixels = pixelsOf(graph, colors, isPlain ? [3, 4] : [4]);
  const [luma, cb = luma, cr = luma] = channels.map((channel) =>
    channelVectors(channel, pixels.order, limbs),
  );
  const [half, rest] = greenWeights(channels[0].weights);
  const [green, lowGreen] = [0, 1].map((limb) =>
    pairVector(limbOf(half, limbs, limb), limbOf(rest, limbs, limb)),
  );
  const params = graph.workspace.storeBlock(
    ForwardParams,
    {
      outerWeights: luma.weights,
      greenWeights: green,
      lumaOffset: luma.offset,
      lowOuterWeights: luma.lowWeights,
      lowGreenWeights: lowGreen,
      lowLumaOffset: luma.lowOffset,
      twiceBlack: wordVector(colorSpace.fullRange ? 0 : 2 * 16),
      maximum: wordVector(greatestCode(depth)),
      lumaShift: shifts[0],
      chromaShift: shifts[1],
      cosited: +cosited,
      ...storage,
    },
    blockBytes(ForwardChroma, cb),
    blockBytes(ForwardChroma, cr),
  );
  const width = Math.max(BLOCK, roundUp(graph.width, cosited ? BLOCK : 1 << shiftX(target)));
  const plainVariant = pixels.bytes === 3 ? 'Packed' : '';
  const variant = isPlain ? plainVariant : limbs === 1 ? 'Flexible' : 'Exact';
  const kernel =
    graph.kernels[`forward${shiftY(target) ? 420 : shiftX(target) ? 422 : 444}${variant}`];
  if (shiftY(target)) {
    return forwardPairs(graph, pixels, width, (top, bottom, lumaTop, lumaBottom, cb, cr) =>
      kernel(params, width, top, lumaTop, cb, cr, bottom, lumaBottom),
    );
  }
  const { line: rgb, start } = pixels;
  const lines = graph.jointStage(outputsOf(graph, width, 0), [rgb], (y) =>
    kernel(
      params,
      width,
      rgb.row(y) + start,
      lumaLine.claim(y),
      cbLine?.claim(y) ?? 0,
      crLine?.claim(y) ?? 0,
      0,
      0,
    ),
  );
  const [lumaLine, cbLine, crLine] = lines;
  return lines.map((line) => tightSamples(line, graph.layout.sampleBytes));
}

function outputsOf({ job: { target }, layout }: Graph, width: number, lumaShift: number): Output[] {
  return layout.colors.map((_, index) => ({
    rowBytes: (width >> (index && shiftX(target))) * layout.sampleBytes,
    shift: index ? 0 : lumaShift,
  }));
}

type PairKernel = (
  top: number,
  bottom: number,
  lumaTop: number,
  lumaBottom: number,
  cb: number,
  cr: number,
) => void;

/** Y, Cb and Cr of 4:2:0, from a kernel that takes two rows of `width` pixels. */
export function forwardPairs(
  graph: Graph,
  { line: rgb, start }: Pixels,
  width: number,
  kernel: PairKernel,
): Samples[] {
  const lines = graph.jointStage(
    outputsOf(graph, width, 1),
    [graph.rowPairs(rgb)],
    (pair, top, bottom) => {
      kernel(
        rgb.row(top) + start,
        rgb.row(bottom) + start,
        luma.claim(top),
        luma.claim(bottom),
        cb.claim(pair),
        cr.claim(pair),
      );
    },
  );
  const [luma, cb, cr] = lines;
  return lines.map((line) => tightSamples(line, graph.layout.sampleBytes));
}
