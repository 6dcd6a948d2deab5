// From the source's planes to its channels.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { channelsOf } from '../../engine/pipeline/planes.js';
import { chromaSitings, sampleCount } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import type { Channel, FormatInfo } from '../../format/formats.js';
import { greatestCode } from '../../format/size.js';
import { isolate, splitMacropixels } from './repack.js';
import { unwrap } from './wrap.js';

/** Where a channel lies in the rows of its plane, whose elements are `pixelStride` apart. */
function samplesOf(
  format: FormatInfo,
  { plane, offset, step, bits, shift }: Channel,
  line: Line,
  pixelStride: number,
): Samples {
  const maximum = greatestCode(bits);
  const bytes = format.sampleBytes;
  // Stray high bits are clamped, unless they belong to the next channel.
  const mask = format.depth < 8 ? maximum : 0xffff;
  // Unwrapping leaves none.
  const isClean = bits === 8 * bytes || (format.inner && bits > 8);
  const field = isClean ? undefined : { shift, mask, maximum };
  return {
    line,
    offset,
    step: format.inner ? step : (step * pixelStride) / format.planes[plane].elementBytes,
    bytes,
    field,
  };
}

export function storedChannels(
  format: FormatInfo,
  lines: Line[],
  pixelStrides: number[],
): Samples[] {
  return channelsOf(format).map((channel) =>
    samplesOf(format, channel, lines[channel.plane], pixelStrides[channel.plane]),
  );
}

/** The colours, and then any alpha, from the first visible pixel on. */
export function sourceChannels(
  graph: Graph,
  { source, rect }: Request,
  planes: Line[],
  pixelStrides: number[],
): Samples[] {
  const { format } = source;
  const lines = format.inner ? unwrap(graph, format, planes[0], pixelStrides[0], rect.x) : planes;
  const stored = storedChannels(format, lines, pixelStrides);
  const [across] = chromaSitings(source, rect.x);
  if (!across.lead || format.planes.length > 1) return stored;
  // The rectangle starts on the second luma of a macropixel.
  const [luma, ...chroma] = splitMacropixels(graph, stored, sampleCount(rect.width, across));
  return [
    isolate(graph, { ...luma, offset: luma.offset + luma.step }, luma.bytes, rect.width),
    ...chroma,
  ];
}
