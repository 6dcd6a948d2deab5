// The first pass of exact scaling: rows of codes times whole weights, summed in 32 bits with nothing
// rounded. Samples are all treated alike, whichever channel they belong to.

import { zipHighBytes, zipLowBytes } from '../simd/lanes';
import { sumRows } from './down';

/** The bytes of a code. */
export enum CodeVariant {
  Bytes = 1,
  Words = 2,
}

/** What a sum of words loses when 2^15 is taken from each, to make it signed. */
function lostToSigns(weights: usize, pairs: usize): v128 {
  let total = 0;
  for (let at: usize = 0; at < pairs * 4; at += 2) total += load<i16>(weights + at);
  return i32x4.splat(total << 15);
}

/**
 * Sums `pairs` of rows, whose addresses `rows` lists, in blocks of 32. A sum may wrap on the way,
 * and the planner sees that it ends within 32 bits.
 */
export function sumDown(
  code: CodeVariant,
  target: usize,
  count: usize,
  rows: usize,
  weights: usize,
  pairs: usize,
): void {
  const start = code === CodeVariant.Bytes ? i32x4.splat(0) : lostToSigns(weights, pairs);
  sumRows(target, count, rows, weights, pairs, code === CodeVariant.Bytes, start, 0);
}

function weighTwo(target: usize, sums: usize, step: usize, weight: v128, isFirst: bool): void {
  const both = v128.load32_lane(sums + step, v128.load32_zero(sums), 1);
  const products = f64x2.mul(f64x2.convert_low_i32x4_s(both), weight);
  v128.store(target, isFirst ? products : f64x2.add(products, v128.load(target)));
}

function weighSums(
  target: usize,
  count: usize,
  sums: usize,
  step: usize,
  weight: v128,
  isFirst: bool,
): void {
  for (const end = target + 8 * count; target < end; target += 32, sums += 4 * step) {
    weighTwo(target, sums, step, weight, isFirst);
    weighTwo(target + 16, sums + 2 * step, step, weight, isFirst);
  }
}

/** Adds sums that lie `step` bytes apart, times `weight`, to a row of doubles, or starts it with them. In blocks of 4. */
export function addSums(
  target: usize,
  count: usize,
  sums: usize,
  step: usize,
  weight: f64,
  isFirst: bool,
): void {
  if (isFirst) weighSums(target, count, sums, step, f64x2.splat(weight), true);
  else weighSums(target, count, sums, step, f64x2.splat(weight), false);
}

/** Pixels of four bytes as words: each colour times alpha, and alpha as it is. In blocks of 4. */
export function multiplyByAlpha(target: usize, count: usize, source: usize, alphaAt: i32): void {
  const zero = i8x16.splat(0);
  const shift = 8 * alphaAt;
  const own = i32x4.splat(0xff << shift);
  const ones = i32x4.splat(1 << shift);
  const spread = i8x16(0, 0, 0, 0, 4, 4, 4, 4, 8, 8, 8, 8, 12, 12, 12, 12);
  for (const end = source + count * 4; source < end; source += 16, target += 32) {
    const pixels = v128.load(source);
    const alphas = i8x16.swizzle(v128.load(source + alphaAt), spread);
    const factors = v128.bitselect(ones, alphas, own);
    v128.store(target, i16x8.mul(zipLowBytes(pixels, zero), zipLowBytes(factors, zero)));
    v128.store(target, i16x8.mul(zipHighBytes(pixels, zero), zipHighBytes(factors, zero)), 16);
  }
}
