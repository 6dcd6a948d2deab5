// libpng takes an iCCP chunk of under 92 bytes for damaged, and drops it without an error. A small
// profile with a short name can be valid in fewer, so such a chunk is given a longer name.

import zlib from 'node:zlib';

const SIGNATURE = '\x89PNG\r\n\x1a\n';
const SHORTEST_READ = 92;
const LONGEST_NAME = 79;

/** A chunk's length, type and checksum. */
const FRAMING_BYTES = 12;

function profileChunk(afterName: Uint8Array): Buffer {
  const name = 'p'.repeat(LONGEST_NAME);
  const chunk = Buffer.alloc(FRAMING_BYTES + name.length + afterName.length);
  chunk.writeUInt32BE(chunk.length - FRAMING_BYTES);
  chunk.set(afterName, 4 + chunk.write(`iCCP${name}`, 4));
  chunk.writeUInt32BE(zlib.crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

/** The file itself, unless it is a PNG whose profile libpng would drop. */
export function withReadableProfile(file: Uint8Array): Uint8Array {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  if (bytes.toString('latin1', 0, SIGNATURE.length) !== SIGNATURE) return file;
  for (let start = SIGNATURE.length; start + FRAMING_BYTES <= bytes.length; ) {
    const length = bytes.readUInt32BE(start);
    const type = bytes.toString('latin1', start + 4, start + 8);
    const end = start + FRAMING_BYTES + length;
    if (type === 'IDAT') break;
    if (type === 'iCCP' && length < SHORTEST_READ) {
      const data = bytes.subarray(start + 8, end - 4);
      const chunk = profileChunk(data.subarray(data.indexOf(0)));
      return Buffer.concat([bytes.subarray(0, start), chunk, bytes.subarray(end)]);
    }
    start = end;
  }
  return file;
}
