// The formats that have a name of ours.

/** Log2 of the pixels that share a chroma sample, across and down. 410 is 4 by 4, as in ffmpeg. */
export const SUBSAMPLINGS = {
  444: [0, 0],
  440: [0, 1],
  422: [1, 0],
  420: [1, 1],
  411: [2, 0],
  410: [2, 2],
};

/** Planes with their channels in memory order; subsampling; bits; where values lie; byte order. */
export type FormatRow = [
  planes: string,
  subsampling: keyof typeof SUBSAMPLINGS,
  bits: number,
  packing?: Packing,
  order?: 'be',
];

/**
 * Values lie at the bottom of their bytes or words, unless they are:
 * - `high`: at the top of their words.
 * - `float`: IEEE floats.
 * - `fields`: a pixel to a word. The row then lists its fields from the highest, and X is all ones.
 * - `v210`: three to 32 bits, lowest first.
 * - `bitmap`: eight to a byte, highest first. In an `inkmap` a set bit is black.
 * - `palette`: looked up by a byte, in a second plane.
 */
type Packing = 'high' | 'float' | 'fields' | 'v210' | 'bitmap' | 'inkmap' | 'palette';

export const ROWS = {
  I420: ['Y U V', 420, 8],
  I420P10: ['Y U V', 420, 10],
  I420P12: ['Y U V', 420, 12],
  I420P16: ['Y U V', 420, 16],
  I420A: ['Y U V A', 420, 8],
  I420AP10: ['Y U V A', 420, 10],
  I420AP12: ['Y U V A', 420, 12],
  I422: ['Y U V', 422, 8],
  I422P10: ['Y U V', 422, 10],
  I422P12: ['Y U V', 422, 12],
  I422P16: ['Y U V', 422, 16],
  I422A: ['Y U V A', 422, 8],
  I422AP10: ['Y U V A', 422, 10],
  I422AP12: ['Y U V A', 422, 12],
  I444: ['Y U V', 444, 8],
  I444P10: ['Y U V', 444, 10],
  I444P12: ['Y U V', 444, 12],
  I444P16: ['Y U V', 444, 16],
  I444A: ['Y U V A', 444, 8],
  I444AP10: ['Y U V A', 444, 10],
  I444AP12: ['Y U V A', 444, 12],
  I400: ['Y', 444, 8],
  I400P10: ['Y', 444, 10],
  I400P12: ['Y', 444, 12],
  I400P16: ['Y', 444, 16],
  YV12: ['Y V U', 420, 8],
  YV16: ['Y V U', 422, 8],
  YV24: ['Y V U', 444, 8],
  NV12: ['Y UV', 420, 8],
  NV21: ['Y VU', 420, 8],
  NV16: ['Y UV', 422, 8],
  NV61: ['Y VU', 422, 8],
  NV24: ['Y UV', 444, 8],
  NV42: ['Y VU', 444, 8],
  P010: ['Y UV', 420, 10, 'high'],
  P210: ['Y UV', 422, 10, 'high'],
  P410: ['Y UV', 444, 10, 'high'],
  P016: ['Y UV', 420, 16],
  P216: ['Y UV', 422, 16],
  YUY2: ['YUYV', 422, 8],
  UYVY: ['UYVY', 422, 8],
  YVYU: ['YVYU', 422, 8],
  VYUY: ['VYUY', 422, 8],
  Y210: ['YUYV', 422, 10, 'high'],
  v210: ['UYVY', 422, 10, 'v210'],
  RGBA: ['RGBA', 444, 8],
  RGBX: ['RGBX', 444, 8],
  BGRA: ['BGRA', 444, 8],
  BGRX: ['BGRX', 444, 8],
  ARGB: ['ARGB', 444, 8],
  ABGR: ['ABGR', 444, 8],
  XRGB: ['XRGB', 444, 8],
  XBGR: ['XBGR', 444, 8],
  RGB: ['RGB', 444, 8],
  BGR: ['BGR', 444, 8],
  RGB565: ['R5 G6 B5', 444, 6, 'fields'],
  RGB565BE: ['R5 G6 B5', 444, 6, 'fields', 'be'],
  X2RGB10: ['X2 R10 G10 B10', 444, 10, 'fields'],
  X2BGR10: ['X2 B10 G10 R10', 444, 10, 'fields'],
  RGB48: ['RGB', 444, 16],
  RGBA64: ['RGBA', 444, 16],
  RGBAF16: ['RGBA', 444, 16, 'float'],
  RGBAF32: ['RGBA', 444, 32, 'float'],
  GBRP: ['G B R', 444, 8],
  GBRP10: ['G B R', 444, 10],
  GBRP12: ['G B R', 444, 12],
  GBRP16: ['G B R', 444, 16],
} satisfies Record<string, FormatRow>;
