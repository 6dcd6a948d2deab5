// What flows between the steps of a conversion.

import { describeMatrix } from '../../color/color-space.js';
import type { Coding } from '../../color/matrix.js';
import { type Channel, type ChannelLayout, ownFormat } from '../../format/formats.js';
import { colorsOf, innermost } from '../../format/layouts.js';
import type { Rect } from '../../types/frames.js';
import type { Side } from '../request/side.js';
import type { RealVariant } from '../wasm/kernels.js';
import { chromaSitings, ON_PIXELS, type Sitings, sampleCount, UNSUBSAMPLED } from './siting.js';

/** Alpha's index among a picture's channels, which start with the colours. */
export const ALPHA = 3;

export interface Picture extends Coding {
  width: number;
  height: number;
  /** Where chroma lies, across and down. */
  sitings: Sitings;
  /** The bits of the widest colour. */
  depth: number;
  /** 0 if there is no alpha. */
  alphaBits: number;
  isPremultiplied: boolean;
  /** Set where the colours are not whole codes, but rows of these. */
  reals?: RealVariant;
  /** Set for a float format, and for reals read from one. Their top code is 1, as a single bit's is. */
  isFloat?: boolean;
  /** Set where reals may pass 0 and the top code. */
  isUnbounded?: boolean;
  /** Set only at the two ends of a conversion, where the samples lie as a pixel format has them. */
  layout?: ChannelLayout;
}

/** The picture in a frame, or in a part of it. */
export function pictureOf(side: Side, rect?: Rect): Picture {
  const { format, colorSpace } = side;
  const { isFloat } = format;
  const bitsOf = ({ bits }: Channel): number => (isFloat ? 1 : bits);
  const sitings = chromaSitings(side, rect?.x, rect?.y);
  return {
    width: (rect ?? side).width,
    height: (rect ?? side).height,
    sitings,
    isRgb: format.isRgb,
    bits: colorsOf(format).map(bitsOf),
    depth: format.depth,
    fractionBits: 0,
    colorSpace,
    isFloat,
    alphaBits: format.alpha ? bitsOf(format.alpha) : 0,
    isPremultiplied: side.alphaMode !== undefined,
    // A crop that starts within a macropixel takes those apart.
    layout: sitings[0].lead ? undefined : format,
  };
}

/** The picture as a step hands it on, with these changes. */
export function changed(picture: Picture, changes: Partial<Picture>): Picture {
  return { ...picture, layout: undefined, ...changes };
}

/** The picture with three colours of this depth on every pixel. */
export function atDepth(picture: Picture, depth: number, alphaBits: number): Picture {
  const bits = [depth, depth, depth];
  const codes = { bits, depth, fractionBits: 0, alphaBits, isFloat: false };
  return changed(picture, { ...codes, sitings: UNSUBSAMPLED });
}

/** The same, as full-range RGB. */
export function asRgb(picture: Picture, depth: number, alphaBits: number): Picture {
  const colorSpace = { matrix: 'rgb', fullRange: true } as const;
  return { ...atDepth(picture, depth, alphaBits), isRgb: true, colorSpace };
}

/** The picture with more bits below each colour's code. */
export function withFraction(picture: Picture, fractionBits: number): Picture {
  const bits = picture.bits.map((own) => own + fractionBits);
  return changed(picture, { bits, depth: picture.depth + fractionBits, fractionBits });
}

export function isRgb8({ isRgb, depth, colorSpace, reals }: Picture): boolean {
  return isRgb && depth === 8 && colorSpace.fullRange && !reals;
}

/** Whether its codes are those of RGB565, which comes and goes as one word. */
export function isRgb565({ depth, reals }: Picture): boolean {
  return depth === 6 && !reals;
}

/** Log2 of the pixels across that share a chroma sample. */
export function shiftX({ sitings }: Picture): number {
  return sitings[0].shift;
}

export function shiftY({ sitings }: Picture): number {
  return sitings[1].shift;
}

export function isSubsampled(picture: Picture): boolean {
  return shiftX(picture) + shiftY(picture) > 0;
}

export function channelWidth({ width, sitings }: Picture, channel: number): number {
  return sampleCount(width, channel % ALPHA ? sitings[0] : ON_PIXELS);
}

export function channelHeight({ height, sitings }: Picture, channel: number): number {
  return sampleCount(height, channel % ALPHA ? sitings[1] : ON_PIXELS);
}

/** A plane for each channel. */
export function planarLayout(picture: Picture): ChannelLayout {
  const { bits, depth, alphaBits } = picture;
  const step = depth === 8 ? 1 : 2;
  const channels = [...bits, ...(alphaBits ? [alphaBits] : [])].map((own, plane) => ({
    plane,
    offset: 0,
    step,
    bits: own,
    shift: 0,
  }));
  return {
    name: 'planes',
    sampleBytes: step,
    planes: channels.map(({ plane }) => ({
      name: String(plane),
      elementBytes: step,
      span: plane % ALPHA ? 1 << shiftX(picture) : 1,
      shiftY: plane % ALPHA ? shiftY(picture) : 0,
    })),
    colors: channels.slice(0, bits.length),
    alpha: channels[ALPHA],
    filler: undefined,
  };
}

/** How a step writes this picture, before any wrapping. Bytes of RGB are quickest as pixels of four. */
export function layoutOf(picture: Picture): ChannelLayout {
  const { layout, isRgb, depth, alphaBits } = picture;
  if (layout) return innermost(layout);
  return isRgb && depth === 8 ? ownFormat(alphaBits ? 'RGBA' : 'RGBX') : planarLayout(picture);
}

function describeChroma([across, down]: Sitings): string {
  const samples = 4 >> across.shift;
  // The usual notation can't tell two rows to a sample from four.
  const ratio = `4:${samples}:${down.shift ? 0 : samples}${down.shift > 1 ? ' by 4 rows' : ''}`;
  if (!across.shift && !down.shift) return ratio;
  const start = across.lead || down.lead ? ` from (${-across.lead}, ${-down.lead})` : '';
  return `${ratio} at (${across.site / 2}, ${down.site / 2})${start}`;
}

/** Equal descriptions convert alike, so this is also the key by which plans are kept. */
export function describePicture(picture: Picture): string {
  const { width, height, isRgb, bits, depth, fractionBits, colorSpace, alphaBits } = picture;
  const { reals, isFloat, isUnbounded, layout } = picture;
  const channels = bits.length > 1 ? `YCbCr ${describeChroma(picture.sitings)}` : 'grey';
  const model = isRgb ? 'RGB' : `${channels}, ${describeMatrix(colorSpace)}`;
  const range = colorSpace.fullRange ? 'full' : 'limited';
  const whole = bits[0] === depth ? depth - fractionBits : bits.map((own) => own - fractionBits);
  const codes = isFloat
    ? `${depth}-bit floats`
    : `${whole}${fractionBits ? `+${fractionBits}` : ''} bits`;
  const mode = picture.isPremultiplied ? 'premultiplied' : 'straight';
  const alpha = alphaBits ? `, ${mode} ${isFloat ? 'float' : `${alphaBits}-bit`} alpha` : '';
  const storage = reals ? `${isUnbounded ? 'unbounded ' : ''}${reals.toLowerCase()}` : layout?.name;
  return `${width}×${height} ${model}, ${range}, ${codes}${alpha}${storage ? `, as ${storage}` : ''}`;
}
