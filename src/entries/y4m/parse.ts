// Reading the text lines of a stream: its header, and the line before each frame.

import { resolveColor } from '../../color/labels.js';
import { formatInfo } from '../../format/formats.js';
import { checkSize } from '../../format/size.js';
import { grouped, show, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import { type ByteReader, NEWLINE } from '../stream/byte-reader.js';
import { COLOR_TAGS, type ColorTag, INTERLACING_TAGS, statesSiting } from './tags.js';
import type { Interlacing, Ratio, Y4mHeader, Y4mReadOptions } from './types.js';

export const SIGNATURE = 'YUV4MPEG2';
export const FRAME_MARK = 'FRAME';
export const MAX_LINE_BYTES = 4096;
export const CONTROL_CHARACTER = /\p{Cc}/u;

/** Parameters that restate the format and range, so they go stale in a conversion. */
export const DERIVED_PARAMETER = /^X(COLORRANGE|YSCSS)=/;

const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export function invalid(message: string): LumachromaError {
  return new LumachromaError('INVALID_Y4M', message);
}

/** The words after `mark`, or undefined if the line starts with something else. */
export function wordsAfter(mark: string, line: Uint8Array, place: string): string[] | undefined {
  const isWhole = line.at(-1) === NEWLINE;
  const text = decoder.decode(isWhole ? line.subarray(0, -1) : line);
  const [first, ...words] = text.split(' ');
  if (first !== mark && (isWhole || !mark.startsWith(text))) return undefined;
  if (!isWhole) {
    throw line.length < MAX_LINE_BYTES
      ? new LumachromaError('TRUNCATED_STREAM', `The input ends in ${place}. It was cut off.`)
      : invalid(`Found no end to ${place} within ${grouped(MAX_LINE_BYTES)} bytes.`);
  }
  if (CONTROL_CHARACTER.test(text)) {
    throw invalid(`Found a control character in ${place}. Was the file copied as text?`);
  }
  return words.filter(Boolean);
}

function parseSide(tag: string, value: string | undefined): number {
  if (value === undefined) throw invalid(`The Y4M header has no ${tag} tag, so no size.`);
  if (/^\d+$/.test(value)) return Number(value);
  throw unexpected('INVALID_Y4M', `the Y4M header's ${tag} tag`, 'a whole number', value);
}

function parseRatio(tag: string, value = '0:0'): Ratio | undefined {
  const match = /^(\d{1,10}):(\d{1,10})$/.exec(value);
  if (!match) {
    throw unexpected('INVALID_Y4M', `the Y4M header's ${tag} tag`, 'a ratio such as 30:1', value);
  }
  const [numerator, denominator] = match.slice(1).map(Number);
  return numerator && denominator ? { numerator, denominator } : undefined;
}

function colorTagNamed(value: string | undefined): ColorTag | undefined {
  return COLOR_TAGS.find(({ tag }) => tag === value?.toLowerCase());
}

/** `XYSCSS` is the older spelling of the C tag. It fills in what that leaves unstated. */
function parseColor(cTag: string | undefined, yscss: string | undefined): ColorTag {
  const value = cTag ?? yscss ?? '420';
  const row = colorTagNamed(value);
  if (row) {
    const older = colorTagNamed(yscss);
    return !statesSiting(row) && older?.format === row.format ? older : row;
  }
  const name = `the Y4M header's ${cTag === undefined ? 'XYSCSS' : 'C'} tag`;
  const expected = `one of ${COLOR_TAGS.map(({ tag }) => tag).join(', ')}`;
  throw unexpected('UNSUPPORTED_FORMAT', name, expected, value);
}

function extensionValue(words: string[], name: string): string | undefined {
  return words.findLast((word) => word.startsWith(`${name}=`))?.slice(name.length + 1);
}

function parseInterlacing(value = '?'): Interlacing {
  const row = Object.entries(INTERLACING_TAGS).find(([, tag]) => tag === value);
  if (row) return row[0] as Interlacing;
  throw unexpected('INVALID_Y4M', "the Y4M header's I tag", 'p, t, b, m or ?', value);
}

export interface ParsedHeader {
  header: Y4mHeader;
  statesRange: boolean;
  statesSiting: boolean;
  /** The length of its line. */
  bytes: number;
  /** What it says that is passed over. */
  warnings: string[];
}

export async function readHeader(bytes: ByteReader, known: Y4mReadOptions): Promise<ParsedHeader> {
  return parseHeader(await bytes.line(MAX_LINE_BYTES), known);
}

export function parseHeader(line: Uint8Array, known: Y4mReadOptions): ParsedHeader {
  if (line.length === 0) throw invalid('The input is empty, so it has no Y4M header.');
  const words = wordsAfter(SIGNATURE, line, 'the Y4M header');
  if (!words) {
    const start = show(decoder.decode(line.subarray(0, SIGNATURE.length + 1)));
    throw invalid(`This is not Y4M: it starts with ${start}, not "${SIGNATURE} ".`);
  }
  const tags = new Map(words.map((word) => [word[0], word.slice(1)]));
  const yscss = extensionValue(words, 'XYSCSS');
  const colorTag = parseColor(tags.get('C'), yscss);
  const { format, chromaLocation } = colorTag;
  const info = formatInfo(format);
  const [width, height] = ['W', 'H'].map((tag) => parseSide(tag, tags.get(tag)));
  try {
    checkSize(info, width, height);
  } catch (cause) {
    const message = `The Y4M header claims ${width}×${height}. ${(cause as Error).message}`;
    throw new LumachromaError('INVALID_SIZE', message);
  }
  const range = words.findLast((word) => /^XCOLORRANGE=(FULL|LIMITED)$/i.test(word));
  const fullRange = /FULL/i.test(range ?? '');
  const stated = resolveColor(info, { colorSpace: { fullRange }, chromaLocation });
  const header = {
    format,
    width,
    height,
    ...resolveColor(info, known, stated),
    frameRate: parseRatio('F', tags.get('F')),
    pixelAspect: parseRatio('A', tags.get('A')),
    interlacing: parseInterlacing(tags.get('I')),
    parameters: words.filter((word) => word[0] === 'X' && !DERIVED_PARAMETER.test(word)),
  };
  const rangeName = extensionValue(words, 'XCOLORRANGE');
  const warnings: string[] = [];
  if (!range && rangeName !== undefined) {
    warnings.push(
      `The header's XCOLORRANGE is ${show(rangeName)}, not FULL or LIMITED, so it states no range.`,
    );
  }
  if ((colorTagNamed(yscss)?.format ?? format) !== format) {
    warnings.push(`The header's C${colorTag.tag} and XYSCSS=${yscss} disagree. The C tag is used.`);
  }
  return {
    header,
    statesRange: range !== undefined,
    statesSiting: statesSiting(colorTag),
    bytes: line.length,
    warnings,
  };
}

export function warningsOf({
  format,
  interlacing,
}: Pick<Y4mHeader, 'format' | 'interlacing'>): string[] {
  const isInterlaced = interlacing !== 'progressive' && interlacing !== 'unknown';
  const { shiftX, shiftY } = formatInfo(format);
  if (!isInterlaced || !shiftY) return [];
  return [
    `This video is interlaced, but 4:${4 >> shiftX}:0 chroma is resampled as progressive: colour may bleed between fields where there is motion.`,
  ];
}
