// What a row of the tables of formats means.

import { type FormatRow, SUBSAMPLINGS } from './rows.js';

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

export type Wrapping = 'swapped' | 'fields' | 'v210' | 'bitmap' | 'inkmap' | 'palette';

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
  wrapping?: Wrapping;
  /** Set where the wrapping is `fields`: the lowest bit of each colour, and the bits that are always set. */
  fields?: { shifts: number[]; spare: number };
}

export interface RowInfo extends ChannelLayout {
  isRgb: boolean;
  isFloat?: boolean;
  /** Bits of the widest channel. */
  depth: number;
  /** Log2 of the chroma subsampling. */
  shiftX: number;
  shiftY: number;
}

/** A plane with one element, however large the frame. */
const PALETTE: PlaneInfo = { name: 'palette', elementBytes: 4 * 256, span: 1 << 16, shiftY: 16 };

function onePlane(name: string, elementBytes: number, span = 1): PlaneInfo[] {
  return [{ name, elementBytes, span, shiftY: 0 }];
}

/** Each sample has a byte or a word to itself. */
function plain(name: string, [order, subsampling, bits, packing]: FormatRow): RowInfo {
  const names = order.split(' ');
  const isRgb = order.includes('R');
  const sampleBytes = packing === 'fields' ? 2 : Math.ceil(bits / 8);
  const [shiftX, shiftY] = SUBSAMPLINGS[subsampling];

  const planes = names.map((letters): PlaneInfo => {
    const hasChroma = /[UV]/.test(letters);
    return {
      name: letters,
      elementBytes: letters.length * sampleBytes,
      span: hasChroma ? 1 << shiftX : 1,
      shiftY: hasChroma ? shiftY : 0,
    };
  });

  const channel = (letter: string): Channel | undefined => {
    const plane = names.findIndex((letters) => letters.includes(letter));
    if (plane < 0) return undefined;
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
  return { name, isRgb, depth: bits, sampleBytes, shiftX, shiftY, planes, colors, alpha, filler };
}

/** Fields wrap a plane of words for each, from the lowest. But kernels take RGB565 as it is. */
function inFields(name: string, [order, ...rest]: FormatRow): RowInfo {
  let [end, spare] = [0, 0];
  const places = new Map<string, { bits: number; shift: number }>();
  for (const field of order.split(' ').reverse()) {
    const bits = Number(field.slice(1));
    if (field[0] === 'X') spare = ((1 << bits) - 1) << end;
    else places.set(field[0], { bits, shift: end });
    end += bits;
  }
  const planar = plain(name, [[...places.keys()].join(' '), ...rest]);
  const own = planar.colors.map(({ plane }) => [...places.values()][plane]);
  const planes = onePlane(planar.isRgb ? 'RGB' : 'YUV', Math.ceil(end / 8));
  let inner = {
    ...planar,
    colors: planar.colors.map((each, at) => ({ ...each, bits: own[at].bits })),
  };
  if (planar.depth === 6) {
    const colors = inner.colors.map((each, at) => ({ ...each, plane: 0, shift: [11, 5, 0][at] }));
    inner = { ...inner, planes, colors };
    if (order[0] === 'R') return inner;
  }
  const fields = { shifts: own.map(({ shift }) => shift), spare };
  return { ...inner, planes, inner, wrapping: 'fields', fields };
}

function littleEndian(name: string, row: FormatRow): RowInfo {
  const [order, , , packing] = row;
  if (packing === 'fields') return inFields(name, row);
  const inner = plain(name, row);
  if (!packing || packing === 'high') return inner;
  if (packing === 'float') return { ...inner, isFloat: true };
  const planes = {
    // A row of v210 is whole blocks of 48 pixels.
    v210: onePlane(order, 128, 48),
    bitmap: onePlane(order, 1, 8),
    inkmap: onePlane(order, 1, 8),
    palette: [...onePlane('index', 1), PALETTE],
  }[packing];
  return { ...inner, planes, inner, wrapping: packing };
}

export function expand(name: string, row: FormatRow): RowInfo {
  const inner = littleEndian(name, row);
  return row[4] === 'be' ? { ...inner, inner, wrapping: 'swapped' } : inner;
}

/** The layout within all wrappings. */
export function innermost(layout: ChannelLayout): ChannelLayout {
  return layout.inner ? innermost(layout.inner) : layout;
}

/** Whether the colours share each word, as only RGB565's do. */
export function sharesWords({ colors: [first, second = first] }: ChannelLayout): boolean {
  return first.shift !== second.shift;
}

/** A picture with alpha has three colours, so grey with alpha stands for all three. */
export function colorsOf({ colors, alpha }: ChannelLayout): Channel[] {
  return alpha && colors.length === 1 ? Array(3).fill(colors[0]) : colors;
}
