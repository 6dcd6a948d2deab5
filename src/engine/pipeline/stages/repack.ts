// Stages that move samples and do no arithmetic. The SIMD and the LUT paths share them.

import { BLOCK } from '../../wasm/vectors.js';
import type { Graph } from '../graph.js';
import { type Field, type Line, type Samples, tightSamples } from '../line.js';
import { shuffle } from './shuffle.js';
import { joinWords, pick, splitPixels, unzip, zip } from './zip.js';

/** The samples for a kernel that clamps them itself, which is all that some fields need. */
export function unclamped(samples: Samples): Samples {
  return samples.field?.mask === 0xffff && samples.field.shift === 0
    ? { ...samples, field: undefined }
    : samples;
}

function isTight({ offset, step, bytes, field }: Samples): boolean {
  return offset === 0 && step === bytes && !field;
}

/** A line of bytes as words, times `factor`. */
export function widen(graph: Graph, line: Line, samples: number, factor: number): Line {
  const { widenBytes } = graph.kernels;
  const count = Math.max(samples, BLOCK);
  return graph.stage(2 * count, [line], (target, y) =>
    widenBytes(target, count, line.row(y), factor),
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
  return graph.stage(2 * count, [line], (target, y) =>
    adjustWords(target, count, line.row(y), shift, mask, maximum, factor),
  );
}

/** One channel, by a kernel that is quicker than the general shuffle, if there is one. */
function quickSingle(
  graph: Graph,
  samples: Samples,
  bytes: number,
  count: number,
  shift: number,
): Line | undefined {
  const { line, offset, step, field } = samples;
  const lanes = step / samples.bytes;
  if (samples.bytes > bytes || bytes > 2 || offset >= step) return undefined;
  if (lanes === 1) return widen(graph, line, count, 1 << shift);
  const isAlone = graph.plan.request.target.format.colors.length === 1;
  if (bytes === 1 && (lanes === 4 || (lanes === 2 && isAlone))) return pick(graph, samples, count);
  let own: Line | undefined;
  // Unzipping shifts a field down, which is all that one at the top of its word needs.
  if (lanes === 2 && (!field || (field.shift > 0 && field.mask === 0xffff)))
    own = unzip(graph, samples, count);
  else if ((lanes === 3 || lanes === 4) && bytes === 2 && !field && shift === 0)
    return splitPixels(graph, samples, count);
  return own && interleave(graph, [tightSamples(own, samples.bytes)], bytes, count, shift);
}

/** Several channels from lines of their own, likewise. */
function quickJoin(
  graph: Graph,
  given: (Samples | undefined)[],
  bytes: number,
  count: number,
  shift: number,
): Line | undefined {
  const [first, second] = given;
  if (!first || !second || bytes > 2) return undefined;
  if (given.length === 2) {
    const isPair =
      first.bytes === second.bytes &&
      first.bytes <= bytes &&
      [first, second].map(unclamped).every(isTight);
    return isPair ? zip(graph, first, second, bytes, count, shift) : undefined;
  }
  if (shift > 0 || new Set(given.map((samples) => samples?.line)).size < 3) return undefined;
  const ones = (): Samples => graph.constant(2 ** (8 * bytes) - 1, bytes);
  const own = given.map((samples) => (samples ? isolate(graph, samples, bytes, count) : ones()));
  if (bytes === 2) return joinWords(graph, own, count);
  const halves = [0, 2].map((at) =>
    tightSamples(zip(graph, own[at], own[at + 1] ?? own[at], 1, count, 0), 2),
  );
  const line = zip(graph, halves[0], halves[1], 2, count, 0);
  return given.length === 3
    ? interleave(
        graph,
        [0, 1, 2].map((offset) => ({ line, offset, step: 4, bytes })),
        1,
        count,
      )
    : line;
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
  const step = channels.length * bytes;
  const isLaidOut = channels.every(
    (samples, index) =>
      samples?.line === first?.line &&
      samples?.offset === index * bytes &&
      samples.step === step &&
      samples.bytes === bytes,
  );
  if (first && isLaidOut) {
    return first.field || shift > 0
      ? adjust(graph, first.line, first.field, channels.length * count, 1 << shift)
      : first.line;
  }
  const quick =
    first && channels.length === 1
      ? quickSingle(graph, first, bytes, count, shift)
      : quickJoin(graph, channels, bytes, count, shift);
  const placements = channels.map((samples, index) => ({
    samples,
    offset: index * bytes,
    step,
    bytes,
  }));
  return quick ?? shuffle(graph, placements, count, shift);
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
  const { source, target } = graph.plan.request;
  const most = source.format.isRgb && target.format.isRgb ? 4 : 2;
  const fits =
    given.step % given.bytes === 0 && given.step <= most * given.bytes && given.offset < given.step;
  const samples = fits ? given : isolate(graph, given, given.bytes, count);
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
  line.fill = (target, y) => {
    fill?.(target, y);
    copyElements(target + to, bytes, target + from, bytes, 1);
  };
}
