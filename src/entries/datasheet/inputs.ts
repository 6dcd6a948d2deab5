import { sourceViews } from '../../engine/convert.js';
import { pictureOf } from '../../engine/plan/picture.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import { FULL_VOCABULARY } from '../../engine/request/vocabulary.js';
import { type Channel, formatInfo } from '../../format/formats.js';
import { hasSubsampledChroma } from '../../format/size.js';
import type { PlaneView } from '../../format/view.js';
import { checkInDatasheet } from '../../ops/color/plan/formulas.js';
import { checkInteger, grouped, isObject, tagOf, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { Source } from '../../types/frames.js';

/** Integers in any array, or one on its own. */
export type Integers = ArrayLike<number> | number;

/** One input's bytes: `step` apart, in rows of `columns` that start `stride` apart. */
interface Samples {
  bytes: Uint8Array;
  step: number;
  columns: number;
  stride: number;
}

/** Three inputs for `count` pixels. */
export interface Inputs {
  channels: Samples[];
  count: number;
}

/** Copies `count` samples, from the one numbered `start`, as one row. They stay `step` apart. */
export function copySamples(
  { bytes, step, columns, stride }: Samples,
  start: number,
  count: number,
  memory: Uint8Array,
  address: number,
): void {
  for (let done = 0; done < count; ) {
    const column = (start + done) % columns;
    const length = Math.min(columns - column, count - done);
    const from = Math.floor((start + done) / columns) * stride + column * step;
    memory.set(bytes.subarray(from, from + (length - 1) * step + 1), address + done * step);
    done += length;
  }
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

function samplesOf(views: PlaneView[], { plane, offset }: Channel): Samples {
  const { buffer, offset: start, pixelStride: step, stride, columns, rows } = views[plane];
  const bytes = new Uint8Array(
    buffer,
    start + offset,
    (rows - 1) * stride + (columns - 1) * step + 1,
  );
  // Rows with no padding are copied as one.
  return { bytes, step, stride, columns: stride === columns * step ? columns * rows : columns };
}

function frameInputs(frame: Source, wantsRgb: boolean): Inputs {
  const format = formatInfo(frame.format);
  const hasBytes = format.depth === 8 && format.colors.length === 3 && !format.wrapping;
  if (format.isRgb !== wantsRgb || !hasBytes || hasSubsampledChroma(format)) {
    const [expected, name] = wantsRgb ? ['8-bit RGB', 'RGB'] : ['8-bit 4:4:4', 'I444'];
    const advice = `Convert it to ${name} first.`;
    throw unexpected('UNSUPPORTED_PRECISION', "the frame's format", expected, format.name, advice);
  }
  const request = resolveRequest(
    { vocabulary: FULL_VOCABULARY },
    frame,
    { format: format.name },
    {},
  );
  const { source, rect } = request;
  const views = sourceViews(request, frame);
  checkInDatasheet(pictureOf(source, rect));
  const channels = format.colors.map((channel) => samplesOf(views, channel));
  return { channels, count: rect.width * rect.height };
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
  const count = channels[0].length;
  return {
    channels: channels.map((bytes) => ({ bytes, step: 1, columns: count, stride: count })),
    count,
  };
}
