// Every option of a conversion: its values, and how to recognise one that stands in the wrong place.

import { checkChoice, isObject } from '../../support/checks.js';
import { type ConvertOptions, FILTERS, FITS, INTENTS, POSITION } from '../../types/options.js';

export interface OptionRow {
  /** Where they can be listed. The first asks for nothing. */
  values?: readonly unknown[];
  /** Whether a value can mean nothing but this option. By default, each of `values` after the first does. */
  asks?(value: unknown): boolean;
  /** Set where no source would describe itself by that name, as a camera's frame does by `mirror`. */
  isNeverOwn?: boolean;
}

const FLAG = [false, true];

/** For names that frames often have for their own purposes. */
const never = (): boolean => false;

function isColor(value: unknown): boolean {
  return (
    isObject(value) && ['r', 'g', 'b'].every((key) => Number.isInteger(Reflect.get(value, key)))
  );
}

export const OPTIONS: Record<keyof ConvertOptions, OptionRow> = {
  precision: { values: ['fast', 'exact', 'datasheet'], asks: never },
  kernel: { values: ['auto', 'simd', 'lut'], asks: never },
  upsample: { values: ['nearest', 'bilinear'], isNeverOwn: true },
  flip: { values: FLAG, isNeverOwn: true },
  rotate: { values: [0, 90, 180, 270, -90] },
  mirror: { values: FLAG },
  fit: { values: [undefined, ...FITS] },
  multipleOf: { values: [1], asks: (value) => Number.isInteger(value) && (value as number) > 1 },
  withoutEnlargement: { values: FLAG },
  filter: { values: FILTERS },
  antialias: { values: [true, false] },
  background: { asks: isColor },
  position: {
    asks: (value) => typeof value === 'string' && POSITION.test(value) && !/^cent/.test(value),
  },
  flatten: { asks: isColor },
  downsample: { values: ['average', 'sharp'], isNeverOwn: true },
  dither: { values: ['none', 'ordered'], isNeverOwn: true },
  interlaced: { values: FLAG, asks: never },
  linearLight: { values: FLAG },
  intent: { values: INTENTS },
  peak: {},
  white: { values: [1] },
};

export const OPTION_KEYS = Object.keys(OPTIONS) as (keyof ConvertOptions)[];

/** The words that an option takes. There are none for any other name. */
export function wordsOf(key: string): string[] {
  const { values = [] } = OPTIONS[key as keyof ConvertOptions] ?? {};
  return values.filter((value) => typeof value === 'string');
}

/** The checked value of an option that is one of a few words, or its default. */
export function choiceOf<Key extends keyof ConvertOptions>(
  options: ConvertOptions,
  key: Key,
): Required<ConvertOptions>[Key] {
  const [value, fallback] = [options[key], OPTIONS[key].values?.[0]];
  if (value === undefined) return fallback as never;
  return checkChoice('INVALID_OPTION', key, value, wordsOf(key), fallback) as never;
}

export function asksFor(key: keyof ConvertOptions, value: unknown): boolean {
  const { asks, values = [] } = OPTIONS[key];
  return asks ? asks(value) : values.indexOf(value) > 0;
}
