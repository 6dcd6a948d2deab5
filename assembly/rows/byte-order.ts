// Words as a format stores them, for kernels that swap bytes as they read or write.

import { byteIndexes } from '../simd/lanes';
import { pickedBytes } from '../simd/relaxed';

export function swappedWords(words: v128): v128 {
  return i8x16.swizzle(words, i8x16(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14));
}

/** A swizzle that picks the same bytes as `picks`, or the other byte of each word if it `swaps`. */
export function picksInOrder(picks: v128, swaps: bool): v128 {
  return v128.xor(picks, i8x16.splat(<i8>swaps));
}

/** The swizzle that swaps each word's bytes, or that moves nothing. */
export function wordOrder(swaps: bool): v128 {
  return picksInOrder(byteIndexes(), swaps);
}

export function inOrder(words: v128, order: v128): v128 {
  // An order holds the indexes from 0 to 15.
  return pickedBytes(words, order);
}

/** Codes moved up their words by `factor`, with their bytes in `order`. */
export function asStored(codes: v128, factor: v128, order: v128): v128 {
  return inOrder(i16x8.mul(codes, factor), order);
}
