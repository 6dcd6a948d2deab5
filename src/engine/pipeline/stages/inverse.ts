// The fused path from YCbCr to 8-bit RGB.

import { limbOf } from '../../../color/fixed-point.js';
import type { Formula } from '../../../color/formula.js';
import type { InverseArithmetic } from '../../../color/inverse-arithmetic.js';
import { roundUp, subsampled } from '../../../format/geometry.js';
import { type Resampling, resamplingOf, scaleOf } from '../../plan/resampling.js';
import { blockBytes } from '../../wasm/blocks.js';
import { type Address, InverseParams, InverseSlot, PixelOrder } from '../../wasm/kernels.js';
import { BLOCK, pairVector, sumVector, wordVector } from '../../wasm/vectors.js';
import { type Graph, rowPairs } from '../graph.js';
import type { Line, Samples } from '../line.js';
import { interleave, isolate, unclamped } from './repack.js';
import { nearestRows, resample } from './resample.js';

/** Chroma as the kernels read it: two planes of bytes, or pairs in `cb` alone. */
interface ChromaRows {
  cb: Line;
  cr?: Line;
  /** Whether pairs have Cr first. */
  swapped?: boolean;
}

/** The kernels for deep or filtered chroma take it at this many bits. */
const PAIR_BITS = 14;

function byteChroma(graph: Graph, [cb, cr]: Samples[], count: number): ChromaRows {
  const first = cr.offset < cb.offset ? cr : cb;
  // In a plane of pairs or of YUYV groups, Cb and Cr take turns at even steps.
  if (cb.line === cr.line && cb.step === 2 * Math.abs(cb.offset - cr.offset)) {
    const pairs = isolate(graph, { ...first, step: cb.step / 2 }, 1, 2 * count);
    return { cb: pairs.line, swapped: first === cr };
  }
  return { cb: isolate(graph, cb, 1, count).line, cr: isolate(graph, cr, 1, count).line };
}

/** R, G and B by their order in memory. */
export function slotsOf(graph: Graph): number[] {
  const { colors } = graph.plan.request.target.format;
  return [0, 1, 2].sort((a, b) => colors[a].offset - colors[b].offset);
}

/** `offsetOf` gives a chroma term's constant for the inputs as the kernel scales them. */
function storeParams(
  graph: Graph,
  { limbs, luma, chroma }: InverseArithmetic,
  swapped: boolean | undefined,
  offsetOf: (term: Formula) => bigint,
): Address<InverseParams> {
  const { source, target } = graph.plan.request;
  const { depth } = source.format;
  const slots = slotsOf(graph).map((channel) => {
    const [, cb, cr] = chroma[channel].weights;
    const [first, second] = swapped ? [cr, cb] : [cb, cr];
    const [weights, middleWeights, lowWeights] = [0, 1, 2].map((limb) =>
      pairVector(limbOf(first, limbs, limb), limbOf(second, limbs, limb)),
    );
    const [offset, middleOffset, lowOffset] = [0, 1, 2].map((limb) =>
      sumVector(limbOf(offsetOf(chroma[channel]), limbs, limb)),
    );
    return blockBytes(InverseSlot, {
      weights,
      offset,
      middleWeights,
      middleOffset,
      lowWeights,
      lowOffset,
    });
  });
  const lumaParts =
    depth > 8 ? [1 << (15 - depth), luma.weight] : [luma.weight >> luma.shift, luma.weight & 0xff];
  // The narrow byte kernels add the channels' common constant to luma instead.
  const lumaOffset = Number(atNeutral(chroma[0]) / chroma[0].denominator);
  const hasFourBytes = target.format.planes[0].elementBytes === 4;
  const alphaOrder =
    target.format.alpha?.offset === 0 ? PixelOrder.AlphaFirst : PixelOrder.AlphaLast;
  const fields = {
    lumaWhole: wordVector(lumaParts[0]),
    lumaFraction: wordVector(lumaParts[1]),
    lumaOffset: wordVector(lumaOffset),
    lumaMaximum: wordVector(2 ** depth - 1),
    order: hasFourBytes ? alphaOrder : PixelOrder.NoAlpha,
  };
  return graph.workspace.storeBlock(InverseParams, fields, ...slots);
}

/** A term's sum where 8-bit chroma is neutral. */
function atNeutral({ weights, constant }: Formula): bigint {
  return constant + (weights[1] + weights[2]) * 128n;
}

/** What the kernels for pairs and for bytes both need. */
interface Inputs {
  arithmetic: InverseArithmetic;
  resampling: Resampling;
  luma: Line;
  alpha: Line;
  chroma: Samples[];
  chromaCount: number;
}

