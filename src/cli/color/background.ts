import { parseBackground } from '../../sharp/flatten.js';
import type { Background } from '../../types/options.js';
import { asUsage } from '../errors.js';
import type { Flags } from '../flags.js';

/** The colour of the bars, if there may be any and it is given. Any --background is checked. */
export function barsOf({ fit, background }: Flags): Background | undefined {
  const color = asUsage(() => parseBackground(background));
  return fit === 'contain' ? color : undefined;
}
