// Scaling in 16-bit lanes, and by halves. The colour stages take it from there.

import { roundUp } from '../../../format/geometry.js';
import { ON_PIXELS, sampleCount } from '../../plan/orientation.js';
import { type Filters, SCALED_BITS, type Scaling } from '../../plan/scaling.js';
import { mostTaps, type Taps, wholeWeights } from '../../plan/taps.js';
import type { Graph, Read } from '../graph.js';
import { type Line, type Samples, tightSamples } from '../line.js';
import { averageBlocks } from './average.js';
import { adjust, interleave, isolate } from './repack.js';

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

/** The table of `scaleAcross`, for a row that begins with sample `start`. */
function acrossTable(taps: Taps[], start: number): [table: Int16Array, quads: number] {
  const fours = Array.from({ length: roundUp(taps.length, 8) / 4 }, (_, four) =>
    taps.slice(4 * four, 4 * four + 4),
  );
  const firsts = fours.map((four) =>
    Math.min(...four.map(({ first }) => first), taps[taps.length - 1].first),
  );
  const span = taps.reduce(
    (most, { first, weights }, x) => Math.max(most, first + weights.length - firsts[x >> 2]),
    0,
  );
  const quads = Math.ceil(span / 4);
  const blockWords = 8 + 32 * quads;
  const table = new Int16Array((fours.length / 2) * blockWords);
  const offsets = new Int32Array(table.buffer);
  taps.forEach(({ first, weights }, x) => {
    const [block, half] = [(x >> 3) * blockWords, (x >> 2) & 1];
    offsets[block / 2 + half] = 2 * (firsts[x >> 2] - start);
    wholeWeights(weights).forEach((weight, tap) => {
      const at = first + tap - firsts[x >> 2];
      table[block + 8 + 32 * (at >> 2) + 16 * half + 4 * (at & 2) + 2 * (x & 3) + (at & 1)] =
        weight;
    });
  });
  return [table, quads];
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

/** Makes a channel at other places, and keeps its values from `lowest` to `highest`. */
type Scaler = (samples: Samples, filters: Filters, range: number[]) => Line;

function scalerOf(graph: Graph): Scaler {
  const tables = new Map<Taps[], [address: number, quads: number]>();
  const { scaleAcross } = graph.kernels;
  const ids: Filters[] = [];
  return ({ line, offset, step, bytes }, filters, [lowest, highest]) => {
    const [across, vertical] = filters;
    // A window that covers only part of the source spares the columns beside it.
    const start = across.reduce((least, { first }) => Math.min(least, first), across[0].first);
    const count =
      across.reduce((most, { first, weights }) => Math.max(most, first + weights.length), 0) -
      start;
    const lanes = step / bytes;
    if (!ids.includes(filters)) ids.push(filters);
    const tall = graph.once(line, `down ${ids.indexOf(filters)}`, () =>
      down(graph, line, start * step, count * lanes, bytes, vertical),
    );
    const own = isolate(
      graph,
      { line: tall, offset: (2 * offset) / bytes, step: 2 * lanes, bytes: 2 },
      2,
      count,
    ).line;
    if (!tables.has(across)) {
      const [table, quads] = acrossTable(across, start);
      tables.set(across, [graph.workspace.store(table), quads]);
    }
    const [table, quads] = tables.get(across) as number[];
    const { length } = across;
    return graph.stage(2 * roundUp(length, 8), [own], (target, y) =>
      scaleAcross(target, length, own.row(y), table, quads, lowest, highest),
    );
  };
}

/** Samples in a row of a source channel. Alpha, the fourth, lies on the pixels. */
export function channelWidth({ source, sitings }: Scaling, channel: number): number {
  return sampleCount(source.width, channel % 3 ? sitings[0] : ON_PIXELS);
}

/** A source channel at a target channel's places. */
export type Placed = (from: number, to: number) => Samples;

/** `channels` has the colours, and then any alpha. */
export function scaleInWords(graph: Graph, scaling: Scaling, channels: Samples[]): Placed {
  const { source, isWeighted, filtersOf } = scaling;
  const { depth } = source.format;
  const codeRange = [0, (2 ** depth - 1) << (SCALED_BITS - depth)];
  const scale = scalerOf(graph);
  const made = channels.map(() => new Map<Filters, Line>());
  const inputs = isWeighted
    ? premultiplied(graph, channels, source.width)
    : channels.map((samples, from) =>
        prepared(graph, scaling, samples, channelWidth(scaling, from)),
      );
  const filtered = (from: number, to: number, range: number[]): Line =>
    scale(inputs[from], filtersOf(from % 3, to), range);
  const alpha = isWeighted ? filtered(3, 0, WORD_RANGE) : undefined;

  const make = (from: number, to: number): Line => {
    if (!alpha || from === 3) return filtered(from, to, codeRange);
    const color = filtered(from, to, WORD_RANGE);
    const { width } = graph;
    const { unpremultiply } = graph.kernels;
    return graph.stage(2 * roundUp(width, 4), [color, alpha], (target, y) =>
      unpremultiply(target, width, color.row(y), alpha.row(y)),
    );
  };
  return (from, to) => {
    const filters = filtersOf(from % 3, to);
    const line = made[from].get(filters) ?? make(from, to);
    made[from].set(filters, line);
    return tightSamples(line, 2);
  };
}

export function scaleByHalves(graph: Graph, scaling: Scaling, channels: Samples[]): Placed {
  return (from) => {
    const [across, vertical] = scaling.filtersOf(from, from);
    const { line } = isolate(graph, channels[from], 1, 2 * across.length);
    return tightSamples(averageBlocks(graph, line, 2 * across.length, 2 * vertical.length - 1), 1);
  };
}
