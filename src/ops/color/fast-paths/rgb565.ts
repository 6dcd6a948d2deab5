// The fused paths between RGB565 and 8-bit RGB.

import type { Graph } from '../../../engine/pipeline/graph.js';
import { bytesOfPixels, type Line, type Samples } from '../../../engine/pipeline/line.js';
import { isRgb8, isRgb565 } from '../../../engine/plan/picture.js';
import { BLOCK } from '../../../engine/wasm/vectors.js';
import { elementwise } from '../../pack/elementwise.js';
import { packPlanes } from '../../pack/pack.js';
import { isolate } from '../../pack/repack.js';
import type { ColorPlan } from '../plan/color-plan.js';
import { pixelsOf } from '../stages/forward.js';

export function unpacks565({ kernel, source, target }: ColorPlan): boolean {
  return kernel === 'simd' && isRgb565(source) && isRgb8(target);
}

export function unpack565Stage(graph: Graph, [red]: Samples[]): Line[] {
  const { colors } = graph.layout;
  const isRedFirst = colors[0].offset < colors[2].offset;
  const count = Math.max(graph.width, BLOCK);
  const words = isolate(graph, { ...red, field: undefined }, 2, graph.width).line;
  const { unpack565 } = graph.kernels;
  const line = elementwise(graph, count * 4, [words], count * 2, (target, y, rows = 1) =>
    unpack565(target, count * rows, words.row(y), +isRedFirst),
  );
  const [r, g, b, opaque] = bytesOfPixels(line, isRedFirst ? [0, 1, 2, 3] : [2, 1, 0, 3]);
  return packPlanes(graph, [r, g, b], undefined, opaque);
}

export function packs565({ kernel, source, target }: ColorPlan): boolean {
  return kernel === 'simd' && isRgb8(source) && isRgb565(target);
}

export function pack565Stage(graph: Graph, colors: Samples[]): Line[] {
  const { line, start, order } = pixelsOf(graph, colors, [4]);
  const count = Math.max(graph.width, BLOCK);
  const isRedFirst = +(order[0] === 0);
  const { pack565 } = graph.kernels;
  return [
    graph.stage(count * 2, [line], (target, y) =>
      pack565(target, count, line.row(y) + start, isRedFirst),
    ),
  ];
}
