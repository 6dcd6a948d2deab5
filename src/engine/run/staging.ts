// Copies rows between the user's buffers and wasm memory.

import { roundUp } from '../../format/size.js';
import { type PlaneView, rowSpan } from '../../format/view.js';
import type { Line } from '../pipeline/line.js';
import type { Workspace } from '../wasm/workspace.js';

/** Padding up to this is cheaper to copy along than to skip. */
const COPIED_PADDING = 512;

/** Where in a cache line a large ArrayBuffer usually starts: Node's come after a malloc header. */
const BUFFER_PHASE = globalThis.process?.versions?.node ? 16 : 0;

/** The next free address that lies in its cache line as the row does, which copies much faster. */
export function stagingAddress(free: number, view: PlaneView, row: number): number {
  return roundUp(free, 64) + ((BUFFER_PHASE + view.offset + row * view.stride) & 48);
}

export function stagedStride(view: PlaneView): number {
  return view.stride - rowSpan(view) <= COPIED_PADDING ? view.stride : rowSpan(view);
}

export function rowsOf(view: PlaneView, first: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.offset + first * view.stride, length);
}

function copyIn(
  memory: Uint8Array,
  address: number,
  view: PlaneView,
  first: number,
  count: number,
): void {
  const span = rowSpan(view);
  if (stagedStride(view) === view.stride) {
    memory.set(rowsOf(view, first, (count - 1) * view.stride + span), address);
    return;
  }
  for (let row = 0; row < count; row++)
    memory.set(rowsOf(view, first + row, span), address + row * span);
}

/** The rows of a source plane that are copied at a time, and that exist at once. Both are powers of two. */
export interface Ring {
  chunkRows: number;
  rows: number;
}

/** Has a source's line copy its rows in as they are asked for, a chunk at a time. */
export function feed(
  line: Line,
  { bytes }: Workspace,
  address: number,
  view: PlaneView,
  ring: Ring,
  flip: boolean,
): void {
  const stride = stagedStride(view);
  if (flip)
    line.placeRing(address + (Math.min(ring.rows, view.rows) - 1) * stride, -stride, ring.rows);
  else line.placeRing(address, stride, ring.rows);
  line.forget();
  line.fill = (_, y) => {
    const first = y & -ring.chunkRows;
    const end = Math.min(first + ring.chunkRows, view.rows);
    for (let row = first; row < end; row++) line.claim(row);
    copyIn(
      bytes,
      line.address(flip ? end - 1 : first),
      view,
      flip ? view.rows - end : first,
      end - first,
    );
  };
}

/** Writes only the plane's own bytes. `spare` has room for one of its rows, gaps included. */
export function copyOut(
  { bytes, kernels }: Workspace,
  address: number,
  spare: number,
  view: PlaneView,
  first: number,
  end: number,
): void {
  const rowBytes = view.columns * view.elementBytes;
  const hasGaps = view.pixelStride > view.elementBytes;
  if (view.stride === rowBytes && !hasGaps) {
    const length = (end - first) * rowBytes;
    rowsOf(view, first, length).set(bytes.subarray(address, address + length));
    return;
  }
  const span = rowSpan(view);
  for (let row = first; row < end; row++) {
    const target = rowsOf(view, row, span);
    let made = address + (row - first) * rowBytes;
    if (hasGaps) {
      bytes.set(target, spare);
      kernels.copyElements(spare, view.pixelStride, made, view.elementBytes, view.columns);
      made = spare;
    }
    target.set(bytes.subarray(made, made + span));
  }
}

/** From one of the user's buffers to another. Neither has gaps within its rows. */
export function copyPlane(source: PlaneView, target: PlaneView): void {
  const span = rowSpan(target);
  const rows = source.stride === span && target.stride === span ? target.rows : 1;
  for (let row = 0; row < target.rows; row += rows)
    rowsOf(target, row, rows * span).set(rowsOf(source, row, rows * span));
}
