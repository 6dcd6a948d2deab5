// Refuses options that were put on a frame or a target, where they would be silently ignored.

import { hasSubsampledChroma } from '../../format/size.js';
import { checkStrayKeys, isNear } from '../../format/stray-keys.js';
import type { ConvertOptions } from '../../types/options.js';
import { FRAME_KEYS } from './misspelt-keys.js';
import { asksFor, OPTION_KEYS, OPTIONS } from './option-table.js';
import type { Side } from './side.js';

/** Shorter option names must match exactly, as one changed letter would make many ordinary words. */
const LEAST_MISSPELT_LETTERS = 6;

function optionSpelt(letters: string): keyof ConvertOptions | undefined {
  return OPTION_KEYS.find((key) =>
    key.length < LEAST_MISSPELT_LETTERS ? letters === key : isNear(letters, key.toLowerCase()),
  );
}

/** Whether the option could not change this conversion anyway. */
function isIdle(key: keyof ConvertOptions, { format }: Side, { fit }: ConvertOptions): boolean {
  if (key === 'upsample') return !hasSubsampledChroma(format);
  if (key === 'flatten') return !format.alpha && fit !== 'contain';
  if (key === 'background') return fit !== 'contain';
  if (key === 'position') return fit !== 'contain' && fit !== 'cover';
  return !fit && ['linearLight', 'multipleOf', 'withoutEnlargement'].includes(key);
}

/**
 * Refuses an option among the keys of `holder`: a frame, a target or a spare argument. The key is
 * allowed if the real options state it too, or if it may describe the frame, as a camera's `mirror`
 * does. A target that was made as `{ ...shape }` may carry such keys of its source, `shape`.
 */
export function checkNoOptions(
  holder: object,
  role: string,
  source: Side,
  options: ConvertOptions = {},
  shape: object = {},
): void {
  checkStrayKeys(holder, role, FRAME_KEYS, (letters, value) => {
    const key = optionSpelt(letters);
    if (!key || !asksFor(key, value)) return false;
    const isDecided = role === 'argument' ? value === options[key] : options[key] !== undefined;
    const isOwn =
      !OPTIONS[key].isNeverOwn && (role === 'frame' || value === Reflect.get(shape, key));
    return (
      !isDecided &&
      !isOwn &&
      !isIdle(key, source, options) &&
      `Pass ${key} in the options, the third argument of convert or createConverter.`
    );
  });
}
