// Pixel formats as people type them: in any letter case, and by others' names.

import { FORMAT_NAMES, formatInfo, type PixelFormat } from '../../format/formats.js';
import {
  APPLE,
  BY_CHANNELS,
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

const IRREGULAR_FFMPEG_NAMES: Partial<Record<PixelFormat, string>> = {
  YUY2: 'yuyv422',
  UYVY: 'uyvy422',
  YVYU: 'yvyu422',
  RGBX: 'rgb0',
  BGRX: 'bgr0',
  RGB: 'rgb24',
  BGR: 'bgr24',
  XRGB: '0rgb',
  XBGR: '0bgr',
  RGB565BE: 'rgb565be',
};

/** v210 is a codec to ffmpeg, and no pixel format. */
const NOT_IN_FFMPEG: PixelFormat[] = ['YV12', 'YV16', 'YV24', 'NV61', 'VYUY', 'v210', 'I420AP12'];

/** The `-pix_fmt` with the same layout, if there is one. */
export function ffmpegName(format: PixelFormat): string | undefined {
  if (NOT_IN_FFMPEG.includes(format)) return undefined;
  const { depth, alpha, sampleBytes } = formatInfo(format);
  const order = sampleBytes > 1 ? 'le' : '';
  const subsampling = /^I(\d{3})/.exec(format)?.[1];
  if (!subsampling) return IRREGULAR_FFMPEG_NAMES[format] ?? format.toLowerCase() + order;
  const family = subsampling === '400' ? 'gray' : `yuv${alpha ? 'a' : ''}${subsampling}p`;
  return `${family}${depth > 8 ? depth : ''}${order}`;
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

for (const format of FORMAT_NAMES) {
  const name = ffmpegName(format);
  // To ffmpeg, gray is full range.
  const named = name?.startsWith('gray') ? { format, fullRange: true } : { format };
  if (name) NAMES.set(name, named).set(name.replace(/le$/, ''), named);
  NAMES.set(format.toLowerCase(), { format });
}

const PREFIX = new RegExp(`^(${Object.keys(PREFIXED).join('|')})`);

const QUALIFIED = new RegExp(`_(${QUALIFIER})$`, 'i');

function squeezed(name: string): string {
  return name.toLowerCase().replace(/[-_: ]/g, '');
}

export function formatNamed(name: string): NamedFormat | undefined {
  const key = squeezed(name);
  // Only the underscore tells Android's RGBA_8888 from DRM's RGBA8888.
  return NAMES.get(name.toLowerCase()) ?? NAMES.get(key) ?? NAMES.get(key.replace(PREFIX, ''));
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
