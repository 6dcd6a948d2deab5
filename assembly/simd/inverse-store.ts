// Sixteen pixels, from a vector for each colour byte.

import { PixelOrder } from './inverse-params';
import { zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from './lanes';

function storeQuads(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  const leftFront = zipLowBytes(a, b);
  const leftBack = zipLowBytes(c, d);
  v128.store(target, zipLowWords(leftFront, leftBack));
  v128.store(target, zipHighWords(leftFront, leftBack), 16);
  const rightFront = zipHighBytes(a, b);
  const rightBack = zipHighBytes(c, d);
  v128.store(target, zipLowWords(rightFront, rightBack), 32);
  v128.store(target, zipHighWords(rightFront, rightBack), 48);
}

function storeTriples(target: usize, a: v128, b: v128, c: v128): void {
  const squeeze = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
  const leftFront = zipLowBytes(a, b);
  const leftBack = zipLowBytes(c, c);
  // Each store's last four bytes are overwritten by the next.
  v128.store(target, i8x16.swizzle(zipLowWords(leftFront, leftBack), squeeze));
  v128.store(target, i8x16.swizzle(zipHighWords(leftFront, leftBack), squeeze), 12);
  const rightFront = zipHighBytes(a, b);
  const rightBack = zipHighBytes(c, c);
  v128.store(target, i8x16.swizzle(zipLowWords(rightFront, rightBack), squeeze), 24);
  const rest = i8x16.swizzle(zipHighWords(rightFront, rightBack), squeeze);
  v128.store64_lane(target + 36, rest, 0);
  v128.store32_lane(target + 44, rest, 2);
}

/** Each field is the top of its byte, so the byte's saturation has clipped it. */
function storeFields(target: usize, red: v128, green: v128, blue: v128): void {
  const high = v128.bitselect(red, i16x8.shr_u(green, 5), i8x16.splat(-8));
  const low = v128.bitselect(i16x8.shl(green, 3), i16x8.shr_u(blue, 3), i8x16.splat(-32));
  v128.store(target, zipLowBytes(low, high));
  v128.store(target, zipHighBytes(low, high), 16);
}

export function storePixels(
  target: usize,
  alpha: usize,
  x: usize,
  a: v128,
  b: v128,
  c: v128,
  order: PixelOrder,
): void {
  if (order === PixelOrder.AlphaLast) storeQuads(target + x * 4, a, b, c, v128.load(alpha + x));
  else if (order === PixelOrder.NoAlpha) storeTriples(target + x * 3, a, b, c);
  else if (order === PixelOrder.Rgb565) storeFields(target + x * 2, a, b, c);
  else storeQuads(target + x * 4, v128.load(alpha + x), a, b, c);
}
