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
  XRGB: '0rgb',
  XBGR: '0bgr',
  RGB565BE: 'rgb565be',
};

/** v210 is a codec to ffmpeg, and no pixel format. */
const NOT_IN_FFMPEG: PixelFormat[] = ['YV12', 'YV16', 'YV24', 'NV61', 'VYUY', 'v210', 'I420AP12'];

/** The `-pix_fmt` with the same layout, if there is one. */
export function ffmpegName(format: PixelFormat): string | undefined {
  if (NOT_IN_FFMPEG.includes(format)) return undefined;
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
