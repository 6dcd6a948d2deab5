// TIFF's directories, which JPEG's multi-picture index borrows.

/** Of classic TIFF and BigTIFF, in either byte order. */
export const TIFF_SIGNATURE = /^(II[*+]\0|MM\0[*+])/;

/** The size of a value, by the number of its type. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];

interface TiffField {
  at: number;
  count: number;
  size: number;
}

/** A number in the file's byte order, or 0 past the end. */
export function numberAt(tiff: Buffer, at: number, size: number): number {
  if (at + size > tiff.length || size < 1) return 0;
  const isLittle = tiff[0] === 0x49;
  if (size === 8) return Number(isLittle ? tiff.readBigUInt64LE(at) : tiff.readBigUInt64BE(at));
  return isLittle ? tiff.readUIntLE(at, size) : tiff.readUIntBE(at, size);
}

/** The size of an offset, which BigTIFF doubles. */
export function wordOf(tiff: Buffer): number {
  return numberAt(tiff, 2, 2) === 43 ? 8 : 4;
}

function entriesOf(tiff: Buffer, directory: number): { start: number; step: number; end: number } {
  const [countBytes, step] = wordOf(tiff) === 8 ? [8, 20] : [2, 12];
  const start = directory + countBytes;
  return { start, step, end: start + step * numberAt(tiff, directory, countBytes) };
}

/** Where a directory keeps the offset of the next. */
export function linkOf(tiff: Buffer, directory: number): number {
  return entriesOf(tiff, directory).end;
}

export function fieldsAt(tiff: Buffer, directory: number): Map<number, TiffField> {
  const fields = new Map<number, TiffField>();
  const word = wordOf(tiff);
  const { start, step, end } = entriesOf(tiff, directory);
  for (let entry = start; entry < Math.min(end, tiff.length); entry += step) {
    const size = TYPE_BYTES[numberAt(tiff, entry + 2, 2)];
    if (!size) continue;
    const count = numberAt(tiff, entry + 4, word);
    const value = entry + 4 + word;
    const at = size * count > word ? numberAt(tiff, value, word) : value;
    fields.set(numberAt(tiff, entry, 2), { at, count, size });
  }
  return fields;
}

function firstDirectory(tiff: Buffer): number {
  return numberAt(tiff, wordOf(tiff), wordOf(tiff));
}

/** A tag's first number. For a missing tag it is 1, the default of those that count bits and samples. */
export function tagValue(tiff: Buffer, tag: number, directory = firstDirectory(tiff)): number {
  const field = fieldsAt(tiff, directory).get(tag);
  return field ? numberAt(tiff, field.at, field.size) : 1;
}

/** Where each page's directory starts. The file is cut if the last names another that is missing. */
export function tiffDirectories(tiff: Buffer): { directories: number[]; isCut: boolean } {
  const word = wordOf(tiff);
  const directories = new Set<number>();
  for (let at = firstDirectory(tiff); at > 0 && !directories.has(at); ) {
    const link = linkOf(tiff, at);
    if (link + word > tiff.length) return { directories: [...directories], isCut: true };
    directories.add(at);
    at = numberAt(tiff, link, word);
  }
  return { directories: [...directories], isCut: false };
}
