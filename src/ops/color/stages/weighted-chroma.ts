// Where both sides have straight alpha, chroma that is averaged is weighted by it.

import { toNumber } from '../../../color/formula.js';
import { realFormulas } from '../../../color/matrix.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../../engine/pipeline/line.js';
import { channelsIn } from '../../../engine/pipeline/planes.js';
import type { Job } from '../../../engine/plan/job.js';
import { channelWidth, type Picture, shiftY } from '../../../engine/plan/picture.js';
import type { Siting } from '../../../engine/plan/siting.js';
import type { Step } from '../../../engine/plan/step.js';
import {
  type Address,
  ChromaWeightParams,
  type ProductVariant,
  type RealVariant,
} from '../../../engine/wasm/kernels.js';
import { greatestCode, roundUp, subsampled } from '../../../format/size.js';
import { LumachromaError } from '../../../support/errors.js';
import { isolate } from '../../pack/repack.js';
import { TIE_LIFT } from '../../reals/codes.js';
import { realVector } from '../../reals/reals.js';
import type { ColorPlan } from '../plan/color-plan.js';
import {
  type AxisFilter,
  bilinearScale,
  isCosited,
  isResampled,
  type Resampling,
  resamplingOf,
  scaleOf,
  VerticalTaps,
} from '../plan/resampling.js';
import { sumsOf, withMargins } from './resample.js';

const CENTRED: Siting = { shift: 1, lead: 0, site: 1 };

/** What the kernel is told of each row: four addresses and a weight. A sample takes three rows at most. */
const [ROW_INTEGERS, MOST_ROWS] = [5, 3];

/** From the source's chroma to its pixels. Along an axis where chroma stays put, they just share it. */
function toPixels(job: Job): Resampling {
  const { across, vertical } = resamplingOf(job, 1, 1);
  const [columns, rows] = [across, vertical].map(({ bilinear }, axis): AxisFilter => {
    const up = job.source.sitings[axis].shift ? job.source.sitings[axis] : undefined;
    return { up, down: undefined, bilinear, scale: up && bilinear ? bilinearScale(up) : 1 };
  });
  return { across: columns, vertical: rows };
}

/** The source's channels on its pixels, as words, and the total weight of each colour. */
function pixelsOf(graph: Graph, job: Job, channels: Samples[]): [Line[], number[]] {
  const resampling = toPixels(job);
  const placed = channels
    .slice(0, 4)
    .map((samples, from) =>
      from % 3 && isResampled(resampling)
        ? sumsOf(graph, { samples, count: channelWidth(job.source, from), resampling }, 2)
        : isolate(graph, samples, 2, graph.width).line,
    );
  return [
    placed.map((line) => withMargins(graph, line)),
    [1, scaleOf(resampling), scaleOf(resampling)],
  ];
}

function productOf({ depth, alphaBits: ownBits }: Picture, scale: number): ProductVariant {
  const valueBits = depth + Math.log2(scale);
  // The weights of a sample's pixels add up to 16 at most, and those down to 4.
  const alphaBits = ownBits + 2;
  return Math.max(valueBits, alphaBits) < 16 && valueBits + alphaBits + 2 < 32 ? 'Narrow' : 'Wide';
}

function storeParams(
  { workspace, layout, job: { source, target } }: Graph,
  type: RealVariant,
  scales: number[],
): Address<ChromaWeightParams> {
  const [blue, red] = realFormulas(source, target)
    .slice(1)
    .map(({ weights, constant, denominator }) =>
      [
        ...weights.map((weight, at) => toNumber(weight, denominator) / scales[at]),
        toNumber(constant, denominator) + TIE_LIFT,
      ].map((value) => realVector(type, value)),
    );
  const [blueByFirst, blueBySecond, blueByThird, blueConstant] = blue;
  const [redByFirst, redBySecond, redByThird, redConstant] = red;
  return workspace.storeBlock(ChromaWeightParams, {
    blueByFirst,
    blueBySecond,
    blueByThird,
    blueConstant,
    redByFirst,
    redBySecond,
    redByThird,
    redConstant,
    maximum: realVector(type, greatestCode(target.depth)),
    width: target.width,
    writesWords: layout.sampleBytes - 1,
  });
}

/** Cb and Cr, as `plain` has them but for samples whose pixels differ in alpha. */
function weighted(graph: Graph, job: Job, channels: Samples[], plain: Line[]): Line[] {
  const { workspace, width } = graph;
  const { sampleBytes } = graph.layout;
  const { across, vertical } = resamplingOf(job, 1, 1);
  const [pixels, scales] = pixelsOf(graph, job, channels);
  const type = job.precision === 'fast' ? 'Floats' : 'Doubles';
  const params = storeParams(graph, type, scales);
  const list = workspace.allocate(4 * ROW_INTEGERS * MOST_ROWS);
  const down = vertical.down ?? (shiftY(job.target) ? CENTRED : undefined);
  const { weights, rows } = new VerticalTaps(
    { up: undefined, down, bilinear: false, scale: 1 },
    job,
  );

  const { copyRow, isOpaque } = graph.kernels;
  const product = productOf(job.source, scales[1]);
  const weighChroma =
    graph.kernels[`weighChroma${isCosited(across.down) ? 'Cosited' : 'Centred'}${product}${type}`];
  const alpha = channels[3];
  const isOpaqueRow = (y: number): boolean =>
    alpha.step === 4 && alpha.bytes === 1 && !!isOpaque(alpha.line.row(y), alpha.offset, width);
  const count = subsampled(width, 1);
  const output = { rowBytes: roundUp(count, 4) * sampleBytes, shift: 0 };
  const reads = [...plain, ...[...pixels, alpha.line].map((line) => ({ line, rows }))];
  const [cb, cr] = graph.jointStage([output, output], reads, (y) => {
    copyRow(cb.claim(y), plain[0].row(y), count * sampleBytes);
    copyRow(cr.claim(y), plain[1].row(y), count * sampleBytes);
    const [top, bottom] = rows(y);
    let row = top;
    while (row <= bottom && isOpaqueRow(row)) row++;
    if (row > bottom) return;
    let slot = list / 4;
    for (row = top; row <= bottom; row++) {
      for (const line of pixels) workspace.integers[slot++] = line.row(row);
      workspace.integers[slot++] = weights[row - top];
    }
    weighChroma(params, cb.address(y), cr.address(y), list, 4 * slot);
  });
  return [cb, cr];
}

/** The step itself, unless it averages chroma between pictures that both have straight alpha. */
export function weightedByAlpha(plain: Step<ColorPlan>): Step<ColorPlan> {
  const { job } = plain;
  const { source, precision } = job;
  if (!job.alpha || source.isPremultiplied || precision === 'datasheet') return plain;
  const { across, vertical } = resamplingOf(job, 1, 1);
  if (!across.down && !vertical.down) return plain;
  if (scaleOf(toPixels(job)) << source.depth > 2 ** 16) {
    const message = `With interlaced, ${source.depth} bits with alpha are too deep for upsample "bilinear" and a new chromaLocation at once. Convert to I444AP12 first.`;
    throw new LumachromaError('INVALID_OPTION', message);
  }
  return {
    ...plain,
    name: `${plain.name}, weighing chroma by alpha`,
    stage(graph, channels) {
      const [luma, cb, cr, alpha] = plain.stage(graph, channels).map(({ line }) => line);
      return channelsIn(graph.layout, [luma, ...weighted(graph, job, channels, [cb, cr]), alpha]);
    },
  };
}
