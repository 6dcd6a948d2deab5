// The flags of all commands, and how their values are read.

import { Option } from 'commander';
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
import { PRIMARIES, type PrimariesName } from '../../color/primaries.js';
import { transferNamed } from '../../color/transfer-names.js';
import { TRANSFERS, type TransferName } from '../../color/transfers.js';
import { wordsOf } from '../../engine/request/option-table.js';
import { ratioOf } from '../../entries/y4m/lines.js';
import type { Ratio } from '../../entries/y4m/types.js';
import { formatInfo, knownFormat } from '../../format/formats.js';
import { checkSize } from '../../format/size.js';
import type { AlphaMode, ChromaLocation, ColorSpaceInit } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { NAMED_SIZES, type Size } from '../raw/file-names.js';
import { formatNamed, type NamedFormat, whyNoFormat } from '../raw/format-names.js';
import { type Padding, strideIn } from '../raw/layout.js';
import {
  type Crop,
  parseCrop,
  parsePosition,
  parseResize,
  parseRotation,
  type Resize,
  refuse,
} from './geometry/parse.js';

type Matrix = NonNullable<ColorSpaceInit['matrix']>;
type Range = 'limited' | 'full';

/** Both ends count, from 0. An open end is Infinity. */
export interface FrameRange {
  first: number;
  last: number;
}

export interface Flags
  extends Omit<ConvertOptions, 'antialias' | 'background' | 'flatten'>,
    Padding {
  from?: NamedFormat;
  to?: NamedFormat;
  size?: Size;
  y4m?: boolean;
  crop?: Crop;
  resize?: Resize;
  shrinkOnLoad?: boolean;
  matrix?: Matrix;
  range?: Range;
  chromaLocation?: ChromaLocation;
  inMatrix?: Matrix;
  inRange?: Range;
  inChromaLocation?: ChromaLocation;
  transfer?: TransferName;
  primaries?: PrimariesName;
  inTransfer?: TransferName;
  inPrimaries?: PrimariesName;
  frames?: FrameRange;
  skipDamaged?: boolean;
  count?: number;
  fps?: Ratio;
  background?: string;
  flatten?: string;
  alphaMode?: AlphaMode;
  inAlphaMode?: AlphaMode;
  quality?: number;
  force?: boolean;
  quiet?: boolean;
  json?: boolean;
}

function oneOf(choices: readonly string[], aliases: Record<string, string> = {}) {
  return (text: string): string => {
    // "BT.709", "Rec. 709" and "ITU-R BT.709" are bt709.
    const name = text.toLowerCase().replace(/^(itu-?r[ _-]?)?(bt|rec)[ ._-]*(?=\d)/, 'bt');
    if (Object.hasOwn(aliases, name)) return aliases[name];
    return choices.includes(name) ? name : refuse(`Use one of: ${choices.join(', ')}.`);
  };
}

function parseFormat(text: string): NamedFormat {
  const reason = whyNoFormat(text);
  const refusal = reason
    ? `${reason} "lumachroma formats" lists the formats.`
    : 'That is no pixel format: "lumachroma formats" lists them.';
  // As in ffmpeg, its name with no byte order is little-endian.
  const bare = knownFormat(text) && formatNamed(`${text}le`);
  return formatNamed(text) ?? bare ?? refuse(refusal);
}

