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

/** One pixel's colours over its alpha, in 32-bit lanes. With no alpha, they are 0. */
function straightened(words: usize, isAlphaFirst: bool): v128 {
  const opaque = f32x4.splat(255 * 64);
  const pixel = f32x4.convert_i32x4_s(v128.load16x4_s(words));
  const alpha = isAlphaFirst
    ? v128.shuffle<f32>(pixel, pixel, 0, 0, 0, 0)
    : v128.shuffle<f32>(pixel, pixel, 3, 3, 3, 3);
  const own = isAlphaFirst ? i32x4(-1, 0, 0, 0) : i32x4(0, 0, 0, -1);
  const straight = v128.bitselect(pixel, f32x4.div(f32x4.mul(pixel, opaque), alpha), own);
  // A negative float is a negative integer too. Adding 2^23 leaves the rounded value in the low bits.
  const clipped = i32x4.min_s(i32x4.max_s(straight, i32x4.splat(0)), opaque);
  const codes = v128.and(f32x4.add(clipped, f32x4.splat(8388608)), i32x4.splat(0xffff));
  return v128.and(codes, i32x4.gt_s(alpha, i32x4.splat(0)));
}

function straightenRow(target: usize, count: usize, source: usize, isAlphaFirst: bool): void {
  for (let at: usize = 0; at < count * 8; at += 16) {
    const left = straightened(source + at, isAlphaFirst);
    v128.store(
      target + at,
      i16x8.narrow_i32x4_s(left, straightened(source + at + 8, isAlphaFirst)),
    );
  }
}

/** Pixels of four words with their colours over their alpha, all clipped, in blocks of 2. */
export function unpremultiply(
  target: usize,
  count: usize,
  source: usize,
  isAlphaFirst: bool,
): void {
  if (isAlphaFirst) straightenRow(target, count, source, true);
  else straightenRow(target, count, source, false);
}

/** Whether byte `alpha` is 255 in each of `count` pixels of four bytes. */
export function isOpaque(pixels: usize, alpha: usize, count: usize): bool {
  const end = pixels + 4 * count;
  let common = i32x4.splat(-1);
  for (; pixels + 64 <= end; pixels += 64) {
    const left = v128.and(v128.load(pixels), v128.load(pixels, 16));
    const right = v128.and(v128.load(pixels, 32), v128.load(pixels, 48));
    common = v128.and(common, v128.and(left, right));
  }
  for (; pixels < end; pixels += 4) common = v128.and(common, v128.load32_splat(pixels));
  const own = i32x4.splat(0xff << (8 * <i32>alpha));
  return !v128.any_true(v128.andnot(own, common));
}
