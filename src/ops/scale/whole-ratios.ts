// Filters that need no table of weights.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line } from '../../engine/pipeline/line.js';
import { BYTE_SUMS } from '../../engine/wasm/host.js';
import type { LanesVariant } from '../../engine/wasm/kernels.js';
import { roundUp } from '../../format/size.js';
import { interleave } from '../pack/repack.js';
import { type Filters, mostTaps, type Taps, tapRows } from '../reals/taps.js';
import type { Elements } from './passes.js';

/** Kernels read up to 16 elements past a row, which must stay within the memory's spare room. */
const MOST_PICK_STEP = 8;

function stepOf(taps: Taps[]): number {
  return taps.length > 1 ? taps[1].first - taps[0].first : 1;
}

/** Whether each output copies one sample, and those are evenly spaced along a row. */
export function picks([across, vertical]: Filters): boolean {
  const step = stepOf(across);
  return (
    step >= 1 &&
    step <= MOST_PICK_STEP &&
    across.every(
      ({ first, weights }, x) => weights.length === 1 && first === across[0].first + step * x,
    ) &&
    mostTaps(vertical) === 1
  );
}

export function pickElements(
  graph: Graph,
  { line, lanes, bytes }: Elements,
  [across, vertical]: Filters,
): Elements {
  const rowOf = (y: number): number => vertical[Math.min(y, vertical.length - 1)].first;
  const rows = graph.remap(line, rowOf, across[0].first * lanes * bytes);
  const step = stepOf(across) * lanes * bytes;
  const channels = Array.from({ length: lanes }, (_, lane) => ({
    line: rows,
    offset: lane * bytes,
    step,
    bytes,
  }));
  return { line: interleave(graph, channels, bytes, across.length), lanes, bytes };
}

/** Whether each output is the mean of its own block, `side` samples each way. */
export function averages(filters: Filters, side: number): boolean {
  const isBlock = ({ first, weights }: Taps, index: number): boolean =>
    first === side * index &&
    weights.length === side &&
    weights.every((weight) => weight === 1 / side);
  return filters.every((taps) => taps.every(isBlock));
}

const LANES: Record<number, LanesVariant> = { 1: 'Samples', 2: 'Pairs', 4: 'Quads' };

/** Bytes have 1, 2 or 4 lanes, and words 1 or 2. Words are clamped to `maximum`. */
export function halveElements(
  graph: Graph,
  { line, lanes, bytes }: Elements,
  [across, vertical]: Filters,
  maximum: number,
): Elements {
  const element =
    lanes === 4
      ? 'ByteQuads'
      : (`${bytes === 1 ? 'Byte' : 'Word'}${lanes === 1 ? 's' : 'Pairs'}` as const);
  const kernel = graph.kernels[`halve${element}${BYTE_SUMS}`];
  const rowBytes = roundUp(across.length * lanes * bytes, 32);
  const reads = [graph.rowPairs(line, 1, 2 * vertical.length - 1)];
  const halved = graph.stage(rowBytes, reads, (target, y) =>
    kernel(target, rowBytes, line.row(2 * y), line.row(2 * y + 1), maximum),
  );
  return { line: halved, lanes, bytes };
}

/** Averages blocks of 4×4 bytes. */
export function quarterElements(
  graph: Graph,
  { line, lanes }: Elements,
  [across, vertical]: Filters,
): Elements {
  const kernel = graph.kernels[`quarter${LANES[lanes]}${BYTE_SUMS}`];
  const count = roundUp(across.length * lanes, 8);
  const quartered = graph.stage(count, [tapRows(line, vertical)], (target, y) =>
    kernel(
      target,
      count,
      line.row(4 * y),
      line.row(4 * y + 1),
      line.row(4 * y + 2),
      line.row(4 * y + 3),
    ),
  );
  return { line: quartered, lanes, bytes: 1 };
}

/** Whether the taps double a row bilinearly: each output but the two ends takes a quarter of a neighbour. */
export function doublesAcross(taps: Taps[], lanes: number): boolean {
  const last = taps.length - 1;
  const isQuarters = ({ first, weights }: Taps, x: number): boolean =>
    x === 0 || x === last
      ? weights.length === 1 && first === x >> 1
      : weights.length === 2 && first === (x - 1) >> 1 && weights[x & 1] === 0.25;
  return lanes in LANES && last % 2 === 1 && taps.every(isQuarters);
}

/** As `across`, for such taps. */
export function doubleAcross(
  graph: Graph,
  words: Line,
  lanes: number,
  taps: Taps[],
  bits: number,
): Elements {
  const kernel = graph.kernels[`doubleAcross${LANES[lanes]}`];
  const count = (taps.length / 2) * lanes;
  const bytes = bits > 8 ? 2 : 1;
  const line = graph.stage(roundUp(2 * count, 16) * bytes, [words], (target, y) =>
    kernel(target, count, words.row(y), bits),
  );
  return { line, lanes, bytes };
}
