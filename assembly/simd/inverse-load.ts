// Samples as they lie in a source's rows. A `cr` of 0 means that `cb` holds (Cb, Cr) pairs.

import { HIGH, InverseParams } from './inverse-params';
import { zipLowBytes, zipLowWords } from './lanes';

/** Eight pairs of bytes, from `index` on. */
export function loadBytePairs(cb: usize, cr: usize, index: usize): v128 {
  return cr
    ? zipLowBytes(v128.load64_zero(cb + index), v128.load64_zero(cr + index))
    : v128.load(cb + index * 2);
}

/** Four pairs of bytes as words, from `index` on. */
export function loadFourPairs(cb: usize, cr: usize, index: usize): v128 {
  if (!cr) return v128.load8x8_u(cb + index * 2);
  const apart = v128.load32_lane(cr + index, v128.load32_zero(cb + index), 1);
  return i8x16.swizzle(apart, i8x16(0, -1, 4, -1, 1, -1, 5, -1, 2, -1, 6, -1, 3, -1, 7, -1));
}

/** Four pairs of words, from `index` on. */
export function loadWordPairs(cb: usize, cr: usize, index: usize): v128 {
  if (!cr) return v128.load(cb + index * 4);
  return zipLowWords(v128.load64_zero(cb + index * 2), v128.load64_zero(cr + index * 2));
}

/** The deep samples in eight words, times `lift`. */
export function lifted(words: v128, maximum: v128, lift: v128, variant: i32): v128 {
  return i16x8.mul(variant & HIGH ? i16x8.shr_u(words, 6) : i16x8.min_u(words, maximum), lift);
}

/** Bytes less 128, as signed bytes. */
export function centredBytes(bytes: v128): v128 {
  return v128.xor(bytes, i8x16.splat(-128));
}

/** The first or the last eight bytes, each as the high half of a word. */
export function toHighBytes(bytes: v128, isLast: bool): v128 {
  return isLast
    ? i8x16.swizzle(bytes, i8x16(-1, 8, -1, 9, -1, 10, -1, 11, -1, 12, -1, 13, -1, 14, -1, 15))
    : i8x16.swizzle(bytes, i8x16(-1, 0, -1, 1, -1, 2, -1, 3, -1, 4, -1, 5, -1, 6, -1, 7));
}

/** One `byte` of each word, as its high half. */
export function highBytesOf(words: v128, byte: i32): v128 {
  return byte
    ? v128.and(words, i16x8.splat(-256))
    : i8x16.swizzle(words, i8x16(-1, 0, -1, 2, -1, 4, -1, 6, -1, 8, -1, 10, -1, 12, -1, 14));
}

/** Eight deep samples of full-size chroma, lifted to 16 bits and centred. */
export function centredWords(params: InverseParams, words: v128, variant: i32): v128 {
  return v128.xor(
    lifted(words, params.wordMaximum, params.chromaLift, variant),
    i16x8.splat(-32768),
  );
}

/** One `byte` of each word. */
export function lowBytesOf(words: v128, byte: i32): v128 {
  return byte
    ? i8x16.swizzle(words, i8x16(1, -1, 3, -1, 5, -1, 7, -1, 9, -1, 11, -1, 13, -1, 15, -1))
    : v128.and(words, i16x8.splat(255));
}

/** Eight centred samples of full-size chroma, from a plane or from every other byte of a row of pairs. */
export function loadCentredBytes(params: InverseParams, row: usize, x: usize): v128 {
  return params.isPaired
    ? highBytesOf(centredBytes(v128.load(row + x * 2)), 0)
    : toHighBytes(centredBytes(v128.load64_zero(row + x)), false);
}
