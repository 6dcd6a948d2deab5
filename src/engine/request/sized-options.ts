// The options of entry points that take no target, and so need another place for its size.

import { checkKeys } from '../../support/checks.js';
import type { ConvertOptions } from '../../types/options.js';
import { OPTION_KEYS } from './option-table.js';

/** With `fit`, the size to scale to. One side may be left out. */
export interface FitSize {
  width?: number;
  height?: number;
}

export const SIZE_KEYS = ['width', 'height'];

/** The part of `options` that `convert` takes. Any key but those and `otherKeys` is refused. */
export function convertOptionsOf(options: object, otherKeys: string[]): ConvertOptions {
  checkKeys('INVALID_OPTION', 'options', options, [...new Set([...OPTION_KEYS, ...otherKeys])]);
  return Object.fromEntries(OPTION_KEYS.map((key) => [key, Reflect.get(options, key)]));
}
