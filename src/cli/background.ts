// The two uses of --background.

import type { LumachromaError } from '../errors.js';
import { backgroundOf, type Rgb } from '../sharp/flatten.js';
import { loadSharp } from '../sharp/load.js';
import type { Background } from '../types.js';
import { UsageError } from './errors.js';
import type { Flags } from './flags.js';

/** What shows through transparency. */
export function parseBackground({ background }: Flags): Promise<Rgb> {
  return backgroundOf(background).catch((error: LumachromaError) => {
    throw error.code === 'INVALID_OPTION' ? new UsageError(error.message) : error;
  });
}

/** The colour of the bars, if there may be any and it is given. */
export async function barsOf(flags: Flags): Promise<Background | undefined> {
  const { fit, background } = flags;
  if (fit !== 'contain' || background === undefined) return undefined;
  const [r, g, b] = await parseBackground(flags);
  const create = { width: 1, height: 1, channels: 4, background } as const;
  const pixel = await loadSharp()({ create }).raw().toBuffer();
  return { r, g, b, alpha: pixel[3] / 255 };
}
