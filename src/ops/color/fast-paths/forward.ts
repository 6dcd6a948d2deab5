// The fused path from 8-bit RGB to YCbCr, with deep samples written as the target stores them.

import type { Line, Samples } from '../../../engine/pipeline/line.js';
import { packPlanes } from '../../pack/pack.js';
import { storedPlanes } from '../../pack/stored-words.js';
import type { ColorGraph } from '../plan/color-plan.js';
import { forwardSimd } from '../stages/forward.js';

export function forwardStage(
  graph: ColorGraph,
  colors: Samples[],
  alpha: Samples | undefined,
): Line[] {
  const { layout, job } = graph;
  // The pass that joins a single plane moves its words up for nothing.
  const isShiftedLater = layout.planes.length === 1 && job.target.layout?.wrapping !== 'swapped';
  if (layout.sampleBytes === 1 || isShiftedLater)
    return packPlanes(graph, forwardSimd(graph, colors), alpha);
  return storedPlanes(graph, alpha, (storage, fourth) =>
    packPlanes(graph, forwardSimd(graph, colors, storage), fourth, fourth, 0),
  );
}
