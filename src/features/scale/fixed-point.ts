// Scaling in 16-bit lanes, and by halves. The colour stages take it from there.

import type { Graph, Read } from '../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { adjust, interleave, isolate } from '../../engine/pipeline/stages/repack.js';
import { channelWidth } from '../../engine/plan/siting.js';
import { roundUp } from '../../format/size.js';
import { averageBlocks } from '../fast-paths/average.js';
import { type Filters, SCALED_BITS, type Scaling } from './scaling.js';
import { mostTaps, type Taps, wholeWeights } from './taps.js';

const WORD_RANGE = [-(2 ** 15), 2 ** 15 - 1];

/** What a filter down reads, if it `holds` so many rows at once. */
export function tapRows(line: Line, taps: Taps[], holds: number): Read {
  return { line, holds, rows: (y) => [taps[y].first, taps[y].first + taps[y].weights.length - 1] };
}

/** `count` samples from byte `start` of each row, all alike, whichever channel they belong to. */
function down(
  graph: Graph,
  line: Line,
  start: number,
  count: number,
  bytes: number,
  taps: Taps[],
): Line {
  const { workspace, kernels } = graph;
  const most = roundUp(mostTaps(taps), 2);
  const table = new Int16Array(taps.length * most);
  taps.forEach(({ weights }, y) => {
    table.set(wholeWeights(weights), y * most);
  });
  const [weights, rows] = [workspace.store(table), workspace.allocate(4 * most)];
  const { scaleDown } = kernels;
  return graph.stage(2 * roundUp(count, 32), [tapRows(line, taps, mostTaps(taps))], (target, y) => {
    const {
      first,
      weights: { length },
    } = taps[y];
    const { integers } = workspace;
    let slot = rows / 4;
    for (let tap = 0; tap < length; tap++) integers[slot++] = line.row(first + tap) + start;
    // An odd row out is paired with itself, at no weight.
    if (length & 1) integers[slot] = integers[slot - 1];
    scaleDown(target, count, rows, weights + 2 * y * most, (length + 1) >> 1, +(bytes === 1));
  });
}

/** Stores the table of `scaleAcross`, for a row that begins with sample `start`. */
function acrossTable(
  { workspace }: Graph,
  taps: Taps[],
  start: number,
): [table: number, quads: number] {
  const firsts = Array<number>(roundUp(taps.length, 8) / 4).fill(taps[taps.length - 1].first);
  taps.forEach(({ first }, x) => {
    firsts[x >> 2] = Math.min(firsts[x >> 2], first);
  });
  const span = taps.reduce(
    (most, { first, weights }, x) => Math.max(most, first + weights.length - firsts[x >> 2]),
    0,
  );
  const quads = Math.ceil(span / 4);
  const weights = new Int16Array(32 * quads);
  // Blocks that are alike share their weights, which then stay in the nearest cache.
  const stored = new Map<string, number>();
  const table = new Int32Array(firsts.length * 1.5);
  for (let block = 0; block < firsts.length / 2; block++) {
    weights.fill(0);
    taps.slice(8 * block, 8 * block + 8).forEach((own, x) => {
      wholeWeights(own.weights).forEach((weight, tap) => {
        const at = own.first + tap - firsts[2 * block + (x >> 2)];
        weights[32 * (at >> 2) + 4 * (x & 4) + 4 * (at & 2) + 2 * (x & 3) + (at & 1)] = weight;
      });
    });
    const key = weights.join();
    if (!stored.has(key)) stored.set(key, workspace.store(weights));
    table.set(
      [
        2 * (firsts[2 * block] - start),
        2 * (firsts[2 * block + 1] - start),
        stored.get(key) as number,
      ],
      3 * block,
    );
  }
  return [workspace.store(table), quads];
}

