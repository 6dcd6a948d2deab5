// The same rows, seen as a layout's planes or as a picture's channels.

import type { Channel, ChannelLayout } from '../../format/formats.js';
import { colorsOf } from '../../format/layouts.js';
import type { Line, Samples } from './line.js';

export function channelsOf(layout: ChannelLayout): Channel[] {
  return layout.alpha ? [...colorsOf(layout), layout.alpha] : layout.colors;
}

export function channelsIn(layout: ChannelLayout, planes: Line[]): Samples[] {
  return channelsOf(layout).map(({ plane, offset, step }) => ({
    line: planes[plane],
    offset,
    step,
    bytes: layout.sampleBytes,
  }));
}

export function planesIn(layout: ChannelLayout, channels: Samples[]): Line[] {
  const planes = channelsOf(layout).map(({ plane }) => plane);
  return layout.planes.map((_, plane) => channels[planes.indexOf(plane)].line);
}
