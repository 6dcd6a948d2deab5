// Layouts that are a plainer one in a wrapping, such as swapped bytes or bit fields.

import type { Graph } from '../../engine/pipeline/graph.js';
import { type Line, tightSamples } from '../../engine/pipeline/line.js';
import { channelsIn, planesIn } from '../../engine/pipeline/planes.js';
import type { Job } from '../../engine/plan/job.js';
import type { Step } from '../../engine/plan/step.js';
import { type ChannelLayout, sharesWords, type Wrapping } from '../../format/layouts.js';
import { elementsOf, roundUp } from '../../format/size.js';
import { LumachromaError } from '../../support/errors.js';
import type { Rect } from '../../types/frames.js';
import { swapBytes } from './byte-order.js';
import { joinFields, splitFields } from './fields.js';
import { storedChannels } from './stored.js';

type Wrapped = Required<ChannelLayout>;

/** Makes planes from planes. The outer ones have `counts` elements, and the picture starts at pixel `x` of the first. */
type Stage = (graph: Graph, layout: Wrapped, lines: Line[], counts: number[], x: number) => Line[];

const OFFERED = 'fields';

const swapPlanes: Stage = (graph, { planes, fields, sampleBytes }, lines, counts) =>
  lines.map((line, index) => {
    const { elementBytes } = planes[index];
    return swapBytes(
      graph,
      line,
      counts[index] * elementBytes,
      fields ? elementBytes : sampleBytes,
    );
  });

const unwrapFields: Stage = (graph, layout, [line], [count]) => {
  const colors = splitFields(graph, layout, line, count);
  const { inner } = layout;
  if (!sharesWords(inner))
    return inner.planes.map((_, at) => colors[inner.colors.findIndex(({ plane }) => plane === at)]);
  const fields = { shifts: inner.colors.map(({ shift }) => shift), spare: 0 };
  return [
    joinFields(
      graph,
      colors.map((each) => tightSamples(each, 2)),
      count,
      2,
      fields,
    ),
  ];
};

const wrapFields: Stage = (graph, { inner, planes, fields }, lines, [count]) => [
  graph.once(lines[0], OFFERED, () => {
    const colors = storedChannels(inner, lines, [2, 2, 2], false);
    return joinFields(graph, colors, count, planes[0].elementBytes, fields);
  }),
];

const unwrapV210: Stage = (graph, { planes }, [line], [blocks], x) => {
  const { unpack10 } = graph.kernels;
  const bytes = blocks * planes[0].elementBytes;
  const samples = graph.stage(1.5 * bytes + 10, [line], (target, y) =>
    unpack10(target, bytes, line.row(y)),
  );
  return [graph.remap(samples, (y) => y, 8 * (x >> 1))];
};

const wrapV210: Stage = (graph, { planes }, [line], [blocks]) => {
  const { pack10 } = graph.kernels;
  const [bytes, samples] = [blocks * planes[0].elementBytes, 2 * roundUp(graph.width, 2)];
  return [graph.stage(bytes, [line], (target, y) => pack10(target, bytes, line.row(y), samples))];
};

const unwrapBits: Stage = (graph, { wrapping }, [line], [bytes], x) => {
  const { splitBits } = graph.kernels;
  const inverts = +(wrapping === 'inkmap');
  const bits = graph.stage(8 * roundUp(bytes, 2), [line], (target, y) =>
    splitBits(target, bytes, line.row(y), inverts),
  );
  return [x ? graph.remap(bits, (y) => y, x) : bits];
};

const wrapBits: Stage = (graph, { wrapping }, [line], [bytes]) => {
  const { kernels, width } = graph;
  const inverts = +(wrapping === 'inkmap');
  return [
    graph.stage(roundUp(bytes, 2), [line], (target, y) =>
      kernels.joinBits(target, width, line.row(y), inverts),
    ),
  ];
};

const lookUpPalette: Stage = (graph, _, [indexes, palette], [count]) => {
  const { lookUpPixels } = graph.kernels;
  return [
    graph.stage(
      4 * roundUp(count, 4),
      [indexes, { line: palette, rows: () => [0, 0] }],
      (target, y) => lookUpPixels(target, count, indexes.row(y), palette.row(0)),
    ),
  ];
};

const STAGES: Record<Wrapping, [unwrap: Stage, wrap?: Stage]> = {
  swapped: [swapPlanes, swapPlanes],
  fields: [unwrapFields, wrapFields],
  v210: [unwrapV210, wrapV210],
  bitmap: [unwrapBits, wrapBits],
  inkmap: [unwrapBits, wrapBits],
  palette: [lookUpPalette],
};

/** A source's planes as those of the layout that they wrap, from the first visible element on. */
export function unwrap(
  graph: Graph,
  layout: ChannelLayout,
  lines: Line[],
  pixelStrides: number[],
  { x, width }: Rect,
): Line[] {
  const { planes, wrapping } = layout as Wrapped;
  const counts = planes.map((plane) => elementsOf(plane, width, x));
  const gapless = lines.map((line, index) => {
    const [step, bytes, count] = [pixelStrides[index], planes[index].elementBytes, counts[index]];
    if (step === bytes) return line;
    return graph.stage(count * bytes, [line], (target, y) =>
      graph.kernels.gatherElements(target, line.row(y), step, bytes, count),
    );
  });
  return STAGES[wrapping][0](graph, layout as Wrapped, gapless, counts, x % planes[0].span);
}

function wrap(graph: Graph, layout: ChannelLayout, lines: Line[]): Line[] {
  const { inner, wrapping, planes } = layout as Wrapped;
  if (!inner) return lines;
  const counts = planes.map((plane) => elementsOf(plane, graph.width));
  return (STAGES[wrapping][1] as Stage)(
    graph,
    layout as Wrapped,
    wrap(graph, inner, lines),
    counts,
    0,
  );
}

/** The last step, for a target that has a wrapping. */
export function wrapSteps(job: Job): Step[] {
  const { layout } = job.target;
  if (!layout?.wrapping) return [];
  if (!STAGES[layout.wrapping][1]) {
    const message = `${layout.name} can be read, but not written. Name another format for the target, such as RGBA.`;
    throw new LumachromaError('UNSUPPORTED_FORMAT', message);
  }
  const stage: Step['stage'] = (graph, channels) => {
    const planes = wrap(graph, layout, planesIn(graph.layout, channels));
    return channelsIn(layout, layout.fields ? Array(3).fill(planes[0]) : planes);
  };
  return [{ name: `wrap as ${layout.name}`, job, stage }];
}

/** Lets a kernel that writes X2RGB10 itself stand in for wrapping the planes that start with `first`. */
export function offerWrapped(graph: Graph, first: Line, make: () => Line): void {
  graph.once(first, OFFERED, make);
}
