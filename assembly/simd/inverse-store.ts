// Eight pixels, from a vector of sums for each colour. A sum counts 64ths of a code.

import { StoreVariant } from './inverse-params';
import { zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from './lanes';

export function storeByZips(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  const even = i8x16.narrow_i16x8_u(a, c);
  const odd = i8x16.narrow_i16x8_u(b, d);
  const front = zipLowBytes(even, odd);
  const back = zipHighBytes(even, odd);
  v128.store(target, zipLowWords(front, back));
  v128.store(target, zipHighWords(front, back), 16);
}

function merge(front: v128, frontMask: v128, back: v128, backMask: v128): v128 {
  return v128.or(i8x16.swizzle(front, frontMask), i8x16.swizzle(back, backMask));
}

function storeBySwizzles(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  const front = i8x16.narrow_i16x8_u(a, b);
  const back = i8x16.narrow_i16x8_u(c, d);
  const leftFront = i8x16(0, 8, -1, -1, 1, 9, -1, -1, 2, 10, -1, -1, 3, 11, -1, -1);
  const leftBack = i8x16(-1, -1, 0, 8, -1, -1, 1, 9, -1, -1, 2, 10, -1, -1, 3, 11);
  const rightFront = i8x16(4, 12, -1, -1, 5, 13, -1, -1, 6, 14, -1, -1, 7, 15, -1, -1);
  const rightBack = i8x16(-1, -1, 4, 12, -1, -1, 5, 13, -1, -1, 6, 14, -1, -1, 7, 15);
  v128.store(target, merge(front, leftFront, back, leftBack));
  v128.store(target, merge(front, rightFront, back, rightBack), 16);
}

function storeTriples(target: usize, a: v128, b: v128, c: v128): void {
  const front = i8x16.narrow_i16x8_u(a, b);
  const back = i8x16.narrow_i16x8_u(c, c);
  const leftFront = i8x16(0, 8, -1, 1, 9, -1, 2, 10, -1, 3, 11, -1, 4, 12, -1, 5);
  const leftBack = i8x16(-1, -1, 0, -1, -1, 1, -1, -1, 2, -1, -1, 3, -1, -1, 4, -1);
  const restFront = i8x16(13, -1, 6, 14, -1, 7, 15, -1, -1, -1, -1, -1, -1, -1, -1, -1);
  const restBack = i8x16(-1, 5, -1, -1, 6, -1, -1, 7, -1, -1, -1, -1, -1, -1, -1, -1);
  v128.store(target, merge(front, leftFront, back, leftBack));
  store<f64>(target, f64x2.extract_lane(merge(front, restFront, back, restBack), 0), 16);
}

/** Each field is the top of its code. Red's is already in place in a word's high byte. */
function storeFields(target: usize, red: v128, green: v128, blue: v128): void {
  const apart = i8x16.narrow_i16x8_u(i16x8.shr_s(blue, 9), i16x8.shr_s(red, 6));
  const paired = i8x16.swizzle(apart, i8x16(0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15));
  const outerBits = i16x8.splat(<i16>0xf81f);
  const middleBits = i16x8.splat(0x7e0);
  const outer = v128.and(i8x16.min_u(paired, outerBits), outerBits);
  const middle = i16x8.min_s(i16x8.max_s(i16x8.shr_s(green, 3), i16x8.splat(0)), middleBits);
  v128.store(target, v128.or(outer, v128.and(middle, middleBits)));
}

export function storePixels(
  target: usize,
  alpha: usize,
  x: usize,
  width: usize,
  first: v128,
  green: v128,
  third: v128,
  order: StoreVariant,
): void {
  const a = i16x8.shr_s(first, 6);
  const b = i16x8.shr_s(green, 6);
  const c = i16x8.shr_s(third, 6);
  if (order >= StoreVariant.Sums) {
    v128.store(target + x * 2, first);
    v128.store(target + (width + x) * 2, green);
    v128.store(target + (width * 2 + x) * 2, third);
  } else if (order === StoreVariant.Rgb565) storeFields(target + x * 2, first, green, third);
  else if (order === StoreVariant.NoAlpha) storeTriples(target + x * 3, a, b, c);
  else {
    const isOpaque = order === StoreVariant.Opaque || order === StoreVariant.OpaqueBySwizzles;
    const opacity = isOpaque ? i16x8.splat(255) : v128.load8x8_u(alpha + x);
    if (order === StoreVariant.AlphaFirst) storeBySwizzles(target + x * 4, opacity, a, b, c);
    else if (order === StoreVariant.Opaque || order === StoreVariant.AlphaLast)
      storeByZips(target + x * 4, a, b, c, opacity);
    else storeBySwizzles(target + x * 4, a, b, c, opacity);
  }
}

/** In RGB565 green has a bit more than the others, and so a scale of its own. */
export function hasFinerGreen(order: StoreVariant): bool {
  return order === StoreVariant.Rgb565 || order === StoreVariant.Rgb565Sums;
}
