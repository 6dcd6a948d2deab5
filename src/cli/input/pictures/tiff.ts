// TIFF's directories, which JPEG's multi-picture index borrows.

import type { Lookahead } from './lookahead.js';

/** The size of a value, by the number of its type. */
const TYPE_BYTES = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
/** The tags for the offsets and the lengths of strips, and of tiles. */
const DATA_TAGS = [
  [273, 279],
  [324, 325],
];
/** The tags that point to EXIF, GPS and interoperability directories. */
const DIRECTORY_TAGS = [34665, 34853, 40965];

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

function endOfData(tiff: Buffer, fields: Map<number, TiffField>): number {
  const value = ({ at, size }: TiffField, index: number): number =>
    numberAt(tiff, at + index * size, size);
  let end = 0;
  for (const [offsets, lengths] of DATA_TAGS.map((tags) => tags.map((tag) => fields.get(tag)))) {
    for (let index = 0; offsets && lengths && index < offsets.count; index++) {
      end = Math.max(end, value(offsets, index) + value(lengths, index));
    }
  }
  return end;
}

/** TIFF has no end mark, so this is the end of all that its directories point to. */
export async function tiffEnd(input: Lookahead): Promise<number> {
  const directories = new Set([numberAt(input.bytes, 4, 4)]);
  let end = 8;
  for (const directory of directories) {
    if (directory === 0) continue;
    await input.has(directory + 2);
    const link = linkOf(input.bytes, directory);
    await input.has(link + 4);
    const fields = fieldsAt(input.bytes, directory);
    end = Math.max(end, link + 4);
    for (const { at, count, size } of fields.values()) end = Math.max(end, at + count * size);
    if (!(await input.has(end))) return Infinity;
    end = Math.max(end, endOfData(input.bytes, fields));
    for (const at of [link, ...DIRECTORY_TAGS.flatMap((tag) => fields.get(tag)?.at ?? [])]) {
      directories.add(numberAt(input.bytes, at, 4));
    }
  }
  return end;
}
