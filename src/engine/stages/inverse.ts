// The fused path from YCbCr to 8-bit RGB.

import { toLimbs } from '../../color/fixed-point.js';
import type { InverseArithmetic } from '../../color/inverse-arithmetic.js';
import { roundUp, subsampled } from '../../format/geometry.js';
import type { Line, Samples } from '../line.js';
import { resamplingOf, scaleOf } from '../resampling.js';
import { subsamplingOf } from './forward.js';
import type { Graph } from './graph.js';
import { nearestRows, resample } from './resample.js';
import { interleave, tighten } from './weave.js';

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
  if (cb.step === 1 && cr.step === 1) return { cb: cb.line, cr: cr.line };
  const swapped = cb.line === cr.line && cr.offset < cb.offset;
  return { cb: interleave(graph, swapped ? [cr, cb] : [cb, cr], 1, count), swapped };
}

/** The fast kernel for deep luma clamps it, which is all that an unshifted field needs. */
function lumaRows(graph: Graph, luma: Samples): Line {
  const samples = luma.field?.shift === 0 ? { ...luma, field: undefined } : luma;
  return tighten(graph, samples, luma.bytes, graph.width).line;
}

/** R, G and B by their order in memory. */
export function slotsOf(graph: Graph): number[] {
  const { colors } = graph.plan.request.target.format;
  return [0, 1, 2].sort((a, b) => colors[a].offset - colors[b].offset);
}

function storeParams(
  graph: Graph,
  { limbs, luma, chroma }: InverseArithmetic,
  swapped: boolean | undefined,
  inputScale: number,
): number {
  const { source, target } = graph.plan.request;
  const { depth } = source.format;
  const slots = slotsOf(graph).flatMap((channel) => {
    const { weights, constant } = chroma[channel];
    const pair = swapped ? [weights[2], weights[1]] : [weights[1], weights[2]];
    return [0, 1, 2].flatMap((limb) => {
      const limbOf = (value: bigint): number => toLimbs(value, limbs)[limb] ?? 0;
      return [
        Int16Array.from({ length: 8 }, (_, lane) => limbOf(pair[lane & 1])),
        new Int32Array(4).fill(limbOf(constant * BigInt(inputScale))),
      ];
    });
  });
  const lumaParts =
    depth > 8 ? [1 << (15 - depth), luma.weight] : [luma.weight >> luma.shift, luma.weight & 0xff];
  return graph.workspace.store(
    ...slots,
    ...[...lumaParts, 2 ** depth - 1].map((value) => new Int16Array(8).fill(value)),
    Int32Array.of(target.format.planes[0].elementBytes, +(target.format.alpha?.offset === 0)),
  );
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
  const luma = lumaRows(graph, colors[0]);
  const alpha = alphaSamples && tighten(graph, alphaSamples, 1, graph.width).line;
  const pixelBytes = request.target.format.planes[0].elementBytes;

  if (chromaBits > 8) {
    // Cb and Cr share a 32-bit sum, so one pass of each filter serves both.
    const lift = PAIR_BITS - chromaBits;
    const pairs = resample(
      graph,
      interleave(graph, colors.slice(1), 2, chromaCount, lift),
      resampling,
    );
    const params = storeParams(graph, arithmetic, false, 1 << lift);
    const run = graph.kernels[format.depth > 8 ? 'inverseDeep' : 'inversePairs'];
    const width = Math.max(16, graph.width);
    const line = graph.line(width * pixelBytes, true);
    line.fill = (y) =>
      run(params, width, line.claim(y), luma.row(y), pairs.row(y), 0, alpha?.row(y) ?? 0);
    return line;
  }

  const chromaRow = nearestRows(graph, resampling.vertical);
  const sharesRows = format.shiftY > 0 && chromaRow(1) === 0;
  const subsampling = format.shiftY && !sharesRows ? '422' : subsamplingOf(format);
  const isHalved = format.shiftX > 0;
  const { cb, cr, swapped } = byteChroma(graph, colors, chromaCount);
  const params = storeParams(graph, arithmetic, swapped, isHalved ? 2 : 1);
  const run = graph.kernels[`inverse${subsampling}${arithmetic.limbs > 1 ? 'Exact' : ''}`];
  const width = Math.max(sharesRows ? 8 : 16, roundUp(graph.width, isHalved ? 2 : 1));
  const line = graph.line(width * pixelBytes, true);

  if (!sharesRows) {
    line.fill = (y) => {
      const at = chromaRow(y);
      run(
        params,
        width,
        line.claim(y),
        luma.row(y),
        cb.row(at),
        cr?.row(at) ?? 0,
        alpha?.row(y) ?? 0,
      );
    };
    return line;
  }
  const lastRow = graph.height - 1;
  for (const each of [line, luma, alpha]) each?.keep(2);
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
      alpha?.row(top) ?? 0,
      line.claim(bottom),
      luma.row(bottom),
      alpha?.row(bottom) ?? 0,
    );
  };
  return line;
}
