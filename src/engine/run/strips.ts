// Streams frames in the user's memory through a pipeline, a strip of rows at a time.

import { allocateBytes } from '../../format/containers.js';
import { spansMeet } from '../../format/overlap.js';
import { nextPowerOfTwo, subsampled } from '../../format/size.js';
import { type PlaneView, planeSpan } from '../../format/view.js';
import type { Pipeline } from '../pipeline/pipeline.js';
import type { TargetLine } from '../pipeline/row-needs.js';
import { withScratch } from '../wasm/workspace.js';
import {
  copyPlane,
  feed,
  rowsOf,
  StagedRows,
  sourceStride,
  stopFeeding,
  tightStride,
} from './staging.js';

/** A strip's source and target rows together fit well within a core's L2 cache. */
const STRIP_BYTES = 320 * 1024;
const MOST_STRIP_ROWS = 256;

/** Copies aside any source plane that a strip could overwrite before a later strip has read it. */
export function protect(
  isRowForRow: boolean,
  sources: PlaneView[],
  targets: PlaneView[],
): PlaneView[] {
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

/** A power of two, from the pipeline's least up. */
function stripRowsOf(
  { plan, targets: lines, leastRows }: Pipeline,
  sources: PlaneView[],
  targets: PlaneView[],
): number {
  const { planes } = plan.request.source.format;
  let rowBytes = 0;
  sources.forEach((view, index) => {
    rowBytes += sourceStride(view) >> planes[index].shiftY;
  });
  targets.forEach((view, index) => {
    rowBytes += tightStride(view) >> lines[index].shift;
  });
  const most = Math.min(
    STRIP_BYTES / rowBytes,
    MOST_STRIP_ROWS,
    2 * Math.max(sources[0].rows, targets[0].rows) - 1,
  );
  return 1 << (31 - Math.clz32(Math.max(most, leastRows)));
}

/** Copies the planes that need nothing else straight from buffer to buffer, if all of them can be. */
function copyPlanes(pipeline: Pipeline, sources: PlaneView[], targets: PlaneView[]): boolean {
  if (!pipeline.targets.some(({ copyOf }) => copyOf) || pipeline.plan.request.reversesRows)
    return false;
  const isApart = (target: PlaneView): boolean =>
    sources.every((source) => !spansMeet(source, target));
  if (!targets.every((view) => view.pixelStride === view.elementBytes && isApart(view)))
    return false;
  pipeline.targets.forEach(({ copyOf }, index) => {
    if (copyOf) copyPlane(sources[pipeline.sources.indexOf(copyOf)], targets[index]);
  });
  return true;
}

/** A pipeline with both sides' rows given a place in its workspace. */
interface Staged {
  sources: PlaneView[];
  stripRows: number;
  /** Makes up to `stripRows` rows of some planes, and copies them out. */
  runStrip(start: number, end: number, lines: TargetLine[]): void;
}

/** A plane that must all be there, as for a quarter turn, is copied at once unless `isPaced`. */
function stage(
  pipeline: Pipeline,
  given: PlaneView[],
  targets: PlaneView[],
  isPaced: boolean,
): Staged {
  const { workspace, isRowForRow } = pipeline;
  const { planes } = pipeline.plan.request.source.format;
  const sources = protect(isRowForRow, given, targets);
  const stripRows = stripRowsOf(pipeline, sources, targets);
  // The room stays ours after it is freed, as nothing allocates while a pipeline runs.
  const strips = withScratch(workspace, () => {
    sources.forEach((view, index) => {
      const depth = isRowForRow ? 1 : pipeline.sources[index].depth;
      const isWhole = depth >= view.rows && !isPaced;
      const chunkRows = isWhole
        ? nextPowerOfTwo(view.rows)
        : subsampled(stripRows, planes[index].shiftY);
      feed(pipeline, index, view, chunkRows, depth);
    });
    return pipeline.targets.map(
      ({ shift }, index) => new StagedRows(workspace, targets[index], stripRows >> shift),
    );
  });

  pipeline.reset();
  const runStrip: Staged['runStrip'] = (start, end, lines) => {
    pipeline.targets.forEach(({ line, shift }, index) => {
      const { address, stride } = strips[index];
      line.place(address - (start >> shift) * stride, stride);
    });
    pipeline.run(start, end, lines);
    pipeline.targets.forEach((target, index) => {
      const { shift } = target;
      if (lines.includes(target)) strips[index].copyOut(start >> shift, subsampled(end, shift));
    });
  };
  return { sources, stripRows, runStrip };
}

export function streamStrips(pipeline: Pipeline, given: PlaneView[], targets: PlaneView[]): void {
  const { sources, stripRows, runStrip } = stage(pipeline, given, targets, false);
  const lines = copyPlanes(pipeline, sources, targets)
    ? pipeline.targets.filter(({ copyOf }) => !copyOf)
    : pipeline.targets;
  const height = targets[0].rows;
  for (let start = 0; start < height; start += stripRows)
    runStrip(start, Math.min(start + stripRows, height), lines);
  stopFeeding(pipeline);
}

/** The same work in short steps. Nothing else may use the pipeline's workspace until the last. */
export function* stripSteps(
  pipeline: Pipeline,
  given: PlaneView[],
  targets: PlaneView[],
): Generator<void, void> {
  const { sources, runStrip } = stage(pipeline, given, targets, true);
  // A quarter turn needs all of the source for its first row, which is too much to copy in one step.
  for (const [index, line] of pipeline.sources.entries()) {
    const { rows } = sources[index];
    if (pipeline.isRowForRow || line.depth < rows) continue;
    for (let y = 0; y < rows; y++) {
      line.row(y);
      yield;
    }
  }
  const height = targets[0].rows;
  for (let start = 0; start < height; start += pipeline.leastRows) {
    runStrip(start, Math.min(start + pipeline.leastRows, height), pipeline.targets);
    yield;
  }
  stopFeeding(pipeline);
}
