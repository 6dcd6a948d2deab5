import type { Cicp } from './labels/cicp.js';

const HEADER_BYTES = 128;
const TAG_BYTES = 12;

/** What a profile needs if it has no lookup table (ICC.1, 8.3). */
const CURVE_TAGS = {
  GRAY: ['kTRC'],
  'RGB ': ['rXYZ', 'gXYZ', 'bXYZ', 'rTRC', 'gTRC', 'bTRC'],
};

/** The tags whose data lies within the profile. */
export function tagsOf(icc: Buffer): Map<string, Buffer> {
  const tags = new Map<string, Buffer>();
  if (icc.length < HEADER_BYTES + 4) return tags;
  const first = HEADER_BYTES + 4;
  const end = Math.min(first + TAG_BYTES * icc.readUInt32BE(HEADER_BYTES), icc.length);
  for (let at = first; at + TAG_BYTES <= end; at += TAG_BYTES) {
    const dataStart = icc.readUInt32BE(at + 4);
    const dataEnd = dataStart + icc.readUInt32BE(at + 8);
    if (dataEnd <= icc.length)
      tags.set(icc.toString('latin1', at, at + 4), icc.subarray(dataStart, dataEnd));
  }
  return tags;
}

/** The tag of ICC version 4.4 that says what the profile stands for. */
export function cicpOfProfile(icc: Buffer): Cicp | undefined {
  const tag = tagsOf(icc).get('cicp');
  return tag && { primaries: tag[8], transfer: tag[9] };
}

/** Whether a profile gives colours to samples of `space`. For one that can't, sharp assumes P3. */
export function describes(icc: Buffer, space: keyof typeof CURVE_TAGS): boolean {
  if (icc.toString('latin1', 16, 20) !== space) return false;
  const tags = tagsOf(icc);
  const hasTable = [...tags.keys()].some((tag) => /^(A2B|D2B)\d$/.test(tag));
  return hasTable || CURVE_TAGS[space].every((tag) => tags.has(tag));
}
