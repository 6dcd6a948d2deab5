// The values of a header's C and I tags.

import {
  FORMAT_NAMES,
  type FormatInfo,
  formatInfo,
  type PixelFormat,
} from '../../format/formats.js';
import type { ChromaLocation } from '../../types/frames.js';
import type { Interlacing } from './types.js';

export interface ColorTag {
  tag: string;
  format: PixelFormat;
  chromaLocation: ChromaLocation;
}

function atEachDepth(tag: string, format: string, chromaLocation: ChromaLocation): ColorTag[] {
  const separator = tag === 'mono' ? '' : 'p';
  return [8, 10, 12, 16].map((bits) => ({
    tag: bits === 8 ? tag : `${tag}${separator}${bits}`,
    format: (bits === 8 ? format : `${format}P${bits}`) as PixelFormat,
    chromaLocation,
  }));
}

/** The first row that fits a frame is the one written. */
export const COLOR_TAGS: readonly ColorTag[] = [
  { tag: '420jpeg', format: 'I420', chromaLocation: 'center' },
  { tag: '420mpeg2', format: 'I420', chromaLocation: 'left' },
  { tag: '420paldv', format: 'I420', chromaLocation: 'topleft' },
  ...atEachDepth('420', 'I420', 'center'),
  ...atEachDepth('422', 'I422', 'left'),
  ...atEachDepth('444', 'I444', 'center'),
  { tag: '444alpha', format: 'I444A', chromaLocation: 'center' },
  ...atEachDepth('mono', 'I400', 'center'),
];

/** Plain `420` and its deep forms name no siting: the table's is an assumption. */
export function statesSiting({ tag }: ColorTag): boolean {
  return !/^420(p\d+)?$/.test(tag);
}

export const INTERLACING_TAGS: Record<Interlacing, string> = {
  progressive: 'p',
  'top-first': 't',
  'bottom-first': 'b',
  mixed: 'm',
  unknown: '?',
};

export const Y4M_FORMATS = FORMAT_NAMES.filter((name) =>
  COLOR_TAGS.some(({ format }) => format === name),
);

/** The tag for a format, with this siting if Y4M can state it. */
export function colorTagOf(format: PixelFormat, location?: ChromaLocation): ColorTag | undefined {
  const rows = COLOR_TAGS.filter((row) => row.format === format);
  return rows.find((row) => row.chromaLocation === location) ?? rows[0];
}

function samplesOf({ isRgb, depth, shiftX, shiftY, colors, alpha }: FormatInfo): string {
  return [isRgb, depth, shiftX, shiftY, colors.length, alpha !== undefined].join();
}

/** The Y4M format that holds the same samples: I420 for NV12, I422 for YUY2. */
export function y4mFormatOf(format: FormatInfo): PixelFormat | undefined {
  return Y4M_FORMATS.find((name) => samplesOf(formatInfo(name)) === samplesOf(format));
}
