// The chunks of a PNG file.

import zlib from 'node:zlib';

export const PNG_SIGNATURE = '\x89PNG\r\n\x1a\n';

/** A chunk's length, type and checksum. */
export const FRAMING_BYTES = 12;

export interface Chunk {
  type: string;
  start: number;
  end: number;
  data: Buffer;
}

export function chunkAt(file: Buffer, start: number): Chunk {
  const type = file.toString('latin1', start + 4, start + 8);
  const end = start + FRAMING_BYTES + file.readUInt32BE(start);
  return { type, start, end, data: file.subarray(start + 8, end - 4) };
}

/** Looks among the chunks before the pixels. Undefined also for a file that is no PNG. */
export function findChunk(file: Buffer, wanted: string): Chunk | undefined {
  if (file.toString('latin1', 0, PNG_SIGNATURE.length) !== PNG_SIGNATURE) return undefined;
  for (let start = PNG_SIGNATURE.length; start + FRAMING_BYTES <= file.length; ) {
    const chunk = chunkAt(file, start);
    if (chunk.type === 'IDAT') break;
    if (chunk.type === wanted) return chunk;
    start = chunk.end;
  }
  return undefined;
}

export function isDeepPng(file: Buffer): boolean {
  return findChunk(file, 'IHDR')?.data[8] === 16;
}

export function chunkOf(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.alloc(FRAMING_BYTES + data.length);
  chunk.writeUInt32BE(data.length);
  chunk.write(type, 4, 'latin1');
  chunk.set(data, 8);
  chunk.writeUInt32BE(zlib.crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}
