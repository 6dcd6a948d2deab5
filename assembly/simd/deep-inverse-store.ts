// From the terms of `deepInverse` to codes, and from those to pixels.

import { asStored } from '../rows/byte-order';
import { storePacked10, storeWordPixels } from '../rows/store-words';
import { DeepInverseParams } from './deep-inverse-params';
import { storeByZips } from './inverse-store';

export enum DeepStoreVariant {
  ToPlanes,
  ToPacked10,
  ToThreeWords,
  ToFourWords,
  ToFourBytes,
}

/** Whether inputs are lifted until a sum's high word holds its code, which saves shifts by a variable. */
export function isLifted(store: DeepStoreVariant): bool {
  return store === DeepStoreVariant.ToPacked10 || store === DeepStoreVariant.ToFourBytes;
}

/** Three low products of at most 2^15 · 2^13 stay under 2^30. */
export function sumOf(luma: v128, lowLuma: v128, chroma: v128, lowChroma: v128): v128 {
  return i32x4.add(i32x4.add(luma, chroma), i32x4.shr_s(i32x4.add(lowLuma, lowChroma), 14));
}

/** The even words of one vector, and the odd words of another. */
export function mergeWords(even: v128, odd: v128): v128 {
  return v128.shuffle<i16>(even, odd, 0, 9, 2, 11, 4, 13, 6, 15);
}

/** Eight codes from the sums of the even and the odd pixels, or of the left and the right unless they `alternate`. */
export function codesOf(
  first: v128,
  rest: v128,
  alternate: bool,
  maximum: v128,
  shift: i32,
  store: DeepStoreVariant,
): v128 {
  if (isLifted(store)) {
    const words = mergeWords(i32x4.shr_u(first, 16), rest);
    // Bytes saturate as they are stored.
    if (store === DeepStoreVariant.ToFourBytes) return i16x8.shr_s(words, shift);
    return i16x8.min_s(i16x8.max_s(words, i16x8.splat(0)), maximum);
  }
  let codes = i16x8.narrow_i32x4_u(i32x4.shr_s(first, shift), i32x4.shr_s(rest, shift));
  if (store === DeepStoreVariant.ToPlanes) codes = i16x8.min_u(codes, maximum);
  return alternate
    ? i8x16.swizzle(codes, i8x16(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15))
    : codes;
}

/** Only planes use `second` and `third`. */
export function storeCodes(
  params: DeepInverseParams,
  target: usize,
  second: usize,
  third: usize,
  alpha: usize,
  x: usize,
  a: v128,
  b: v128,
  c: v128,
  store: DeepStoreVariant,
): void {
  if (!isLifted(store) && params.adjusts) {
    a = asStored(a, params.factor, params.order);
    b = asStored(b, params.factor, params.order);
    c = asStored(c, params.factor, params.order);
  }
  if (store === DeepStoreVariant.ToPlanes) {
    v128.store(target + x * 2, a);
    v128.store(second + x * 2, b);
    v128.store(third + x * 2, c);
  } else if (store === DeepStoreVariant.ToPacked10) storePacked10(target + x * 4, a, b, c);
  else if (store === DeepStoreVariant.ToThreeWords) storeWordPixels(target, x, a, b, c, c, false);
  else if (store === DeepStoreVariant.ToFourWords)
    storeWordPixels(target, x, a, b, c, v128.load(alpha + x * 2), true);
  else storeByZips(target + x * 4, a, b, c, v128.load8x8_u(alpha + x));
}
