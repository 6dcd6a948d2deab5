// Filters that need no weights, and so are exact: picking samples, and halving.

import { type Graph, rowPairs } from '../../engine/pipeline/graph.js';
import { interleave } from '../../engine/pipeline/stages/repack.js';
import { roundUp } from '../../format/size.js';
import type { Elements } from './passes.js';
import type { Filters } from './scaling.js';
import type { Taps } from './taps.js';
import { mostTaps } from './taps.js';

/** Kernels read up to 16 elements past a row, which must stay within the memory's spare room. */
const MOST_PICK_STEP = 8;

function stepOf(taps: Taps[]): number {
  return taps.length > 1 ? taps[1].first - taps[0].first : 1;
}

/** Whether each output is one sample, and those lie evenly across. */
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

/** Whether each output is the mean of its own 2×2 block. */
export function halves(filters: Filters): boolean {
  const isPair = ({ first, weights }: Taps, index: number): boolean =>
    first === 2 * index && weights.length === 2 && weights[0] === 0.5;
  return filters.every((taps) => taps.every(isPair));
}

/** Bytes have 1, 2 or 4 lanes, and words 1 or 2. Words are clamped to `maximum`. */
export function halveElements(
  graph: Graph,
  { line, lanes, bytes }: Elements,
  [across, vertical]: Filters,
  maximum: number,
): Elements {
  const shape = lanes === 1 ? 's' : 'Pairs';
  const kernel =
    graph.kernels[
      lanes === 4 ? 'halveByteQuads' : (`halve${bytes === 1 ? 'Byte' : 'Word'}${shape}` as const)
    ];
  const rowBytes = roundUp(across.length * lanes * bytes, 32);
  const halved = graph.stage(rowBytes, [rowPairs(line, 2 * vertical.length - 1)], (target, y) =>
    kernel(target, rowBytes, line.row(2 * y), line.row(2 * y + 1), maximum),
  );
  return { line: halved, lanes, bytes };
}
