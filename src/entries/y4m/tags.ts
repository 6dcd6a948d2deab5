// The values of a header's C and I tags.

import { type FormatInfo, formatInfo, type PixelFormat } from '../../format/formats.js';
import type { ChromaLocation } from '../../types/frames.js';
import type { Interlacing } from './types.js';

export interface ColorTag {
  tag: string;
  format: PixelFormat;
  chromaLocation: ChromaLocation;
}

const DEPTHS = [8, 9, 10, 12, 14, 16];

/** A tag's depths follow it as they do ffmpeg's name for the format. */
function atEachDepth(tag: string, chromaLocation: ChromaLocation, depths = DEPTHS): ColorTag[] {
  const [stem, separator] = tag === 'mono' ? ['gray', ''] : [`yuv${tag}p`, 'p'];
  return depths.map((bits) => ({
    tag: bits === 8 ? tag : `${tag}${separator}${bits}`,
    format: formatInfo(bits === 8 ? stem : `${stem}${bits}`).name,
    chromaLocation,
  }));
}

/** The first row that fits a frame is the one written. */
export const COLOR_TAGS: readonly ColorTag[] = [
  { tag: '420jpeg', format: 'I420', chromaLocation: 'center' },
  { tag: '420mpeg2', format: 'I420', chromaLocation: 'left' },
  { tag: '420paldv', format: 'I420', chromaLocation: 'topleft' },
  ...atEachDepth('420', 'center'),
  ...atEachDepth('422', 'left'),
  ...atEachDepth('444', 'center'),
  { tag: '444alpha', format: 'I444A', chromaLocation: 'center' },
  ...atEachDepth('mono', 'center'),
  { tag: '411', format: 'yuv411p', chromaLocation: 'left' },
  { tag: '410', format: 'yuv410p', chromaLocation: 'center' },
  ...atEachDepth('440', 'center', [8, 10, 12]),
];

/** Plain `420`, `410`, `440` and their deep forms name no siting: the table's is an assumption. */
export function statesSiting({ tag }: ColorTag): boolean {
  return !/^4[124]0(p\d+)?$/.test(tag);
}

/** The others are those of VapourSynth. */
export function isKnownToFfmpeg({ tag }: ColorTag): boolean {
  return !/^(410|440|mono14)/.test(tag);
}

export const INTERLACING_TAGS: Record<Interlacing, string> = {
  progressive: 'p',
  'top-first': 't',
  'bottom-first': 'b',
  mixed: 'm',
  unknown: '?',
};

export const Y4M_FORMATS = [...new Set(COLOR_TAGS.map(({ format }) => format))];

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
