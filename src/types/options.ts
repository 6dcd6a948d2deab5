export type Precision = 'fast' | 'exact' | 'datasheet';
export type Kernel = 'simd' | 'lut';

export const FITS = ['fill', 'cover', 'contain', 'inside'] as const;
export const FILTERS = ['bilinear', 'nearest', 'box', 'bicubic', 'lanczos3'] as const;
export const INTENTS = ['none', 'colorimetric', 'perceptual'] as const;

export type Fit = (typeof FITS)[number];
export type Intent = (typeof INTENTS)[number];
export type Filter = (typeof FILTERS)[number];

type Side = 'left' | 'right';
type End = 'top' | 'bottom';
type Compass = 'north' | 'south' | `${'' | 'north' | 'south'}${'east' | 'west'}`;
export type Position =
  'center' | 'centre' | Side | End | `${Side} ${End}` | `${End} ${Side}` | Compass;

export const POSITION =
  /^(cent(er|re)|(left|right)( top| bottom)?|(top|bottom)( left| right)?|north|south|(north|south)?(east|west))$/;

/** A colour from 0 to 255 each. */
export interface RgbColor {
  r: number;
  g: number;
  b: number;
}

/** A colour, and its opacity from 0 to 1. */
export interface Background extends RgbColor {
  alpha?: number;
}

/** Geometry goes in this order: the source's `visibleRect`, `flip`, `rotate`, `mirror`, `fit`. */
export interface ConvertOptions {
  /**
   * `'exact'` is the real-number result, rounded once. `'fast'` is within 1 code (one step of a
   * sample's integer value) of that, except under HDR mapping and for nearly transparent scaled
   * pixels. `'datasheet'` gives the integers of Altera's cores. Default: `'fast'`.
   */
  precision?: Precision;
  /** Vector instructions or look-up tables. Both give the same bytes. Default: `'auto'`. */
  kernel?: Kernel | 'auto';
  /** How subsampled chroma is enlarged. Default: `'nearest'`. */
  upsample?: 'nearest' | 'bilinear';
  /** How chroma is made from RGB. `'sharp'` keeps coloured edges, for a bilinear decoder. Default: `'average'`. */
  downsample?: 'average' | 'sharp';
  /** `'ordered'` rounds by a fixed pattern, which hides banding. Default: `'none'`. */
  dither?: 'none' | 'ordered';
  /** Treats even and odd rows as two fields, and resamples each on its own. Default: `false`. */
  interlaced?: boolean;
  /** Turns the picture upside down, for buffers whose rows run bottom-up. Default: `false`. */
  flip?: boolean;
  /** Degrees clockwise: any multiple of 90. Default: 0. */
  rotate?: number;
  /** Swaps left and right, after `rotate`. Default: `false`. */
  mirror?: boolean;
  /** Scales to the target's `width` and `height`. Default: no scaling. */
  fit?: Fit;
  /** With `fit`: rounds each side that follows from the aspect ratio to a multiple of this. Default: 1. */
  multipleOf?: number;
  /** With `fit`: never scales the picture up. Default: `false`. */
  withoutEnlargement?: boolean;
  /** With `fit`: the scaling filter. Default: `'bilinear'`. */
  filter?: Filter;
  /** With `fit`: whether the filter is widened when shrinking, as Pillow's is. Default: `true`. */
  antialias?: boolean;
  /** With `fit`: scales in linear light, so that fine detail keeps its brightness. Default: `false`. */
  linearLight?: boolean;
  /** The bars of `fit: 'contain'`. Default: opaque black. */
  background?: Background;
  /** Where the picture sits, with `'cover'` or `'contain'`. Default: `'center'`. */
  position?: Position;
  /** Lays the picture over this colour, so that the result is opaque. */
  flatten?: RgbColor;
  /**
   * Converts primaries and transfer, which the source must then state. `'colorimetric'` clips what
   * doesn't fit, and `'perceptual'` rolls HDR highlights off into an SDR target. Default: `'none'`.
   */
  intent?: Intent;
  /** With `intent`: the source's peak brightness in cd/m². Default: 1,000. */
  peak?: number;
  /** A float source's value for SDR white. Its colours are divided by this. Default: 1. */
  white?: number;
}
