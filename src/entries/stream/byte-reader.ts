import { isBytes, toBytes } from '../../format/containers.js';
import { isObject, unexpected } from '../../support/checks.js';
import type { Bytes } from '../../types/frames.js';

/** Bytes all at once, or chunked anyhow: a Blob or File, a web or Node stream, any iterable. */
export type ByteInput =
  Bytes | Blob | ReadableStream<Bytes> | AsyncIterable<Bytes> | Iterable<Bytes>;

/** Reads bytes in order. Each call gives less than was asked for only at the end of the input. */
export interface ByteReader {
  /** The bytes up to and with the next newline, but no more than `limit`. */
  line(limit: number): Promise<Uint8Array>;
  /** The next `count` bytes, which stay unread. */
  peek(count: number): Promise<Uint8Array>;
  /** Fills `into`, and returns the number of bytes read. */
  read(into: Uint8Array): Promise<number>;
  /** Returns the number of bytes passed over. */
  skip(count: number): Promise<number>;
  close(): Promise<void>;
}

export const NEWLINE = 10;

type Chunks = Iterator<unknown> | AsyncIterator<unknown>;

/** Not every browser's ReadableStream is async iterable. */
function streamChunks(stream: ReadableStream): Chunks {
  const reader = stream.getReader();
  return {
    next: () => reader.read() as Promise<IteratorResult<unknown>>,
    return: () => reader.cancel().then(() => ({ done: true, value: undefined })),
  };
}

function chunksOf(input: ByteInput): Chunks {
  if (isBytes(input)) return [input].values();
  if (isObject(input)) {
    if ('getReader' in input) return streamChunks(input);
    if (Symbol.asyncIterator in input) return input[Symbol.asyncIterator]();
    if (Symbol.iterator in input) return input[Symbol.iterator]();
    if (typeof input.stream === 'function') return streamChunks(input.stream());
  }
  const expected = 'bytes, a Blob, a stream or an iterable of bytes';
  const advice = 'For a path, pass createReadStream(path). For a Response, pass its body.';
  throw unexpected('INVALID_ARGUMENT', 'the input', expected, input, advice);
}

/** Asks its input for a chunk only when it needs one, so a live stream is never held up. */
export class ChunkReader implements ByteReader {
  private readonly chunks: Chunks;
  private rest: Uint8Array = new Uint8Array(0);
  private ended = false;

  constructor(input: ByteInput) {
    this.chunks = chunksOf(input);
  }

  /** Up to `count` bytes of the current chunk; none at the end. */
  private async take(count: number): Promise<Uint8Array> {
    while (this.rest.length === 0 && !this.ended) {
      const { done, value } = await this.chunks.next();
      if (done) this.ended = true;
      else this.rest = toBytes(value, 'each chunk');
    }
    const taken = this.rest.subarray(0, count);
    this.rest = this.rest.subarray(taken.length);
    return taken;
  }

  async line(limit: number): Promise<Uint8Array> {
    const line = new Uint8Array(limit);
    let length = 0;
    while (length < limit && line[length - 1] !== NEWLINE) {
      const count = Math.min(limit - length, this.rest.subarray(0, limit).indexOf(NEWLINE) + 1);
      const part = await this.take(count || 1);
      if (part.length === 0) break;
      line.set(part, length);
      length += part.length;
    }
    return line.subarray(0, length);
  }

  async peek(count: number): Promise<Uint8Array> {
    const room = new Uint8Array(count);
    const start = room.subarray(0, await this.read(room));
    const joined = new Uint8Array(start.length + this.rest.length);
    joined.set(start);
    joined.set(this.rest, start.length);
    this.rest = joined;
    return start;
  }

  read(into: Uint8Array): Promise<number> {
    return this.advance(into.length, into);
  }

  skip(count: number): Promise<number> {
    return this.advance(count);
  }

  private async advance(count: number, into?: Uint8Array): Promise<number> {
    let done = 0;
    while (done < count) {
      const part = await this.take(count - done);
      if (part.length === 0) break;
      into?.set(part, done);
      done += part.length;
    }
    return done;
  }

  async close(): Promise<void> {
    this.rest = new Uint8Array(0);
    if (this.ended) return;
    this.ended = true;
    await this.chunks.return?.();
  }
}
