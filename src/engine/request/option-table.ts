// Every option of a conversion, and how to recognise one that stands in the wrong place.

import { isObject } from '../../support/checks.js';
import { type ConvertOptions, FILTERS, FITS, POSITION } from '../../types/options.js';

export interface OptionRow {
  /** Whether a value can mean nothing but this option, asking for more than the default. */
  asks?(value: unknown): boolean;
  /** Set where a source can't be describing itself by that name, as a camera's frame does by `mirror`. */
  isNeverOwn?: boolean;
}

function oneOf(...values: unknown[]): (value: unknown) => boolean {
  return (value) => values.includes(value);
}

function isColor(value: unknown): boolean {
  return (
    isObject(value) && ['r', 'g', 'b'].every((key) => Number.isInteger(Reflect.get(value, key)))
  );
}

export const OPTIONS: Record<keyof ConvertOptions, OptionRow> = {
  precision: {},
  kernel: {},
  upsample: { asks: oneOf('bilinear'), isNeverOwn: true },
  flip: { asks: oneOf(true), isNeverOwn: true },
  rotate: { asks: oneOf(90, 180, 270, -90) },
  mirror: { asks: oneOf(true) },
  fit: { asks: oneOf(...FITS) },
  filter: { asks: oneOf(...FILTERS.slice(1)) },
  antialias: { asks: oneOf(false) },
  background: { asks: isColor },
  position: {
    asks: (value) => typeof value === 'string' && POSITION.test(value) && !/^cent/.test(value),
  },
  flatten: { asks: isColor },
  downsample: { asks: oneOf('sharp'), isNeverOwn: true },
  dither: { asks: oneOf('ordered'), isNeverOwn: true },
  interlaced: {},
  linearLight: { asks: oneOf(true) },
  intent: { asks: oneOf('colorimetric', 'perceptual') },
  peak: {},
};

export const OPTION_KEYS = Object.keys(OPTIONS) as (keyof ConvertOptions)[];
