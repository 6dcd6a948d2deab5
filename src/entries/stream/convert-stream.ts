import type { Converter } from '../../engine/converter.js';
import { frameSize } from '../../engine/frames.js';
import { toBytes } from '../../format/containers.js';
import type { PixelFormat } from '../../format/formats.js';
import { checkStrayKeys, isNear } from '../../format/stray-keys.js';
import { checkInteger, grouped } from '../../support/checks.js';
import type { Bytes, FrameShape, TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { createConverter } from '../main/api.js';
import { truncated } from './truncated.js';

type FrameBytes = Uint8Array<ArrayBuffer>;

/** The shape of each frame of a stream. */
export interface StreamShape extends FrameShape {
  /** From the start of one frame to that of the next. Default: the frame's own size. */
  frameBytes?: number;
}

/** A stream that ends early may instead hold fewer frames, with padding after each. */
function stepAdvice(total: number, step: number, frames: number): string | undefined {
  for (let count = frames; 2 * count > frames; count--) {
    const impliedStep = total / count;
    if (impliedStep % 8 === 0 && impliedStep < 2 * step) {
      return `It was cut off, or its frames lie ${grouped(impliedStep)} bytes apart: then pass frameBytes: ${impliedStep} in the shape.`;
    }
  }
}

/** Gathers chunks into frames, and converts the next only once `frames` has taken the last. */
function gatherer(
  converter: Converter,
  step: number,
  frames: WritableStreamDefaultWriter<FrameBytes>,
): WritableStream<Bytes> {
  let total = 0;
  const gather = async (chunk: Bytes): Promise<void> => {
    const { data } = converter.input;
    for (let rest = toBytes(chunk, 'each chunk'); rest.length > 0; ) {
      const at = total % step;
      const isPadding = at >= data.length;
      const part = rest.subarray(0, (isPadding ? step : data.length) - at);
      if (!isPadding) data.set(part, at);
      total += part.length;
      rest = rest.subarray(part.length);
      if (at + part.length === data.length) await frames.write(converter.run().data.slice());
    }
  };
  const fail = async (error: unknown): Promise<never> => {
    await frames.abort(error);
    throw error;
  };
  return new WritableStream({
    start(controller): void {
      frames.closed.catch((reason) => controller.error(reason));
    },
    write: (chunk) => gather(chunk).catch(fail),
    close(): Promise<void> {
      const [index, at] = [Math.floor(total / step), total % step];
      // The last frame may lack its padding.
      if (at === 0 || at >= converter.input.data.length) return frames.close();
      return fail(truncated(index, at, step, stepAdvice(total, step, index)));
    },
    abort: (reason) => frames.abort(reason),
  });
}

/**
 * A stream from the bytes of raw frames, chunked anyhow, to one chunk for each converted frame.
 * Frames are converted as they are read, however many a chunk holds.
 *
 * @example
 * const toRgba = convertStream({ format: 'I420', width: 1920, height: 1080 }, 'RGBA');
 * await pipeline(createReadStream('clip.yuv'), toRgba, createWriteStream('clip.rgba'));
 */
export function convertStream(
  shape: StreamShape,
  target: PixelFormat | TargetShape,
  options?: ConvertOptions,
): TransformStream<Bytes, FrameBytes> {
  const converter = createConverter(shape, target, options);
  const size = frameSize(shape);
  const step = checkInteger('INVALID_LAYOUT', 'frameBytes', shape.frameBytes ?? size, size);
  checkStrayKeys(
    shape,
    'shape',
    [],
    (letters, value) =>
      isNear(letters, 'framebytes') && Number(value) > step && 'Call it frameBytes.',
  );
  checkStrayKeys(
    Object(target),
    'target',
    [],
    (letters, value) =>
      letters === 'framebytes' && value !== shape.frameBytes && 'Only the source has one.',
  );
  // A transformer cannot wait for its reader within a chunk: it would queue all of the chunk's
  // frames, and an error would drop them. So the work is done in front of an identity stream.
  const stream = new TransformStream<Bytes, FrameBytes>();
  const writable = gatherer(converter, step, stream.writable.getWriter());
  return Object.defineProperty(stream, 'writable', { value: writable });
}
