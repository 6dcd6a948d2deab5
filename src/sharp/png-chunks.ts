// The chunks that come before a PNG's pixels.

import zlib from 'node:zlib';

const SIGNATURE = '\x89PNG\r\n\x1a\n';

/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;

export interface Chunk {
  start: number;
  end: number;
  data: Buffer;
}

/** Undefined also for a file that is no PNG. */
export function findChunk(file: Buffer, wanted: string): Chunk | undefined {
  if (file.toString('latin1', 0, SIGNATURE.length) !== SIGNATURE) return undefined;
  for (let start = SIGNATURE.length; start + FRAMING_BYTES <= file.length; ) {
    const type = file.toString('latin1', start + 4, start + 8);
    const end = start + FRAMING_BYTES + file.readUInt32BE(start);
    if (type === 'IDAT') break;
    if (type === wanted) return { start, end, data: file.subarray(start + 8, end - 4) };
    start = end;
  }
  return undefined;
}

export function chunkOf(type: string, data: Uint8Array): Buffer {
  const chunk = Buffer.alloc(FRAMING_BYTES + data.length);
  chunk.writeUInt32BE(data.length);
  chunk.write(type, 4, 'latin1');
  chunk.set(data, 8);
  chunk.writeUInt32BE(zlib.crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}
