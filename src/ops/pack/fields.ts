// Pixels whose colours are bit fields of one word.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import type { ChannelLayout } from '../../format/formats.js';
import { greatestCode, roundUp } from '../../format/size.js';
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
  const [redMost, greenMost, blueMost] = layout.colors.map(({ bits }) => greatestCode(bits));
  const split = graph.kernels[`splitFields${variantOf(layout.planes[0].elementBytes)}`];
  const outputs = Array(3).fill({ rowBytes: 2 * roundUp(count, 8), shift: 0 });
  const [red, green, blue] = graph.jointStage(outputs, [line], (y) =>
    split(
      count,
      line.row(y),
      red.claim(y),
      redAt,
      redMost,
      green.claim(y),
      greenAt,
      greenMost,
      blue.claim(y),
      blueAt,
      blueMost,
    ),
  );
  return [red, green, blue];
}

export function joinFields(
  graph: Graph,
  colors: Samples[],
  count: number,
  wordBytes: number,
  { shifts: [redAt, greenAt, blueAt], spare }: Fields,
): Line {
  const lines = colors.map((samples) => isolate(graph, samples, 2, count).line);
  const [red, green, blue] = lines;
  const join = graph.kernels[`joinFields${variantOf(wordBytes)}`];
  return graph.stage(wordBytes * roundUp(count, 8), lines, (target, y) =>
    join(target, count, red.row(y), redAt, green.row(y), greenAt, blue.row(y), blueAt, spare),
  );
}
