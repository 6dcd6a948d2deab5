import type { Channel, FormatInfo } from '../../format/formats.js';
import { subsampled } from '../../format/geometry.js';
import { type Line, type Samples, tightSamples } from '../line.js';
import type { Graph } from './graph.js';
import { copyLine, repeatWithin, type Strand, tighten, weave } from './weave.js';

function sharesWords(format: FormatInfo): boolean {
  return format.depth < 8;
}

/** Where a channel lies in the rows of its plane, whose elements are `pixelStride` apart. */
export function sourceSamples(
  format: FormatInfo,
  { plane, offset, step, bits, shift }: Channel,
  line: Line,
  pixelStride: number,
): Samples {
  const maximum = 2 ** bits - 1;
  const bytes = format.sampleBytes;
  // Stray high bits are clamped, unless they belong to the next channel.
  const mask = sharesWords(format) ? maximum : 0xffff;
  const field = bits < 8 * bytes ? { shift, mask, maximum } : undefined;
  return {
    line,
    offset,
    step: (step * pixelStride) / format.planes[plane].elementBytes,
    bytes,
    field,
  };
}

function packWords(graph: Graph, colors: Samples[], channels: Channel[]): Line {
  const { width } = graph;
  if (colors.every((samples) => samples.field && samples.line === colors[0].line)) {
    return tighten(graph, { ...colors[0], field: undefined }, 2, width).line;
  }
  const { blendRows } = graph.kernels;
  const [r, g, b] = colors.map((samples) => tighten(graph, samples, 4, width).line);
  const [redPlace, greenPlace, bluePlace] = channels.map(({ shift }) => 1 << shift);
  const words = graph.line(width * 4);
  words.fill = (y) =>
    blendRows(words.claim(y), width, r.row(y), redPlace, g.row(y), greenPlace, b.row(y), bluePlace);
  return tighten(graph, tightSamples(words, 4), 2, width).line;
}

/** The target's planes. `opaque` is used for alpha and filler where `alpha` is undefined. */
export function packPlanes(
  graph: Graph,
  colors: Samples[],
  alpha: Samples | undefined,
  opaque?: Samples,
): Line[] {
  const { format } = graph.plan.request.target;
  const { width } = graph;
  if (sharesWords(format)) return [packWords(graph, colors, format.colors)];

  const bytes = format.sampleBytes;
  const contents: [Channel, Samples | undefined][] = format.colors.map((channel, index) => [
    channel,
    colors[index],
  ]);
  if (format.filler) contents.push([format.filler, opaque]);
  if (format.alpha) {
    const standIn = format.isRgb ? opaque : graph.constant(2 ** format.alpha.bits - 1, bytes);
    contents.push([format.alpha, alpha ?? standIn]);
  }

  return format.planes.map((plane, index) => {
    const strands = contents
      .filter(([channel]) => channel.plane === index)
      .map(([{ offset, step }, samples]): Strand => ({ samples, offset, step, bytes }));
    const elements = subsampled(width, plane.shiftX);
    const luma = format.colors[0];
    const woven = weave(graph, strands, elements, luma.shift);
    if (luma.plane !== index || !(width & plane.shiftX)) return woven;
    // At an odd width, the last YUYV group has a luma to spare. It repeats the edge.
    const line = woven.isPlane ? copyLine(graph, woven, elements * plane.elementBytes) : woven;
    const spare = luma.offset + width * luma.step;
    repeatWithin(graph, line, spare - luma.step, spare, bytes);
    return line;
  });
}
