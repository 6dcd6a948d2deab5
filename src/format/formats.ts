import { unexpected } from '../support/checks.js';

/** Where one channel's samples lie. */
export interface Channel {
  plane: number;
  /** Bytes from the start of a row to the first sample, and from each sample to the next. */
  offset: number;
  step: number;
  /** The value is `bits` wide, `shift` bits up its byte or little-endian word. */
  bits: number;
  shift: number;
}

/** A plane's rows are made of elements: a sample, a pixel, a CbCr pair or a YUYV macropixel. */
export interface PlaneInfo {
  name: string;
  elementBytes: number;
  /** The pixels across that an element spans, and log2 of those down. */
  span: number;
  shiftY: number;
}

/** Where a picture's channels lie in its planes. */
export interface ChannelLayout {
  name: string;
  sampleBytes: number;
  planes: PlaneInfo[];
  /** R, G, B; or Y, Cb, Cr; or Y alone. */
  colors: Channel[];
  alpha: Channel | undefined;
  /** A byte that is ignored on input and written as 255. */
  filler: Channel | undefined;
  /** Set where `planes` wrap those of a plainer layout, in which the channels lie. */
  inner?: ChannelLayout;
}

export interface FormatInfo extends ChannelLayout {
  name: PixelFormat;
  isRgb: boolean;
  /** Bits of the widest channel. */
  depth: number;
  /** Log2 of the chroma subsampling. */
  shiftX: number;
  shiftY: number;
}

/** Planes with their channels in memory order; subsampling; bits; where a sample's value lies. */
type FormatRow = [planes: string, subsampling: 420 | 422 | 444, bits: number, packing?: Packing];

/** At the top of its word; in a little- or big-endian 565 word; or three to 32 bits, lowest first. */
type Packing = 'high' | '565' | '565BE' | 'packed10';

const ROWS = {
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
  v210: ['UYVY', 422, 10, 'packed10'],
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
  RGB565: ['RGB', 444, 6, '565'],
  RGB565BE: ['RGB', 444, 6, '565BE'],
  X2RGB10: ['B G R', 444, 10, 'packed10'],
  X2BGR10: ['R G B', 444, 10, 'packed10'],
  RGB48: ['RGB', 444, 16],
  RGBA64: ['RGBA', 444, 16],
  GBRP: ['G B R', 444, 8],
  GBRP10: ['G B R', 444, 10],
  GBRP12: ['G B R', 444, 12],
  GBRP16: ['G B R', 444, 16],
} satisfies Record<string, FormatRow>;

/** The name of a pixel format. Channel letters are in memory order. */
export type PixelFormat = keyof typeof ROWS;

const FIELDS_565: Record<string, { bits: number; shift: number }> = {
  R: { bits: 5, shift: 11 },
  G: { bits: 6, shift: 5 },
  B: { bits: 5, shift: 0 },
};

function expand(name: PixelFormat): FormatInfo {
  const [order, subsampling, bits, packing]: FormatRow = ROWS[name];
  const names = order.split(' ');
  const isRgb = order.includes('R');
  const sampleBytes = bits > 8 || packing ? 2 : 1;
  const shiftX = subsampling === 444 ? 0 : 1;
  const shiftY = subsampling === 420 ? 1 : 0;

  const planes = names.map((letters): PlaneInfo => {
    const hasChroma = /[UV]/.test(letters);
    return {
      name: letters,
      elementBytes: bits < 8 ? 2 : letters.length * sampleBytes,
      span: hasChroma ? 1 << shiftX : 1,
      shiftY: hasChroma ? shiftY : 0,
    };
  });

  const channel = (letter: string): Channel | undefined => {
    const plane = names.findIndex((letters) => letters.includes(letter));
    if (plane < 0) return undefined;
    if (bits < 8) return { plane, offset: 0, step: 2, ...FIELDS_565[letter] };
    const perElement = names[plane].split(letter).length - 1;
    return {
      plane,
      offset: names[plane].indexOf(letter) * sampleBytes,
      step: planes[plane].elementBytes / perElement,
      bits,
      shift: packing === 'high' ? 16 - bits : 0,
    };
  };

  const colors = [...(isRgb ? 'RGB' : 'YUV')].flatMap((letter) => channel(letter) ?? []);
  const [alpha, filler] = [channel('A'), channel('X')];
  const format = {
    name,
    isRgb,
    depth: bits,
    sampleBytes,
    shiftX,
    shiftY,
    planes,
    colors,
    alpha,
    filler,
  };
  if (packing === '565BE') return { ...format, inner: format };
  // A row of v210 is whole blocks of 48 pixels.
  const [elementBytes, span] = isRgb ? [4, 1] : [128, 48];
  return packing === 'packed10'
    ? { ...format, planes: [{ name: names.join(''), elementBytes, span, shiftY }], inner: format }
    : format;
}

export const FORMAT_NAMES = Object.keys(ROWS) as PixelFormat[];

/** The format that a name in other case, or in ffmpeg's or V4L2's spelling, may mean. */
function nearestName(name: string): PixelFormat | undefined {
  const ours = name
    .toUpperCase()
    .replace(/^YUVJ?(A?)(4..)P?/, 'I$2$1P')
    .replace(/^GR[AE]Y8?/, 'I400P')
    .replace(/(?:(^I.*)P|(^[RGB]+)24|(^[UVY]+)422|LE)$/, '$1$2$3')
    .replace(/^([RGB]*)0/, '$1X')
    .replace('YUYV', 'YUY2');
  return FORMAT_NAMES.find((each) => each.toUpperCase() === ours);
}

const expanded = new Map<unknown, FormatInfo>();

export function formatInfo(name: unknown, label = 'format'): FormatInfo {
  let format = expanded.get(name);
  if (format) return format;
  if (!FORMAT_NAMES.includes(name as PixelFormat)) {
    const near = typeof name === 'string' && nearestName(name);
    const advice = near ? `Did you mean "${near}"?` : `Formats: ${FORMAT_NAMES.join(', ')}.`;
    throw unexpected('UNKNOWN_FORMAT', label, 'a pixel format', name, advice);
  }
  format = expand(name as PixelFormat);
  expanded.set(name, format);
  return format;
}
