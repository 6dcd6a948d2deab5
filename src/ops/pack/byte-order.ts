// Swapping bytes takes a pass of its own, unless the kernel before or after it does that on the way.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';

/** A line with the bytes of each word reversed. Its rows have `rowBytes`, of which a word has 2 or 4. */
export function swapBytes(graph: Graph, line: Line, rowBytes: number, wordBytes = 2): Line {
  if (line.swapped) return line.swapped();
  const swap = graph.kernels[wordBytes === 4 ? 'swapLongs' : 'swapWords'];
  const bytes = Math.max(rowBytes, 16);
  const swapped = graph.stage(bytes, [line], (target, y) => swap(target, bytes, line.row(y)));
  swapped.beforeSwap = line;
  return swapped;
}

/** For a kernel that can swap bytes as it reads: the line to give it, and whether it must. */
export function readEitherOrder(line: Line): [source: Line, swaps: number] {
  return line.beforeSwap ? [line.beforeSwap, 1] : [line, 0];
}

/** The same for planes of 16 bits. Until the kernel has them, their words may only be moved. */
export function readPlanesEitherOrder(colors: Samples[]): [sources: Samples[], swaps: number] {
  const swaps = colors.every(({ line, field }) => line.beforeSwap && !field);
  if (!swaps) return [colors, 0];
  return [colors.map((samples) => ({ ...samples, line: samples.line.beforeSwap as Line })), 1];
}

/** The lines of a kernel that can swap bytes as it writes. They are made again if they are wanted so. */
export function writeEitherOrder(make: (swaps: number) => Line[]): Line[] {
  const lines = make(0);
  let swapped: Line[] | undefined;
  lines.forEach((line, index) => {
    line.swapped = () => {
      swapped ??= make(1);
      return swapped[index];
    };
  });
  return lines;
}
