// Stages that move samples and do no arithmetic. The SIMD and the LUT paths share them.

import { BLOCK } from '../../wasm/vectors.js';
import type { Graph } from '../graph.js';
import { type Line, type Samples, tightSamples } from '../line.js';
import { type Placement, shuffle } from './shuffle.js';

/** The samples for a kernel that clamps them itself, which is all that some fields need. */
export function unclamped(samples: Samples): Samples {
  return samples.field?.mask === 0xffff && samples.field.shift === 0
    ? { ...samples, field: undefined }
    : samples;
}

function isInPlace({ samples, offset, step, bytes }: Placement, line: Line | undefined): boolean {
  if (!samples || samples.line !== line) return false;
  return samples.offset === offset && samples.step === step && samples.bytes === bytes;
}

function isTight({ offset, step, bytes, field }: Samples): boolean {
  return offset === 0 && step === bytes && !field;
}

function pick(graph: Graph, { line: source, offset, step }: Samples, count: number): Line {
  const { pickBytes } = graph.kernels;
  return graph.stage(count, [source], (target, y) =>
    pickBytes(target, count, source.row(y) + offset, step),
  );
}

function zip(
  graph: Graph,
  [first, second]: Samples[],
  bytes: number,
  count: number,
  shift: number,
): Line {
  const { zipBytes, zipWords } = graph.kernels;
  const [a, b] = [first.line, second.line];
  const maximum = first.field?.maximum ?? 0xffff;
  return graph.stage(
    2 * bytes * count,
    [a, b],
    bytes === 1
      ? (target, y) => zipBytes(target, count, a.row(y), b.row(y))
      : (target, y) =>
          zipWords(target, count, a.row(y), b.row(y), first.bytes, maximum, 1 << shift),
  );
}

function adjust(
  graph: Graph,
  { line: source, offset, step, field }: Samples,
  words: number,
  shift: number,
): Line {
  const { adjustWords } = graph.kernels;
  const { shift: down = 0, maximum = 0xffff } = field ?? {};
  return graph.stage(2 * words, [source], (target, y) =>
    adjustWords(target, words, source.row(y) + offset, step, down, maximum, 1 << shift),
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
  const [first, second] = channels;
  const step = channels.length * bytes;
  const placements = channels.map((samples, index) => ({
    samples,
    offset: index * bytes,
    step,
    bytes,
  }));
  const adjusts = first?.field !== undefined || shift > 0;
  const isLaidOut = placements.every((placement) => isInPlace(placement, first?.line));
  if (first && isLaidOut && !adjusts) return first.line;

  // The general shuffle does everything, and these do the commonest things faster.
  if (first && count >= BLOCK) {
    if (isLaidOut) return adjust(graph, { ...first, step: 2 }, channels.length * count, shift);
    if (channels.length === 1 && bytes === 2 && first.bytes > 1 && first.step === 4)
      return adjust(graph, first, count, shift);
    if (step === 1 && !adjusts && (first.step === 2 || first.step === 4))
      return pick(graph, first, count);
    const isPair = channels.length === 2 && second?.bytes === first.bytes && first.bytes <= bytes;
    if (isPair && [first, second].map(unclamped).every(isTight)) {
      return zip(graph, [first, second], bytes, count, shift);
    }
  }
  return shuffle(graph, placements, count, shift);
}

/** The samples alone, as plain values of `bytes` each. */
export function isolate(graph: Graph, samples: Samples, bytes: number, count: number): Samples {
  return tightSamples(interleave(graph, [samples], bytes, count), bytes);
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
