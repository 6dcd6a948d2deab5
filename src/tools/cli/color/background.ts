import { parseBackground } from '../../../entries/sharp/flatten.js';
import type { Background, RgbColor } from '../../../types/options.js';
import { asUsage, UsageError } from '../errors.js';
import type { Flags } from '../flags.js';

/** The colour of the bars, if there may be any and it is given. Any --background is checked. */
export function barsOf({ fit, background }: Flags): Background | undefined {
  const color = asUsage(() => parseBackground(background));
  return fit === 'contain' ? color : undefined;
}

/** Where alpha would be dropped, an opaque --background stands in for --flatten. */
export function flattenOf(
  { flatten, background }: Flags,
  losesAlpha = false,
): RgbColor | undefined {
  const color = asUsage(() =>
    parseBackground(flatten ?? (losesAlpha ? background : undefined), '--flatten'),
  );
  if (!color) return undefined;
  const { r, g, b, alpha = 1 } = color;
  if (alpha === 1) return { r, g, b };
  if (flatten) throw new UsageError('--flatten takes an opaque colour, such as white.');
  return undefined;
}
