const HEADER_BYTES = 128;
const TAG_BYTES = 12;

/** What a profile needs if it has no lookup table (ICC.1, 8.3). */
const CURVE_TAGS = {
  GRAY: ['kTRC'],
  'RGB ': ['rXYZ', 'gXYZ', 'bXYZ', 'rTRC', 'gTRC', 'bTRC'],
};

/** The tags whose data lies within the profile. */
function tagsOf(icc: Buffer): Set<string> {
  const tags = new Set<string>();
  if (icc.length < HEADER_BYTES + 4) return tags;
  const first = HEADER_BYTES + 4;
  const end = Math.min(first + TAG_BYTES * icc.readUInt32BE(HEADER_BYTES), icc.length);
  for (let at = first; at + TAG_BYTES <= end; at += TAG_BYTES) {
    const dataEnd = icc.readUInt32BE(at + 4) + icc.readUInt32BE(at + 8);
    if (dataEnd <= icc.length) tags.add(icc.toString('latin1', at, at + 4));
  }
  return tags;
}

/** Whether a profile gives colours to samples of `space`. For one that can't, sharp assumes P3. */
export function describes(icc: Buffer, space: keyof typeof CURVE_TAGS): boolean {
  if (icc.toString('latin1', 16, 20) !== space) return false;
  const tags = tagsOf(icc);
  const hasTable = [...tags].some((tag) => /^(A2B|D2B)\d$/.test(tag));
  return hasTable || CURVE_TAGS[space].every((tag) => tags.has(tag));
}
