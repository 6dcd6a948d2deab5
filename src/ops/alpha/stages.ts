// Alpha's operations: on bytes of RGB where rounding them is no loss, and otherwise on reals.

import { quantization } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { interleave } from '../pack/repack.js';
import type { Sited } from '../../engine/plan/siting.js';
import type { Side } from '../../engine/request/side.js';
import type { Channel } from '../../format/formats.js';
import { greatestCode, roundUp } from '../../format/size.js';
import type { RgbColor } from '../../types/options.js';
import { codesOfColor } from '../bars/step.js';
import type { Reals } from '../reals/reals.js';
import { mixReals, weigh } from '../reals/reals.js';

/** What is done to each pixel. `behind` is the colour to flatten over. */
export type Operation =
  { name: 'premultiply' | 'straighten' } | { name: 'flatten'; behind: RgbColor };

export function operateOnBytes(
  graph: Graph,
  { source }: Sited,
  operation: Operation,
  channels: Samples[],
): Samples[] {
  const { width } = source;
  const isWhole = channels[0].step === 4;
  const pixels = isWhole ? channels[0].line : interleave(graph, channels, 1, width);
  const offsets = channels.map(({ offset }, index) => (isWhole ? offset : index));
  const { r, g, b } = operation.name === 'flatten' ? operation.behind : { r: 0, g: 0, b: 0 };
  const behind = [r, g, b].reduce((pixel, code, at) => pixel | (code << (8 * offsets[at])), 0);
  const name =
    operation.name === 'flatten' && source.alphaMode ? 'flattenPremultiplied' : operation.name;
  const kernel = graph.kernels[`${name}Bytes${offsets[3] === 0 ? 'AlphaFirst' : 'AlphaLast'}`];
  const line = graph.stage(4 * roundUp(width, 4), [pixels], (target, y) =>
    kernel(target, width, pixels.row(y), behind),
  );
  return offsets.map((offset) => ({ line, offset, step: 4, bytes: 1 }));
}

/** One channel of `side`, where `alpha` lies at the same samples. */
export function operateOnReals(
  graph: Graph,
  side: Side,
  operation: Operation,
  index: number,
  color: Reals,
  alpha: Reals,
): Reals {
  const opaque = greatestCode((side.format.alpha as Channel).bits);
  const most = greatestCode(side.format.colors[index].bits);
  const [, black] = quantization(side, index);
  const withAlpha = (first: Reals, weights: number[], constant: number, maximum: number): Reals =>
    mixReals(graph, weights, (at) => (at ? alpha : first), constant, maximum);
  if (operation.name === 'straighten') {
    const products = withAlpha(color, [opaque, black], -black * opaque, Infinity);
    return withAlpha(weigh(graph, products, alpha, black), [1], 0, most);
  }
  const { r, g, b } = operation.name === 'flatten' ? operation.behind : { r: 0, g: 0, b: 0 };
  const behind = codesOfColor(side, [r, g, b])[index];
  if (side.alphaMode) return withAlpha(color, [1, (black - behind) / opaque], behind - black, most);
  return withAlpha(weigh(graph, color, alpha), [1 / opaque, -behind / opaque], behind, most);
}
