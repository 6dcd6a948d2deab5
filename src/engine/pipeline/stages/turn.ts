// The source's channels, turned and mirrored. Reversed rows need no stage: the planes lie upside down.

import { chromaSitings, ON_PIXELS, sampleCount } from '../../plan/orientation.js';
import type { Request } from '../../plan/request.js';
import type { Graph } from '../graph.js';
import { Line, type Samples } from '../line.js';
import { isolate, splitGroups } from './repack.js';

const VECTOR_BYTES = 16;
/** What `gather` moves at a time. */
const WIDEST_ELEMENT = 8;

/** A line's elements lie `step` apart, and are moved as `bytes` each. */
interface Elements {
  line: Line;
  step: number;
  bytes: number;
}

function isVectorSize({ step, bytes }: Elements): boolean {
  return step === bytes && VECTOR_BYTES % bytes === 0;
}

function reverse(graph: Graph, elements: Elements, count: number): Line {
  const { line, step, bytes } = elements;
  const { reverseRow, gather } = graph.kernels;
  const rowBytes = count * bytes;
  if (!isVectorSize(elements) || rowBytes < VECTOR_BYTES) {
    return graph.stage(rowBytes + WIDEST_ELEMENT, [line], (target, y) =>
      gather(target, count, line.row(y) + (count - 1) * step, -step, bytes),
    );
  }
  const mask = graph.workspace.store(
    new Uint8Array(VECTOR_BYTES).map((_, at) => at ^ (VECTOR_BYTES - bytes)),
  );
  return graph.stage(rowBytes, [line], (target, y) =>
    reverseRow(target, rowBytes, line.row(y), mask),
  );
}

/** Each column of a source plane as a row. */
function transpose(graph: Graph, elements: Elements, rows: number): Line {
  const { line, step, bytes } = elements;
  const { transpose: kernel, gather } = graph.kernels;
  // Asking for this one row brings all of the plane, which may have to be unwrapped first.
  let [origin, stride] = [0, 0];
  const brought = graph.stage(0, [{ line, rows: () => [0, rows - 1] }], () => {
    origin = line.row(0);
    for (let y = 1; y < rows; y++) stride = (line.row(y) - origin) / y;
  });
  const whole = graph.remap(brought, () => 0);
  const columnAt = (x: number): number => {
    brought.row(0);
    return origin + x * step;
  };
  if (!isVectorSize(elements) || bytes > 4 || rows < 8) {
    return graph.stage(rows * bytes + WIDEST_ELEMENT, [whole], (target, x) =>
      gather(target, rows, columnAt(x), stride, bytes),
    );
  }
  const shift = Math.log2(VECTOR_BYTES / bytes);
  const [turned] = graph.jointStage([{ rowBytes: rows * bytes, shift }], [whole], (block) => {
    const first = block << shift;
    for (let x = first; x < first + (1 << shift); x++) turned.claim(x);
    kernel(turned.address(first), turned.stride, columnAt(first), stride, rows, bytes);
  });
  // The last block steps back, and makes a few rows again.
  turned.writeRows = (plane, first, end) => {
    for (let next = first; next < end; next += 1 << shift) {
      const x = Math.min(next, end - (1 << shift));
      kernel(plane.address(x), plane.stride, columnAt(x), stride, rows, bytes);
    }
  };
  turned.staysScratch = true;
  turned.blockRows = 1 << shift;
  return turned;
}

/** A channel's `count` rows of a transposed plane, perhaps from the last up. */
function columnsOf(
  graph: Graph,
  turned: Line,
  first: number,
  every: number,
  count: number,
  reverses: boolean,
): Line {
  const line = graph.remap(turned, (y) => first + every * (reverses ? count - 1 - y : y));
  const { writeRows, blockRows } = turned;
  if (!writeRows || every > 1 || count < blockRows) return line;
  const mirrored = new Line(line.rowBytes);
  line.writeRows = (plane, start, end) => {
    mirrored.place(
      plane.address(reverses ? count - 1 : 0),
      reverses ? -plane.stride : plane.stride,
    );
    writeRows(
      mirrored,
      reverses ? count - end : start,
      Math.max(reverses ? count - start : end, blockRows),
    );
  };
  return line;
}

/** `stored` has the colours, and then any alpha. */
export function turnedChannels(graph: Graph, request: Request, stored: Samples[]): Samples[] {
  const { source, rect, reversesColumns, transposes } = request;
  const { format } = source;
  const sitings = chromaSitings(source, rect.x, rect.y);
  const hasGroups = format.shiftX > 0 && format.planes.length === 1;
  if (!transposes && !reversesColumns && !(hasGroups && sitings[0].lead)) return stored;
  const channels = transposes
    ? stored
    : splitGroups(graph, stored, sampleCount(rect.width, sitings[0]));

  return channels.map((given, index) => {
    const [across, vertical] = index === 1 || index === 2 ? sitings : [ON_PIXELS, ON_PIXELS];
    const count = sampleCount(rect.width, across);
    // A rectangle may start on the second luma of a group.
    const skipped = hasGroups && index === 0 ? sitings[0].lead * given.step : 0;
    let samples = { ...given, offset: given.offset + skipped };
    if (!transposes && skipped) samples = isolate(graph, samples, samples.bytes, count);
    if (!transposes && !reversesColumns) return samples;

    // Half a group is a luma and one of the chromas.
    const step = hasGroups && transposes ? 2 * samples.bytes : samples.step;
    const elements = { line: samples.line, step, bytes: Math.min(step, WIDEST_ELEMENT) };
    const moved = graph.once(samples.line, 'turn', () =>
      transposes
        ? transpose(graph, elements, sampleCount(rect.height, vertical))
        : reverse(graph, elements, count),
    );
    const [first, every] = [Math.floor(samples.offset / step), samples.step / step];
    const line = transposes
      ? graph.once(moved, `${first} ${every}`, () =>
          columnsOf(graph, moved, first, every, count, reversesColumns),
        )
      : moved;
    return { ...samples, line, offset: samples.offset % step, step: elements.bytes };
  });
}
