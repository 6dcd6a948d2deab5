// libpng takes an iCCP chunk of under 92 bytes for damaged, and drops it without an error. A small
// profile with a short name can be valid in fewer, so such a chunk is given a longer name.

import { chunkOf, findChunk } from '../../tools/containers/png.js';

const SHORTEST_READ = 92;
const LONGEST_NAME = 79;

/** The file itself, unless it is a PNG whose profile libpng would drop. */
export function withReadableProfile(file: Uint8Array): Buffer {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length);
  const profile = findChunk(bytes, 'iCCP');
  if (!profile || profile.data.length >= SHORTEST_READ) return bytes;
  const { start, end, data } = profile;
  const renamed = Buffer.concat([Buffer.alloc(LONGEST_NAME, 'p'), data.subarray(data.indexOf(0))]);
  return Buffer.concat([bytes.subarray(0, start), chunkOf('iCCP', renamed), bytes.subarray(end)]);
}
