import { subsampled } from '../../../format/geometry.js';
import { type AxisFilter, type Resampling, VerticalTaps } from '../../plan/resampling.js';
import { type Graph, mapRows } from '../graph.js';
import { type Line, tightSamples } from '../line.js';

const SUM_BYTES = 4;

function filterAcross(graph: Graph, source: Line, { up, down, bilinear }: AxisFilter): Line {
  const { width } = graph;
  const { doubleRow, halveRow } = graph.kernels;
  const half = subsampled(width, 1);
  let full = source;
  if (up) {
    full = graph.line(width * SUM_BYTES);
    full.fill = (y) => doubleRow(full.claim(y), source.row(y), half, +bilinear, +up.cosited);
  }
  if (!down) return full;
  const halved = graph.line(half * SUM_BYTES);
  halved.fill = (y) => halveRow(halved.claim(y), full.row(y), width, +down.cosited);
  return halved;
}

function filterVertically(graph: Graph, source: Line, filter: AxisFilter): Line {
  const { blendRows } = graph.kernels;
  const taps = new VerticalTaps(filter, graph.plan.request);
  const count = source.rowBytes / SUM_BYTES;
  source.keep(filter.down?.cosited || (filter.down && filter.up) ? 4 : 2);
  const line = graph.line(source.rowBytes);
  line.fill = (y) => {
    taps.seek(y);
    const { first, weights } = taps;
    const top = source.row(first);
    const middle = weights[1] ? source.row(first + 1) : top;
    const bottom = weights[2] ? source.row(first + 2) : top;
    blendRows(line.claim(y), count, top, weights[0], middle, weights[1], bottom, weights[2]);
  };
  return line;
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
  return mapRows(tightSamples(line, SUM_BYTES), nearestRows(graph, vertical)).line;
}
