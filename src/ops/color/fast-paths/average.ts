// Centred chroma from bytes, where a rounded mean is the exact result.

import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { BYTE_SUMS } from '../../../engine/wasm/host.js';
import { BLOCK } from '../../../engine/wasm/vectors.js';
import { eachLane, isolate } from '../../pack/repack.js';
import { scaleOf } from '../plan/resampling.js';
import { type ChannelJob, soleTerm } from '../stages/channels.js';
import { type Input, isBoxFilter } from '../stages/resample.js';

export function isAverage(job: ChannelJob): boolean {
  const [weight, constant, denominator, input] = soleTerm(job);
  if (!input || input.samples.bytes > 1 || !isBoxFilter(input.resampling)) return false;
  return weight === 1 && denominator === scaleOf(input.resampling) && 2 * constant === denominator;
}

/** The mean of each 2×2 block of a line of bytes, or of each two neighbours if `shift` is 0. */
function averageBlocks(graph: Graph, line: Line, width: number, shift: number): Line {
  const kernel = graph.kernels[`averageBlocks${BYTE_SUMS}`];
  const rowBytes = Math.max((width + 1) >> 1, BLOCK);
  const lastRow = graph.height - 1;
  return graph.stage(rowBytes, [graph.rowPairs(line, shift)], (target, y) =>
    kernel(target, width, line.row(y << shift), line.row(Math.min((y << shift) + shift, lastRow))),
  );
}

/** The means of Cb's and Cr's 2×2 blocks, side by side in the target's order. */
function averageToPairs(graph: Graph, [, cb, cr]: Input[]): Line {
  const kernel = graph.kernels[`averageToPairs${BYTE_SUMS}`];
  const { count } = cb;
  const lastRow = graph.height - 1;
  const stored = graph.layout.colors[1].offset ? [cr, cb] : [cb, cr];
  const [first, second] = stored.map(({ samples }) => isolate(graph, samples, 1, count).line);
  const reads = [first, second].map((line) => graph.rowPairs(line));
  return graph.stage(2 * Math.max((count + 1) >> 1, BLOCK), reads, (target, y) => {
    const top = 2 * y;
    const bottom = Math.min(top + 1, lastRow);
    kernel(target, count, first.row(top), first.row(bottom), second.row(top), second.row(bottom));
  });
}

export function averageStage(graph: Graph, { inputs, used }: ChannelJob): Samples {
  const { samples, count, resampling } = inputs[used[0]];
  const lastRow = graph.height - 1;
  if (resampling.across.down) {
    const { planes, colors } = graph.layout;
    if (planes.length === 2 && resampling.vertical.down && used[0] > 0) {
      const line = graph.once(inputs[1].samples, 'average pairs', () =>
        averageToPairs(graph, inputs),
      );
      return { line, offset: colors[used[0]].offset, step: 2, bytes: 1 };
    }
    const { line } = isolate(graph, samples, 1, count);
    return tightSamples(averageBlocks(graph, line, count, resampling.vertical.down ? 1 : 0), 1);
  }
  const { averageRows } = graph.kernels;
  return eachLane(graph, samples, count, 'average', 1, (line, bytes) =>
    graph.stage(bytes, [graph.rowPairs(line)], (target, y) =>
      averageRows(target, bytes, line.row(2 * y), line.row(Math.min(2 * y + 1, lastRow))),
    ),
  );
}
