// How the values of flags are read.

import {
  type CodePoints,
  LOCATION_CODES,
  MATRIX_CODES,
  nameIn,
  PRIMARIES_CODES,
  TRANSFER_CODES,
} from '../../color/code-points.js';
import { CHROMA_LOCATIONS } from '../../color/color-space.js';
import { MATRIX_NAMES } from '../../color/labels.js';
import { PRIMARIES } from '../../color/primaries.js';
import { transferNamed } from '../../color/transfer-names.js';
import { TRANSFERS } from '../../color/transfers.js';
import { ratioOf } from '../../entries/y4m/lines.js';
import type { Ratio } from '../../entries/y4m/types.js';
import { formatInfo, knownFormat } from '../../format/formats.js';
import { checkSize } from '../../format/size.js';
import { NAMED_SIZES, type Size } from '../raw/file-names.js';
import { formatNamed, type NamedFormat, whyNoFormat } from '../raw/format-names.js';
import { type Padding, strideIn } from '../raw/layout.js';
import { refuse } from './geometry/parse.js';

/** Both ends count, from 0. An open end is Infinity. */
export interface FrameRange {
  first: number;
  last: number;
}

export function oneOf(choices: readonly string[], aliases: Record<string, string> = {}) {
  return (text: string): string => {
    // "BT.709", "Rec. 709" and "ITU-R BT.709" are bt709.
    const name = text.toLowerCase().replace(/^(itu-?r[ _-]?)?(bt|rec)[ ._-]*(?=\d)/, 'bt');
    if (Object.hasOwn(aliases, name)) return aliases[name];
    return choices.includes(name) ? name : refuse(`Use one of: ${choices.join(', ')}.`);
  };
}

export function parseFormat(text: string): NamedFormat {
  const reason = whyNoFormat(text);
  const refusal = reason
    ? `${reason} "lumachroma formats" lists the formats.`
    : 'That is no pixel format: "lumachroma formats" lists them.';
  // As in ffmpeg, its name with no byte order is little-endian.
  const bare = knownFormat(text) && formatNamed(`${text}le`);
  return formatNamed(text) ?? bare ?? refuse(refusal);
}

export function parseSize(text: string): Size {
  const match = /^(\d+) ?[x×*:,] ?(\d+)$/i.exec(text);
  const size = match
    ? { width: Number(match[1]), height: Number(match[2]) }
    : NAMED_SIZES.get(text.toLowerCase());
  if (!size) refuse(`Give it as 1920x1080, or as one of: ${[...NAMED_SIZES.keys()].join(', ')}.`);
  try {
    checkSize(formatInfo('I400'), size.width, size.height);
  } catch (error) {
    refuse((error as Error).message);
  }
  return size;
}

export function parseFrames(text: string): FrameRange {
  const match = /^(\d{1,12})(-(\d{1,12})?)?$/.exec(text);
  if (!match) refuse('Give one frame (7), a range (10-19) or a start (100-), counting from 0.');
  const first = Number(match[1]);
  const last = match[2] ? Number(match[3] ?? Infinity) : first;
  return last >= first ? { first, last } : refuse('The range ends before it starts.');
}

export function parseCount(text: string): number {
  return /^[1-9]\d{0,11}$/.test(text) ? Number(text) : refuse('Give a whole number from 1 up.');
}

export function parseStride(text: string): Padding['stride'] {
  return strideIn(text) ?? refuse('Give a number of bytes, or one for each plane: 2048,1024,1024.');
}

export function parseOffset(text: string): number {
  return /^(\d{1,15}|0x[\da-f]{1,12})$/i.test(text)
    ? Number(text)
    : refuse('Give a whole number of bytes, such as 512 or 0x200.');
}

export function parseFrameBytes(text: string): number {
  return parseOffset(text) || refuse('Give a number of bytes from 1 up.');
}

export function parseRate(typed: string): Ratio {
  // A comma may be a decimal point, as in "29,97". In "30000,1001" or "1,000" it is not.
  const text = typed.replace(/^(\d{1,3}),(\d\d?|976|970|940)$/, '$1.$2');
  const fraction = /^(\d{1,9})[/:](\d{1,9})$/.exec(text);
  const ratio = fraction
    ? { numerator: Number(fraction[1]), denominator: Number(fraction[2]) }
    : /^\d{1,6}(\.\d+)?$/.test(text) && ratioOf(Number(text));
  if (ratio && ratio.numerator > 0 && ratio.denominator > 0) return ratio;
  return refuse('Give a rate above 0, such as 25, 29.97 or 30000/1001.');
}

/**
 * Like `oneOf`, and it also takes a choice's number and its other names. An unstated value gives
 * null, as if the flag were not there. Another of the table's values is refused by name.
 */
function oneOfCodes(
  codes: CodePoints,
  choices: readonly string[],
  aliases: Record<string, string>,
  named: (label: unknown) => unknown = (label) => nameIn(codes, label),
) {
  const parse = oneOf(choices, aliases);
  return (typed: string): string | null => {
    const text = typed.toLowerCase();
    if (text === '' || choices.includes(text) || Object.hasOwn(aliases, text)) return parse(text);
    const name = named(/^\d+$/.test(text) ? Number(text) : text);
    if (name === undefined) return null;
    if (typeof name !== 'string' || name === text || choices.includes(name))
      return parse(String(name));
    return refuse(`That is ${name}. Use one of: ${choices.join(', ')}.`);
  };
}

export const parseMatrix = oneOfCodes(MATRIX_CODES, ['bt601', 'bt2020', ...MATRIX_NAMES].sort(), {
  601: 'bt601',
  709: 'bt709',
  2020: 'bt2020',
  bt2020nc: 'bt2020',
  bt2020ncl: 'bt2020',
});
export const parseRange = oneOf(['limited', 'full'], { tv: 'limited', pc: 'full' });
export const parseLocation = oneOfCodes(LOCATION_CODES, CHROMA_LOCATIONS, { centre: 'center' });
export const parseAlphaMode = oneOf(['straight', 'premultiplied']);
export const parsePrimaries = oneOfCodes(PRIMARIES_CODES, Object.keys(PRIMARIES), {
  709: 'bt709',
  2020: 'bt2020',
  srgb: 'bt709',
  p3: 'smpte432',
  'display-p3': 'smpte432',
  'dci-p3': 'smpte431',
});
export const parseTransfer = oneOfCodes(
  TRANSFER_CODES,
  Object.keys(TRANSFERS),
  {
    709: 'bt709',
    srgb: 'iec61966-2-1',
  },
  transferNamed,
);

export function parsePeak(text: string): number {
  const peak = /^\d{1,9}(\.\d+)?$/.test(text) ? Number(text) : 0;
  return peak > 0 ? peak : refuse('Give a number of cd/m2 above 0, such as 1000.');
}

export function parseWhite(text: string): number {
  const white = /^\d{1,9}(\.\d{1,9})?$/.test(text) ? Number(text) : 0;
  return white > 0 ? white : refuse('Give a number above 0, such as 2.5.');
}

export function parseQuality(text: string): number {
  return /^([1-9]\d?|100)$/.test(text)
    ? Number(text)
    : refuse('Give a whole number from 1 to 100.');
}
