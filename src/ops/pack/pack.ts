import type { Graph } from '../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { channelsIn } from '../../engine/pipeline/planes.js';
import type { Channel } from '../../format/formats.js';
import { sharesWords } from '../../format/layouts.js';
import { elementsOf, greatestCode, subsampled } from '../../format/size.js';
import { joinFields } from './fields.js';
import { interleave, isolate, repeatWithin } from './repack.js';
import { shuffle } from './shuffle.js';
import { zipMacropixels } from './zip.js';

/** RGB565. Colours that came as that are already in their places. */
function packWords(graph: Graph, colors: Samples[], channels: Channel[]): Line {
  const { width } = graph;
  if (
    colors.every((samples) => samples.field && samples.line === colors[0].line) &&
    colors[0] !== colors[1]
  ) {
    return isolate(graph, { ...colors[0], field: undefined }, 2, width).line;
  }
  return joinFields(graph, colors, width, 2, {
    shifts: channels.map(({ shift }) => shift),
    spare: 0,
  });
}

interface Content {
  channel: Channel;
  samples: Samples | undefined;
}

/** A plane of YUYV macropixels: luma interleaved with interleaved chroma. */
function packMacropixels(graph: Graph, contents: Content[], shift: number): Line {
  const { width } = graph;
  const { colors, sampleBytes: bytes } = graph.layout;
  const [{ offset: lumaAt }] = colors;
  const macropixels = subsampled(width, 1);
  const channels = contents.map(({ samples }) => samples as Samples);
  const [luma] = channels.splice(lumaAt / bytes, 1);
  let line: Line;
  if (luma.line === channels[0].line) {
    // From another order of macropixels, one shuffle does it.
    const placements = contents.map(({ channel: { offset, step }, samples }) => ({
      samples,
      offset,
      step,
      bytes,
    }));
    line = shuffle(graph, placements, macropixels, shift);
  } else if (bytes === 1 && channels[0].line !== channels[1].line) {
    const lines = [luma, ...channels].map(
      (samples, at) => isolate(graph, samples, 1, at ? macropixels : width).line,
    );
    line = zipMacropixels(graph, lines, macropixels, lumaAt === 0);
  } else {
    const halves = [
      isolate(graph, luma, bytes, width),
      tightSamples(interleave(graph, channels, bytes, macropixels), bytes),
    ];
    line = interleave(graph, lumaAt ? halves.reverse() : halves, bytes, 2 * macropixels, shift);
  }
  if (width % 2 === 0) return line;
  // The last macropixel has a luma to spare. It repeats the edge.
  repeatWithin(graph, line, lumaAt + 2 * bytes * (width - 1), lumaAt + 2 * bytes * width, bytes);
  return line;
}

/** What each of the target's planes holds, in memory order. */
function contentsOf(
  graph: Graph,
  colors: Samples[],
  alpha: Samples | undefined,
  opaque?: Samples,
  shift = 0,
): Content[][] {
  const { layout } = graph;
  const bytes = layout.sampleBytes;
  const contents: Content[] = layout.colors.map((channel, index) => ({
    channel,
    samples: colors[index],
  }));
  const { filler } = layout;
  if (filler) {
    // As samples, the ones are moved up like any value, which clears the bits below.
    const ones = shift ? graph.constant(0xffff, bytes) : opaque;
    contents.push({ channel: filler, samples: ones });
  }
  if (layout.alpha) {
    const standIn =
      layout.planes.length === 1 ? opaque : graph.constant(greatestCode(layout.alpha.bits), bytes);
    contents.push({ channel: layout.alpha, samples: alpha ?? standIn });
  }
  contents.sort((a, b) => a.channel.offset - b.channel.offset);

  return layout.planes.map((_, index) => contents.filter(({ channel }) => channel.plane === index));
}

function packElements(graph: Graph, contents: Content[], shift = 0): Line {
  const { planes, sampleBytes } = graph.layout;
  const { plane } = contents[0].channel;
  const channels = contents.map(({ samples }) => samples);
  return interleave(graph, channels, sampleBytes, elementsOf(planes[plane], graph.width), shift);
}

/** As `packPlanes`, for formats with neither macropixels nor shared words. */
export function packPlainPlanes(
  graph: Graph,
  colors: Samples[],
  alpha: Samples | undefined,
): Line[] {
  return contentsOf(graph, colors, alpha).map((contents) => packElements(graph, contents));
}

/**
 * The target's planes. `opaque` is used for alpha and filler where `alpha` is undefined. Samples are
 * moved up by `shift` bits, which is 0 for those that already lie in their places.
 */
export function packPlanes(
  graph: Graph,
  colors: Samples[],
  alpha: Samples | undefined,
  opaque?: Samples,
  shift = graph.layout.colors[0].shift,
): Line[] {
  const { layout } = graph;
  if (sharesWords(layout)) return [packWords(graph, colors, layout.colors)];
  return contentsOf(graph, colors, alpha, opaque, shift).map((contents, index) =>
    contents.some(({ channel }) => channel.step < layout.planes[index].elementBytes)
      ? packMacropixels(graph, contents, shift)
      : packElements(graph, contents, shift),
  );
}

/** The same, as the channels that a step hands on. */
export function packChannels(graph: Graph, colors: Samples[], alpha?: Samples): Samples[] {
  return channelsIn(graph.layout, packPlanes(graph, colors, alpha));
}
