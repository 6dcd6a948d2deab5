// Filters over rows of floats or doubles.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Sitings } from '../../engine/plan/siting.js';
import { roundUp } from '../../format/size.js';
import { type Reals, realStage } from './reals.js';
import type { Filters } from './taps.js';
import { averagingTaps, extentOf, mostTaps, type Taps, tapRows } from './taps.js';

/** A filter down that would keep more than this makes its rows again for each output. */
const MOST_HELD_BYTES = 2 ** 18;

function acrossInFloats(graph: Graph, { line, type, count }: Reals, taps: Taps[]): Reals {
  const { workspace, kernels } = graph;
  const [starts, weights, span] = graph.once(taps, type, () => {
    const fours = Array.from({ length: roundUp(taps.length, 8) / 4 }, (_, at) =>
      extentOf(taps.slice(Math.min(4 * at, taps.length - 1), 4 * at + 4)),
    );
    const most = fours.reduce((longest, [, length]) => Math.max(longest, length), 0);
    // What lies past the row may be NaN, which no weight would cancel.
    const firsts = Int32Array.from(fours, ([first]) => Math.min(first, count - most));
    const table = new Float32Array(4 * fours.length * most);
    taps.forEach(({ first, weights }, x) => {
      const entry = 8 * ((x >> 3) * most + first - firsts[x >> 2]) + (x & 7);
      for (let tap = 0; tap < weights.length; tap++) table[entry + 8 * tap] = weights[tap];
    });
    return [workspace.store(firsts.map((first) => 4 * first)), workspace.store(table), most];
  });
  return realStage(graph, { type, count: taps.length }, [line], (target, y) =>
    kernels.filterFloats(target, taps.length, line.row(y), starts, weights, span),
  );
}

function acrossInDoubles(graph: Graph, { line, type }: Reals, taps: Taps[]): Reals {
  const { filterDoubles } = graph.kernels;
  const table = graph.once(taps, type, () => {
    const entries = new Float64Array(
      taps.reduce((sum, { weights }) => sum + 2 + weights.length, 0),
    );
    let at = 0;
    for (const { first, weights } of taps) {
      entries[at++] = first;
      entries[at++] = weights.length;
      entries.set(weights, at);
      at += weights.length;
    }
    return graph.workspace.store(entries);
  });
  return realStage(graph, { type, count: taps.length }, [line], (target, y) =>
    filterDoubles(target, taps.length, line.row(y), table),
  );
}

function downInReals(graph: Graph, source: Reals, taps: Taps[]): Reals {
  const { line, type, count } = source;
  const add = graph.kernels[`add${type}`];
  const most = mostTaps(taps);
  const holds = most <= 8 || most * (line.rowBytes + 256) <= MOST_HELD_BYTES ? most : 2;
  return realStage(graph, source, [tapRows(line, taps, holds)], (target, y) => {
    const { first, weights } = taps[y];
    for (let tap = 0; tap < weights.length; tap += 2) {
      // An odd row out is paired with itself, at no weight.
      const hasNext = tap + 1 < weights.length;
      const upper = line.row(first + tap);
      const lower = hasNext ? line.row(first + tap + 1) : upper;
      add(target, count, upper, weights[tap], lower, hasNext ? weights[tap + 1] : 0, +(tap === 0));
    }
  });
}

function keepsPlaces(taps: Taps[]): boolean {
  return taps.every(({ first, weights }, index) => first === index && weights.length === 1);
}

/** In the order that keeps the picture between the passes small. */
export function filterReals(graph: Graph, source: Reals, [columns, rows]: Filters): Reals {
  if (keepsPlaces(columns) && keepsPlaces(rows) && columns.length === source.count) return source;
  const isFloats = source.type === 'Floats';
  const across = isFloats ? acrossInFloats : acrossInDoubles;
  const sourceRows = rows[rows.length - 1].first + mostTaps(rows);
  const isDownFirst = isFloats
    ? sourceRows > rows.length
    : sourceRows * columns.length > 4 * source.count * rows.length;
  if (isDownFirst) return across(graph, downInReals(graph, source, rows), columns);
  return downInReals(graph, across(graph, source, columns), rows);
}

/** A channel that lies on the pixels, as chroma of these sitings. */
export function averageReals(
  graph: Graph,
  source: Reals,
  height: number,
  [columns, rows]: Sitings,
): Reals {
  if (!columns.shift && !rows.shift) return source;
  return filterReals(graph, source, [
    averagingTaps(source.count, columns),
    averagingTaps(height, rows),
  ]);
}
