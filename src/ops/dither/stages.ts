// The last rounding, by thresholds.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { channelWidth } from '../../engine/plan/picture.js';
import { BLOCK } from '../../engine/wasm/vectors.js';
import { greatestCode, roundUp } from '../../format/size.js';
import type { ColorGraph } from '../color/plan/color-plan.js';
import { pixelsOf } from '../color/stages/forward.js';
import { inverseSums, SUMS_BYTES } from '../color/stages/inverse.js';
import { storeVariantOf } from '../color/stages/inverse-params.js';
import { eachLane } from '../pack/repack.js';
import { type Corner, storePattern, thresholdAt } from './pattern.js';

/** The target's colours, from channels at its samples that have `fractionBits` more. */
export function ditherChannels(
  graph: Graph,
  colors: Samples[],
  fractionBits: number,
  corner: Corner,
): Samples[] {
  const { target } = graph.job;
  const { ditherWords } = graph.kernels;
  return target.bits.map((bits, index) => {
    const [shiftX, shiftY] = index ? target.sitings.map(({ shift }) => shift) : [0, 0];
    const count = channelWidth(target, index);
    // Stray high bits saturate, and spare low ones are shifted out with the rest.
    const lift = colors[index].field?.shift ?? 0;
    const [maximum, bytes] = [greatestCode(bits), bits === 8 ? 1 : 2];
    const words = { ...colors[index], field: undefined };
    return eachLane(
      graph,
      words,
      count,
      `dither ${count} ${shiftY} ${bits}`,
      bytes,
      (line, samples) => {
        const lanes = line === words.line ? words.step / 2 : 1;
        const thresholds = storePattern(
          graph,
          (word, y) =>
            thresholdAt(
              (corner.x >> shiftX) + Math.floor(word / lanes),
              (corner.y >> shiftY) + y,
              fractionBits,
            ) << lift,
        );
        return graph.stage(bytes * roundUp(samples, BLOCK), [line], (target, y) =>
          ditherWords(target, samples, line.row(y), thresholds(y), fractionBits + lift, maximum),
        );
      },
    );
  });
}

/** The fused path from YCbCr to opaque RGB. */
export function ditherInverse(graph: ColorGraph, colors: Samples[], corner: Corner): Line {
  const sums = inverseSums(graph, colors);
  const width = sums.rowBytes / SUMS_BYTES;
  const thresholds = storePattern(graph, (word, y) => {
    const fractionBits = 14 - graph.job.target.bits[word >> 3];
    return thresholdAt(corner.x + word, corner.y + y, fractionBits) - (1 << (fractionBits - 1));
  });
  const kernel = graph.kernels[`ditherSums${storeVariantOf(graph, true)}`];
  const opaque = graph.constant(255, 1).line.row(0);
  return graph.stage(roundUp(width, 8) * graph.layout.planes[0].elementBytes, [sums], (target, y) =>
    kernel(target, width, sums.row(y), opaque, thresholds(y)),
  );
}

/** The fused path from 8-bit RGB to RGB565. */
export function ditherTo565(graph: Graph, colors: Samples[], corner: Corner): Line {
  const { line, start, order } = pixelsOf(graph, colors, [4]);
  const thresholds = storePattern(graph, (word, y) =>
    thresholdAt(corner.x + (word >> 1), corner.y + y, 11),
  );
  const count = roundUp(graph.width, 8);
  const { dither565 } = graph.kernels;
  return graph.stage(2 * count, [line], (target, y) =>
    dither565(target, count, line.row(y) + start, +(order[0] === 0), thresholds(y)),
  );
}
