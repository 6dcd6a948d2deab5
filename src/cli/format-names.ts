// Pixel formats as people type them: in any letter case, and by ffmpeg's names.

import { FORMAT_NAMES, formatInfo, type PixelFormat } from '../format/formats.js';

/** A format, with the range that its name implies. */
export interface NamedFormat {
  format: PixelFormat;
  fullRange?: boolean;
}

const IRREGULAR_FFMPEG_NAMES: Partial<Record<PixelFormat, string>> = {
  YUY2: 'yuyv422',
  UYVY: 'uyvy422',
  YVYU: 'yvyu422',
  RGBX: 'rgb0',
  BGRX: 'bgr0',
  RGB: 'rgb24',
  BGR: 'bgr24',
};

/** The `-pix_fmt` with the same layout. ffmpeg has none for YV12 and I420AP12. */
export function ffmpegName(format: PixelFormat): string | undefined {
  if (format === 'YV12' || format === 'I420AP12') return undefined;
  const { depth, alpha, sampleBytes } = formatInfo(format);
  const order = sampleBytes > 1 ? 'le' : '';
  const subsampling = /^I(\d{3})/.exec(format)?.[1];
  if (!subsampling) return IRREGULAR_FFMPEG_NAMES[format] ?? format.toLowerCase() + order;
  const family = subsampling === '400' ? 'gray' : `yuv${alpha ? 'a' : ''}${subsampling}p`;
  return `${family}${depth > 8 ? depth : ''}${order}`;
}

const NAMES = new Map<string, NamedFormat>([
  ['iyuv', { format: 'I420' }],
  ['yuyv', { format: 'YUY2' }],
  ['yuvj420p', { format: 'I420', fullRange: true }],
  ['yuvj422p', { format: 'I422', fullRange: true }],
  ['yuvj444p', { format: 'I444', fullRange: true }],
]);

for (const format of FORMAT_NAMES) {
  const name = ffmpegName(format);
  // To ffmpeg, gray is full range.
  const named = name?.startsWith('gray') ? { format, fullRange: true } : { format };
  if (name) NAMES.set(name, named).set(name.replace(/le$/, ''), named);
  NAMES.set(format.toLowerCase(), { format });
}

export function formatNamed(name: string): NamedFormat | undefined {
  return NAMES.get(name.toLowerCase());
}
