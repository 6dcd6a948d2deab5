// The last rounding, by thresholds.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { pixelsOf } from '../color/stages/forward.js';
import { inverseStage } from '../color/stages/inverse.js';
import { storeVariantOf } from '../color/stages/inverse-params.js';
import { eachLane } from '../pack/repack.js';
import { BLOCK } from '../../engine/wasm/vectors.js';
import { greatestCode, roundUp, subsampled } from '../../format/size.js';
import type { Corner } from './pattern.js';
import { storePattern, thresholdAt } from './pattern.js';

/** The target's colours, from channels at its samples that have `fractionBits` more. */
export function ditherChannels(
  graph: Graph,
  colors: Samples[],
  fractionBits: number,
  corner: Corner,
): Samples[] {
  const { format } = graph.plan.request.target;
  const { ditherWords } = graph.kernels;
  return format.colors.map(({ bits }, index) => {
    const [shiftX, shiftY] = index ? [format.shiftX, format.shiftY] : [0, 0];
    const count = subsampled(graph.width, shiftX);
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

/** The fused path from YCbCr to opaque RGB, whose sums have 14 bits and rounding's half. */
export function ditherInverse(graph: Graph, colors: Samples[], corner: Corner): Line {
  const { request } = graph.plan;
  const { format } = request.target;
  const planes = [{ ...format.planes[0], elementBytes: 6 }];
  const asSums = {
    ...graph.plan,
    request: { ...request, target: { ...request.target, format: { ...format, planes } } },
  };
  const [sums] = inverseStage(graph.under(asSums), colors, undefined);
  const width = sums.rowBytes / 6;
  const thresholds = storePattern(graph, (word, y) => {
    const fractionBits = 14 - format.colors[word >> 3].bits;
    return thresholdAt(corner.x + word, corner.y + y, fractionBits) - (1 << (fractionBits - 1));
  });
  const kernel = graph.kernels[`ditherSums${storeVariantOf(graph, true)}`];
  const opaque = graph.constant(255, 1).line.row(0);
  return graph.stage(roundUp(width, 8) * format.planes[0].elementBytes, [sums], (target, y) =>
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
