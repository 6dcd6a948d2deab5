// The fused path from a webcam's YUYV macropixels to an encoder's 4:2:0.

import { onlyDivides } from '../../../color/formula.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { shiftX, shiftY } from '../../../engine/plan/picture.js';
import { BLOCK } from '../../../engine/wasm/vectors.js';
import { roundUp } from '../../../format/size.js';
import type { ColorPlan } from '../plan/color-plan.js';
import { resamplingOf } from '../plan/resampling.js';
import { isBoxFilter } from '../stages/resample.js';

/** Whether luma stays as it is, and chroma is the mean of two rows. */
export function averagesMacropixels(job: ColorPlan): boolean {
  const { source, target, kernel, rules } = job;
  const hasMacropixels =
    shiftX(source) > 0 && source.layout?.planes.length === 1 && source.depth === 8;
  return (
    kernel === 'simd' &&
    hasMacropixels &&
    shiftY(target) > 0 &&
    target.depth === 8 &&
    isBoxFilter(resamplingOf(job, 1, 1)) &&
    rules.every(({ formula }, to) => onlyDivides(formula, to, to ? 2n : 1n))
  );
}

export function averageMacropixels(graph: Graph, [{ line, offset }, cb, cr]: Samples[]): Samples[] {
  const width = Math.max(roundUp(graph.width, 2), BLOCK);
  const inPairs = graph.layout.planes.length === 2;
  const chroma = inPairs
    ? [{ rowBytes: width, shift: 0 }]
    : Array(2).fill({ rowBytes: width / 2, shift: 0 });
  const macropixelsTo420 = graph.kernels[offset === 0 ? 'yuyvTo420' : 'uyvyTo420'];
  const [luma, first, second] = graph.jointStage(
    [{ rowBytes: width, shift: 1 }, ...chroma],
    [graph.rowPairs(line)],
    (pair, top, bottom) => {
      macropixelsTo420(
        width,
        line.row(top),
        line.row(bottom),
        luma.claim(top),
        luma.claim(bottom),
        first.claim(pair),
        second?.claim(pair) ?? 0,
      );
    },
  );
  const chromaOf = ({ offset: stored }: Samples): Samples =>
    inPairs
      ? { line: first, offset: stored >> 1, step: 2, bytes: 1 }
      : tightSamples(stored > 1 ? second : first, 1);
  return [tightSamples(luma, 1), chromaOf(cb), chromaOf(cr)];
}
