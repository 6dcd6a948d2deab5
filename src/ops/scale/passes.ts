// The two passes of scaling in fixed point: down into 14-bit words, and then across.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line } from '../../engine/pipeline/line.js';
import { AcrossParams, type GatherVariant } from '../../engine/wasm/kernels.js';
import { wordVector } from '../../engine/wasm/vectors.js';
import { MAX_SIDE, roundUp } from '../../format/size.js';
import { derived, extentOf, type Filters, mostTaps, type Taps, tapRows } from '../reals/taps.js';
import { BLEND_ONE, DOT_ONE, roundWeights, SCALED_BITS } from './weights.js';

/** Rows of elements, each with `lanes` samples of `bytes` side by side. */
export interface Elements {
  line: Line;
  lanes: number;
  bytes: number;
}

/** The most vertical taps that the blending kernels take. */
export const MOST_BLENDED_ROWS = 4;

function downTable(taps: Taps[], most: number, blends: boolean): Int16Array {
  const table = new Int16Array(taps.length * most);
  let entry = 0;
  const put = (weight: number, tap: number): void => {
    table[entry + tap] = weight;
  };
  for (const { weights } of taps) {
    roundWeights(weights, blends ? BLEND_ONE : DOT_ONE, put);
    entry += most;
  }
  return table;
}

/** The vertical pass. It filters only the columns that the horizontal pass will read. */
export function down(
  graph: Graph,
  { line, lanes, bytes }: Elements,
  [across, taps]: Filters,
  blends: boolean,
): Line {
  const { workspace, kernels } = graph;
  const [start, elements] = extentOf(across);
  const [offset, count] = [start * lanes * bytes, elements * lanes];
  const most = roundUp(mostTaps(taps), 2);
  const table = derived(taps, `down ${blends}`, () => downTable(taps, most, blends));
  const [weights, rows] = [workspace.store(table), workspace.allocate(4 * most)];
  const blenders = [
    kernels.blendDownOne,
    kernels.blendDownTwo,
    kernels.blendDownThree,
    kernels.blendDownFour,
  ];
  const { filterDown } = kernels;
  return graph.stage(2 * roundUp(count, 32), [tapRows(line, taps)], (target, y) => {
    const {
      first,
      weights: { length },
    } = taps[y];
    const { integers } = workspace;
    let slot = rows / 4;
    for (let tap = 0; tap < length; tap++) integers[slot++] = line.row(first + tap) + offset;
    if (blends) return blenders[length - 1](target, count, rows, weights + 2 * y * most);
    // The kernel takes rows in pairs, so an odd last row is given twice, with a weight of 0 the
    // second time.
    if (length & 1) integers[slot] = integers[slot - 1];
    filterDown(target, count, rows, weights + 2 * y * most, (length + 1) >> 1, +(bytes === 1));
  });
}

interface AcrossTable {
  gather: GatherVariant;
  rounds: number;
  starts: Int32Array;
  weights: Int16Array;
}

/** The first element that each output loads. Near the row's end it moves back, to keep all loads within the row. */
function firstsOf(taps: Taps[], outputs: number, width: number): Int32Array {
  const [start, count] = extentOf(taps);
  const firsts = new Int32Array(outputs);
  for (let x = 0; x < outputs; x++)
    firsts[x] = Math.max(
      Math.min(taps[Math.min(x, taps.length - 1)].first - start, count - width),
      0,
    );
  return firsts;
}

/** Where one load serves a whole vector of outputs; undefined unless every such load holds two taps of each. */
function sharedLoads(firsts: Int32Array, lanes: number): Int32Array | undefined {
  const sharing = 4 / lanes;
  const loads = new Int32Array(firsts.length / sharing).fill(MAX_SIDE);
  for (let x = 0; x < firsts.length; x++)
    loads[(x * lanes) >> 2] = Math.min(loads[(x * lanes) >> 2], firsts[x]);
  return firsts.every((first, x) => (first - loads[(x * lanes) >> 2] + 2) * lanes <= 8)
    ? loads
    : undefined;
}

/** The table for `assembly/scale/across.ts`. Weights are grouped by eight samples, and then by round of taps. */
function acrossTable(taps: Taps[], lanes: number): AcrossTable {
  const isPixels = lanes > 2;
  const perEight = isPixels ? 2 : 8 / lanes;
  const outputs = roundUp(taps.length, 2 * perEight);
  const most = mostTaps(taps);
  const firsts = firstsOf(taps, outputs, most);
  const shared = isPixels ? undefined : sharedLoads(firsts, lanes);
  const roundTaps = lanes === 1 && !shared ? 4 : 2;
  const rounds = Math.ceil(most / roundTaps);
  // A pixel's channels share their weights. A pair's have a copy each.
  const outputWords = roundTaps * (isPixels ? 1 : lanes);
  const [maskWords, roundWords] = [shared ? 16 : 0, perEight * outputWords];
  const eightWords = maskWords + rounds * roundWords;
  const table = new Int16Array((outputs / perEight) * eightWords);

  let [entry, skipped] = [0, 0];
  const put = (weight: number, own: number): void => {
    const tap = skipped + own;
    const at = entry + maskWords + Math.floor(tap / roundTaps) * roundWords + (tap % roundTaps);
    table[at] = weight;
    if (lanes === 2) table[at + 2] = weight;
  };
  const [start] = extentOf(taps);
  for (let x = 0; x < taps.length; x++) {
    entry = Math.floor(x / perEight) * eightWords + (x % perEight) * outputWords;
    skipped = taps[x].first - start - firsts[x];
    roundWeights(taps[x].weights, DOT_ONE, put);
    for (let word = 0; shared && word < outputWords; word++) {
      const picked = (firsts[x] - shared[(x * lanes) >> 2] + (word & 1)) * lanes + (word >> 1);
      // The two bytes of that word.
      table[entry + word] = 0x0100 + 0x0202 * picked;
    }
  }
  const pixels = lanes === 3 ? 'Triples' : 'Quads';
  return {
    gather: isPixels ? pixels : `${shared ? 'Near' : 'Far'}${lanes === 1 ? 'Samples' : 'Pairs'}`,
    rounds,
    starts: (shared ?? firsts).map((first) => 2 * lanes * first),
    weights: table,
  };
}

/** The horizontal pass, from the words of `down` to values of `bits` bits. Three lanes become four. */
export function across(
  graph: Graph,
  words: Line,
  lanes: number,
  taps: Taps[],
  bits: number,
  [lowest, highest]: number[],
): Elements {
  const table = derived(taps, `across ${lanes}`, () => acrossTable(taps, lanes));
  const { gather, rounds } = table;
  const [starts, weights] = graph.once(table, 'stored', () =>
    [table.starts, table.weights].map((part) => graph.workspace.store(part)),
  );
  const params = graph.workspace.storeBlock(AcrossParams, {
    lowest: wordVector(lowest),
    highest: wordVector(highest),
    shift: 2 * SCALED_BITS - bits,
    starts,
    weights,
    rounds,
  });
  const bytes = bits > 8 ? 2 : 1;
  const repeats = (['Once', 'Twice'] as const)[rounds - 1] ?? 'Many';
  const kernel = graph.kernels[`across${gather}${repeats}${bytes === 1 ? 'Bytes' : 'Words'}`];
  const made = lanes === 3 ? 4 : lanes;
  const count = roundUp(taps.length * made, 16);
  const line = graph.stage(count * bytes, [words], (target, y) =>
    kernel(params, target, count, words.row(y)),
  );
  return { line, lanes: made, bytes };
}
