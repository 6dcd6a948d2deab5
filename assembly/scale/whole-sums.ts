// The first pass of exact scaling: rows of codes times whole weights, summed in 32 bits with nothing
// rounded. Samples are all treated alike, whichever channel they belong to.

import { zipHighBytes, zipLowBytes } from '../simd/lanes';
import { quarterOf } from './down';

/** The bytes of a code. */
export enum CodeVariant {
  Bytes = 1,
  Words = 2,
}

/** A dot product takes signed words, so 2^15 is taken from each. */
function addQuarter(
  code: CodeVariant,
  sum: v128,
  upper: usize,
  lower: usize,
  quarter: i32,
  weights: v128,
): v128 {
  const pairs = quarterOf(upper, lower, quarter, code === CodeVariant.Bytes);
  const signed = code === CodeVariant.Bytes ? pairs : v128.xor(pairs, i16x8.splat(-32768));
  return i32x4.add(sum, i32x4.dot_i16x8_s(signed, weights));
}

/** What `addQuarter` leaves out of a sum of words. */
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
  const step: usize = 16 * code;
  for (let at: usize = 0, end = target + 4 * count; target < end; at += 2 * step, target += 128) {
    let a = start;
    let b = start;
    let c = start;
    let d = start;
    let e = start;
    let f = start;
    let g = start;
    let h = start;
    let pair: usize = 0;
    do {
      const upper = load<usize>(rows + pair * 8) + at;
      const lower = load<usize>(rows + pair * 8, 4) + at;
      const both = v128.load32_splat(weights + pair * 4);
      a = addQuarter(code, a, upper, lower, 0, both);
      b = addQuarter(code, b, upper, lower, 1, both);
      c = addQuarter(code, c, upper, lower, 2, both);
      d = addQuarter(code, d, upper, lower, 3, both);
      e = addQuarter(code, e, upper + step, lower + step, 0, both);
      f = addQuarter(code, f, upper + step, lower + step, 1, both);
      g = addQuarter(code, g, upper + step, lower + step, 2, both);
      h = addQuarter(code, h, upper + step, lower + step, 3, both);
    } while (++pair < pairs);
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
    v128.store(target, e, 64);
    v128.store(target, f, 80);
    v128.store(target, g, 96);
    v128.store(target, h, 112);
  }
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
