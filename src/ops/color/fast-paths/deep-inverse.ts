// The fused path from YCbCr to RGB where either side is too deep for 16-bit lanes.

import { toFixedPoint } from '../../../color/fixed-point.js';
import { type Formula, magnitude } from '../../../color/formula.js';
import { LOW_LIMB_BITS } from '../../../color/limb-arithmetic.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { channelWidth, isRgb565 } from '../../../engine/plan/picture.js';
import { blockBytes } from '../../../engine/wasm/blocks.js';
import {
  type Address,
  DeepInverseParams,
  DeepInverseSlot,
  type DeepLoadVariant,
  type DeepStoreVariant,
} from '../../../engine/wasm/kernels.js';
import { BLOCK, pairVector, sumVector, wordVector } from '../../../engine/wasm/vectors.js';
import { greatestCode, roundUp } from '../../../format/size.js';
import { readPlanesEitherOrder } from '../../pack/byte-order.js';
import { packPlanes } from '../../pack/pack.js';
import { interleave, isolate, unclamped } from '../../pack/repack.js';
import { storedPlanes, type WordStorage, wordStorage } from '../../pack/stored-words.js';
import { offerWrapped } from '../../pack/wrap.js';
import type { ColorGraph, ColorPlan } from '../plan/color-plan.js';
import { resamplingOf, scaleOf } from '../plan/resampling.js';
import { nearestRows } from '../stages/resample.js';
import { fitsLanes, packed10Stage } from './deep-packed10.js';
import { chromaSums } from './enlarge.js';
import { splitLimbs } from './limbs.js';

/** R, G and B in two limbs, with one shift, one weight for luma, and one value at `neutral` chroma. */
interface SharedLimbs {
  shift: number;
  channels: Formula[];
  neutral: bigint;
  /** Whether inputs have room to be lifted by 16 − `shift` bits, so that a sum's high word holds its code. */
  mayLift: boolean;
}

function blackOf({ weights: [, cb, cr], constant }: Formula, neutral: bigint): bigint {
  return constant + (cb + cr) * neutral;
}

/** Undefined unless that gives the rules' own codes. */
export function sharedLimbs(job: ColorPlan): SharedLimbs | undefined {
  const { source, target, kernel, rules } = job;
  const hasChroma = !source.isRgb && source.bits.length > 1;
  const isWhole = target.isRgb && !isRgb565(target);
  const shift = Math.min(...rules.map(({ limbs }) => limbs?.shift ?? -1));
  if (kernel !== 'simd' || !hasChroma || !isWhole || shift < 0) return undefined;
  const channels = rules.map(({ formula, maxima }) =>
    toFixedPoint(formula, shift + LOW_LIMB_BITS, maxima),
  );
  const neutral = BigInt(scaleOf(resamplingOf(job, 1, 0)) << (source.bits[1] - 1));
  const [red] = channels;
  const holds = channels.every(
    (each) =>
      each.isExact &&
      each.weights[0] === red.weights[0] &&
      blackOf(each, neutral) === blackOf(red, neutral),
  );
  const mayLift = rules.every(
    ({ formula, maxima }) =>
      Math.max(...maxima) < 2 ** shift && magnitude(formula, maxima) < 2 ** 15,
  );
  return holds && (mayLift || target.depth !== 8)
    ? { shift, channels, neutral, mayLift }
    : undefined;
}

/** The indexes of R, G and B in the order in which they are stored. */
function storedOrder(graph: Graph): number[] {
  const places = graph.layout.colors.map(({ plane, offset }) => plane + offset);
  return [0, 1, 2].sort((a, b) => places[a] - places[b]);
}

function storeParams(
  graph: ColorGraph,
  isLifted: boolean,
  storage: WordStorage,
): Address<DeepInverseParams> {
  const { rules, target } = graph.job;
  const { shift, channels, neutral } = sharedLimbs(graph.job) as SharedLimbs;
  const lift = isLifted ? Math.max(16 - shift, 0) : 0;
  const slots = storedOrder(graph).map((index) => {
    const [, cb, cr] = channels[index].weights.map((weight) => splitLimbs(weight, 2));
    const [weights, lowWeights] = [0, 1].map((limb) => pairVector(cb[limb], cr[limb]));
    return blockBytes(DeepInverseSlot, { weights, lowWeights });
  });
  const [luma] = channels[0].weights;
  const [high, low] = splitLimbs(luma, 2);
  const middleGrey = (blackOf(channels[0], neutral) << BigInt(lift)) + (luma << 15n);
  const [offset, lowOffset] = splitLimbs(middleGrey, 2).map(sumVector);
  const [lumaMaximum, chromaMaximum] = rules[0].maxima.map(wordVector);
  const fields = {
    evenWeights: pairVector(high, 0),
    lowEvenWeights: pairVector(low, 0),
    oddWeights: pairVector(0, high),
    lowOddWeights: pairVector(0, low),
    offset,
    lowOffset,
    neutral: wordVector(Number(neutral) << lift),
    lumaMaximum,
    chromaMaximum,
    maximum: wordVector(greatestCode(target.depth)),
    lift: wordVector(1 << lift),
    shift: isLifted ? shift + lift - 16 : shift,
    ...storage,
  };
  return graph.workspace.storeBlock(DeepInverseParams, fields, ...slots);
}

