// The fused path from YCbCr to RGB of up to 8 bits.

import { EXACT_SCALE, type InverseArithmetic } from '../../../color/inverse-arithmetic.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { bytesOfPixels, type Line, type Samples } from '../../../engine/pipeline/line.js';
import type { Job } from '../../../engine/plan/job.js';
import { channelWidth, shiftX } from '../../../engine/plan/picture.js';
import type { InverseVariant, StoreVariant } from '../../../engine/wasm/kernels.js';
import { BLOCK } from '../../../engine/wasm/vectors.js';
import { roundUp } from '../../../format/size.js';
import { packPlanes } from '../../pack/pack.js';
import { hasUsualField, interleave, isolate } from '../../pack/repack.js';
import type { ColorGraph } from '../plan/color-plan.js';
import { blendsChroma, isOffset } from '../plan/inverse.js';
import {
  isCosited,
  isResampled,
  type Resampling,
  resamplingOf,
  scaleOf,
  VerticalTaps,
} from '../plan/resampling.js';
import {
  firstOfPair,
  type InverseLayout,
  PAIR_BITS,
  storeInverseParams,
  storeSixteenParams,
  storeVariantOf,
} from './inverse-params.js';
import { nearestRows, resample } from './resample.js';

/** The bytes of a pixel whose three colours are left as sums. */
export const SUMS_BYTES = 6;

interface InverseInputs {
  arithmetic: InverseArithmetic;
  resampling: Resampling;
  /** Y, Cb and Cr, with whatever else their words hold: the kernels take the values out. */
  words: Samples[];
  /** How the kernels take deep samples: from the bottom of their words, or the top. */
  depth: 'Deep' | 'High' | '';
  alpha: Line;
  store: StoreVariant;
}

/** Chroma as the kernels read it: two planes, or pairs in `cb` with `cr` absent. */
interface ChromaRows {
  cb: Line;
  cr: Line;
  swapped?: boolean;
}

function lumaRows(graph: Graph, [luma]: Samples[]): Line {
  return isolate(graph, luma, luma.bytes, graph.width).line;
}

function chromaRows(graph: Graph, [luma, cb, cr]: Samples[]): ChromaRows {
  const count = channelWidth(graph.job.source, 1);
  // Whole pixels, as of VUYA, are taken apart in one pass.
  const inPairs = cb.line === cr.line && !(luma.line === cb.line && luma.step === cb.step);
  const first = cr.offset < cb.offset ? cr : cb;
  // In a plane of pairs or of YUYV macropixels, Cb and Cr take turns at even steps.
  if (inPairs && cb.step === 2 * Math.abs(cb.offset - cr.offset)) {
    const pairs = isolate(graph, { ...first, step: cb.step / 2 }, cb.bytes, 2 * count);
    return { cb: pairs.line, cr: graph.absent, swapped: first === cr };
  }
  // The kernels for words shift down only pairs, as no format has separate planes that need it.
  if (inPairs && cb.bytes > 1)
    return { cb: interleave(graph, [cb, cr], 2, count), cr: graph.absent };
  const [blue, red] = [cb, cr].map((each) => isolate(graph, each, cb.bytes, count).line);
  return { cb: blue, cr: red };
}

/** The pixels that a kernel makes of each row, and their bytes. */
function outputSize(graph: Graph, store: StoreVariant): [width: number, rowBytes: number] {
  const { planes } = graph.layout;
  const width = Math.max(BLOCK, roundUp(graph.width, 1 << shiftX(graph.job.source)));
  const pixelBytes = planes.length > 1 ? 4 : planes[0].elementBytes;
  return [width, width * (store.endsWith('Sums') ? SUMS_BYTES : pixelBytes)];
}

/** A kernel with its parameters. */
interface Call {
  kernel: (params: never, ...rest: number[]) => void;
  params: never;
  store: StoreVariant;
}

function callOf(
  graph: Graph,
  { arithmetic, store }: InverseInputs,
  variant: InverseVariant,
  layout?: InverseLayout,
): Call {
  const params = storeInverseParams(graph, arithmetic, layout);
  return { kernel: graph.kernels[`${variant}${store}`], params: params as never, store };
}

