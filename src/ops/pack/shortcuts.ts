// The ways of interleaving that have a quicker kernel than the general shuffle.

import type { Graph, Packing } from '../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { isSubsampled } from '../../engine/plan/picture.js';
import { greatestCode } from '../../format/size.js';
import { reorder } from './reorder.js';
import { adjust, interleave, isLaidOut, isolate, unclamped, widen } from './repack.js';
import {
  joinBytes,
  joinWords,
  pick,
  splitBytes,
  splitPixels,
  spreadGrey,
  unzip,
  zip,
} from './zip.js';

function isTight({ offset, step, bytes, field }: Samples): boolean {
  return offset === 0 && step === bytes && !field;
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
  const { source, target } = graph.job;
  const isAlone = target.bits.length === 1;
  // Of four bytes, the kernels from RGB want only alpha apart, and a macropixel's are not all alike.
  const wantsAll = lanes === 3 || (lanes === 4 && !source.isRgb && !isSubsampled(source));
  if (bytes === 1 && wantsAll && !isAlone) return splitBytes(graph, samples, count);
  if (bytes === 1 && (lanes === 4 || (lanes === 2 && isAlone))) return pick(graph, samples, count);
  let own: Line | undefined;
  // Unzipping shifts a field down, which is all that one at the top of its word needs.
  if (lanes === 2 && (!field || (field.shift > 0 && field.mask === 0xffff)))
    own = unzip(graph, samples, count);
  else if ((lanes === 3 || lanes === 4) && bytes === 2) {
    if (!field) return splitPixels(graph, samples, count, 0, shift);
    // Only on the way to RGB are all channels shifted alike, so that one pass serves them.
    if (field.shift > 0 && field.mask === 0xffff && target.isRgb)
      return splitPixels(graph, samples, count, field.shift, shift);
    return adjust(graph, splitPixels(graph, samples, count, 0, 0), field, count, 1 << shift);
  }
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
  const isGrey = given.length === 4 && second === first && given[2] === first && !given[3];
  if (isGrey && bytes === 1 && first.bytes === 1 && isTight(first))
    return spreadGrey(graph, first.line, count);
  if (new Set(given.map((samples) => samples?.line)).size < 3) return undefined;
  const ones = (): Samples => graph.constant(greatestCode(8 * bytes), bytes);
  const lines = given.map(
    (samples) => (samples ? isolate(graph, samples, bytes, count) : ones()).line,
  );
  if (bytes === 2) return joinWords(graph, lines, count, shift);
  const line = joinBytes(graph, [...lines, lines[2]].slice(0, 4), count);
  return given.length === 3
    ? interleave(
        graph,
        [0, 1, 2].map((offset) => ({ line, offset, step: 4, bytes })),
        1,
        count,
      )
    : line;
}

export const anyShortcut: Packing['shortcut'] = (graph, channels, bytes, count, shift) => {
  const [first] = channels;
  if (first && isLaidOut(channels, bytes))
    return adjust(graph, first.line, first.field, channels.length * count, 1 << shift);
  if (first && channels.length === 1) return quickSingle(graph, first, bytes, count, shift);
  const reordered = shift === 0 ? reorder(graph, channels, bytes, count) : undefined;
  return reordered ?? quickJoin(graph, channels, bytes, count, shift);
};

/** Only between two planes of bytes and one of pairs, as in NV12. */
export const pairShortcut: Packing['shortcut'] = (graph, channels, bytes, count) => {
  const [first, second] = channels;
  if (!first || channels.length > 2 || bytes > 1 || first.bytes > 1) return undefined;
  if (second)
    return isTight(first) && isTight(second) ? zip(graph, first, second, 1, count, 0) : undefined;
  return first.step === 2 && first.offset < 2 ? unzip(graph, first, count) : undefined;
};
