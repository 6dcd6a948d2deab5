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

/** Eight deep samples of a plane, lifted to 16 bits and centred. */
export function loadCentredWords(params: InverseParams, address: usize): v128 {
  const words = lifted(v128.load(address), params.wordMaximum, params.wordLift, 0);
  return v128.xor(words, i16x8.splat(-32768));
}