/** For bytes whose chroma is repeated across. */
function halvedBytesCall(
  graph: Graph,
  inputs: InverseInputs,
  source: 'Halved' | 'Yuyv' | 'Uyvy',
  swapped?: boolean,
): Call {
  const { arithmetic, store } = inputs;
  if (store !== 'Opaque' && store !== 'AlphaLast')
    return callOf(graph, inputs, `inverse${source}`, { swapped, pairBits: 9 });
  const params = storeSixteenParams(graph, arithmetic, swapped);
  return { kernel: graph.kernels[`sixteen${source}${store}`], params: params as never, store };
}

function rowByRow(graph: Graph, { kernel, params, store }: Call, reads: Line[]): Line {
  const [luma, cb, cr, alpha] = reads;
  const [width, rowBytes] = outputSize(graph, store);
  return graph.stage(rowBytes, reads, (target, y) =>
    kernel(params, width, target, luma.row(y), cb.row(y), cr.row(y), alpha.row(y), 0, 0, 0),
  );
}

/** For any filter. Cb and Cr share a 32-bit sum, so it runs once for both. */
function fromPairs(graph: Graph, inputs: InverseInputs, [, ...chroma]: Samples[]): Line {
  const { resampling, words, alpha } = inputs;
  const { depth } = graph.job.source;
  const lift = PAIR_BITS - depth - Math.log2(scaleOf(resampling));
  const pairs = resample(
    graph,
    interleave(graph, chroma, 2, channelWidth(graph.job.source, 1), lift),
    resampling,
  );
  const call = callOf(graph, inputs, `inversePairs${inputs.depth}`);
  return rowByRow(graph, call, [lumaRows(graph, words), pairs, graph.absent, alpha]);
}

/** For bilinear bytes: one stage blends two rows of it, and the kernel doubles that across. */
function fromBlended(graph: Graph, inputs: InverseInputs): Line {
  const { arithmetic, words, alpha } = inputs;
  const { across, vertical } = inputs.resampling;
  const { kernels } = graph;
  const { cb, cr, swapped } = chromaRows(graph, words);
  const cosited = isCosited(across.up);
  const { isExact } = arithmetic;
  // Once doubled across, narrow chroma fills its 16 bits.
  const lift = (isExact ? EXACT_SCALE : 256) / scaleOf(inputs.resampling);
  const count = channelWidth(graph.job.source, 1);
  const taps = new VerticalTaps(vertical, graph.job);
  const { weights, rows } = taps;
  const reads = [cb, cr].map((line) => ({ line, rows }));
  const blended = graph.stage(roundUp(count, 8) * 4, reads, (target, y) => {
    taps.seek(y);
    const top = taps.first;
    const bottom = top + Math.sign(weights[1]);
    kernels.blendChroma(
      target,
      count,
      cb.row(top),
      cr.row(top),
      lift * weights[0],
      cb.row(bottom),
      cr.row(bottom),
      lift * weights[1],
    );
  });
  const call = callOf(graph, inputs, `inverseBlended${isExact ? 'Exact' : ''}`, {
    swapped,
    cosited,
  });
  return rowByRow(graph, call, [lumaRows(graph, words), blended, graph.absent, alpha]);
}

function fromMacropixels(graph: Graph, inputs: InverseInputs): Line {
  const [{ line, offset }, cb, cr] = inputs.words;
  const call = halvedBytesCall(graph, inputs, offset ? 'Uyvy' : 'Yuyv', cr.offset < cb.offset);
  return rowByRow(graph, call, [line, graph.absent, graph.absent, inputs.alpha]);
}

function fromFullSize(graph: Graph, inputs: InverseInputs): Line {
  const { arithmetic, words, depth, alpha } = inputs;
  const { cb, cr, swapped } = chromaRows(graph, words);
  const isPaired = cr === graph.absent;
  const variant = `inverse444${arithmetic.isExact ? 'Exact' : depth}` as const;
  const call = callOf(graph, inputs, variant, { swapped, isPaired });
  const rows = [cb, cr];
  // Products that are rounded on their own come in the order of the colours. Pairs of words stay together.
  if (arithmetic.roundsEachTerm && !(isPaired && depth)) {
    if (isPaired) rows[1] = graph.remap(cb, (y) => y, 1);
    if (firstOfPair(graph, swapped)) rows.reverse();
  }
  return rowByRow(graph, call, [lumaRows(graph, words), ...rows, alpha]);
}

