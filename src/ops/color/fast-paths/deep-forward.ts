// The fused path from RGB to YCbCr, for the depths that the 8-bit kernels leave.

import { type Formula, toNumber } from '../../../color/formula.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { isRgb565, shiftX, shiftY } from '../../../engine/plan/picture.js';
import { blockBytes } from '../../../engine/wasm/blocks.js';
import { PREFERS_SWIZZLES } from '../../../engine/wasm/host.js';
import {
  type DeepChromaVariant,
  type DeepPixelVariant,
  DifferenceParams,
  LimbParams,
} from '../../../engine/wasm/kernels.js';
import { BLOCK, doubleVector } from '../../../engine/wasm/vectors.js';
import { greatestCode } from '../../../format/size.js';
import { readPlanesEitherOrder } from '../../pack/byte-order.js';
import { isolate, unclamped } from '../../pack/repack.js';
import type { ColorGraph, ColorPlan } from '../plan/color-plan.js';
import { resamplingOf } from '../plan/resampling.js';
import { isBoxFilter } from '../stages/resample.js';
import { FIXED_POINT_BIAS } from './doubles.js';
import { limbFields, SIGN_BIT } from './limbs.js';

/** The bias is added last, so the sum is within 1.5 units of 2^-32 of the truth. Lifted by 2, it is never too low. */
const LIFT = 2;

function fitsDifferences({ weights: [r, g, b], denominator }: Formula): boolean {
  return r + g + b === 0n && BigInt(2 * LIFT) * denominator < 1n << 32n;
}

function differenceFields(
  { weights, constant, denominator }: Formula,
  [first, , third]: number[],
): DifferenceParams {
  return {
    redWeight: doubleVector(toNumber(weights[first], denominator)),
    blueWeight: doubleVector(toNumber(weights[third], denominator)),
    constant: doubleVector(toNumber(constant, denominator) + LIFT / 2 ** 32 + FIXED_POINT_BIAS),
  };
}

/** Undefined unless a kernel computes the plan's rules. */
export function deepChromaOf(job: ColorPlan): DeepChromaVariant | undefined {
  const { source, target, kernel, rules } = job;
  if (kernel !== 'simd' || !source.isRgb || target.isRgb || rules.length < 3) return undefined;
  if (shiftX(target) && (target.width % 2 || !isBoxFilter(resamplingOf(job, 0, 1))))
    return undefined;
  const { depth } = source;
  // Where planes need only one limb, a pass for each channel is quicker.
  if (!isRgb565(source) && depth < 16 && rules[0].limbs?.limbs === 1) return undefined;
  const mostLimbs = isRgb565(source) ? 1 : 2;
  const [luma, cb, cr] = rules.map(
    ({ limbs, maxima }) => limbs && limbs.limbs <= mostLimbs && Math.max(...maxima) < 2 ** 16,
  );
  if (!luma) return undefined;
  if (!shiftX(target)) return cb && cr ? 'To444' : undefined;
  const sampling = shiftY(target) ? 'To420' : 'To422';
  if (cb && cr) return sampling;
  // Where pairwise adds are slow, two rows of them lose to the separate passes.
  if (shiftY(target) && PREFERS_SWIZZLES) return undefined;
  const fitsDoubles = rules.slice(1).every(({ formula }) => fitsDifferences(formula));
  return fitsDoubles ? `${sampling}InDoubles` : undefined;
}

/** The rows of the colours, and the variant that reads them. */
function sourceRows(graph: Graph, colors: Samples[]): [DeepPixelVariant, ...Line[]] {
  const { absent, width } = graph;
  const [red] = colors;
  if (isRgb565(graph.job.source))
    return ['Rgb565', isolate(graph, { ...red, field: undefined }, 2, width).line, absent, absent];
  const inPixels = colors.every(
    ({ line, offset, bytes, field }, at) =>
      line === red.line && offset === 2 * at && bytes === 2 && !field,
  );
  if (inPixels && (red.step === 6 || red.step === 8))
    return [red.step === 6 ? 'ThreeWords' : 'FourWords', red.line, absent, absent];
  return ['Planes', ...colors.map((samples) => isolate(graph, unclamped(samples), 2, width).line)];
}

export function deepForward(graph: ColorGraph, given: Samples[]): Samples[] {
  const { rules, target } = graph.job;
  const { depth } = target;
  const { sampleBytes } = graph.layout;
  const [shiftX, shiftY] = target.sitings.map(({ shift }) => shift);
  const variant = deepChromaOf(graph.job) as DeepChromaVariant;
  // Alpha, where the target keeps it, takes the pixels apart anyway.
  const [colors, swaps] =
    graph.job.alpha && given[0].step > 2 ? [given, 0] : readPlanesEitherOrder(given);
  // The kernel treats red and blue alike, so it takes them in memory order.
  const order = colors[0].offset > colors[2].offset ? [2, 1, 0] : [0, 1, 2];
  const [pixels, ...sources] = sourceRows(
    graph,
    order.map((at) => colors[at]),
  );
  const limbsOf = (channel: number): LimbParams =>
    limbFields(rules[channel], order, greatestCode(depth), pixels === 'Rgb565' ? 0 : SIGN_BIT);
  const chroma = [1, 2].map((channel) =>
    variant.endsWith('InDoubles')
      ? blockBytes(DifferenceParams, differenceFields(rules[channel].formula, order))
      : blockBytes(LimbParams, limbsOf(channel)),
  );
  const params = graph.workspace.storeBlock(LimbParams, limbsOf(0), ...chroma);

  const kernel = graph.kernels[`deepForward${pixels}${variant}`];
  const [sourceMaximum] = rules[0].maxima;
  const width = Math.max(graph.width, BLOCK);
  const chromaRows = { rowBytes: (width >> shiftX) * sampleBytes, shift: 0 };
  const outputs = [{ rowBytes: width * sampleBytes, shift: shiftY }, chromaRows, chromaRows];
  const reads = sources.map((line) => graph.rowPairs(line, shiftY));
  const [red, green, blue] = sources;
  const lines = graph.jointStage(outputs, reads, (step, top, bottom) => {
    kernel(
      params,
      width,
      sourceMaximum,
      swaps,
      red.row(top),
      green.row(top),
      blue.row(top),
      red.row(bottom),
      green.row(bottom),
      blue.row(bottom),
      luma.claim(top),
      luma.claim(bottom),
      cb.claim(step),
      cr.claim(step),
    );
  });
  const [luma, cb, cr] = lines;
  return lines.map((line) => tightSamples(line, sampleBytes));
}
