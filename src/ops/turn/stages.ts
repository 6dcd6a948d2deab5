// The source's channels, turned and mirrored. Reversed rows need no stage: the planes lie upside down.

import type { Graph } from '../../engine/pipeline/graph.js';
import { Line, type Samples } from '../../engine/pipeline/line.js';
import { channelHeight, channelWidth, shiftX } from '../../engine/plan/picture.js';
import type { ReverseVariant } from '../../engine/wasm/kernels.js';
import { splitMacropixels } from '../pack/repack.js';

const VECTOR_BYTES = 16;
/** The most that `gather` moves at a time: a pixel of four singles. */
const WIDEST_ELEMENT = 16;

const REVERSALS: Record<number, ReverseVariant> = {
  1: 'reverseBytes',
  2: 'reversePairs',
  4: 'reverseQuads',
  8: 'reverseOctets',
};

/** A line's elements lie `step` apart, and are moved as `bytes` each. */
interface Elements {
  line: Line;
  step: number;
  bytes: number;
}

function isVectorSize({ step, bytes }: Elements): boolean {
  return step === bytes && bytes in REVERSALS;
}

function reverse(graph: Graph, elements: Elements, count: number): Line {
  const { line, step, bytes } = elements;
  const { gather } = graph.kernels;
  const rowBytes = count * bytes;
  if (!isVectorSize(elements) || rowBytes < VECTOR_BYTES) {
    return graph.stage(rowBytes + WIDEST_ELEMENT, [line], (target, y) =>
      gather(target, count, line.row(y) + (count - 1) * step, -step, bytes),
    );
  }
  const kernel = graph.kernels[REVERSALS[bytes]];
  return graph.stage(rowBytes, [line], (target, y) => kernel(target, rowBytes, line.row(y)));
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
  const placed = new Line(line.rowBytes);
  line.writeRows = (plane, start, end) => {
    placed.place(plane.address(reverses ? count - 1 : 0), reverses ? -plane.stride : plane.stride);
    writeRows(
      placed,
      reverses ? count - end : start,
      Math.max(reverses ? count - start : end, blockRows),
    );
  };
  return line;
}

function elementsIn(line: Line, step: number): Elements {
  return { line, step, bytes: Math.min(step, WIDEST_ELEMENT) };
}

/** The channels with left and right swapped. */
export function mirrored(graph: Graph, stored: Samples[]): Samples[] {
  const { source } = graph.job;
  return splitMacropixels(graph, stored, channelWidth(source, 1)).map((samples, index) => {
    const elements = elementsIn(samples.line, samples.step);
    const line = graph.once(samples.line, 'mirror', () =>
      reverse(graph, elements, channelWidth(source, index)),
    );
    return { ...samples, line, step: elements.bytes };
  });
}

/** The channels with their columns as rows, from the last one up if it `reverses` them. */
export function transposed(graph: Graph, stored: Samples[], reverses = false): Samples[] {
  const { source } = graph.job;
  const hasMacropixels = shiftX(source) > 0 && stored[0].line === stored[1].line;
  return stored.map((samples, index) => {
    const rows = channelHeight(source, index);
    // Half a macropixel is a luma and one of the chromas.
    const step = hasMacropixels ? 2 * samples.bytes : samples.step;
    const elements = elementsIn(samples.line, step);
    const moved = graph.once(samples.line, 'transpose', () => transpose(graph, elements, rows));
    const [first, every] = [Math.floor(samples.offset / step), samples.step / step];
    const line = graph.once(moved, `${first} ${every}`, () =>
      columnsOf(graph, moved, first, every, channelWidth(source, index), reverses),
    );
    return { ...samples, line, offset: samples.offset % step, step: elements.bytes };
  });
}
