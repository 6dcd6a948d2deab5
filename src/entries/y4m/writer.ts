import { describeSized, type Side } from '../../engine/request/side.js';
import { resolveSource } from '../../engine/request/source.js';
import type { PixelFormat } from '../../format/formats.js';
import { checkKeys, isObject, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { FrameShape, Source } from '../../types/frames.js';
import { convert } from '../main/api.js';
import { lengthWarnings, statedLength, withLength } from './length.js';
import { frameLine, headerLine } from './lines.js';
import { type Loss, lossesOf } from './losses.js';
import { Y4M_FORMATS, y4mFormatOf } from './tags.js';
import type { Y4mStream, Y4mWriteOptions } from './types.js';

type FrameToWrite = Source & { parameters?: readonly string[] };
type Frames = Iterable<FrameToWrite> | AsyncIterable<FrameToWrite>;

const OPTION_KEYS = [
  ...['frameRate', 'pixelAspect', 'interlacing', 'parameters'],
  ...['format', 'width', 'height', 'colorSpace', 'chromaLocation'],
];

function storedFormat(shape: FrameShape): PixelFormat {
  const stored = y4mFormatOf(resolveSource(shape).format);
  if (stored) return stored;
  throw new LumachromaError(
    'UNSUPPORTED_FORMAT',
    `Y4M cannot hold ${shape.format}. Convert to one of ${Y4M_FORMATS.join(', ')} first.`,
  );
}

function adviceFor({ kind }: Loss, { chromaLocation, colorSpace }: Side): string {
  return {
    siting: `Read it back with chromaLocation: '${chromaLocation}'.`,
    matrix: `Read it back with colorSpace: { matrix: ${JSON.stringify(colorSpace.matrix)} }.`,
    greyRange: 'For ffmpeg, convert to colorSpace: { fullRange: true } first.',
    rareTag: 'For ffmpeg, write raw frames.',
  }[kind];
}

/** A header that was read counts its own clip's frames, which need not be the ones written. */
function withTrueLength(frames: Frames, options: Y4mWriteOptions): Y4mWriteOptions {
  const { parameters, format } = options;
  if (!Array.isArray(parameters)) return options;
  if (Array.isArray(frames))
    return { ...options, parameters: withLength(parameters, frames.length) };
  const isOwnCount = !format || ('header' in frames && frames.header === options);
  return isOwnCount ? options : { ...options, parameters: withLength(parameters, undefined) };
}

async function* chunksOf(
  frames: Frames,
  options: Y4mWriteOptions,
  warnings: string[],
): AsyncGenerator<Uint8Array> {
  let first: Side | undefined;
  let index = 0;
  for await (const frame of frames) {
    // A tight copy, so the caller may reuse its buffer while this one waits in a queue.
    // The range is stated, as a name such as gray9le would imply its own.
    const { fullRange } = resolveSource(frame).colorSpace;
    const stored = convert(frame, { format: storedFormat(frame), colorSpace: { fullRange } });
    const side = resolveSource(stored);
    const line = frameLine(frame.parameters);
    if (!first) {
      first = side;
      warnings.push(...lossesOf(side).map((loss) => `${loss.message} ${adviceFor(loss, side)}`));
      yield headerLine(side, options);
    } else if (describeSized(side) !== describeSized(first)) {
      throw new LumachromaError(
        'FRAME_MISMATCH',
        `This Y4M stream holds ${describeSized(first)}, but frame ${index} is ${describeSized(side)}.`,
      );
    }
    yield line;
    yield stored.data;
    index++;
  }
  warnings.push(...lengthWarnings(statedLength(options.parameters), index));
  if (first) return;
  if (!options.format) {
    const message = 'There are no frames. For an empty stream, pass format, width and height.';
    throw new LumachromaError('INVALID_ARGUMENT', message);
  }
  const shape = options as FrameShape;
  yield headerLine(resolveSource({ ...shape, format: storedFormat(shape) }), options);
}

/**
 * Frames as the bytes of a Y4M stream. The first frame sets the size, format and range, and each
 * is asked for only when the stream is read.
 *
 * @example
 * await pipeline(writeY4m(frames, { frameRate: 30 }), createWriteStream('clip.y4m'));
 */
export function writeY4m(frames: Frames, options: Y4mWriteOptions = {}): Y4mStream {
  checkKeys('INVALID_OPTION', 'options', options, OPTION_KEYS);
  if (!isObject(frames) || !(Symbol.iterator in frames || Symbol.asyncIterator in frames)) {
    throw unexpected('INVALID_ARGUMENT', 'frames', 'an array or another iterable', frames);
  }
  const warnings: string[] = [];
  const chunks = chunksOf(frames, withTrueLength(frames, options), warnings);
  const stream = new ReadableStream<Uint8Array<ArrayBuffer>>(
    {
      async pull(controller): Promise<void> {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value as Uint8Array<ArrayBuffer>);
      },
      async cancel(): Promise<void> {
        await chunks.return(undefined);
      },
    },
    { highWaterMark: 0 },
  );
  return Object.assign(stream, { warnings });
}
