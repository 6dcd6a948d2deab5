// From the source's planes to its channels.

import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { ALPHA } from '../../engine/plan/picture.js';
import { chromaSitings, sampleCount } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import type { ChannelLayout } from '../../format/layouts.js';
import type { Rect } from '../../types/frames.js';
import { isolate, splitMacropixels } from './repack.js';
import { storedChannels } from './stored.js';
import { unwrap } from './wrap.js';

function unwrappedChannels(
  graph: Graph,
  layout: ChannelLayout,
  lines: Line[],
  pixelStrides: number[],
  rect: Rect,
): Samples[] {
  const { inner, wrapping } = layout;
  if (!inner) return storedChannels(layout, lines, pixelStrides);
  const planes = unwrap(graph, layout, lines, pixelStrides, rect);
  const tight = inner.planes.map(({ elementBytes }) => elementBytes);
  if (wrapping === 'swapped') return unwrappedChannels(graph, inner, planes, tight, rect);
  return storedChannels(inner, planes, tight, false);
}

/** The colours, and then any alpha, from the first visible pixel on. */
export function sourceChannels(
  graph: Graph,
  { source, rect }: Request,
  planes: Line[],
  pixelStrides: number[],
): Samples[] {
  const { format } = source;
  const stored = unwrappedChannels(graph, format, planes, pixelStrides, rect);
  if (format.alpha && format.colors.length === 1)
    stored.fill(graph.constant(1 << (format.depth - 1), format.sampleBytes), 1, ALPHA);
  const [across] = chromaSitings(source, rect.x);
  if (!across.lead || format.planes.length > 1) return stored;
  // The rectangle starts on the second luma of a macropixel.
  const [luma, ...chroma] = splitMacropixels(graph, stored, sampleCount(rect.width, across));
  return [
    isolate(graph, { ...luma, offset: luma.offset + luma.step }, luma.bytes, rect.width),
    ...chroma,
  ];
}
