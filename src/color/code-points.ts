// The names of ITU-T H.273's numbers. The API, the command line and image files all go by these.

/**
 * The names of each number, with spaces between. The first is ours: WebCodecs' where it has one, and
 * otherwise what ffprobe prints. The rest are ffmpeg's other spellings.
 */
export type CodePoints = Record<number, string>;

export const MATRIX_CODES: CodePoints = {
  0: 'rgb gbr',
  1: 'bt709',
  4: 'fcc',
  5: 'bt470bg',
  6: 'smpte170m bt601',
  7: 'smpte240m',
  8: 'ycgco ycocg',
  9: 'bt2020-ncl bt2020 bt2020nc bt2020_ncl',
  10: 'bt2020c bt2020_cl',
  11: 'smpte2085',
  12: 'chroma-derived-nc',
  13: 'chroma-derived-c',
  14: 'ictcp',
  15: 'ipt-c2',
  16: 'ycgco-re',
  17: 'ycgco-ro',
};

export const PRIMARIES_CODES: CodePoints = {
  1: 'bt709',
  4: 'bt470m',
  5: 'bt470bg',
  6: 'smpte170m',
  7: 'smpte240m',
  8: 'film',
  9: 'bt2020',
  10: 'smpte428 smpte428_1',
  11: 'smpte431',
  12: 'smpte432',
  22: 'ebu3213 jedec-p22',
};

export const TRANSFER_CODES: CodePoints = {
  1: 'bt709',
  4: 'bt470m gamma22',
  5: 'bt470bg gamma28',
  6: 'smpte170m',
  7: 'smpte240m',
  8: 'linear',
  9: 'log100 log',
  10: 'log316 log_sqrt',
  11: 'iec61966-2-4 iec61966_2_4',
  12: 'bt1361e bt1361',
  13: 'iec61966-2-1 iec61966_2_1',
  14: 'bt2020-10 bt2020_10bit',
  15: 'bt2020-12 bt2020_12bit',
  16: 'pq smpte2084',
  17: 'smpte428 smpte428_1',
  18: 'hlg arib-std-b67',
};

/** These are ffmpeg's numbers, which decoded frames carry. H.273 counts the same places from 0. */
export const LOCATION_CODES: CodePoints = {
  0: 'unspecified',
  1: 'left',
  2: 'center',
  3: 'topleft',
  4: 'top',
  5: 'bottomleft',
  6: 'bottom',
};

/** ffmpeg's name for every number that H.273 has not assigned. */
export const RESERVED = 'reserved';

const UNSTATED: unknown[] = [null, 2, '', 'unknown', 'unspecified'];

/** Undefined for the values by which H.273, ffprobe and WebCodecs say that a label is missing. */
export function ifStated<Label>(label: Label): NonNullable<Label> | undefined {
  return UNSTATED.includes(label) ? undefined : (label as NonNullable<Label>);
}

/** Each number's name and each spelling, with our name for it. Frames are checked at every call, so it is kept. */
const indexes = new Map<CodePoints, Map<unknown, string>>();

function indexOf(codes: CodePoints): Map<unknown, string> {
  let index = indexes.get(codes);
  if (!index) {
    index = new Map();
    for (const [code, row] of Object.entries(codes)) {
      const names = row.split(' ');
      for (const label of [Number(code), ...names]) index.set(label, names[0]);
    }
    indexes.set(codes, index);
  }
  return index;
}

function isByte(label: unknown): boolean {
  return typeof label === 'number' && (label & 255) === label;
}

/** Our name for a number or a spelling. Undefined if it is unstated; anything else is returned as it is. */
export function nameIn<Label>(
  codes: CodePoints,
  label: Label,
): string | NonNullable<Label> | undefined {
  const stated = ifStated(label);
  return ifStated(indexOf(codes).get(stated) ?? (isByte(stated) ? RESERVED : stated));
}

/** A label as a result carries it: a number becomes a name, and a name keeps its spelling. */
export function labelIn(
  codes: CodePoints,
  label: string | number | null | undefined,
): string | undefined {
  return (typeof label === 'number' ? nameIn(codes, label) : ifStated(label)) as string | undefined;
}

/** The number of one of our names. */
export function codeIn(codes: CodePoints, name: string): number {
  return Number(Object.keys(codes).find((code) => nameIn(codes, Number(code)) === name));
}
