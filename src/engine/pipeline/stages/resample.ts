import { roundUp, subsampled } from '../../../format/geometry.js';
import { type AxisFilter, type Resampling, VerticalTaps } from '../../plan/resampling.js';
import type { Graph, Rows } from '../graph.js';
import type { Line } from '../line.js';

const SUM_BYTES = 4;

function filterAcross(graph: Graph, source: Line, { up, down, bilinear }: AxisFilter): Line {
  const { width } = graph;
  const { doubleRow, halveRow } = graph.kernels;
  const half = subsampled(width, 1);
  const full = up
    ? graph.stage(roundUp(width, 8) * SUM_BYTES, [source], (target, y) =>
        doubleRow(target, source.row(y), half, +bilinear, +up.cosited),
      )
    : source;
  if (!down) return full;
  return graph.stage(roundUp(half, 4) * SUM_BYTES, [full], (target, y) =>
    halveRow(target, full.row(y), width, +down.cosited),
  );
}

function filterVertically(graph: Graph, source: Line, filter: AxisFilter): Line {
  const { blendRows } = graph.kernels;
  const taps = new VerticalTaps(filter, graph.plan.request);
  const count = source.rowBytes / SUM_BYTES;
  const { weights } = taps;
  const rows = (y: number): Rows => {
    taps.seek(y);
    return [taps.first, taps.first + weights.findLastIndex((weight) => weight > 0)];
  };
  return graph.stage(roundUp(source.rowBytes, 16), [{ line: source, rows }], (target, y) => {
    taps.seek(y);
    const { first } = taps;
    const top = source.row(first);
    const middle = weights[1] ? source.row(first + 1) : top;
    const bottom = weights[2] ? source.row(first + 2) : top;
    blendRows(target, count, top, weights[0], middle, weights[1], bottom, weights[2]);
  });
}

/** For nearest upsampling: the source's chroma row that serves a row of pixels. */
export function nearestRows(graph: Graph, filter: AxisFilter): (y: number) => number {
  const { flip } = graph.plan.request;
  if (!filter.up) return (y) => y;
  // Upside down, an odd height starts with the row that has its chroma to itself.
  const lead = flip ? graph.height & 1 : 0;
  return (y) => (y + lead) >> 1;
}

/** Filters a scratch line of 32-bit sums. */
export function resample(graph: Graph, source: Line, { across, vertical }: Resampling): Line {
  if (vertical.scale > 1) {
    return filterAcross(graph, filterVertically(graph, source, vertical), across);
  }
  const line = filterAcross(graph, source, across);
  if (!vertical.up) return line;
  return graph.remap(line, nearestRows(graph, vertical));
}
