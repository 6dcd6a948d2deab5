// Eight deep pixels, from a vector of words for each channel.

import { zipHighSums, zipHighWords, zipLowSums, zipLowWords } from '../simd/lanes';

/** Pixels of four words, or of the first three. */
export function storeWordPixels(
  target: usize,
  x: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  hasFourth: bool,
): void {
  const one = zipLowSums(zipLowWords(a, b), zipLowWords(c, d));
  const two = zipHighSums(zipLowWords(a, b), zipLowWords(c, d));
  const three = zipLowSums(zipHighWords(a, b), zipHighWords(c, d));
  const four = zipHighSums(zipHighWords(a, b), zipHighWords(c, d));
  if (hasFourth) {
    const block = target + x * 8;
    v128.store(block, one);
    v128.store(block, two, 16);
    v128.store(block, three, 32);
    v128.store(block, four, 48);
  } else {
    // Each store's last four bytes are overwritten by the next.
    const squeeze = i8x16(0, 1, 2, 3, 4, 5, 8, 9, 10, 11, 12, 13, -1, -1, -1, -1);
    const block = target + x * 6;
    v128.store(block, i8x16.swizzle(one, squeeze));
    v128.store(block, i8x16.swizzle(two, squeeze), 12);
    v128.store(block, i8x16.swizzle(three, squeeze), 24);
    v128.store64_lane(block + 36, i8x16.swizzle(four, squeeze), 0);
    v128.store32_lane(block + 44, i8x16.swizzle(four, squeeze), 2);
  }
}

/** The low 16 bits of each pixel of `storePacked10`. */
export function bottomWords(low: v128, middle: v128): v128 {
  return v128.or(low, i16x8.shl(middle, 10));
}

/** The high 16 bits of each pixel of `storePacked10`. */
export function topWords(middle: v128, high: v128): v128 {
  return v128.or(v128.or(i16x8.shl(high, 4), i16x8.splat(-0x4000)), i16x8.shr_u(middle, 6));
}

/** Three 10-bit samples in each 32 bits, with the top two set. */
export function storePacked10(target: usize, low: v128, middle: v128, high: v128): void {
  const bottom = bottomWords(low, middle);
  const top = topWords(middle, high);
  v128.store(target, zipLowWords(bottom, top));
  v128.store(target, zipHighWords(bottom, top), 16);
}
