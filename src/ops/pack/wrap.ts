// Formats that are another one in a wrapping: with its bytes swapped, or three samples to 32 bits.

import type { FormatInfo } from '../../format/formats.js';
import { roundUp, tightRowBytes } from '../../format/size.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line } from '../../engine/pipeline/line.js';
import { interleave, isolate } from './repack.js';

const WRAPPED = 'wrapped';

function swapBytes(graph: Graph, line: Line, step: number, count: number): Line {
  return interleave(
    graph,
    [1, 0].map((offset) => ({ line, offset, step, bytes: 1 })),
    1,
    count,
  );
}

/** A source's one plane as its inner format's planes, from the element that holds pixel `x`. */
export function unwrap(
  graph: Graph,
  { depth, isRgb, planes }: FormatInfo,
  line: Line,
  step: number,
  x: number,
): Line[] {
  const count = line.rowBytes / step;
  if (depth < 8) return [swapBytes(graph, line, step, count)];
  const { split10, unpack10 } = graph.kernels;
  if (isRgb) {
    const words = isolate(graph, { line, offset: 0, step, bytes: 4 }, 4, count).line;
    const outputs = Array(3).fill({ rowBytes: 2 * roundUp(count, 8), shift: 0 });
    const [low, middle, high] = graph.jointStage(outputs, [words], (y) =>
      split10(low.claim(y), middle.claim(y), high.claim(y), count, words.row(y)),
    );
    return [low, middle, high];
  }
  const bytes = line.rowBytes;
  const samples = graph.stage(1.5 * bytes + 10, [line], (target, y) =>
    unpack10(target, bytes, line.row(y)),
  );
  return [graph.remap(samples, (y) => y, 8 * ((x % planes[0].span) >> 1))];
}

/** A target's one plane, from its inner format's planes. */
export function wrap(
  graph: Graph,
  { depth, isRgb, planes }: FormatInfo,
  lines: Line[],
  width: number,
): Line {
  const [first, second, third] = lines;
  if (depth < 8) return swapBytes(graph, first, 2, width);
  const { join10, pack10 } = graph.kernels;
  const bytes = roundUp(tightRowBytes(planes[0], width), 32);
  return graph.once(first, WRAPPED, () =>
    graph.stage(bytes, lines, (target, y) =>
      isRgb
        ? join10(target, width, first.row(y), second.row(y), third.row(y))
        : pack10(target, bytes, first.row(y), 2 * roundUp(width, 2)),
    ),
  );
}

/** Gives `wrap` its result ready made, for the planes that start with `first`. */
export function offerWrapped(graph: Graph, first: Line, make: () => Line): void {
  graph.once(first, WRAPPED, make);
}
