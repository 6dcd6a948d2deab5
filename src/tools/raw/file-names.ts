// What the name of a raw file tells about its frames.

import { formatInfo } from '../../format/formats.js';
import { tightRowBytes } from '../../format/size.js';
import type { NamedFormat, NamedMatrix } from './format-names.js';
import type { Padding, RawShape } from './layout.js';
import {
  basename,
  countsFrames,
  depthOf,
  isAboutFormat,
  SIZE,
  stemOf,
  termsOf,
  WIDTH_BY_HEIGHT,
} from './name-terms.js';
import { type StatedFormat, statedFormat } from './stated-format.js';

export interface Size {
  width: number;
  height: number;
}

export function sizeText({ width, height }: Size): string {
  return `${width}x${height}`;
}

export const NAMED_SIZES = new Map<string, Size>(
  Object.entries({
    sqcif: [128, 96],
    qcif: [176, 144],
    qvga: [320, 240],
    sif: [352, 240],
    cif: [352, 288],
    vga: [640, 480],
    '4cif': [704, 576],
    '720p': [1280, 720],
    '1080p': [1920, 1080],
    '1440p': [2560, 1440],
    '2160p': [3840, 2160],
  }).map(([name, [width, height]]) => [name, { width, height }]),
);

/** Files that hold neither raw frames nor an image that we can read. */
const FOREIGN =
  /^\.(mp4|m4v|mkv|mov|webm|avi|mpe?g|ts|ivf|h?26[45]|hevc|bmp|tga|exr|dpx|jxl|jp2|pdf)$/;

export function extensionOf(path: string): string {
  return /(?<=.)\.[^.]*$/.exec(basename(path))?.[0].toLowerCase() ?? '';
}

export function isForeign(path: string): boolean {
  return FOREIGN.test(extensionOf(path));
}

export function sizeInName(path: string): Size | undefined {
  const match = [...basename(path).matchAll(WIDTH_BY_HEIGHT)].at(-1);
  if (match) return { width: Number(match[1]), height: Number(match[2]) };
  // "1080p50" is a size and a rate.
  const sizes = stemOf(path)
    .split(/[^a-z0-9]+/)
    .map((word) => NAMED_SIZES.get(word.replace(/(?<=0p)\d+$/, '')));
  return sizes.findLast(Boolean);
}

/** As camera stacks name their dumps: "stride2048", "stride[4032]_scanline[3008]". */
export function paddingInName(path: string, { format, width, height }: RawShape): Padding {
  const numberAfter = (word: string): number => {
    const pattern = new RegExp(
      String.raw`(?<![a-z])(?:${word})[-_=[]?([1-9]\d{0,8})(?![\dx×]|bit)`,
    );
    return Number(pattern.exec(stemOf(path))?.[1] ?? 0);
  };
  const [plane] = formatInfo(format).planes;
  const tight = tightRowBytes(plane, width);
  const stated = numberAfter('stride');
  // Android counts the stride in pixels. One below the width is about something else.
  const stride = stated < tight ? tightRowBytes(plane, stated) : stated;
  const storedHeight = numberAfter('scanlines?|slice[-_]?height|stored[-_]?height');
  return { ...(stride > tight && { stride }), ...(storedHeight > height && { storedHeight }) };
}

/** The HDR transfer that a name mentions. */
export function transferInName(path: string): 'pq' | 'hlg' | undefined {
  const word = /(?<![a-z])(pq|hdr10|(?:st|smpte)2084|hlg)(?![a-z])/.exec(stemOf(path))?.[1];
  return word === undefined || word === 'hlg' ? word : 'pq';
}

const NTSC_RATE = /(?<!\d)(23|29|59|119)[._,p]?(976|98|97|94|88)(?!\d)/g;
const USUAL_RATE = String.raw`(15|20|24|25|30|48|50|60|100|120|(?:23|29|59|119)\.\d+)`;
const RATES = [
  /(\d+(?:\.\d+)?)fps/,
  /(?<![\dx.])(\d+(?:\.\d+)?)(?:[-_ ]fps(?![-_]?\d+(?![\dxb]))|hz)/,
  /(?<![a-z])fps[-_]?(\d+(?:\.\d+)?)(?![\dxb])/,
  new RegExp(String.raw`(?:\dx\d+[p@]|(?:720|1080|1440|2160)p)${USUAL_RATE}(?![a-z\d])`),
  new RegExp(String.raw`[-_ ]${USUAL_RATE}p(?![a-z\d])`),
];
/** As in "BasketballDrive_1920x1080_50.yuv". */
const RATE_AFTER_SIZE = new RegExp(String.raw`\dx\d+p?_${USUAL_RATE}(?![a-z\d]|[-_]bit)`);

