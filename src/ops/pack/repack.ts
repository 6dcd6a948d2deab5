// Stages that move samples and do no arithmetic. The SIMD and the LUT paths share them.

import type { Graph } from '../../engine/pipeline/graph.js';
import {
  bytesOfPixels,
  type Field,
  type Line,
  type Samples,
  tightSamples,
} from '../../engine/pipeline/line.js';
import { BLOCK } from '../../engine/wasm/vectors.js';
import { readEitherOrder, writeEitherOrder } from './byte-order.js';
import { elementwise } from './elementwise.js';
import { shuffle } from './shuffle.js';
import { unzip } from './zip.js';

/** The samples for a kernel that clamps them itself, which is all that some fields need. */
export function unclamped(samples: Samples): Samples {
  return samples.field?.mask === 0xffff && samples.field.shift === 0
    ? { ...samples, field: undefined }
    : samples;
}

/** Whether values lie where kernels can take them from: at the bottom of their words, or in the top 10 bits. */
export function hasUsualField({ field }: Samples): boolean {
  return !field?.shift || field.shift === 6;
}

/** A line of bytes as words, times `factor`. */
export function widen(graph: Graph, line: Line, samples: number, factor: number): Line {
  const { widenBytes } = graph.kernels;
  const count = Math.max(samples, BLOCK);
  return elementwise(graph, 2 * count, [line], count, (target, y, rows = 1) =>
    widenBytes(target, count * rows, line.row(y), factor),
  );
}

/** The field of each word of a line, times `factor`. */
export function adjust(
  graph: Graph,
  line: Line,
  field: Field | undefined,
  words: number,
  factor: number,
): Line {
  const { adjustWords } = graph.kernels;
  const { shift = 0, mask = 0xffff, maximum = 0xffff } = field ?? {};
  const count = Math.max(words, BLOCK);
  const [source, readsSwapped] = readEitherOrder(line);
  return writeEitherOrder((swaps) => [
    elementwise(graph, 2 * count, [source], 2 * count, (target, y, rows = 1) =>
      adjustWords(
        target,
        count * rows,
        source.row(y),
        shift,
        mask,
        maximum,
        factor,
        readsSwapped,
        swaps,
      ),
    ),
  ])[0];
}

/** Whether the channels already lie side by side, in `bytes` each. */
export function isLaidOut(channels: (Samples | undefined)[], bytes: number): boolean {
  return channels.every(
    (samples, index) =>
      samples?.line === channels[0]?.line &&
      samples?.offset === index * bytes &&
      samples.step === channels.length * bytes &&
      samples.bytes === bytes,
  );
}

/** The channels side by side as plain values of `bytes` each, moved up by `shift` bits. */
export function interleave(
  graph: Graph,
  channels: (Samples | undefined)[],
  bytes: number,
  count: number,
  shift = 0,
): Line {
  const [first] = channels;
  if (first && !first.field && shift === 0 && isLaidOut(channels, bytes)) return first.line;
  const step = channels.length * bytes;
  const placements = channels.map((samples, index) => ({
    samples,
    offset: index * bytes,
    step,
    bytes,
  }));
  return (
    graph.packing.shortcut(graph, channels, bytes, count, shift) ??
    shuffle(graph, placements, count, shift)
  );
}

/** The samples alone, as plain values of `bytes` each. */
export function isolate(graph: Graph, samples: Samples, bytes: number, count: number): Samples {
  const key = JSON.stringify([
    samples.offset,
    samples.step,
    samples.bytes,
    samples.field,
    bytes,
    count,
  ]);
  return tightSamples(
    graph.once(samples.line, key, () => interleave(graph, [samples], bytes, count)),
    bytes,
  );
}

/** Four channels of bytes as whole pixels. They are moved only if they lie apart. */
export function asPixels(graph: Graph, channels: Samples[], count: number): Samples[] {
  if (channels.every(({ line, step }) => line === channels[0].line && step === 4)) return channels;
  return bytesOfPixels(interleave(graph, channels, 1, count), [0, 1, 2, 3]);
}

/** The samples as they are if their line holds up to `most` such channels side by side, or else alone. */
export function inLanes(graph: Graph, samples: Samples, count: number, most: number): Samples {
  const { offset, step, bytes } = samples;
  const fits = step % bytes === 0 && step <= most * bytes && offset < step;
  return fits ? samples : isolate(graph, samples, bytes, count);
}

/**
 * Runs a kernel that treats all samples alike over a line's whole rows, so that Cb and Cr, or a
 * pixel's colours, take one pass and stay side by side. `make` gets the line and its samples in a row.
 */
export function eachLane(
  graph: Graph,
  given: Samples,
  count: number,
  key: string,
  bytes: number,
  make: (line: Line, count: number) => Line,
): Samples {
  const { source, target } = graph.job;
  const samples = inLanes(graph, given, count, source.isRgb && target.isRgb ? 4 : 2);
  const lanes = samples.step / samples.bytes;
  const line = graph.once(samples.line, key, () =>
    make(samples.line, Math.max(count * lanes, BLOCK)),
  );
  return { line, offset: (samples.offset / samples.bytes) * bytes, step: lanes * bytes, bytes };
}

/** Y, Cb and Cr with any YUYV macropixels taken apart into a line of luma and one of pairs. */
export function splitMacropixels(graph: Graph, colors: Samples[], macropixels: number): Samples[] {
  const [luma, cb] = colors;
  if (cb?.line !== luma.line || cb.step === luma.step) return colors;
  // Unzipping shifts a field down.
  const { bytes } = luma;
  return colors.map(({ offset, step }) => ({
    line: unzip(graph, { ...luma, offset: offset & bytes }, 2 * macropixels),
    offset: (offset >> bytes) * bytes,
    step: step / 2,
    bytes,
  }));
}

/** A copy of a line's first `rowBytes`. */
export function copyLine(graph: Graph, source: Line, rowBytes: number): Line {
  const { copyRow } = graph.kernels;
  return graph.stage(rowBytes, [source], (target, y) => copyRow(target, source.row(y), rowBytes));
}

/** Follows a stage with a copy of `bytes` within each row: how an odd width repeats its edge. */
export function repeatWithin(
  graph: Graph,
  line: Line,
  from: number,
  to: number,
  bytes: number,
): void {
  const { copyElements } = graph.kernels;
  const { fill } = line;
  line.writeRows = line.swapped = undefined;
  line.fill = (target, y) => {
    fill?.(target, y);
    copyElements(target + to, bytes, target + from, bytes, 1);
  };
}
