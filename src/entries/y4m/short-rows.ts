// ffmpeg 5 halves a row's bytes, not its samples, so at an odd width each deep chroma row lacks its
// last byte. That byte holds the top bits of a sample, so the frame cannot be restored.

import { formatInfo } from '../../format/formats.js';
import type { ByteReader } from '../stream/byte-reader.js';
import { FRAME_MARK, SIGNATURE } from './parse.js';
import type { Y4mHeader } from './types.js';

/** The bytes that such a frame lacks; 0 for a shape that ffmpeg writes whole. */
export function shortfallOf({ format, width, height }: Y4mHeader): number {
  const { depth, shiftX, shiftY } = formatInfo(format);
  return depth > 8 && shiftX && width % 2 === 1 ? 2 * Math.ceil(height / 2 ** shiftY) : 0;
}

export function shortRowsCause({ format }: Y4mHeader): string {
  const { depth } = formatInfo(format);
  return `ffmpeg 5 drops a byte from each chroma row of ${format} Y4M of odd width. Write it again with an even width, or with -pix_fmt yuv444p${depth}le.`;
}

/** Whether these bytes are, as far as they go, the start of a frame or of a clip. */
function couldStartLine(bytes: Uint8Array): boolean {
  const text = String.fromCharCode(...bytes.subarray(0, FRAME_MARK.length));
  return FRAME_MARK.startsWith(text) || SIGNATURE.startsWith(text);
}

/**
 * Whether `tail`, the last `shortfallOf` bytes read as a frame, is the start of the next one. It
 * looks further only if that seems so, which keeps a live stream from being held up.
 */
export async function ranIntoNextFrame(
  tail: Uint8Array,
  header: Y4mHeader,
  bytes: ByteReader,
): Promise<boolean> {
  if (!couldStartLine(tail)) return false;
  const next = await bytes.peek(FRAME_MARK.length);
  if (next.length > 0) return !couldStartLine(next);
  // Under 16 bits, no samples in range spell a mark.
  return tail.length >= FRAME_MARK.length && formatInfo(header.format).depth < 16;
}
