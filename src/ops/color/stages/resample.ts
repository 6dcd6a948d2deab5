// Chroma from the source's places to the target's, as sums of 2 or 4 bytes.

import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { channelWidth } from '../../../engine/plan/picture.js';
import { ON_PIXELS, type Siting } from '../../../engine/plan/siting.js';
import { BLOCK } from '../../../engine/wasm/vectors.js';
import { roundUp, subsampled } from '../../../format/size.js';
import { copyLine, interleave, isolate } from '../../pack/repack.js';
import {
  type AxisFilter,
  isCosited,
  type Resampling,
  scaleOf,
  VerticalTaps,
} from '../plan/resampling.js';

/** A source channel, with `count` samples in a row, and its way to the target channel's places. */
export interface Input {
  samples: Samples;
  count: number;
  resampling: Resampling;
}

/** The kernels across repeat a row's edges in the room beside it. */
export function withMargins(graph: Graph, source: Line): Line {
  const line = source.isPlane || !source.fill ? copyLine(graph, source, source.rowBytes) : source;
  line.staysScratch = true;
  return line;
}

/** An enlarged line without the pixels that lie before the picture. */
function fromFirstPixel(graph: Graph, line: Line, { lead }: Siting, bytes: number): Line {
  return lead ? graph.once(line, 'lead', () => graph.remap(line, (y) => y, lead * bytes)) : line;
}

/** Each element of 1, 2 or 4 bytes, `1 << shift` times. */
function repeatElements(
  graph: Graph,
  line: Line,
  bytes: number,
  count: number,
  shift: number,
): Line {
  if (shift === 0) return line;
  const elements = tightSamples(line, bytes);
  const doubled = graph.once(line, `repeat ${bytes}`, () =>
    interleave(graph, [elements, elements], bytes, count),
  );
  return repeatElements(graph, doubled, bytes, 2 * count, shift - 1);
}

function filterAcross(
  graph: Graph,
  source: Line,
  { up, down, bilinear }: AxisFilter,
  sumBytes: number,
): Line {
  const { width } = graph;
  const { doubleRow, quadrupleRow, halveRow, quarterRow } = graph.kernels;
  const count = channelWidth(graph.job.source, 1);
  let full = source;
  if (up && bilinear) {
    const line = withMargins(graph, source);
    const enlarge = up.shift > 1 ? quadrupleRow : doubleRow;
    full = graph.stage(roundUp(count * sumBytes, 16) << up.shift, [line], (target, y) =>
      enlarge(target, line.row(y), count, sumBytes, up.site),
    );
  } else if (up) {
    full = repeatElements(graph, source, sumBytes, count, up.shift);
  }
  if (up) full = fromFirstPixel(graph, full, up, sumBytes);
  if (!down) return full;
  const line = withMargins(graph, full);
  const reduce = down.shift > 1 ? quarterRow : halveRow;
  return graph.stage(roundUp(subsampled(width, down.shift) * sumBytes, 16), [line], (target, y) =>
    reduce(target, line.row(y), width, sumBytes, +isCosited(down)),
  );
}

function filterVertically(graph: Graph, source: Line, filter: AxisFilter): Line {
  const { blendRows } = graph.kernels;
  const taps = new VerticalTaps(filter, graph.job);
  const { weights, rows } = taps;
  const rowBytes = roundUp(source.rowBytes, 16);
  return graph.stage(rowBytes, [{ line: source, rows }], (target, y) => {
    taps.seek(y);
    const { first, count } = taps;
    const top = source.row(first);
    const middle = weights[1] ? source.row(first + 1) : top;
    const bottom = weights[2] ? source.row(first + 2) : top;
    blendRows(target, rowBytes, top, weights[0], middle, weights[1], bottom, weights[2]);
    for (let tap = 3; tap < count; tap += 2) {
      const upper = source.row(first + tap);
      const lower = weights[tap + 1] ? source.row(first + tap + 1) : upper;
      blendRows(target, rowBytes, target, 1, upper, weights[tap], lower, weights[tap + 1]);
    }
  });
}

/** For nearest upsampling: the source's chroma row that serves a row of pixels. */
export function nearestRows({ up }: AxisFilter): (y: number) => number {
  const { shift, lead } = up ?? ON_PIXELS;
  return (y) => (y + lead) >> shift;
}

function repeatRows(graph: Graph, line: Line, filter: AxisFilter): Line {
  return filter.up ? graph.once(line, 'rows', () => graph.remap(line, nearestRows(filter))) : line;
}

/** Filters a line that holds only samples of `sumBytes`. */
export function resample(
  graph: Graph,
  source: Line,
  { across, vertical }: Resampling,
  sumBytes = 4,
): Line {
  if (vertical.scale > 1)
    return filterAcross(graph, filterVertically(graph, source, vertical), across, sumBytes);
  return repeatRows(graph, filterAcross(graph, source, across, sumBytes), vertical);
}

/** Nearest upsampling. Cb and Cr that lie in pairs stay so. */
export function repeatSamples(graph: Graph, { samples, count, resampling }: Input): Samples {
  let repeated = samples;
  if (resampling.across.up) {
    const own = [1, 2, 4].includes(samples.step)
      ? samples
      : isolate(graph, samples, samples.bytes, count);
    repeated = {
      ...own,
      line: fromFirstPixel(
        graph,
        repeatElements(graph, own.line, own.step, count, resampling.across.up.shift),
        resampling.across.up,
        own.step,
      ),
    };
  }
  return { ...repeated, line: repeatRows(graph, repeated.line, resampling.vertical) };
}

/** Whether each result is just the sum of two samples, or of a 2×2 block. */
export function isBoxFilter(resampling: Resampling): boolean {
  const axes = [resampling.across, resampling.vertical];
  return scaleOf(resampling) > 1 && axes.every(({ up, down }) => !up && (down?.site ?? 1) === 1);
}

export function sumBlocks(
  graph: Graph,
  { samples, count, resampling }: Input,
  sumBytes: number,
): Line {
  const { line } = isolate(graph, samples, 2, count);
  const { sumBlocks: kernel } = graph.kernels;
  const rowBytes = Math.max(subsampled(count, 1), BLOCK) * sumBytes;
  const isWide = +(sumBytes === 4);
  if (!resampling.vertical.down) {
    const zeros = graph.constant(0, 2).line;
    return graph.stage(rowBytes, [line], (target, y) =>
      kernel(target, count, line.row(y), zeros.row(0), isWide),
    );
  }
  const lastRow = graph.height - 1;
  return graph.stage(rowBytes, [graph.rowPairs(line)], (target, y) =>
    kernel(target, count, line.row(2 * y), line.row(Math.min(2 * y + 1, lastRow)), isWide),
  );
}

/** An input's sums at the target's places. Channels that need the same ones share them. */
export function sumsOf(graph: Graph, input: Input, sumBytes: number): Line {
  const { samples, count, resampling } = input;
  const key = JSON.stringify([samples.offset, samples.field, sumBytes, resampling]);
  return graph.once(samples.line, key, () =>
    graph.packing.sumBlocks && resampling.across.down && isBoxFilter(resampling)
      ? graph.packing.sumBlocks(graph, input, sumBytes)
      : resample(graph, isolate(graph, samples, sumBytes, count).line, resampling, sumBytes),
  );
}
