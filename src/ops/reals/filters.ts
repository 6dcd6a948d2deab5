// Filters over rows of floats or doubles.

import type { Graph } from '../../engine/pipeline/graph.js';
import { ALPHA } from '../../engine/plan/picture.js';
import { centreOf, type Sitings } from '../../engine/plan/siting.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import { roundUp } from '../../format/size.js';
import { type Reals, realStage } from './reals.js';
import {
  averagingTaps,
  type Extent,
  extentOf,
  type Filters,
  mostTaps,
  shrinks,
  type Taps,
  tapRows,
} from './taps.js';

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

/** What `filterDoubles` reads, for a row that holds `count` samples from `start` on. */
function doublesTable(
  workspace: Workspace,
  taps: Taps[],
  [start, count]: Extent,
  span: number,
): number {
  const store = (weights: number[], skipped: number): number => {
    const padded = new Float64Array(span);
    padded.set(weights, skipped);
    return workspace.store(padded);
  };
  // Outputs of one phase share their weights, which keeps the table in cache.
  const shared = new Map<number[], number>();
  const table = new Int32Array(2 * roundUp(taps.length, 4));
  for (let x = 0; x < table.length / 2; x++) {
    const { first, weights } = taps[Math.min(x, taps.length - 1)];
    // What lies past the row may be NaN, which no weight would cancel.
    const loaded = Math.max(Math.min(first - start, count - span), 0);
    const skipped = first - start - loaded;
    if (!skipped && !shared.has(weights)) shared.set(weights, store(weights, 0));
    table[2 * x] = 8 * loaded;
    table[2 * x + 1] = skipped ? store(weights, skipped) : (shared.get(weights) as number);
  }
  return workspace.store(table);
}

/** The source's row begins at sample `start` of those that the taps count. */
export function acrossInDoubles(
  graph: Graph,
  { line, type, count }: Reals,
  taps: Taps[],
  start = 0,
): Reals {
  const span = roundUp(mostTaps(taps), 2);
  const variant = (['Two', 'Four', 'Six'] as const)[span / 2 - 1] ?? 'Many';
  const filterDoubles = graph.kernels[`filterDoubles${variant}`];
  const table = graph.once(taps, `${type} ${start} ${count}`, () =>
    doublesTable(graph.workspace, taps, [start, count], span),
  );
  return realStage(graph, { type, count: taps.length }, [line], (target, y) =>
    filterDoubles(target, taps.length, line.row(y), table, span),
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

export function keepsPlaces(taps: Taps[]): boolean {
  return taps.every(({ first, weights }, index) => first === index && weights.length === 1);
}

/** In the order that keeps the picture between the passes small. */
export function filterReals(graph: Graph, source: Reals, [columns, rows]: Filters): Reals {
  if (keepsPlaces(columns) && keepsPlaces(rows) && columns.length === source.count) return source;
  const across = source.type === 'Floats' ? acrossInFloats : acrossInDoubles;
  if (shrinks(rows)) return across(graph, downInReals(graph, source, rows), columns);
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

/** The source's alpha at a channel's samples: for chroma, the mean of the pixels that share each. */
export function alphaAtChannel(graph: Graph, alpha: Reals, channel: number): Reals {
  if (channel % ALPHA === 0) return alpha;
  const { height, sitings } = graph.job.source;
  const blocks = sitings.map((siting) => ({ ...siting, site: centreOf(siting.shift) })) as Sitings;
  return graph.once(alpha, JSON.stringify(blocks), () =>
    averageReals(graph, alpha, height, blocks),
  );
}
