// Whether a frame's bytes look like samples of another depth than its format has.

import { type FormatInfo, formatInfo, type PixelFormat } from '../../format/formats.js';
import { wordAt } from './guess/sampling.js';
import type { RawLayout } from './layout.js';

const MOST_BYTES = 2 ** 18;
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

function looksLikeWords(format: PixelFormat, bytes: Uint8Array): boolean {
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

/** Whether deep samples lie at the other end of their words than the format has them. */
function doubtAboutShift(
  { depth, colors, inner }: FormatInfo,
  bytes: Uint8Array,
): string | undefined {
  if (inner || depth % 8 === 0 || depth < 8) return undefined;
  const words = Array.from({ length: bytes.length >> 1 }, (_, at) => wordAt(bytes, 2 * at));
  const over = words.filter((word) => word >= 2 ** depth).length;
  if (colors[0].shift > 0) {
    if (over > 0 || !words.some((word) => word & SPARE_BITS)) return undefined;
    return 'its values lie in the low bits of 16, as in I420P10';
  }
  if (2 * over <= words.length) return undefined;
  return `most of its values pass ${depth} bits, as in P010, or in deeper, big-endian or 8-bit data`;
}

/** How much of a frame's start to judge. Its last row may be short, so that is left out. */
export function bytesToJudge({ layout }: RawLayout, height: number): number {
  return Math.min(MOST_BYTES, layout[0].stride * (height - 1));
}

/** A clause on why the start of a frame's first plane doesn't look like the format, if it doesn't. */
export function doubtAbout(format: PixelFormat, bytes: Uint8Array): string | undefined {
  return looksLikeWords(format, bytes)
    ? 'its bytes look like 16-bit samples, as in I420P10, P010 or RGB48, or like packed YUY2'
    : doubtAboutShift(formatInfo(format), bytes);
}
