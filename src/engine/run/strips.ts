// Streams frames in the user's memory through a pipeline, a strip of rows at a time.

import { allocateBytes } from '../../format/containers.js';
import { roundUp, subsampled } from '../../format/geometry.js';
import { spansMeet } from '../../format/overlap.js';
import { type PlaneView, planeSpan, rowSpan } from '../../format/view.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import type { Request } from '../plan/request.js';
import type { Workspace } from '../wasm/workspace.js';

/** A strip's source and target rows together fit well within a core's L2 cache. */
const STRIP_BYTES = 256 * 1024;

/** A vertical filter reads no further than this many pixel rows beyond a strip. */
const FILTER_REACH = 4;

/** Room to align each of up to eight planes. */
const ALIGNMENT_BYTES = 8 * 128;

/** Padding up to this is cheaper to copy along than to skip. */
const COPIED_PADDING = 512;

/** Where in a cache line a large ArrayBuffer usually starts: Node's come after a malloc header. */
const BUFFER_PHASE = globalThis.process?.versions?.node ? 16 : 0;

/** The next free address that lies in its cache line as the row does, which copies much faster. */
function stagingAddress(free: number, view: PlaneView, row: number): number {
  return roundUp(free, 64) + ((BUFFER_PHASE + view.offset + row * view.stride) & 48);
}

function reachOf({ source, target, upsample, flip }: Request): number {
  const isSubsampled = source.format.shiftY > 0 || target.format.shiftY > 0;
  const isCosited = source.chromaLocation === 'topleft' || target.chromaLocation === 'topleft';
  return isSubsampled && (upsample === 'bilinear' || flip || isCosited) ? FILTER_REACH : 0;
}

function stagedStride(view: PlaneView): number {
  return view.stride - rowSpan(view) <= COPIED_PADDING ? view.stride : rowSpan(view);
}

function rowsOf(view: PlaneView, first: number, length: number): Uint8Array {
  return new Uint8Array(view.buffer, view.offset + first * view.stride, length);
}

function copyIn(
  memory: Uint8Array,
  address: number,
  view: PlaneView,
  first: number,
  end: number,
): void {
  const span = rowSpan(view);
  if (stagedStride(view) === view.stride) {
    memory.set(rowsOf(view, first, (end - first - 1) * view.stride + span), address);
    return;
  }
  for (let row = first; row < end; row++) {
    memory.set(rowsOf(view, row, span), address + (row - first) * span);
  }
}

/** Writes only the plane's own bytes. `spare` has room for one of its rows, gaps included. */
function copyOut(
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

/** Copies aside any source plane that a strip could overwrite before a later strip has read it. */
function protect(request: Request, sources: PlaneView[], targets: PlaneView[]): PlaneView[] {
  const isRowForRow = !request.flip && reachOf(request) === 0;
  return sources.map((source) => {
    const isSafe = (target: PlaneView): boolean =>
      !spansMeet(source, target) ||
      (isRowForRow &&
        source.offset === target.offset &&
        source.stride === target.stride &&
        source.rows === target.rows);
    if (targets.every(isSafe)) return source;
    const copy = allocateBytes(planeSpan(source));
    copy.set(rowsOf(source, 0, copy.length));
    return { ...source, buffer: copy.buffer, offset: 0 };
  });
}

export function streamStrips(pipeline: Pipeline, given: PlaneView[], targets: PlaneView[]): void {
  const { workspace } = pipeline;
  const { request } = pipeline.plan;
  const { height } = request.rect;
  const sourcePlanes = request.source.format.planes;
  const targetPlanes = request.target.format.planes;
  const sources = protect(request, given, targets);
  const reach = reachOf(request);

  // Bytes for each row of pixels.
  let sourceBytes = 0;
  let targetBytes = 0;
  let spareBytes = 0;
  sources.forEach((view, index) => {
    sourceBytes += stagedStride(view) / (1 + sourcePlanes[index].shiftY);
  });
  targets.forEach((view, index) => {
    targetBytes += (view.columns * view.elementBytes) / (1 + targetPlanes[index].shiftY);
    spareBytes = Math.max(spareBytes, rowSpan(view));
  });
  const stripRows = roundUp(Math.max(STRIP_BYTES / (sourceBytes + targetBytes), 2 * reach), 2);
  const heldRows = Math.min(stripRows, height + 1);
  const spare = workspace.borrow(
    spareBytes + sourceBytes * (heldRows + 2 * reach) + targetBytes * heldRows + ALIGNMENT_BYTES,
  );

  for (let start = 0; start < height; start += stripRows) {
    const end = Math.min(start + stripRows, height);
    let free = spare + spareBytes;
    for (let index = 0; index < sources.length; index++) {
      const view = sources[index];
      const { shiftY } = sourcePlanes[index];
      const from = Math.max(start - reach, 0) >> shiftY;
      const to = Math.min(subsampled(end + reach, shiftY), view.rows);
      const first = request.flip ? view.rows - to : from;
      const stride = stagedStride(view);
      free = stagingAddress(free, view, first);
      copyIn(workspace.bytes, free, view, first, first + to - from);
      pipeline.placeSource(index, free - first * stride, stride);
      free += (to - from) * stride;
    }
    const addresses = targets.map((view, index) => {
      const { shiftY } = targetPlanes[index];
      const stride = view.columns * view.elementBytes;
      const address = stagingAddress(free, view, start >> shiftY);
      pipeline.placeTarget(index, address - (start >> shiftY) * stride, stride);
      free = address + subsampled(end - start, shiftY) * stride;
      return address;
    });
    pipeline.run(start, end);
    for (let index = 0; index < targets.length; index++) {
      const { shiftY } = targetPlanes[index];
      copyOut(
        workspace,
        addresses[index],
        spare,
        targets[index],
        start >> shiftY,
        subsampled(end, shiftY),
      );
    }
  }
}