/** For planes whose chroma is repeated across. */
function fromHalved(graph: Graph, inputs: InverseInputs): Line {
  const { arithmetic, resampling, words, alpha } = inputs;
  const luma = lumaRows(graph, words);
  const { cb, cr, swapped } = chromaRows(graph, words);
  const kind = arithmetic.isExact ? 'Exact' : inputs.depth;
  const { kernel, params } = kind
    ? callOf(graph, inputs, `inverseHalved${kind}`, { swapped })
    : halvedBytesCall(graph, inputs, 'Halved', swapped);
  const [width, rowBytes] = outputSize(graph, inputs.store);
  const chromaRow = nearestRows(resampling.vertical);
  const shift = +(chromaRow(1) === 0);
  const [blue, red] = [cb, cr].map((line) => (shift ? line : graph.remap(line, chromaRow)));
  const reads = [luma, alpha].map((line) => graph.rowPairs(line, shift));
  const [line] = graph.jointStage(
    [{ rowBytes, shift }],
    [...reads, blue, red],
    (step, top, bottom) => {
      kernel(
        params,
        width,
        line.claim(top),
        luma.row(top),
        blue.row(step),
        red.row(step),
        alpha.row(top),
        shift ? line.claim(bottom) : 0,
        luma.row(bottom),
        alpha.row(bottom),
      );
    },
  );
  return line;
}

function inputsOf(graph: ColorGraph, colors: Samples[], alpha: Samples | undefined): InverseInputs {
  const { job } = graph;
  const isUsual = hasUsualField(colors[0]);
  const isHigh = isUsual && colors[0].field?.shift;
  return {
    arithmetic: job.inverse as InverseArithmetic,
    resampling: resamplingOf(job, 1, 0),
    words: isUsual ? colors.map((samples) => ({ ...samples, field: undefined })) : colors,
    depth: isHigh ? 'High' : job.source.depth > 8 ? 'Deep' : '',
    store: storeVariantOf(graph, !alpha),
    alpha: isolate(graph, alpha ?? graph.constant(255, 1), 1, graph.width).line,
  };
}

/** Only for chroma that is repeated across and starts on a whole pair, and for packed RGB. */
export function halvedInverseStage(
  graph: ColorGraph,
  colors: Samples[],
  alpha: Samples | undefined,
): Line[] {
  return [fromHalved(graph, inputsOf(graph, colors, alpha))];
}

function sourceStage(job: Job, inputs: InverseInputs): typeof fromPairs {
  const [luma, cb] = inputs.words;
  if (blendsChroma(job)) return fromBlended;
  if (scaleOf(inputs.resampling) > 1 || isOffset(job)) return fromPairs;
  if (!isResampled(inputs.resampling)) return fromFullSize;
  const isMacropixels = luma.line === cb.line && luma.step === 2 && cb.step === 4;
  return isMacropixels && !inputs.arithmetic.isExact ? fromMacropixels : fromHalved;
}

export function inverseStage(
  graph: ColorGraph,
  colors: Samples[],
  alpha: Samples | undefined,
): Line[] {
  const inputs = inputsOf(graph, colors, alpha);
  const line = sourceStage(graph.job, inputs)(graph, inputs, colors);
  if (graph.layout.planes.length === 1) return [line];
  return packPlanes(graph, bytesOfPixels(line, [0, 1, 2]), alpha);
}

/** The same for opaque RGB, but left as sums of 14 bits with rounding's half in them. */
export function inverseSums(graph: ColorGraph, colors: Samples[]): Line {
  const store = graph.job.target.depth < 8 ? 'Rgb565Sums' : 'Sums';
  const inputs: InverseInputs = { ...inputsOf(graph, colors, undefined), store };
  return sourceStage(graph.job, inputs)(graph, inputs, colors);
}
