// The fused path from YCbCr to 8-bit RGB.

import { toLimbs } from '../../../color/fixed-point.js';
import type { Formula } from '../../../color/formula.js';
import type { InverseArithmetic } from '../../../color/inverse-arithmetic.js';
import { roundUp, subsampled } from '../../../format/geometry.js';
import { type Resampling, resamplingOf, scaleOf } from '../../plan/resampling.js';
import { BLOCK, pairVector, sumVector, wordVector } from '../../wasm/vectors.js';
import type { Graph } from '../graph.js';
import type { Line, Samples } from '../line.js';
import { subsamplingOf } from './forward.js';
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
): number {
  const { source, target } = graph.plan.request;
  const { depth } = source.format;
  const slots = slotsOf(graph).flatMap((channel) => {
    const [, cb, cr] = chroma[channel].weights.map((weight) => toLimbs(weight, limbs));
    const offset = toLimbs(offsetOf(chroma[channel]), limbs);
    const [first, second] = swapped ? [cr, cb] : [cb, cr];
    return [0, 1, 2].flatMap((limb) => [
      pairVector(first[limb] ?? 0, second[limb] ?? 0),
      sumVector(offset[limb] ?? 0),
    ]);
  });
  const lumaParts =
    depth > 8 ? [1 << (15 - depth), luma.weight] : [luma.weight >> luma.shift, luma.weight & 0xff];
  // The narrow byte kernels add the channels' common constant to luma instead.
  const lumaOffset = Number(atNeutral(chroma[0]) / chroma[0].denominator);
  const hasFourBytes = target.format.planes[0].elementBytes === 4;
  const order = hasFourBytes ? +(target.format.alpha?.offset === 0) : 2;
  return graph.workspace.store(
    ...slots,
    ...[...lumaParts, lumaOffset, 2 ** depth - 1].map(wordVector),
    Int32Array.of(order),
  );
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

function outputLine(graph: Graph, isHalved: boolean): [line: Line, width: number] {
  const width = Math.max(BLOCK, roundUp(graph.width, isHalved ? 2 : 1));
  return [graph.line(width * graph.plan.request.target.format.planes[0].elementBytes, true), width];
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
  const deepVariant = isHalved ? 'DeepHalved' : 'Deep';
  const run =
    graph.kernels[`inverse${graph.plan.request.source.format.depth > 8 ? deepVariant : 'Pairs'}`];
  const [line, width] = outputLine(graph, isHalved);
  line.fill = (y) => run(params, width, line.claim(y), luma.row(y), pairs.row(y), 0, alpha.row(y));
  return line;
}

function fromBytes(graph: Graph, inputs: Inputs): Line {
  const { arithmetic, resampling, luma, alpha, chroma, chromaCount } = inputs;
  const { format } = graph.plan.request.source;
  const chromaRow = nearestRows(graph, resampling.vertical);
  const sharesRows = format.shiftY > 0 && chromaRow(1) === 0;
  const subsampling = format.shiftY && !sharesRows ? '422' : subsamplingOf(format);
  const { cb, cr, swapped } = byteChroma(graph, chroma, chromaCount);
  const params = storeParams(graph, arithmetic, swapped, (term) => 2n * atNeutral(term));
  const run = graph.kernels[`inverse${subsampling}${arithmetic.limbs > 1 ? 'Exact' : ''}`];
  const [line, width] = outputLine(graph, format.shiftX > 0);

  if (!sharesRows) {
    line.fill = (y) => {
      const at = chromaRow(y);
      run(params, width, line.claim(y), luma.row(y), cb.row(at), cr?.row(at) ?? 0, alpha.row(y));
    };
    return line;
  }
  const lastRow = graph.height - 1;
  for (const each of [line, luma, alpha]) each.keep(2);
  line.fill = (y) => {
    const top = y & ~1;
    const bottom = Math.min(top + 1, lastRow);
    run(
      params,
      width,
      line.claim(top),
      luma.row(top),
      cb.row(y >> 1),
      cr?.row(y >> 1) ?? 0,
      alpha.row(top),
      line.claim(bottom),
      luma.row(bottom),
      alpha.row(bottom),
    );
  };
  return line;
}

/** The target's one plane, whole. */
export function inverseStage(
  graph: Graph,
  [luma, ...chroma]: Samples[],
  alpha: Samples | undefined,
  arithmetic: InverseArithmetic,
): Line {
  const { request } = graph.plan;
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
  return chromaBits > 8 ? fromPairs(graph, inputs, chromaBits) : fromBytes(graph, inputs);
}
