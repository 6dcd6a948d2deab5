// The ways of interleaving that have a quicker kernel than the general shuffle.

import type { Graph, Packing } from '../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { greatestCode } from '../../format/size.js';
import { reorder } from './reorder.js';
import { adjust, interleave, isLaidOut, isolate, unclamped, widen } from './repack.js';
import { joinWords, pick, splitPixels, spreadGrey, unzip, zip } from './zip.js';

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
  const isAlone = graph.job.target.bits.length === 1;
  if (bytes === 1 && (lanes === 4 || (lanes === 2 && isAlone))) return pick(graph, samples, count);
  let own: Line | undefined;
  // Unzipping shifts a field down, which is all that one at the top of its word needs.
  if (lanes === 2 && (!field || (field.shift > 0 && field.mask === 0xffff)))
    own = unzip(graph, samples, count);
  else if ((lanes === 3 || lanes === 4) && bytes === 2 && shift === 0) {
    const words = splitPixels(graph, samples, count);
    return field ? adjust(graph, words, field, count, 1) : words;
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
  const own = given.map((samples) => (samples ? isolate(graph, samples, bytes, count) : ones()));
  if (bytes === 2) {
    const line = joinWords(graph, own, count);
    return shift ? adjust(graph, line, undefined, given.length * count, 1 << shift) : line;
  }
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