/** The rows of Y, Cb and Cr, after the variant that reads them. */
type SourceRows = [DeepLoadVariant, ...Line[]];

function sourceRows(graph: Graph, given: Samples[]): SourceRows {
  const resampling = resamplingOf(graph.job, 1, 0);
  const { up } = resampling.across;
  const isRepeated = scaleOf(resampling) === 1;
  const isHalved = isRepeated && up !== undefined && !up.lead;
  // Packed pixels are swapped as they are taken apart.
  const [colors, swaps] =
    isRepeated && given[0].step === 2 ? readPlanesEitherOrder(given) : [given, 0];
  const isHigh = isHalved && colors.every(({ field }) => field?.shift === 6);
  const [luma, ...chroma] = colors.map((samples) =>
    isHigh ? { ...samples, field: undefined } : unclamped(samples),
  );
  const size = luma.bytes === 1 ? 'Bytes' : swaps ? 'Swapped' : 'Words';
  const lumas = isolate(graph, luma, Math.min(luma.bytes, 2), graph.width).line;
  const count = channelWidth(graph.job.source, 1);
  if (isHalved) {
    const pairs = interleave(graph, chroma, 2, count);
    return [`Halved${isHigh ? 'High' : size}`, lumas, pairs, graph.absent];
  }
  const sums = (isRepeated ? chroma : colors.slice(1)).map((samples) =>
    chromaSums(graph, { samples, count, resampling }),
  );
  return [`Full${size}`, lumas, ...sums];
}

/** The lines that one kernel makes, of so many `pixelBytes` each. */
function kernelStage(
  graph: ColorGraph,
  [load, luma, chroma, cr]: SourceRows,
  store: DeepStoreVariant,
  pixelBytes: number[],
  alpha = graph.absent,
  storage = wordStorage(),
): Line[] {
  const params = storeParams(graph, store === 'ToPacked10' || store === 'ToFourBytes', storage);
  const kernel = graph.kernels[`deepInverse${load}${store}`];
  const isHalved = load.startsWith('Halved');
  const width = Math.max(BLOCK, roundUp(graph.width, isHalved ? 2 : 1));
  const chromaRow = nearestRows(resamplingOf(graph.job, 1, 0).vertical);
  const shift = +(isHalved && store !== 'ToPlanes' && chromaRow(1) === 0);
  const cb = isHalved && !shift ? graph.remap(chroma, chromaRow) : chroma;
  const reads = [luma, alpha].map((line) => graph.rowPairs(line, shift));
  const outputs = pixelBytes.map((bytes) => ({ rowBytes: bytes * width, shift }));
  const lines = graph.jointStage(outputs, [...reads, cb, cr], (step, top, bottom) => {
    kernel(
      params,
      width,
      luma.row(top),
      cb.row(step),
      cr.row(step),
      alpha.row(top),
      first.claim(top),
      second?.claim(top) ?? 0,
      third?.claim(top) ?? 0,
      luma.row(bottom),
      alpha.row(bottom),
      bottom > top ? first.claim(bottom) : 0,
    );
  });
  const [first, second, third] = lines;
  return lines;
}

export function deepInverseStage(
  graph: ColorGraph,
  colors: Samples[],
  alpha: Samples | undefined,
): Line[] {
  const { layout } = graph;
  const { depth } = graph.job.target;
  const { sampleBytes: bytes } = layout;
  const order = storedOrder(graph);
  const rows = sourceRows(graph, colors);
  const tight = (samples: Samples): Line => isolate(graph, samples, bytes, graph.width).line;
  if (bytes === 2) {
    const planes = storedPlanes(graph, alpha, (storage, fourth) => {
      if (layout.planes.length === 1) {
        return fourth
          ? kernelStage(graph, rows, 'ToFourWords', [8], tight(fourth), storage)
          : kernelStage(graph, rows, 'ToThreeWords', [6], graph.absent, storage);
      }
      const lines = kernelStage(graph, rows, 'ToPlanes', [2, 2, 2], graph.absent, storage);
      const channels = [0, 1, 2].map((index) => tightSamples(lines[order.indexOf(index)], 2));
      return packPlanes(graph, channels, fourth, undefined, 0);
    });
    const { shift, mayLift } = sharedLimbs(graph.job) as SharedLimbs;
    if (depth === 10 && fitsLanes(graph.job.rules))
      offerWrapped(graph, planes[0], () => packed10Stage(graph, colors));
    else if (depth === 10 && mayLift && shift <= 16)
      offerWrapped(graph, planes[0], () => kernelStage(graph, rows, 'ToPacked10', [4])[0]);
    return planes;
  }
  const opacity = tight(alpha ?? graph.constant(255, 1));
  const [line] = kernelStage(graph, rows, 'ToFourBytes', [4], opacity);
  const at = (offset: number): Samples => ({ line, offset, step: 4, bytes });
  const channels = [0, 1, 2].map((index) => at(order.indexOf(index)));
  return packPlanes(graph, channels, alpha && at(3), at(3));
}
