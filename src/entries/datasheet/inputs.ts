import { convertWith } from '../../engine/convert.js';
import { planesOf } from '../../engine/frames.js';
import { formatInfo } from '../../format/formats.js';
import { hasSubsampledChroma } from '../../format/size.js';
import { checkInteger, grouped, isObject, tagOf, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { Frame, Source } from '../../types/frames.js';
import { DATASHEET_ENGINE } from './engine.js';

/** Integers in any array, or one on its own. */
export type Integers = ArrayLike<number> | number;

/** Three inputs for `count` pixels, whose samples are `step` apart. */
export interface Inputs {
  channels: Uint8Array[];
  step: number;
  count: number;
}

export function checkIntegers(
  name: string,
  given: unknown,
  lowest: number,
  highest: number,
): ArrayLike<number> {
  const values = typeof given === 'number' ? [given] : (given as ArrayLike<number>);
  if (!Array.isArray(values) && !(ArrayBuffer.isView(values) && 'length' in values)) {
    throw unexpected('INVALID_ARGUMENT', name, 'an array or typed array of integers', given);
  }
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!(Number.isInteger(value) && value >= lowest && value <= highest)) {
      checkInteger('INVALID_ARGUMENT', `${name}[${index}]`, value, lowest, highest);
    }
  }
  return values;
}

function bytesOf(name: string, given: unknown): Uint8Array {
  if (/^Uint8(Clamped)?Array$/.test(tagOf(given))) return given as Uint8Array;
  return Uint8Array.from(checkIntegers(name, given, 0, 255));
}

function frameInputs(frame: Source, wantsRgb: boolean): Inputs {
  const format = formatInfo(frame.format);
  if (
    format.isRgb !== wantsRgb ||
    format.depth !== 8 ||
    hasSubsampledChroma(format) ||
    format.colors.length < 3
  ) {
    const [expected, name] = wantsRgb ? ['8-bit RGB', 'RGB'] : ['8-bit 4:4:4', 'I444'];
    const advice = `Convert it to ${name} first.`;
    throw unexpected('UNSUPPORTED_PRECISION', "the frame's format", expected, format.name, advice);
  }
  const tight = convertWith(DATASHEET_ENGINE, frame, wantsRgb ? 'RGB' : 'I444', {
    precision: 'datasheet',
  }) as Frame;
  const count = tight.width * tight.height;
  if (!wantsRgb) return { channels: planesOf(tight).map((plane) => plane.data), step: 1, count };
  return { channels: [0, 1, 2].map((offset) => tight.data.subarray(offset)), step: 3, count };
}

export function inputsOf(input: unknown, names: readonly string[]): Inputs {
  if (!isObject(input)) {
    throw unexpected('INVALID_ARGUMENT', 'the input', `{ ${names.join(', ')} } or a frame`, input);
  }
  if ('format' in input) return frameInputs(input as Source, names[0] === 'r');
  const channels = names.map((name) => bytesOf(name, (input as Record<string, unknown>)[name]));
  if (channels.some(({ length }) => length !== channels[0].length)) {
    const lengths = channels.map(({ length }) => grouped(length)).join('; ');
    throw new LumachromaError(
      'INVALID_ARGUMENT',
      `Expected ${names.join(', ')} to have one length, but got ${lengths}.`,
    );
  }
  return { channels, step: 1, count: channels[0].length };
}
