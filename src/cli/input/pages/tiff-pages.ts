// The pages of a TIFF, each as a file of its own. To reach one, sharp would read all directories.

import { fieldsAt, linkOf, numberAt, wordOf } from '../pictures/tiff.js';

const [PHOTOMETRIC, SAMPLES_PER_PIXEL] = [262, 277];
/** By photometric interpretation, where it isn't three: two greys, a palette and CMYK. */
const COLOUR_SAMPLES: Record<number, number> = { 0: 1, 1: 1, 3: 1, 5: 4 };

/** Where each page's directory starts. The file is cut if the last names another that is missing. */
export function tiffDirectories(tiff: Buffer): { directories: number[]; isCut: boolean } {
  const word = wordOf(tiff);
  const directories = new Set<number>();
  for (let at = numberAt(tiff, word, word); at > 0 && !directories.has(at); ) {
    const link = linkOf(tiff, at);
    if (link + word > tiff.length) return { directories: [...directories], isCut: true };
    directories.add(at);
    at = numberAt(tiff, link, word);
  }
  return { directories: [...directories], isCut: false };
}

export function pageHasAlpha(tiff: Buffer, directory: number): boolean {
  const fields = fieldsAt(tiff, directory);
  const [photometric, samples] = [PHOTOMETRIC, SAMPLES_PER_PIXEL].map((tag) => {
    const field = fields.get(tag);
    return field ? numberAt(tiff, field.at, field.size) : 1;
  });
  return samples > (COLOUR_SAMPLES[photometric] ?? 3);
}

/** Rewrites two links in place, so that this page is the file's only one. */
export function isolatePage(tiff: Buffer, directory: number): void {
  const word = wordOf(tiff);
  const link = linkOf(tiff, directory);
  tiff.fill(0, link, link + word).fill(0, word, 2 * word);
  if (tiff[0] === 0x49) tiff.writeUInt32LE(directory, word);
  else tiff.writeUInt32BE(directory, 2 * word - 4);
}
