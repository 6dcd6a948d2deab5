// Copies rows between the user's buffers and wasm memory.

import { nextPowerOfTwo } from '../../format/size.js';
import { type PlaneView, rowSpan } from '../../format/view.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import type { Workspace } from '../wasm/workspace.js';

/** Padding up to this is cheaper to copy along than to skip. */
const COPIED_PADDING = 512;

/** Where in a cache line a large ArrayBuffer usually starts: Node's come after a malloc header. */
const BUFFER_PHASE = globalThis.process?.versions?.node ? 16 : 0;

export function tightStride(view: PlaneView): number {
  return view.columns * view.elementBytes;
}

/** The stride of a pipeline's source in wasm memory. Its stages skip any gaps between elements. */
export function sourceStride(view: PlaneView): number {
  return view.stride - rowSpan(view) <= COPIED_PADDING ? view.stride : rowSpan(view);
}

export function rowsOf(view: PlaneView, first: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.offset + first * view.stride, length);
}

/** Room in wasm memory for some rows of a user's plane. By default they have no gaps or padding. */
export class StagedRows {
  readonly address: number;
  readonly stride: number;
  private readonly workspace: Workspace;
  private readonly view: PlaneView;
  /** Room for one row with its gaps, if they are closed on the way in and opened on the way out. */
  private readonly spare: number;

  constructor(workspace: Workspace, view: PlaneView, rows: number, stride = tightStride(view)) {
    this.workspace = workspace;
    this.view = view;
    this.stride = stride;
    // Copying is much faster between addresses that lie alike in their cache lines.
    this.address = workspace.allocate(rows * stride + 64) + ((BUFFER_PHASE + view.offset) & 48);
    this.spare = rowSpan(view) > stride ? workspace.allocate(rowSpan(view)) : 0;
  }

  copyIn(first: number, end: number, address = this.address): void {
    const { workspace, view, stride, spare } = this;
    const { bytes, kernels } = workspace;
    const span = rowSpan(view);
    if (view.stride === stride && !spare) {
      bytes.set(rowsOf(view, first, (end - first - 1) * stride + span), address);
      return;
    }
    for (let row = first, to = address; row < end; row++, to += stride) {
      bytes.set(rowsOf(view, row, span), spare || to);
      if (spare)
        kernels.gatherElements(to, spare, view.pixelStride, view.elementBytes, view.columns);
    }
  }

  /** Writes only the plane's own bytes, from rows that have no gaps or padding. */
  copyOut(first: number, end: number): void {
    const { workspace, view, address, stride, spare } = this;
    const { bytes, kernels } = workspace;
    if (view.stride === stride && !spare) {
      const length = (end - first) * stride;
      rowsOf(view, first, length).set(bytes.subarray(address, address + length));
      return;
    }
    const span = rowSpan(view);
    for (let row = first, from = address; row < end; row++, from += stride) {
      const target = rowsOf(view, row, span);
      if (spare) {
        bytes.set(target, spare);
        kernels.copyElements(spare, view.pixelStride, from, view.elementBytes, view.columns);
      }
      const made = spare || from;
      target.set(bytes.subarray(made, made + span));
    }
  }
}

/**
 * Has one of a pipeline's source planes copied in as its rows are asked for, `chunkRows` at a time,
 * which is a power of two. A new chunk leaves the last `depth` rows where stages can read them.
 */
export function feed(
  { sources, workspace, plan }: Pipeline,
  plane: number,
  view: PlaneView,
  chunkRows: number,
  depth: number,
): void {
  const line = sources[plane];
  const flip = plan.request.reversesRows;
  const ringRows = nextPowerOfTwo(Math.min(depth + chunkRows - 1, view.rows));
  const rows = Math.min(ringRows, view.rows);
  const staged = new StagedRows(workspace, view, rows, sourceStride(view));
  const { address, stride } = staged;
  if (flip) line.placeRing(address + (rows - 1) * stride, -stride, ringRows);
  else line.placeRing(address, stride, ringRows);
  line.forget();
  line.fill = (_, y) => {
    const first = y & -chunkRows;
    const end = Math.min(first + chunkRows, view.rows);
    for (let row = first; row < end; row++) line.claim(row);
    if (flip) staged.copyIn(view.rows - end, view.rows - first, line.address(end - 1));
    else staged.copyIn(first, end, line.address(first));
  };
}

/** The pipeline is cached, and must not keep the user's buffers alive. */
export function stopFeeding({ sources }: Pipeline): void {
  for (const line of sources) line.fill = undefined;
}

/** From one of the user's buffers to another. Neither has gaps within its rows. */
export function copyPlane(source: PlaneView, target: PlaneView): void {
  const span = rowSpan(target);
  const rows = source.stride === span && target.stride === span ? target.rows : 1;
  for (let row = 0; row < target.rows; row += rows)
    rowsOf(target, row, rows * span).set(rowsOf(source, row, rows * span));
}