/** The pixels that a kernel makes of each row, and their bytes. */
function outputSize(graph: Graph, isHalved: boolean): [width: number, rowBytes: number] {
  const width = Math.max(BLOCK, roundUp(graph.width, isHalved ? 2 : 1));
  return [width, width * graph.plan.request.target.format.planes[0].elementBytes];
}

/** For deep or filtered chroma. Cb and Cr share a 32-bit sum, so each filter runs once for both. */
function fromPairs(graph: Graph, inputs: Inputs, chromaBits: number): Line {
  const { arithmetic, luma, alpha, chroma, chromaCount } = inputs;
  const { across, vertical } = inputs.resampling;
  const lift = PAIR_BITS - chromaBits;
  // Nearest upsampling across is left to the kernel, which then has half the terms to compute.
  const isHalved = across.up !== undefined && !across.bilinear;
  const filters = { across: isHalved ? { ...across, up: undefined } : across, vertical };
  const pairs = resample(graph, interleave(graph, chroma, 2, chromaCount, lift), filters);

  const params = storeParams(graph, arithmetic, false, (term) => term.constant << BigInt(lift));
  const { inverseDeep, inverseDeepHalved, inversePairs } = graph.kernels;
  const deep = isHalved ? inverseDeepHalved : inverseDeep;
  const kernel = graph.plan.request.source.format.depth > 8 ? deep : inversePairs;
  const [width, rowBytes] = outputSize(graph, isHalved);
  return graph.stage(rowBytes, [luma, pairs, alpha], (target, y) =>
    kernel(params, width, target, luma.row(y), pairs.row(y), 0, alpha.row(y)),
  );
}

function fromBytes(graph: Graph, inputs: Inputs): Line {
  const { arithmetic, resampling, luma, alpha, chroma, chromaCount } = inputs;
  const { kernels } = graph;
  const { format } = graph.plan.request.source;
  const chromaRow = nearestRows(graph, resampling.vertical);
  const { cb, cr = graph.absent, swapped } = byteChroma(graph, chroma, chromaCount);
  const params = storeParams(graph, arithmetic, swapped, (term) => 2n * atNeutral(term));
  const isExact = arithmetic.limbs > 1;
  const [width, rowBytes] = outputSize(graph, format.shiftX > 0);

  if (!format.shiftY || chromaRow(1) !== 0) {
    const halved = isExact ? kernels.inverse422Exact : kernels.inverse422;
    const full = isExact ? kernels.inverse444Exact : kernels.inverse444;
    const kernel = format.shiftX ? halved : full;
    const [blue, red] = [cb, cr].map((line) => graph.remap(line, chromaRow));
    return graph.stage(rowBytes, [luma, blue, red, alpha], (target, y) =>
      kernel(params, width, target, luma.row(y), blue.row(y), red.row(y), alpha.row(y)),
    );
  }
  const kernel = isExact ? kernels.inverse420Exact : kernels.inverse420;
  const lastRow = graph.height - 1;
  const reads = [rowPairs(luma, lastRow), rowPairs(alpha, lastRow), cb, cr];
  const [line] = graph.jointStage([{ rowBytes, shift: 1 }], reads, (pair) => {
    const top = 2 * pair;
    const bottom = Math.min(top + 1, lastRow);
    kernel(
      params,
      width,
      line.claim(top),
      luma.row(top),
      cb.row(pair),
      cr.row(pair),
      alpha.row(top),
      line.claim(bottom),
      luma.row(bottom),
      alpha.row(bottom),
    );
  });
  return line;
}

/** The target's one plane, whole. */
export function inverseStage(
  graph: Graph,
  [luma, ...chroma]: Samples[],
  alpha: Samples | undefined,
): Line[] {
  const { request } = graph.plan;
  const arithmetic = graph.plan.inverse as InverseArithmetic;
  const { format } = request.source;
  const resampling = resamplingOf(request, 1, 0);
  const inputs: Inputs = {
    arithmetic,
    resampling,
    luma: isolate(graph, unclamped(luma), format.sampleBytes, graph.width).line,
    alpha: isolate(graph, alpha ?? graph.constant(255, 1), 1, graph.width).line,
    chroma,
    chromaCount: subsampled(graph.width, format.shiftX),
  };
  const chromaBits = format.depth + Math.log2(scaleOf(resampling));
  return [chromaBits > 8 ? fromPairs(graph, inputs, chromaBits) : fromBytes(graph, inputs)];
}
