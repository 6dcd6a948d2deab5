// The options of entry points that take no target, and so need another place for its size.

import { checkKeys, isObject } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ConvertOptions } from '../../types/options.js';
import { OPTION_KEYS } from './option-table.js';

/** With `fit`, the size to scale to. One side may be left out. */
export interface FitSize {
  width?: number;
  height?: number;
}

export const SIZE_KEYS = ['width', 'height'];

/** Refuses any key but those of `convert`'s options and `otherKeys`. */
export function checkOptionKeys(options: object, otherKeys: string[] = []): void {
  const isMisplaced = (key: string): boolean =>
    Object.hasOwn(options, key) && !otherKeys.includes(key);
  const key = isObject(options) && SIZE_KEYS.find(isMisplaced);
  if (key) {
    const message = `The options have "${key}", which goes in the target, the second argument: { format, ${key} }. To scale to it, pass the option fit.`;
    throw new LumachromaError('INVALID_OPTION', message);
  }
  const known = otherKeys.length > 0 ? [...new Set([...OPTION_KEYS, ...otherKeys])] : OPTION_KEYS;
  checkKeys('INVALID_OPTION', 'options', options, known);
}

/** The part of `options` that `convert` takes. Any key but those and `otherKeys` is refused. */
export function convertOptionsOf(options: object, otherKeys: string[]): ConvertOptions {
  checkOptionKeys(options, otherKeys);
  return Object.fromEntries(OPTION_KEYS.map((key) => [key, Reflect.get(options, key)]));
}
