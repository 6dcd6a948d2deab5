// The fused path from YCbCr to 8-bit RGB.

import { toLimbs } from '../../color/fixed-point.js';
import type { Formula } from '../../color/formula.js';
import type { InverseArithmetic } from '../../color/inverse-arithmetic.js';
import { roundUp, subsampled } from '../../format/geometry.js';
import type { Line, Samples } from '../line.js';
import { resamplingOf, scaleOf } from '../resampling.js';
import { subsamplingOf } from './forward.js';
import type { Graph } from './graph.js';
import { interleave, tighten, unclamped } from './moves.js';
import { nearestRows, resample } from './resample.js';
import { BLOCK, pairVector, sumVector, wordVector } from './vectors.js';

/** Chroma as the kernels read it: two planes of bytes, or pairs in `cb` alone. */
interface ChromaRows {
  cb: Line;
  cr?: Line;
  /** Whether pairs have Cr first. */
  swapped?: boolean;
}

/** The kernels for deep or filtered chroma take it at this many bits. */
const PAIR_BITS = 14;

function byteChroma(graph: Graph, [, cb, cr]: Samples[], count: number): ChromaRows {
  const first = cr.offset < cb.offset ? cr : cb;
  // In a plane of pairs or of YUYV groups, Cb and Cr take turns at even steps.
  if (cb.line === cr.line && cb.step === 2 * Math.abs(cb.offset - cr.offset)) {
    const pairs = tighten(graph, { ...first, step: cb.step / 2 }, 1, 2 * count);
    return { cb: pairs.line, swapped: first === cr };
  }
  return { cb: tighten(graph, cb, 1, count).line, cr: tighten(graph, cr, 1, count).line };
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

/** The target's one plane, whole. */
export function inverseStage(
  graph: Graph,
  colors: Samples[],
  alphaSamples: Samples | undefined,
  arithmetic: InverseArithmetic,
): Line {
  const { request } = graph.plan;
  const { format } = request.source;
  const resampling = resamplingOf(request, 1, 0);
  const chromaCount = subsampled(graph.width, format.shiftX);
  const chromaBits = format.depth + Math.log2(scaleOf(resampling));
  const luma = tighten(graph, unclamped(colors[0]), format.sampleBytes, graph.width).line;
  const alpha = tighten(graph, alphaSamples ?? graph.constant(255, 1), 1, graph.width).line;
  const pixelBytes = request.target.format.planes[0].elementBytes;

  if (chromaBits > 8) {
    // Cb and Cr share a 32-bit sum, so one pass of each filter serves both.
    const lift = PAIR_BITS - chromaBits;
    const pairs = resample(
      graph,
      interleave(graph, colors.slice(1), 2, chromaCount, lift),
      resampling,
    );
    const params = storeParams(graph, arithmetic, false, (term) => term.constant << BigInt(lift));
    const run = graph.kernels[format.depth > 8 ? 'inverseDeep' : 'inversePairs'];
    const width = Math.max(BLOCK, graph.width);
    const line = graph.line(width * pixelBytes, true);
    line.fill = (y) =>
      run(params, width, line.claim(y), luma.row(y), pairs.row(y), 0, alpha.row(y));
    return line;
  }

  const chromaRow = nearestRows(graph, resampling.vertical);
  const sharesRows = format.shiftY > 0 && chromaRow(1) === 0;
  const subsampling = format.shiftY && !sharesRows ? '422' : subsamplingOf(format);
  const { cb, cr, swapped } = byteChroma(graph, colors, chromaCount);
  const params = storeParams(graph, arithmetic, swapped, (term) => 2n * atNeutral(term));
  const run = graph.kernels[`inverse${subsampling}${arithmetic.limbs > 1 ? 'Exact' : ''}`];
  const width = Math.max(BLOCK, roundUp(graph.width, 1 << format.shiftX));
  const line = graph.line(width * pixelBytes, true);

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
