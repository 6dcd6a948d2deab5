// The fused path from 8-bit RGB to 10-bit RGB.

import type { Line, Samples } from '../../../engine/pipeline/line.js';
import { isRgb8 } from '../../../engine/plan/picture.js';
import { BLOCK } from '../../../engine/wasm/vectors.js';
import { packPlanes } from '../../pack/pack.js';
import { isolate } from '../../pack/repack.js';
import { offerWrapped } from '../../pack/wrap.js';
import type { ColorGraph, ColorPlan } from '../plan/color-plan.js';
import { targetChannels } from '../stages/channels.js';
import { pixelsOf } from '../stages/forward.js';
import { rescaleStage } from './rescale.js';

export function deepensTo10({ kernel, source, target }: ColorPlan): boolean {
  const { isRgb, depth } = target;
  return (
    kernel === 'simd' && isRgb8(source) && isRgb && depth === 10 && target.colorSpace.fullRange
  );
}

export function deepenStage(
  graph: ColorGraph,
  colors: Samples[],
  alpha: Samples | undefined,
): Line[] {
  // Alpha's pass over whole pixels serves the colours too.
  const alone = alpha ? colors : colors.map((samples) => isolate(graph, samples, 2, graph.width));
  const planes = packPlanes(graph, targetChannels(graph, alone, rescaleStage, []), alpha);
  offerWrapped(graph, planes[0], () => {
    const { line, start, order } = pixelsOf(graph, colors, [4]);
    const swaps = +(graph.layout.colors[order[0]].plane > 0);
    const count = Math.max(graph.width, BLOCK);
    const { deepenTo10 } = graph.kernels;
    return graph.stage(4 * count, [line], (target, y) =>
      deepenTo10(target, count, line.row(y) + start, swaps),
    );
  });
  return planes;
}