export function rateInName(path: string): number | undefined {
  const name = basename(path).toLowerCase().replace(NTSC_RATE, '$1.$2');
  const patterns = countsFrames(termsOf(path)) ? RATES : [...RATES, RATE_AFTER_SIZE];
  return patterns.map((pattern) => Number(pattern.exec(name)?.[1])).find(Boolean);
}

function formatReading(path: string): StatedFormat {
  return statedFormat(termsOf(path), extensionOf(path).slice(1));
}

/** The format in the extension, or else in the rest of the name. A plain ".yuv" is I420. */
export function formatInName(path: string): NamedFormat | undefined {
  return formatReading(path).named;
}

/** Why the name gives no format, though it speaks of one. */
export function formatProblemInName(path: string): string | undefined {
  const { problem } = formatReading(path);
  return problem && `The name "${basename(path)}" gives no format to rely on: ${problem}`;
}

export interface NamedColors {
  matrix?: NamedMatrix;
  fullRange?: boolean;
  /** Why what the name says of either can't be followed. */
  problems: { matrix?: string; range?: string };
}

function matrixOf(term: string, index: number, terms: string[]): NamedMatrix | undefined {
  if (/^(smpte170m|bt470bg)$/.test(term)) return 'bt601';
  if (term === 'smpte240m') return term;
  const match = /^(bt|rec|ct)?(601|709|2020)(?:ncl?)?$/.exec(term);
  if (!match) return undefined;
  const matrix = `bt${match[2]}` as NamedMatrix;
  // NVIDIA's names, as "NV12_709_ER" and "NVBUF_COLOR_FORMAT_NV12_2020".
  const isNvidias = terms[index + 1] === 'er' || terms.some((each) => /^nvbuf/.test(each));
  if (match[1] || (isNvidias && isAboutFormat(terms[index - 1] ?? ''))) return matrix;
  // A bare number may be a frame's, a year or part of a date.
  const hasDepth = terms.some(depthOf);
  const isPlaced = terms.slice(0, index).some((each) => each === SIZE || isAboutFormat(each));
  if (term === '2020') {
    return hasDepth && isPlaced && !/^\d\d?$/.test(terms[index + 1] ?? '') ? matrix : undefined;
  }
  return hasDepth || (isPlaced && !countsFrames(terms)) ? matrix : undefined;
}

function isFullRange(term: string, index: number, terms: string[]): boolean | undefined {
  const match = /^(full|pc|er|limited|tv|video)(range)?$/.exec(term);
  if (!match || term === 'video') return undefined;
  // Alone, "full" may be a clip's length, and "pc" where it was made. "er" is NVIDIA's extended range.
  const isTechnical = (at: number): boolean =>
    at in terms && (isAboutFormat(terms[at]) || matrixOf(terms[at], at, terms) !== undefined);
  const counts = match[2] || term === 'limited' || isTechnical(index - 1);
  return counts ? ['full', 'pc', 'er'].includes(match[1]) : undefined;
}

/** The matrix and range that the words of a name state, whatever its format. */
export function colorsInName(path: string): NamedColors {
  const terms = termsOf(path);
  const stated = <T>(values: (T | undefined)[]): T[] =>
    [...new Set(values)].filter((value) => value !== undefined);
  // "709_ct2020" is a BT.709 picture in a BT.2020 container.
  const matrices = terms.includes('ct2020') ? ['bt2020' as const] : stated(terms.map(matrixOf));
  const ranges = stated(terms.map(isFullRange));
  const foreign = terms.find((term) => /^(ycgco|ycocg|ictcp|(bt|rec)2020cl?)$/.test(term));
  const says = `The name "${basename(path)}" says`;
  const colors: NamedColors = { problems: {} };
  const kind = foreign?.startsWith('yc') ? 'is not taken from a name' : 'is not supported';
  if (foreign) colors.problems.matrix = `${says} "${foreign}", a matrix that ${kind}.`;
  else if (matrices.length > 1) colors.problems.matrix = `${says} ${matrices.join(' and ')}.`;
  else colors.matrix = matrices[0];
  if (ranges.length > 1) colors.problems.range = `${says} both full and limited range.`;
  else colors.fullRange = ranges[0];
  return colors;
}
