// Pixel formats as people type them: in any letter case, and by others' names.

import { ffmpegRows, impliesFullRange } from '../../format/ffmpeg-rows.js';
import { FORMAT_NAMES, ffmpegNameOf, formatInfo, type PixelFormat } from '../../format/formats.js';
import {
  APPLE,
  BY_CHANNELS,
  DOUBTFUL_IN_NAMES,
  GSTREAMER,
  PLAIN,
  PREFIXED,
  QUALIFIER,
  REARRANGED,
  REFUSED,
  type Spellings,
  VARIANT,
} from './spellings.js';

export type NamedMatrix = 'bt601' | 'bt709' | 'bt2020' | 'smpte240m';

/** A format, with the range that its name implies. */
export interface NamedFormat {
  format: PixelFormat;
  fullRange?: boolean;
}

/** The `-pix_fmt` with the same layout, if there is one. */
export function ffmpegName(format: PixelFormat): string | undefined {
  // This one follows the rule of ffmpeg's names, but ffmpeg lacks it.
  return format === 'I420AP12' ? undefined : ffmpegNameOf(formatInfo(format));
}

const NAMES = new Map<string, NamedFormat>();

function addSpellings(spellings: Spellings, prefix = ''): void {
  for (const [format, list] of Object.entries(spellings) as [PixelFormat, string][]) {
    for (const word of list.split(' ')) {
      const named = word.endsWith('!') ? { format, fullRange: true } : { format };
      NAMES.set(prefix + word.replace('!', ''), named);
    }
  }
}

addSpellings(PLAIN);
addSpellings(GSTREAMER);
addSpellings(APPLE);
addSpellings(BY_CHANNELS);
for (const [prefix, spellings] of Object.entries(PREFIXED)) addSpellings(spellings, prefix);

/** Formats that have only ffmpeg's name. With a prefix, or with no byte order, that may be another's. */
const FFMPEG_ONLY = new Map<string, NamedFormat>();

for (const name of ffmpegRows().keys()) {
  const { name: format } = formatInfo(name);
  const named = impliesFullRange(name) ? { format, fullRange: true } : { format };
  if (FORMAT_NAMES.includes(format)) NAMES.set(name, named).set(name.replace(/le$/, ''), named);
  else FFMPEG_ONLY.set(name, named);
}
for (const format of FORMAT_NAMES) NAMES.set(format.toLowerCase(), { format });

const PREFIX = new RegExp(`^(${Object.keys(PREFIXED).join('|')})`);

const QUALIFIED = new RegExp(`_(${QUALIFIER})$`, 'i');

function squeezed(name: string): string {
  return name.toLowerCase().replace(/[-_: ]/g, '');
}

export function formatNamed(name: string): NamedFormat | undefined {
  const key = squeezed(name);
  // Only the underscore tells Android's RGBA_8888 from DRM's RGBA8888.
  const ours =
    NAMES.get(name.toLowerCase()) ?? NAMES.get(key) ?? NAMES.get(key.replace(PREFIX, ''));
  // Only its lower case tells ffmpeg's rgb8 from GenICam's RGB8.
  return ours ?? FFMPEG_ONLY.get(DOUBTFUL_IN_NAMES.has(key) ? name : key);
}

/** Whether a word opens the name of a format that we lack, which other words may seem to give. */
export function overrulesOtherWords(word: string): boolean {
  const key = squeezed(word);
  return !formatNamed(word) && (QUALIFIED.test(word) || VARIANT.test(key) || PREFIX.test(key));
}

/** Why a word that speaks of a layout gives no format. Undefined for any other word. */
export function whyNoFormat(name: string): string | undefined {
  if (formatNamed(name)) return undefined;
  if (QUALIFIED.test(name)) return `"${name}" ${REARRANGED}.`;
  const key = squeezed(name);
  const bare = key.replace(PREFIX, '');
  const reason = REFUSED.find(([pattern]) => pattern.test(bare))?.[1];
  return reason || bare !== key ? `"${name}" ${reason ?? 'is not supported'}.` : undefined;
}
