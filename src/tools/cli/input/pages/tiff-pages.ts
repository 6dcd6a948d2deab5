// The pages of a TIFF, each as a file of its own. To reach one, sharp would read all directories.

import { linkOf, tagValue, wordOf } from '../../../containers/tiff.js';

const [PHOTOMETRIC, SAMPLES_PER_PIXEL] = [262, 277];
/** By photometric interpretation, where it isn't three: two greys, a palette and CMYK. */
const COLOUR_SAMPLES: Record<number, number> = { 0: 1, 1: 1, 3: 1, 5: 4 };

export function pageHasAlpha(tiff: Buffer, directory: number): boolean {
  const colours = COLOUR_SAMPLES[tagValue(tiff, PHOTOMETRIC, directory)] ?? 3;
  return tagValue(tiff, SAMPLES_PER_PIXEL, directory) > colours;
}

/** Rewrites two links in place, so that this page is the file's only one. */
export function isolatePage(tiff: Buffer, directory: number): void {
  const word = wordOf(tiff);
  const link = linkOf(tiff, directory);
  tiff.fill(0, link, link + word).fill(0, word, 2 * word);
  if (tiff[0] === 0x49) tiff.writeUInt32LE(directory, word);
  else tiff.writeUInt32BE(directory, 2 * word - 4);
}
