// Options that stand on a frame or a target, where they would be ignored.

import { checkStrayKeys } from '../../format/stray-keys.js';
import type { ConvertOptions } from '../../types/options.js';
import { OPTION_VALUES } from '../../types/options.js';
import { FRAME_KEYS } from './misspelt-keys.js';
import type { Side } from './side.js';

/** A source may describe itself with the other names, as a camera's frame does with `mirror`. */
const NEVER_OWN_KEYS = ['flip', 'upsample'];

/**
 * An option on a frame, a target or another argument. One that the options state too has been
 * decided on, and one that a target has in common with `shape`, its source, came with a spread.
 */
export function checkNoOptions(
  holder: object,
  role: string,
  source: Side,
  options: ConvertOptions = {},
  shape: object = {},
): void {
  checkStrayKeys(holder, role, FRAME_KEYS, (key, value) => {
    const values = Object.hasOwn(OPTION_VALUES, key)
      ? OPTION_VALUES[key as keyof ConvertOptions]
      : [];
    const [stated, inSource] = [options, shape].map(
      (each) => (each as Record<string, unknown>)[key],
    );
    const isDecided =
      role === 'argument'
        ? value === (stated ?? values[0])
        : stated !== undefined || value === values[0];
    const isOwn = !NEVER_OWN_KEYS.includes(key) && (role === 'frame' || value === inSource);
    const isIdle = key === 'upsample' && !source.format.shiftX;
    return (
      values.includes(value) &&
      !isDecided &&
      !isOwn &&
      !isIdle &&
      `Pass ${key} in the options, the third argument of convert or createConverter.`
    );
  });
}
