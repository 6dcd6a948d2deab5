import { fieldsAt, linkOf, numberAt } from '../../../containers/tiff.js';
import type { Lookahead } from './lookahead.js';

/** The tags for the offsets and the lengths of strips, and of tiles. */
const DATA_TAGS = [
  [273, 279],
  [324, 325],
];
/** The tags that point to EXIF, GPS and interoperability directories. */
const DIRECTORY_TAGS = [34665, 34853, 40965];

function endOfData(tiff: Buffer, fields: ReturnType<typeof fieldsAt>): number {
  let end = 0;
  for (const [offsets, lengths] of DATA_TAGS.map((tags) => tags.map((tag) => fields.get(tag)))) {
    for (let index = 0; offsets && lengths && index < offsets.count; index++) {
      const start = numberAt(tiff, offsets.at + index * offsets.size, offsets.size);
      end = Math.max(end, start + numberAt(tiff, lengths.at + index * lengths.size, lengths.size));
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
