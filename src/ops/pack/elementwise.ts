// Stages so light that the calls for each row would be a good part of their time.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line } from '../../engine/pipeline/line.js';

/** An engine swaps in its optimised code only between calls, so a call must not take a whole frame. */
const MOST_ROWS = 32;

/** A line, and the bytes of each of its rows that a kernel reads or writes. */
type Span = [line: Line, bytes: number];

/**
 * Where the lines are all planes whose rows have no gaps, has a kernel that treats every element alike
 * take several rows as one long one. `run` then makes the `outputs`, from row `y` on.
 */
export function joinRows(
  outputs: Line[],
  sources: Span[],
  run: (y: number, rows: number) => void,
): void {
  if (!sources.every(([line]) => line.isPlane)) return;
  const spans = [...sources, ...outputs.map((line): Span => [line, line.rowBytes])];
  const isGapless = ([line, bytes]: Span): boolean => line.stride === bytes;
  for (const output of outputs) {
    output.writeRows = (plane, first, end) => {
      if (plane !== output || !outputs.every(({ isPlane }) => isPlane)) {
        for (let y = first; y < end; y++) plane.row(y);
      } else if (output === outputs[0]) {
        const most = spans.every(isGapless) ? MOST_ROWS : 1;
        for (let y = first; y < end; y += most) run(y, Math.min(most, end - y));
      }
    };
  }
}

/** A stage whose rows may be joined. Its kernel reads `sourceBytes` of a row of each source. */
export function elementwise(
  graph: Graph,
  rowBytes: number,
  sources: Line[],
  sourceBytes: number,
  fill: (target: number, y: number, rows?: number) => void,
): Line {
  const line = graph.stage(rowBytes, sources, fill);
  const spans = sources.map((source): Span => [source, sourceBytes]);
  joinRows([line], spans, (y, rows) => fill(line.address(y), y, rows));
  return line;
}
