// Whether bytes that are read as 8-bit samples look like 16-bit words.

import { formatInfo, type PixelFormat } from '../format/formats.js';

export const BYTES_TO_JUDGE = 2 ** 18;
const FEWEST_BYTES = 16;
/** The high byte of a 12-bit word at its brightest. */
const HIGHEST_TOP = 15;
/** The bits below a 10-bit value that lies at the top of its word. */
const SPARE_BITS = 63;

function meanGap(bytes: Uint8Array, first: number, step: number, lag: number): number {
  let [sum, count] = [0, 0];
  for (let at = first; at + lag < bytes.length; at += step, count++) {
    sum += Math.abs(bytes[at] - bytes[at + lag]);
  }
  return sum / count;
}

/** `bytes` are the start of a frame's first plane. */
export function looksLikeWords(format: PixelFormat, bytes: Uint8Array): boolean {
  const { sampleBytes, colors } = formatInfo(format);
  if (sampleBytes > 1 || bytes.length < FEWEST_BYTES) return false;
  const { step } = colors[0];
  // At an odd step, a sample's neighbour would be the other half of a word.
  if (step % 2 === 1) {
    const smoothest = Math.min(...[0, 1].map((half) => meanGap(bytes, half, 2, 2 * step)));
    if (meanGap(bytes, 0, 1, step) > 8 + 4 * smoothest) return true;
  }
  // A word that was widened from 8 bits repeats its byte, as 3-byte pixels can't unless flat.
  if (step === 3 && meanGap(bytes, 0, 2, 1) === 0 && meanGap(bytes, 0, 1, 3) > 0) return true;
  const [lows, highs] = [new Set<number>(), new Set<number>()];
  for (let at = 0; at + 1 < bytes.length; at += 2) {
    lows.add(bytes[at]);
    highs.add(bytes[at + 1]);
  }
  const lieLow = lows.size > 64 && [...highs].every((high) => high <= HIGHEST_TOP);
  const lieHigh = lows.size > 2 && highs.size > 8 && [...lows].every((low) => !(low & SPARE_BITS));
  return lieLow || lieHigh;
}
