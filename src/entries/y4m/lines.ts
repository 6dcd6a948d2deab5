// Writing the text lines of a stream: its header, and the line before each frame.

import type { Side } from '../../engine/request/side.js';
import { checkChoice, checkInteger, grouped, isObject, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import {
  CONTROL_CHARACTER,
  DERIVED_PARAMETER,
  FRAME_MARK,
  MAX_LINE_BYTES,
  SIGNATURE,
} from './parse.js';
import { colorTagOf, INTERLACING_TAGS } from './tags.js';
import type { Interlacing, Ratio, Y4mWriteOptions } from './types.js';

export const DEFAULT_FRAME_RATE = 25;

const INTERLACINGS = Object.keys(INTERLACING_TAGS) as Interlacing[];
const MAX_TERM = 9_999_999_999;
const encoder = new TextEncoder();

/** A rate as a fraction. 23.976, 29.97 and 59.94 stand for the NTSC rates, n·1000/1001. */
export function ratioOf(rate: number): Ratio {
  if (Number.isInteger(rate)) return { numerator: rate, denominator: 1 };
  const nominal = Math.ceil(rate);
  if (nominal % 6 === 0 && Math.abs(rate - nominal / 1.001) < 0.005) {
    return { numerator: nominal * 1000, denominator: 1001 };
  }
  let denominator = 2;
  while (denominator < 1000 && Math.abs(rate - Math.round(rate * denominator) / denominator) > 1e-9)
    denominator++;
  return { numerator: Math.round(rate * denominator), denominator };
}

function ratioText(name: string, given: Ratio | number): string {
  const ratio = typeof given === 'number' ? ratioOf(given) : given;
  if (!isObject(ratio)) {
    throw unexpected('INVALID_OPTION', name, '{ numerator, denominator }', given);
  }
  return (['numerator', 'denominator'] as const)
    .map((term) =>
      checkInteger('INVALID_OPTION', `the ${term} of ${name}`, ratio[term], 1, MAX_TERM),
    )
    .join(':');
}

/** A space or a newline would let a parameter pass for other tags, or for pixels. */
function checkParameters(parameters: unknown): string[] {
  if (!Array.isArray(parameters)) {
    throw unexpected('INVALID_ARGUMENT', 'parameters', 'an array of strings', parameters);
  }
  for (const word of parameters) {
    if (typeof word !== 'string' || !/^[^ ]+$/.test(word) || CONTROL_CHARACTER.test(word)) {
      const expected = 'a word with no space or control character';
      const advice = 'Escape free text with encodeURIComponent().';
      throw unexpected('INVALID_ARGUMENT', 'a Y4M parameter', expected, word, advice);
    }
  }
  return parameters;
}

function checkExtension(word: string): string {
  if (word[0] === 'X' && !DERIVED_PARAMETER.test(word)) return word;
  const expected = 'a word that starts with X, other than XCOLORRANGE and XYSCSS';
  throw unexpected('INVALID_ARGUMENT', 'a header parameter', expected, word);
}

function lineOf(words: string[]): Uint8Array {
  const line = encoder.encode(`${words.join(' ')}\n`);
  if (line.length <= MAX_LINE_BYTES) return line;
  throw new LumachromaError(
    'INVALID_ARGUMENT',
    `A Y4M line holds ${grouped(MAX_LINE_BYTES)} bytes, but these parameters make it ${grouped(line.length)}.`,
  );
}

/** The header for frames in one of Y4M's own formats. */
export function headerLine(side: Side, metadata: Y4mWriteOptions): Uint8Array {
  const { frameRate, pixelAspect, interlacing, parameters } = metadata;
  const order = checkChoice(
    'INVALID_OPTION',
    'interlacing',
    interlacing,
    INTERLACINGS,
    'progressive',
  );
  return lineOf([
    SIGNATURE,
    `W${side.width}`,
    `H${side.height}`,
    `F${ratioText('frameRate', frameRate ?? DEFAULT_FRAME_RATE)}`,
    `I${INTERLACING_TAGS[order]}`,
    `A${pixelAspect ? ratioText('pixelAspect', pixelAspect) : '0:0'}`,
    `C${colorTagOf(side.format.name, side.chromaLocation)?.tag}`,
    `XCOLORRANGE=${side.colorSpace.fullRange ? 'FULL' : 'LIMITED'}`,
    ...checkParameters(parameters ?? []).map(checkExtension),
  ]);
}

export function frameLine(parameters: readonly string[] = []): Uint8Array {
  return lineOf([FRAME_MARK, ...checkParameters(parameters)]);
}