function parseSize(text: string): Size {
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

function parseFrames(text: string): FrameRange {
  const match = /^(\d{1,12})(-(\d{1,12})?)?$/.exec(text);
  if (!match) refuse('Give one frame (7), a range (10-19) or a start (100-), counting from 0.');
  const first = Number(match[1]);
  const last = match[2] ? Number(match[3] ?? Infinity) : first;
  return last >= first ? { first, last } : refuse('The range ends before it starts.');
}

function parseCount(text: string): number {
  return /^[1-9]\d{0,11}$/.test(text) ? Number(text) : refuse('Give a whole number from 1 up.');
}

function parseStride(text: string): Padding['stride'] {
  return strideIn(text) ?? refuse('Give a number of bytes, or one for each plane: 2048,1024,1024.');
}

function parseOffset(text: string): number {
  return /^(\d{1,15}|0x[\da-f]{1,12})$/i.test(text)
    ? Number(text)
    : refuse('Give a whole number of bytes, such as 512 or 0x200.');
}

function parseFrameBytes(text: string): number {
  return parseOffset(text) || refuse('Give a number of bytes from 1 up.');
}

function parseRate(typed: string): Ratio {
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

const parseMatrix = oneOfCodes(MATRIX_CODES, ['bt601', 'bt2020', ...MATRIX_NAMES].sort(), {
  601: 'bt601',
  709: 'bt709',
  2020: 'bt2020',
  bt2020nc: 'bt2020',
  bt2020ncl: 'bt2020',
});
const parseRange = oneOf(['limited', 'full'], { tv: 'limited', pc: 'full' });
const parseLocation = oneOfCodes(LOCATION_CODES, CHROMA_LOCATIONS, { centre: 'center' });
const parseAlphaMode = oneOf(['straight', 'premultiplied']);
const parsePrimaries = oneOfCodes(PRIMARIES_CODES, Object.keys(PRIMARIES), {
  709: 'bt709',
  2020: 'bt2020',
  srgb: 'bt709',
  p3: 'smpte432',
  'display-p3': 'smpte432',
  'dci-p3': 'smpte431',
});
const parseTransfer = oneOfCodes(
  TRANSFER_CODES,
  Object.keys(TRANSFERS),
  {
    709: 'bt709',
    srgb: 'iec61966-2-1',
  },
  transferNamed,
);

function parsePeak(text: string): number {
  const peak = /^\d{1,9}(\.\d+)?$/.test(text) ? Number(text) : 0;
  return peak > 0 ? peak : refuse('Give a number of cd/m2 above 0, such as 1000.');
}

function parseWhite(text: string): number {
  const white = /^\d{1,9}(\.\d{1,9})?$/.test(text) ? Number(text) : 0;
  return white > 0 ? white : refuse('Give a number above 0, such as 2.5.');
}

function parseQuality(text: string): number {
  return /^([1-9]\d?|100)$/.test(text)
    ? Number(text)
    : refuse('Give a whole number from 1 to 100.');
}

/** A flag for an option that is one of a few words needs no `parse`. */
type FlagRow = [syntax: string, description: string, parse?: (text: string) => unknown];

const FLAGS: Record<keyof Flags, FlagRow> = {
  from: ['--from <format>', 'pixel format of raw input', parseFormat],
  to: ['--to <format>', 'pixel format to write', parseFormat],
  size: ['--size <WxH>', 'size of raw frames, such as 1920x1080 or cif', parseSize],
  stride: [
    '--stride <bytes>',
    'from row to row: 2048, or for each plane, 2048,1024,1024',
    parseStride,
  ],
  storedHeight: ['--stored-height <rows>', 'rows stored in a frame, padding included', parseCount],
  offset: ['--offset <bytes>', 'a header to pass over, before the first frame', parseOffset],
  frameBytes: ['--frame-bytes <bytes>', 'from the start of one frame to the next', parseFrameBytes],
  y4m: ['--y4m', 'write Y4M, whatever the output is called'],
  crop: ['--crop <WxH+X+Y>', 'keep this part; a bare WxH keeps the middle', parseCrop],
  flip: ['--flip', 'swap top and bottom'],
  rotate: ['--rotate <degrees>', 'turn clockwise by 90, 180 or 270', parseRotation],
  mirror: ['--mirror', 'swap left and right'],
  resize: ['--resize <size>', 'scale to 1280x720, 720p, 1280x, x720 or 50%', parseResize],
  fit: ['--fit <name>', 'inside (default), cover, contain or fill'],
  position: [
    '--position <place>',
    'with cover or contain: center (default), top, left-top and so on',
    parsePosition,
  ],
  multipleOf: [
    '--multiple-of <pixels>',
    'round a side that follows from the aspect ratio to a multiple',
    parseCount,
  ],
  withoutEnlargement: ['--without-enlargement', 'never scale up'],
  linearLight: [
    '--linear-light',
    'scale in linear light, so that fine detail keeps its brightness',
  ],
  shrinkOnLoad: ['--shrink-on-load', 'decode JPEG and WebP at a reduced size, which is faster'],
  filter: [
    '--filter <name>',
    'bilinear (default), nearest, box, bicubic or lanczos3',
    oneOf(wordsOf('filter'), {
      lanczos: 'lanczos3',
      cubic: 'bicubic',
      linear: 'bilinear',
      area: 'box',
    }),
  ],
  matrix: [
    '--matrix <name>',
    "bt601 (default), bt709, bt2020, or another of H.273's, by name or number",
    parseMatrix,
  ],
  range: ['--range <range>', 'limited (default) or full', parseRange],
  chromaLocation: ['--chroma-location <place>', 'center (default), left or topleft', parseLocation],
  inMatrix: ['--in-matrix <name>', "the input's matrix", parseMatrix],
  inRange: ['--in-range <range>', "the input's range", parseRange],
  inChromaLocation: ['--in-chroma-location <place>', "the input's chroma location", parseLocation],
  inTransfer: [
    '--in-transfer <name>',
    "the input's transfer: hlg, pq, srgb, bt709, linear and so on",
    parseTransfer,
  ],
  inPrimaries: [
    '--in-primaries <name>',
    "the input's primaries: bt709, bt2020, p3, dci-p3 and so on",
    parsePrimaries,
  ],
  transfer: [
    '--transfer <name>',
    'transfer to convert to (default: srgb for RGB, bt709 for YCbCr)',
    parseTransfer,
  ],
  primaries: [
    '--primaries <name>',
    'primaries to convert to (default: bt709; bt2020 for hlg and pq)',
    parsePrimaries,
  ],
  intent: [
    '--intent <name>',
    'perceptual (default) rolls HDR highlights off, colorimetric clips them, none converts nothing',
  ],
  peak: ['--peak <cd/m2>', "HDR input's peak brightness (default: 1000)", parsePeak],
  white: ['--white <value>', "float input's value for SDR white (default: 1)", parseWhite],
  upsample: ['--upsample <filter>', 'nearest (for video) or bilinear (for images)'],
  downsample: ['--downsample <filter>', 'average (default), or sharp, for coloured edges'],
  dither: ['--dither <name>', 'none (default), or ordered, which hides banding'],
  interlaced: ['--interlaced', 'resample each field on its own (default: as a Y4M header says)'],
  precision: ['--precision <name>', 'fast (for video), exact (for images) or datasheet'],
  kernel: ['--kernel <name>', 'auto (default), simd or lut'],
  frames: ['--frames <range>', 'only these, from 0: 7, 10-19 or 100-', parseFrames],
  skipDamaged: ['--skip-damaged', 'pass over damaged frames of MJPEG or other joined images'],
  count: ['--count <frames>', 'how many frames to draw (default: 1)', parseCount],
  fps: ['--fps <rate>', 'rate to state in Y4M: 25, 29.97, 30000/1001', parseRate],
  background: [
    '--background <colour>',
    'behind transparency (default: white), and the bars of --fit contain (default: black)',
  ],
  flatten: ['--flatten <colour>', 'lay any input over this colour, so that the output is opaque'],
  alphaMode: [
    '--alpha-mode <mode>',
    "raw output's alpha: straight (default) or premultiplied",
    parseAlphaMode,
  ],
  inAlphaMode: [
    '--in-alpha-mode <mode>',
    "the input's alpha: straight (default) or premultiplied",
    parseAlphaMode,
  ],
  quality: [
    '--quality <1-100>',
    'of JPEG (default: 95), AVIF (80) or WebP (lossless)',
    parseQuality,
  ],
  force: ['-f, --force', 'replace an existing output'],
  quiet: ['-q, --quiet', 'print errors only'],
  json: ['--json', 'print JSON'],
};

export function flagName(name: keyof Flags): string {
  return optionFor(name).long as string;
}

export function takesValue(name: keyof Flags, text: string): boolean {
  try {
    optionFor(name).parseArg?.(text, undefined);
    return true;
  } catch {
    return false;
  }
}

export function optionFor(name: keyof Flags): Option {
  const words = wordsOf(name);
  const [syntax, description, parse = words.length > 0 && oneOf(words)] = FLAGS[name];
  const option = new Option(syntax, description);
  return parse ? option.argParser(parse) : option;
}