/** Four channels of bytes, weighted by the last, as 14-bit words in one line. */
function premultiplied(graph: Graph, channels: Samples[], count: number): Samples[] {
  const isWhole = channels[0].step === 4;
  const line = isWhole ? channels[0].line : interleave(graph, channels, 1, count);
  const offsets = channels.map(({ offset }, index) => (isWhole ? offset : index));
  const { premultiply } = graph.kernels;
  const isAlphaFirst = +(offsets[3] === 0);
  const words = graph.stage(8 * roundUp(count, 4), [line], (target, y) =>
    premultiply(target, count, line.row(y), isAlphaFirst),
  );
  return offsets.map((offset) => ({ line: words, offset: 2 * offset, step: 8, bytes: 2 }));
}

/** A channel's line as bytes or 14-bit words, with no gaps beside what its pixels hold. */
function prepared(graph: Graph, { source }: Scaling, given: Samples, count: number): Samples {
  const isDense =
    given.step % given.bytes === 0 && given.step <= (source.format.isRgb ? 4 : 2) * given.bytes;
  const samples = isDense ? given : isolate(graph, given, given.bytes, count);
  const { line, offset, step, bytes, field } = samples;
  if (bytes === 1) return samples;
  const lifted = graph.once(line, 'lift', () =>
    adjust(graph, line, field, (count * step) / 2, 2 ** (SCALED_BITS - source.format.depth)),
  );
  return { line: lifted, offset, step, bytes };
}

/** A channel at other places, with its values kept from `lowest` to `highest`. */
function scale(
  graph: Graph,
  { line, offset, step, bytes }: Samples,
  filters: Filters,
  [lowest, highest]: number[],
): Samples {
  const [across, vertical] = filters;
  // A window that covers only part of the source spares the columns beside it.
  const start = across.reduce((least, { first }) => Math.min(least, first), across[0].first);
  const count =
    across.reduce((most, { first, weights }) => Math.max(most, first + weights.length), 0) - start;
  const lanes = step / bytes;
  const tall = graph.once(line, filters, () =>
    down(graph, line, start * step, count * lanes, bytes, vertical),
  );
  const own = isolate(
    graph,
    { line: tall, offset: (2 * offset) / bytes, step: 2 * lanes, bytes: 2 },
    2,
    count,
  ).line;
  const [table, quads] = graph.once(across, 'words', () => acrossTable(graph, across, start));
  const { length } = across;
  const { scaleAcross } = graph.kernels;
  const [words, asBytes] = [2, 1].map((size) =>
    graph.stage(size * roundUp(length, 8), [own], (target, y) =>
      scaleAcross(target, length, own.row(y), table, quads, lowest, highest, size),
    ),
  );
  return { ...tightSamples(words, 2), asBytes };
}

/** A source channel at a target channel's places. */
export type Placed = (from: number, to: number) => Samples;

/** `channels` has the colours, and then any alpha. */
export function scaleInFixedPoint(graph: Graph, scaling: Scaling, channels: Samples[]): Placed {
  const { source, isWeighted, filtersOf } = scaling;
  const { depth } = source.format;
  const codeRange = [0, (2 ** depth - 1) << (SCALED_BITS - depth)];
  const inputs = isWeighted
    ? premultiplied(graph, channels, source.width)
    : channels.map((samples, from) =>
        prepared(graph, scaling, samples, channelWidth(scaling, from)),
      );
  const filtered = (from: number, to: number, range: number[]): Samples =>
    scale(graph, inputs[from], filtersOf(from % 3, to), range);
  const alpha = isWeighted ? filtered(3, 0, WORD_RANGE).line : undefined;

  return (from, to) => {
    if (!alpha || from === 3) return filtered(from, to, codeRange);
    const color = filtered(from, to, WORD_RANGE).line;
    const { width } = graph;
    const { unpremultiply } = graph.kernels;
    return tightSamples(
      graph.stage(2 * roundUp(width, 4), [color, alpha], (target, y) =>
        unpremultiply(target, width, color.row(y), alpha.row(y)),
      ),
      2,
    );
  };
}

export function scaleByHalves(graph: Graph, scaling: Scaling, channels: Samples[]): Placed {
  return (from) => {
    const [across, vertical] = scaling.filtersOf(from, from);
    const { line } = isolate(graph, channels[from], 1, 2 * across.length);
    return tightSamples(averageBlocks(graph, line, 2 * across.length, 2 * vertical.length - 1), 1);
  };
}
