// Colours weighted by alpha, for the 14-bit scaler. Opaque is 255 · 64.

import { zipHighBytes, zipLowBytes } from '../simd/lanes';

/** t + t / 256 is 256 times the colour where alpha is 255, so opaque pixels lose nothing. */
function weighted(words: v128, alphas: v128): v128 {
  const product = i16x8.mul(words, alphas);
  return i16x8.shr_u(i16x8.avgr_u(product, i16x8.shr_u(product, 8)), 1);
}

/** Pixels of four bytes as words, in blocks of 4. Alpha is their first byte or their last. */
export function premultiply(target: usize, count: usize, source: usize, isAlphaFirst: bool): void {
  const zero = i8x16.splat(0);
  const spread = i8x16(3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15);
  const own = i32x4.splat(isAlphaFirst ? 0xff : 0xff000000);
  const toAlpha: usize = isAlphaFirst ? 3 : 0;
  for (const end = source + count * 4; source < end; source += 16, target += 32) {
    const pixels = v128.load(source);
    const alphas = v128.or(i8x16.swizzle(v128.load(source - toAlpha), spread), own);
    v128.store(target, weighted(zipLowBytes(pixels, zero), zipLowBytes(alphas, zero)));
    v128.store(target, weighted(zipHighBytes(pixels, zero), zipHighBytes(alphas, zero)), 16);
  }
}

/** A row of colours over its row of alphas, clipped, in blocks of 4. With no alpha, the colour is 0. */
export function unpremultiply(target: usize, count: usize, colors: usize, alphas: usize): void {
  const opaque = f32x4.splat(255 * 64);
  for (let at: usize = 0; at < count * 2; at += 8) {
    const alpha = v128.load16x4_s(alphas + at);
    const color = f32x4.mul(f32x4.convert_i32x4_s(v128.load16x4_s(colors + at)), opaque);
    const clipped = f32x4.pmax(
      f32x4.splat(0),
      f32x4.pmin(opaque, f32x4.div(color, f32x4.convert_i32x4_s(alpha))),
    );
    // Adding 2^23 leaves the rounded value in the low bits.
    const codes = v128.and(
      f32x4.add(clipped, f32x4.splat(8388608)),
      i32x4.gt_s(alpha, i32x4.splat(0)),
    );
    v128.store64_lane(
      target + at,
      i8x16.swizzle(codes, i8x16(0, 1, 4, 5, 8, 9, 12, 13, 0, 0, 0, 0, 0, 0, 0, 0)),
      0,
    );
  }
}
