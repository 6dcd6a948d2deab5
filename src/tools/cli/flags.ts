// The flags of all commands.

import { Option } from 'commander';
import type { PrimariesName } from '../../color/primaries.js';
import type { TransferName } from '../../color/transfers.js';
import { wordsOf } from '../../engine/request/option-table.js';
import type { Ratio } from '../../entries/y4m/types.js';
import type { AlphaMode, ChromaLocation, ColorSpaceInit } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import type { Size } from '../raw/file-names.js';
import type { NamedFormat } from '../raw/format-names.js';
import type { Padding } from '../raw/layout.js';
import {
  type FrameRange,
  oneOf,
  parseAlphaMode,
  parseCount,
  parseFormat,
  parseFrameBytes,
  parseFrames,
  parseLocation,
  parseMatrix,
  parseOffset,
  parsePeak,
  parsePrimaries,
  parseQuality,
  parseRange,
  parseRate,
  parseSize,
  parseStride,
  parseTransfer,
  parseWhite,
} from './flag-values.js';
import {
  type Crop,
  parseCrop,
  parsePosition,
  parseResize,
  parseRotation,
  type Resize,
} from './geometry/parse.js';

type Matrix = NonNullable<ColorSpaceInit['matrix']>;
type Range = 'limited' | 'full';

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
