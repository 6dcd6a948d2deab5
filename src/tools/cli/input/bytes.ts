// The bytes of a file, a pipe or standard input.

import { type BigIntStats, fstatSync, open as openDescriptor, readSync } from 'node:fs';
import { type FileHandle, open, stat } from 'node:fs/promises';
import { Socket } from 'node:net';
import type { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { type ByteReader, ChunkReader, NEWLINE } from '../../../entries/stream/byte-reader.js';
import { quote, readFailed } from '../../files/file-errors.js';
import { UsageError } from '../errors.js';

export interface InputBytes extends ByteReader {
  readonly label: string;
  readonly stats: BigIntStats;
  /** Undefined for a stream. */
  readonly size?: number;
  peek(count: number): Promise<Uint8Array>;
  /** The whole input as it arrives, in place of any read. A chunk is valid until the next. */
  whole(): AsyncGenerator<Uint8Array>;
}

const CHUNK_BYTES = 2 ** 18;

/** Reads straight into the caller's memory, and skips without reading. */
class FileBytes implements InputBytes {
  readonly size: number;
  private position = 0;

  constructor(
    private readonly handle: FileHandle,
    readonly label: string,
    readonly stats: BigIntStats,
  ) {
    this.size = Number(stats.size);
  }

  async read(into: Uint8Array): Promise<number> {
    let done = 0;
    try {
      while (done < into.length) {
        const length = Math.min(into.length - done, 2 ** 30);
        const { bytesRead } = await this.handle.read(into, done, length, this.position + done);
        if (bytesRead === 0) break;
        done += bytesRead;
      }
    } catch (cause) {
      throw readFailed(this.label, cause);
    }
    this.position += done;
    return done;
  }

  /** Synchronous, as a trip through the thread pool costs more than these few bytes do. */
  async peek(count: number): Promise<Uint8Array> {
    const room = new Uint8Array(count);
    try {
      return room.subarray(0, readSync(this.handle.fd, room, 0, count, this.position));
    } catch (cause) {
      throw readFailed(this.label, cause);
    }
  }

  async line(limit: number): Promise<Uint8Array> {
    const ahead = await this.peek(limit);
    const line = ahead.subarray(0, ahead.indexOf(NEWLINE) + 1 || limit);
    this.position += line.length;
    return line;
  }

  async skip(count: number): Promise<number> {
    const skipped = Math.max(0, Math.min(count, this.size - this.position));
    this.position += skipped;
    return skipped;
  }

  async *whole(): AsyncGenerator<Uint8Array> {
    const room = new Uint8Array(CHUNK_BYTES);
    for (let count = await this.read(room); count > 0; count = await this.read(room)) {
      yield room.subarray(0, count);
    }
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}

/** A stream's chunks, and the number of bytes in those taken so far. */
class Arrivals {
  count = 0;
  readonly chunks: AsyncGenerator<Uint8Array>;

  constructor(stream: Readable, label: string) {
    this.chunks = this.chunksOf(stream, label);
  }

  private async *chunksOf(stream: Readable, label: string): AsyncGenerator<Uint8Array> {
    try {
      for await (const chunk of stream) {
        this.count += chunk.length;
        yield chunk;
      }
    } catch (cause) {
      throw readFailed(label, cause);
    }
  }
}

class StreamBytes extends ChunkReader implements InputBytes {
  constructor(
    private readonly stream: Readable,
    readonly label: string,
    readonly stats: BigIntStats,
    private readonly arrivals = new Arrivals(stream, label),
  ) {
    super(arrivals.chunks);
  }

  async *whole(): AsyncGenerator<Uint8Array> {
    const peeked = new Uint8Array(this.arrivals.count);
    await this.read(peeked);
    yield peeked;
    yield* this.arrivals.chunks;
  }

  /** Does not wait for a read that a silent writer may never answer. */
  override async close(): Promise<void> {
    this.stream.destroy();
  }
}

/** Deno refuses a socket over a descriptor that it has opened, and Bun never reads from one. */
export const HAS_PIPE_SOCKETS = !process.versions.deno && !process.versions.bun;

/** A file stream would block a thread in its read, and Node cannot exit until that returns. */
async function openPipe(path: string, label: string): Promise<InputBytes> {
  const fd = await promisify(openDescriptor)(path, 'r');
  const stats = fstatSync(fd, { bigint: true });
  return new StreamBytes(new Socket({ fd, readable: true, writable: false }), label, stats);
}

export async function openBytes(path: string): Promise<InputBytes> {
  if (path === '-') {
    if (process.stdin.isTTY) {
      throw new UsageError('Standard input is a terminal. Pipe frames into it, or name a file.');
    }
    return new StreamBytes(process.stdin, 'standard input', fstatSync(0, { bigint: true }));
  }
  const label = quote(path);
  try {
    // On Windows, a look at a pipe would use up its connection.
    const isPipe = process.platform !== 'win32' && (await stat(path)).isFIFO();
    if (isPipe && HAS_PIPE_SOCKETS) return await openPipe(path, label);
    const handle = await open(path);
    const stats = await handle.stat({ bigint: true });
    if (stats.isFile()) return new FileBytes(handle, label, stats);
    if (!stats.isDirectory()) return new StreamBytes(handle.createReadStream(), label, stats);
    await handle.close();
    throw new Error('it is a folder; name the images in it with a pattern such as frame-%04d.png');
  } catch (cause) {
    throw readFailed(label, cause);
  }
}

/** The next bytes as text, to match signatures against. They stay unread. */
export async function startOf(bytes: InputBytes, count: number): Promise<string> {
  return Buffer.from(await bytes.peek(count)).toString('latin1');
}
