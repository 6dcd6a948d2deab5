// Three 10-bit samples in each 32 bits, lowest first, to and from a word for each sample.

import { firstHop, zipHighHalves, zipHighWords, zipLowHalves, zipLowWords } from '../simd/lanes';
import { timesFraction } from '../simd/relaxed';

/** It writes up to 10 bytes more than the samples. */
export function unpack10(target: usize, bytes: usize, source: usize): void {
  for (const end = source + bytes; source < end; source += 8, target += 12) {
    const words = i8x16.swizzle(
      v128.load(source),
      i8x16(0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 6, 7, 0, 0, 0, 0),
    );
    v128.store(target, i16x8.shr_u(i16x8.mul(words, i16x8(64, 16, 4, 64, 16, 4, 0, 0)), 6));
  }
}

/** Writes `bytes`, a multiple of 16, with zeros after the samples. The source is scratch. */
export function pack10(target: usize, bytes: usize, source: usize, samples: usize): void {
  const apart = i8x16(0, 1, 2, 3, 6, 7, 8, 9, 4, 5, -1, -1, 10, 11, -1, -1);
  const end = source + 2 * samples;
  const targetEnd = target + bytes;
  memory.fill(end, 0, 24);
  for (; source < end; source += 24, target += 16) {
    const left = i8x16.swizzle(v128.load(source), apart);
    const right = i8x16.swizzle(v128.load(source, 12), apart);
    const lower = i32x4.dot_i16x8_s(zipLowHalves(left, right), i32x4.splat(0x4000001));
    v128.store(target, v128.or(lower, i32x4.shl(zipHighHalves(left, right), 20)));
  }
  memory.fill(target, 0, targetEnd - target);
}

/** 87 · 1511 / 2^15 is so near to 1023 / 255 that every byte rounds as it should. */
function toTenBits(bytes: v128): v128 {
  // Both factors are positive.
  return timesFraction(i16x8.mul(bytes, i16x8.splat(87)), i16x8.splat(1511));
}

function deepenRow(target: usize, count: usize, source: usize, swaps: bool): void {
  const kept = i8x16(0, -1, 2, -1, 4, -1, 6, -1, 8, -1, 10, -1, 12, -1, 14, -1);
  const swapped = i8x16(2, -1, 0, -1, 6, -1, 4, -1, 10, -1, 8, -1, 14, -1, 12, -1);
  const greens = i8x16(1, -1, 5, -1, 9, -1, 13, -1, -1, -1, -1, -1, -1, -1, -1, -1);
  const places = i32x4.splat(0x100001);
  // Beside this word, green's shift by 10 sets the top two bits.
  const spare = i16x8.splat(0x30);
  const last = count - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const left = v128.load(source + x * 4);
    const right = v128.load(source + x * 4, 16);
    const green = toTenBits(
      zipLowHalves(i8x16.swizzle(left, greens), i8x16.swizzle(right, greens)),
    );
    const a = i16x8.mul(toTenBits(i8x16.swizzle(left, swaps ? swapped : kept)), places);
    const b = i16x8.mul(toTenBits(i8x16.swizzle(right, swaps ? swapped : kept)), places);
    v128.store(target + x * 4, v128.or(a, i32x4.shl(zipLowWords(green, spare), 10)));
    v128.store(target + x * 4, v128.or(b, i32x4.shl(zipHighWords(green, spare), 10)), 16);
    if (x === last) break;
  }
}

/** From 16 or more pixels of four bytes, of which the second is green. The first goes lowest, unless it `swaps`. */
export function deepenTo10(target: usize, count: usize, source: usize, swaps: bool): void {
  if (swaps) deepenRow(target, count, source, true);
  else deepenRow(target, count, source, false);
}
