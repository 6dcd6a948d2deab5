// Exact scaling straight from rows of codes: down in whole numbers, and then across in doubles.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { ALPHA } from '../../engine/plan/picture.js';
import { nextPowerOfTwo, roundUp } from '../../format/size.js';
import { asPixels, inLanes, isolate } from '../pack/repack.js';
import { acrossInDoubles, keepsPlaces } from '../reals/filters.js';
import { type Reals, realStage } from '../reals/reals.js';
import { extentOf, type Filters, mostTaps, type Taps, tapRows } from '../reals/taps.js';
import { MOST_HELD_BYTES } from './scaling.js';
import { partsOf } from './whole-weights.js';

/** More taps would leave too few bits for each part of a weight. */
const MOST_TAPS = 1024;

/** One channel of `count` codes in a row, none over `greatest`. */
export interface Codes {
  samples: Samples;
  count: number;
  greatest: number;
}

/** For each part of the weights (see `partsOf`): the address of its digits, and what a digit of 1 is worth. */
type StoredParts = { digits: number; worth: number }[];

/** Each part's sums, one after another in a row. */
interface Sums {
  line: Line;
  partBytes: number;
  /** For each row. */
  parts: StoredParts[];
}

function storeParts({ workspace }: Graph, taps: Taps[], greatest: number): StoredParts[] {
  const byPhase = new Map<number[], StoredParts>();
  return taps.map(({ weights }) => {
    const stored =
      byPhase.get(weights) ??
      partsOf(weights, greatest).map(({ digits, worth }) => ({
        // The kernel takes rows in pairs, so an odd last row gets a partner with a weight of 0.
        digits: workspace.store(Int16Array.from([...digits, 0])),
        worth,
      }));
    byPhase.set(weights, stored);
    return stored;
  });
}

/** The vertical pass, over every channel in the line, and only the columns that the horizontal pass will read. */
function sumsDown(graph: Graph, { samples, greatest }: Codes, [columns, taps]: Filters): Sums {
  const { workspace, kernels } = graph;
  const { line, step, bytes } = samples;
  const [start, elements] = extentOf(columns);
  const count = (elements * step) / bytes;
  const parts = graph.once(taps, greatest, () => storeParts(graph, taps, greatest));
  const mostParts = parts.reduce((most, { length }) => Math.max(most, length), 0);
  const partBytes = 4 * roundUp(count, 32);
  const rows = workspace.allocate(4 * roundUp(mostTaps(taps), 2));
  const sumDown = bytes === 1 ? kernels.sumDownBytes : kernels.sumDownWords;
  const sums = graph.stage(mostParts * partBytes, [tapRows(line, taps)], (target, y) => {
    const { first, weights } = taps[y];
    const pairs = (weights.length + 1) >> 1;
    for (let tap = 0; tap < 2 * pairs; tap++)
      workspace.integers[rows / 4 + tap] =
        line.row(first + Math.min(tap, weights.length - 1)) + start * step;
    for (let part = 0; part < parts[y].length; part++)
      sumDown(target + part * partBytes, count, rows, parts[y][part].digits, pairs);
  });
  return { line: sums, partBytes, parts };
}

/** Whether the picture gets no taller, so that going down first is quicker, and few enough rows are kept. */
export function suitsWholeSums(rowBytes: number, [columns, rows]: Filters): boolean {
  const most = mostTaps(rows);
  return (
    !(keepsPlaces(columns) && keepsPlaces(rows)) &&
    extentOf(rows)[1] >= rows.length &&
    most <= MOST_TAPS &&
    nextPowerOfTwo(most) * rowBytes <= MOST_HELD_BYTES
  );
}

/** The same as filtering the codes as doubles. Channels that lie side by side go down together. */
export function filterCodes(graph: Graph, codes: Codes, filters: Filters): Reals {
  const { bytes, field } = codes.samples;
  const samples = field
    ? isolate(graph, codes.samples, bytes, codes.count)
    : inLanes(graph, codes.samples, codes.count, 4);
  const { line, partBytes, parts } = graph.once(filters, samples.line, () =>
    sumsDown(graph, { ...codes, samples }, filters),
  );
  const [start, count] = extentOf(filters[0]);
  const [lane, lanes] = [samples.offset / bytes, samples.step / bytes];
  const { addSums } = graph.kernels;
  const tall = realStage(graph, { type: 'Doubles', count }, [line], (target, y) => {
    const sums = line.row(y) + 4 * lane;
    for (let part = 0; part < parts[y].length; part++)
      addSums(target, count, sums + part * partBytes, 4 * lanes, parts[y][part].worth, +!part);
  });
  return acrossInDoubles(graph, tall, filters[0], start);
}

/** Four channels of bytes as words: each colour times alpha, and then alpha itself. */
export function productsWithAlpha(graph: Graph, channels: Samples[], count: number): Codes[] {
  const pixels = asPixels(graph, channels, count);
  const alpha = pixels[ALPHA];
  const { multiplyByAlpha } = graph.kernels;
  const line = graph.stage(8 * roundUp(count, 4), [alpha.line], (target, y) =>
    multiplyByAlpha(target, count, alpha.line.row(y), alpha.offset),
  );
  return pixels.map(({ offset }) => ({
    samples: { line, offset: 2 * offset, step: 8, bytes: 2 },
    count,
    greatest: 255 * 255,
  }));
}
