// Where both sides have straight alpha, chroma that is averaged is weighted by it.

import { toNumber } from '../../color/formula.js';
import { realFormulas } from '../../color/matrix.js';
import type { Feature } from '../../engine/engine.js';
import type { Graph, Rows } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { type Line, tightSamples } from '../../engine/pipeline/line.js';
import { interleave, isolate } from '../../engine/pipeline/stages/repack.js';
import { sumsOf, withMargins } from '../../engine/pipeline/stages/resample.js';
import type { ColorRequest } from '../../engine/plan/color-request.js';
import type { AxisFilter } from '../../engine/plan/resampling.js';
import {
  isCosited,
  isResampled,
  resamplingOf,
  scaleOf,
  VerticalTaps,
} from '../../engine/plan/resampling.js';
import type { Siting } from '../../engine/plan/siting.js';
import { channelWidth } from '../../engine/plan/siting.js';
import { ChromaWeightParams } from '../../engine/wasm/kernels.js';
import { doubleVector } from '../../engine/wasm/vectors.js';
import type { Channel } from '../../format/formats.js';
import { subsampled } from '../../format/size.js';
import { TIE_LIFT } from '../scale/reals.js';

const CENTRED: Siting = { shift: 1, lead: 0, site: 1 };

/** The source's channels on its pixels, as four words each, and the total weight of each colour. */
function pixelsOf(graph: Graph, job: ColorRequest, channels: Samples[]): [Line, number[]] {
  const { across, vertical } = resamplingOf(job, 1, 1);
  // Along an axis where chroma stays put, its pixels just share it.
  const [columns, rows] = [across, vertical].map(({ bilinear }, axis): AxisFilter => {
    const up = job.sitings[axis].shift ? job.sitings[axis] : undefined;
    return { up, down: undefined, bilinear, scale: bilinear ? 4 : 1 };
  });
  const resampling = { across: columns, vertical: rows };
  const placed = channels
    .slice(0, 4)
    .map((samples, from) =>
      from % 3 && isResampled(resampling)
        ? tightSamples(sumsOf(graph, { samples, count: channelWidth(job, from), resampling }, 2), 2)
        : samples.field
          ? isolate(graph, samples, 2, graph.width)
          : samples,
    );
  return [
    withMargins(graph, interleave(graph, placed, 2, graph.width)),
    [1, scaleOf(resampling), scaleOf(resampling)],
  ];
}

/** Cb and Cr, as `plain` has them but for samples whose pixels differ in alpha. */
function weighted(graph: Graph, job: ColorRequest, channels: Samples[], plain: Line[]): Line[] {
  const { source, target } = job;
  const { depth, sampleBytes, shiftY } = target.format;
  const { across, vertical } = resamplingOf(job, 1, 1);
  const [pixels, scales] = pixelsOf(graph, job, channels);
  const [[blueFront, blueBack], [redFront, redBack]] = realFormulas(source, target)
    .slice(1)
    .map(({ weights, constant, denominator }) => {
      const [a, b, c] = weights.map((weight, at) => toNumber(weight, denominator) / scales[at]);
      return [
        Float64Array.of(a, b),
        Float64Array.of(c, toNumber(constant, denominator) + TIE_LIFT),
      ];
    });
  const params = graph.workspace.storeBlock(ChromaWeightParams, {
    blueFront,
    blueBack,
    redFront,
    redBack,
    maximum: doubleVector(2 ** depth - 1),
    width: target.width,
    writesWords: sampleBytes - 1,
  });
  const down = vertical.down ?? (shiftY ? CENTRED : undefined);
  const taps = new VerticalTaps({ up: undefined, down, bilinear: false, scale: 1 }, job);
  const { weights } = taps;
  const rows = (y: number): Rows => {
    taps.seek(y);
    return [taps.first, taps.first + weights.findLastIndex((weight) => weight > 0)];
  };

  const { copyRow, isOpaque } = graph.kernels;
  // The weights of a sample's pixels add up to 16 at most.
  const bits =
    source.format.depth + Math.log2(scales[1]) + (source.format.alpha as Channel).bits + 4;
  const weighChroma =
    graph.kernels[
      `weighChroma${isCosited(across.down) ? 'Cosited' : 'Centred'}${bits > 31 ? 'Wide' : 'Narrow'}`
    ];
  const alpha = channels[3];
  const isOpaqueRow = (y: number): boolean =>
    alpha.step === 4 &&
    alpha.bytes === 1 &&
    !!isOpaque(alpha.line.row(y) + alpha.offset, target.width);
  const output = { rowBytes: subsampled(target.width, 1) * sampleBytes, shift: 0 };
  const reads = [...plain, { line: pixels, rows }, { line: alpha.line, rows }];
  const [cb, cr] = graph.jointStage([output, output], reads, (y) => {
    copyRow(cb.claim(y), plain[0].row(y), output.rowBytes);
    copyRow(cr.claim(y), plain[1].row(y), output.rowBytes);
    const [top, bottom] = rows(y);
    const middle = Math.min(top + 1, bottom);
    if (isOpaqueRow(top) && isOpaqueRow(bottom) && (middle === bottom || isOpaqueRow(middle)))
      return;
    weighChroma(
      params,
      cb.address(y),
      cr.address(y),
      pixels.row(top),
      weights[0],
      pixels.row(middle),
      weights[1],
      pixels.row(bottom),
      weights[2],
    );
  });
  return [cb, cr];
}

export const weightedChroma: Feature = {
  phase: 'color',
  plan(job, { next }) {
    const { source, target, precision } = job;
    if (
      !source.format.alpha ||
      !target.format.alpha ||
      source.alphaMode ||
      precision === 'datasheet'
    )
      return undefined;
    const { across, vertical } = resamplingOf(job, 1, 1);
    if (!across.down && !vertical.down) return undefined;
    const plain = next(job);
    return {
      ...plain,
      stage(graph, channels) {
        const [luma, cb, cr, alpha] = plain.stage(graph, channels);
        if (!channels[3]) return [luma, cb, cr, alpha];
        return [luma, ...weighted(graph.under(plain.color), job, channels, [cb, cr]), alpha];
      },
    };
  },
};
