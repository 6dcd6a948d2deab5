import { type Converter, createConverter } from '../engine/converter.js';
import { toBytes } from '../format/containers.js';
import type { PixelFormat } from '../format/formats.js';
import type { Bytes, ConvertOptions, FrameShape, TargetShape } from '../types.js';
import { truncated } from './truncated.js';

type FrameBytes = Uint8Array<ArrayBuffer>;

/** Gathers chunks into frames, and converts the next only once `frames` has taken the last. */
function gatherer(
  converter: Converter,
  frames: WritableStreamDefaultWriter<FrameBytes>,
): WritableStream<Bytes> {
  let [index, filled] = [0, 0];
  const gather = async (chunk: Bytes): Promise<void> => {
    const { data } = converter.input;
    for (let rest = toBytes(chunk, 'each chunk'); rest.length > 0; ) {
      const part = rest.subarray(0, data.length - filled);
      data.set(part, filled);
      filled += part.length;
      rest = rest.subarray(part.length);
      if (filled < data.length) return;
      [index, filled] = [index + 1, 0];
      await frames.write(converter.run().data.slice());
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
    close: () =>
      filled > 0 ? fail(truncated(index, filled, converter.input.data.length)) : frames.close(),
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
  shape: FrameShape,
  target: PixelFormat | TargetShape,
  options?: ConvertOptions,
): TransformStream<Bytes, FrameBytes> {
  const converter = createConverter(shape, target, options);
  // A transformer cannot wait for its reader within a chunk: it would queue all of the chunk's
  // frames, and an error would drop them. So the work is done in front of an identity stream.
  const stream = new TransformStream<Bytes, FrameBytes>();
  const writable = gatherer(converter, stream.writable.getWriter());
  return Object.defineProperty(stream, 'writable', { value: writable });
}
