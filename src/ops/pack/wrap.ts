// Formats that are another one in a wrapping: with its bytes swapped, or three samples to 32 bits.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line } from '../../engine/pipeline/line.js';
import { planesIn } from '../../engine/pipeline/planes.js';
import type { Job } from '../../engine/plan/job.js';
import type { Step } from '../../engine/plan/step.js';
import type { ChannelLayout, FormatInfo } from '../../format/formats.js';
import { roundUp, tightRowBytes } from '../../format/size.js';
import { interleave, isolate } from './repack.js';

const WRAPPED = 'wrapped';

function swapBytes(graph: Graph, line: Line, step: number, count: number): Line {
  return interleave(
    graph,
    [1, 0].map((offset) => ({ line, offset, step, bytes: 1 })),
    1,
    count,
  );
}

/** A source's one plane as its inner format's planes, from the element that holds pixel `x`. */
export function unwrap(
  graph: Graph,
  { depth, isRgb, planes }: FormatInfo,
  line: Line,
  step: number,
  x: number,
): Line[] {
  const count = line.rowBytes / step;
  if (depth < 8) return [swapBytes(graph, line, step, count)];
  const { split10, unpack10 } = graph.kernels;
  if (isRgb) {
    const words = isolate(graph, { line, offset: 0, step, bytes: 4 }, 4, count).line;
    const outputs = Array(3).fill({ rowBytes: 2 * roundUp(count, 8), shift: 0 });
    const [low, middle, high] = graph.jointStage(outputs, [words], (y) =>
      split10(low.claim(y), middle.claim(y), high.claim(y), count, words.row(y)),
    );
    return [low, middle, high];
  }
  const bytes = line.rowBytes;
  const samples = graph.stage(1.5 * bytes + 10, [line], (target, y) =>
    unpack10(target, bytes, line.row(y)),
  );
  return [graph.remap(samples, (y) => y, 8 * ((x % planes[0].span) >> 1))];
}

/** The target's one plane, from its inner layout's planes. */
function wrap(graph: Graph, { planes }: ChannelLayout, lines: Line[]): Line {
  const { width, depth, isRgb } = graph.job.target;
  const [first, second, third] = lines;
  if (depth < 8) return swapBytes(graph, first, 2, width);
  const { join10, pack10 } = graph.kernels;
  const bytes = roundUp(tightRowBytes(planes[0], width), 32);
  return graph.once(first, WRAPPED, () =>
    graph.stage(bytes, lines, (target, y) =>
      isRgb
        ? join10(target, width, first.row(y), second.row(y), third.row(y))
        : pack10(target, bytes, first.row(y), 2 * roundUp(width, 2)),
    ),
  );
}

/** The last step, for a target that has a wrapping. */
export function wrapSteps(job: Job): Step[] {
  const { layout } = job.target;
  if (!layout?.inner) return [];
  const stage: Step['stage'] = (graph, channels) => {
    const line = wrap(graph, layout, planesIn(graph.layout, channels));
    return channels.map((samples) => ({ ...samples, line }));
  };
  return [{ name: `wrap as ${layout.name}`, job, stage }];
}

/** Gives `wrap` its result ready made, for the planes that start with `first`. */
export function offerWrapped(graph: Graph, first: Line, make: () => Line): void {
  graph.once(first, WRAPPED, make);
}
