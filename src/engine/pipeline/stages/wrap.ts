// Formats that are another one in a wrapping: with its bytes swapped, or three samples to a word.

import type { FormatInfo } from '../../../format/formats.js';
import { roundUp, tightRowBytes } from '../../../format/geometry.js';
import type { Graph } from '../graph.js';
import type { Line } from '../line.js';
import { interleave, isolate } from './repack.js';

function swapBytes(graph: Graph, line: Line, step: number, count: number): Line {
  return interleave(
    graph,
    [1, 0].map((offset) => ({ line, offset, step, bytes: 1 })),
    1,
    count,
  );
}

/** A source's one plane as its inner format's, from the element that holds pixel `x`. */
export function unwrap(
  graph: Graph,
  { depth, isRgb, planes }: FormatInfo,
  line: Line,
  step: number,
  x: number,
): Line {
  const count = line.rowBytes / step;
  if (depth < 8) return swapBytes(graph, line, step, count);
  const [{ elementBytes, span }] = planes;
  const words = isRgb ? isolate(graph, { line, offset: 0, step, bytes: 4 }, 4, count).line : line;
  const bytes = count * elementBytes;
  const { unpackTens } = graph.kernels;
  const samples = graph.stage(1.5 * bytes + 10, [words], (target, y) =>
    unpackTens(target, bytes, words.row(y)),
  );
  return graph.remap(samples, (y) => y, 8 * ((x % span) >> 1));
}

/** A target's one plane, from its inner format's. */
export function wrap(
  graph: Graph,
  { depth, isRgb, planes, inner }: FormatInfo,
  line: Line,
  width: number,
): Line {
  if (depth < 8) return swapBytes(graph, line, 2, width);
  const bytes = roundUp(tightRowBytes(planes[0], width), 16);
  const samples = tightRowBytes((inner as FormatInfo).planes[0], width) / 2;
  const { packTens } = graph.kernels;
  return graph.stage(bytes, [line], (target, y) =>
    packTens(target, bytes, line.row(y), samples, isRgb ? 3 : 0),
  );
}
