// Finds the GIFs and TIFFs that were cut short, whose remaining pages sharp takes for all there are.

import { LumachromaError } from '../../../../support/errors.js';
import { TIFF_SIGNATURE, tiffDirectories } from '../../../containers/tiff.js';
import { gifBlocks, PICTURE, TRAILER } from '../pictures/gif.js';
import { Lookahead } from '../pictures/lookahead.js';

export interface Cut {
  /** How many pages come before it. */
  wholePages: number;
  /** False for a GIF that lacks only its trailer, which some writers leave out. */
  isCertain: boolean;
}

async function gifCut(gif: Buffer): Promise<Cut | undefined> {
  let [wholePages, reach] = [0, 0];
  let endsInPicture = false;
  for await (const { type, end } of gifBlocks(Lookahead.of(gif))) {
    if (type === TRAILER) return undefined;
    endsInPicture = type === PICTURE;
    if (endsInPicture && end <= gif.length) wholePages++;
    reach = end;
  }
  return { wholePages, isCertain: !endsInPicture || reach > gif.length };
}

export async function cutOf(file: Buffer): Promise<Cut | undefined> {
  const start = file.toString('latin1', 0, 4);
  if (start === 'GIF8') return gifCut(file);
  if (!TIFF_SIGNATURE.test(start)) return undefined;
  const { directories, isCut } = tiffDirectories(file);
  return isCut ? { wholePages: directories.length, isCertain: true } : undefined;
}

export function describeCut({ wholePages, isCertain }: Cut): string {
  if (wholePages === 0) return 'is cut short in its first picture';
  const how = isCertain ? 'is cut short' : 'has no end mark, and may be cut short';
  return `${how} after frame ${wholePages - 1}`;
}

/** Throws if the frames up to `last` reach past the cut. */
export function checkReach(cut: Cut, last: number, label: string): void {
  if (!cut.isCertain || last < cut.wholePages) return;
  const advice = cut.wholePages
    ? ` For the frames that are left, give --frames 0-${cut.wholePages - 1}.`
    : '';
  throw new LumachromaError(
    'READ_FAILED',
    `Cannot read ${label}: it ${describeCut(cut)}.${advice}`,
  );
}
