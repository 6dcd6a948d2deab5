// Pixels whose colours are bit fields of one word.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import type { ChannelLayout } from '../../format/formats.js';
import { roundUp } from '../../format/size.js';
import { readEitherOrder, writeEitherOrder } from './byte-order.js';
import { isolate } from './repack.js';

type Fields = Required<ChannelLayout>['fields'];

const WORD_VARIANTS = { 1: 'OfBytes', 2: 'OfWords', 4: 'OfLongs' } as const;

function variantOf(wordBytes: number): (typeof WORD_VARIANTS)[1 | 2 | 4] {
  return WORD_VARIANTS[wordBytes as 1 | 2 | 4];
}

/** A line of 16-bit words for each colour. */
export function splitFields(
  graph: Graph,
  layout: ChannelLayout,
  line: Line,
  count: number,
): Line[] {
  const [redAt, greenAt, blueAt] = (layout.fields as Fields).shifts;
  const [redBits, greenBits, blueBits] = layout.colors.map(({ bits }) => bits);
  const [source, swaps] = readEitherOrder(line);
  const split = graph.kernels[`splitFields${variantOf(layout.planes[0].elementBytes)}`];
  const outputs = Array(3).fill({ rowBytes: 2 * roundUp(count, 8), shift: 0 });
  const [red, green, blue] = graph.jointStage(outputs, [source], (y) =>
    split(
      count,
      source.row(y),
      swaps,
      red.claim(y),
      redAt,
      redBits,
      green.claim(y),
      greenAt,
      greenBits,
      blue.claim(y),
      blueAt,
      blueBits,
    ),
  );
  return [red, green, blue];
}

export function joinFields(
  graph: Graph,
  colors: Samples[],
  count: number,
  wordBytes: number,
  { shifts, spare }: Fields,
): Line {
  const order = [0, 1, 2].sort((a, b) => shifts[a] - shifts[b]);
  const lines = order.map((at) => isolate(graph, colors[at], 2, count).line);
  const [low, middle, high] = lines;
  const [lowAt, middleAt, highAt] = order.map((at) => shifts[at]);
  const join = graph.kernels[`joinFields${variantOf(wordBytes)}`];
  return writeEitherOrder((swaps) => [
    graph.stage(wordBytes * roundUp(count, 8), lines, (target, y) =>
      join(
        target,
        count,
        low.row(y),
        lowAt,
        middle.row(y),
        middleAt,
        high.row(y),
        highAt,
        spare,
        swaps,
      ),
    ),
  ])[0];
}
