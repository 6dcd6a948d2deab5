// The first pass of scaling in fixed point: one row of 14-bit words from several rows. Samples are
// all treated alike, whichever channel they belong to. `rows` lists the rows' addresses.

import { zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from '../simd/lanes';

export enum RowsVariant {
  One = 1,
  Two = 2,
  Three = 3,
  Four = 4,
}

function weighed(row: usize, isLast: bool, weight: v128): v128 {
  return i16x8.mul(isLast ? v128.load8x8_u(row, 8) : v128.load8x8_u(row), weight);
}

/** From bytes, in blocks of 16. No weight is negative and they add up to 256, so a sum fits a lane. */
export function blendDown(
  taps: RowsVariant,
  target: usize,
  count: usize,
  rows: usize,
  weights: usize,
): void {
  const a = load<usize>(rows);
  const b = load<usize>(rows, 4);
  const c = load<usize>(rows, 8);
  const d = load<usize>(rows, 12);
  const first = v128.load16_splat(weights);
  const second = v128.load16_splat(weights, 2);
  const third = v128.load16_splat(weights, 4);
  const fourth = v128.load16_splat(weights, 6);
  for (let x: usize = 0; x < count; x += 16, target += 32) {
    let left = weighed(a + x, false, first);
    let right = weighed(a + x, true, first);
    if (taps > 1) {
      left = i16x8.add(left, weighed(b + x, false, second));
      right = i16x8.add(right, weighed(b + x, true, second));
    }
    if (taps > 2) {
      left = i16x8.add(left, weighed(c + x, false, third));
      right = i16x8.add(right, weighed(c + x, true, third));
    }
    if (taps > 3) {
      left = i16x8.add(left, weighed(d + x, false, fourth));
      right = i16x8.add(right, weighed(d + x, true, fourth));
    }
    v128.store(target, i16x8.shr_u(left, 2));
    v128.store(target, i16x8.shr_u(right, 2), 16);
  }
}

/** A quarter of 16 samples of two rows, as pairs of words. */
function quarterOf(upper: usize, lower: usize, quarter: i32, isBytes: bool): v128 {
  if (isBytes) {
    const a = v128.load(upper);
    const b = v128.load(lower);
    const zipped = quarter & 2 ? zipHighBytes(a, b) : zipLowBytes(a, b);
    return quarter & 1
      ? i8x16.swizzle(zipped, i8x16(8, -1, 9, -1, 10, -1, 11, -1, 12, -1, 13, -1, 14, -1, 15, -1))
      : i16x8.extend_low_i8x16_u(zipped);
  }
  const a = quarter & 2 ? v128.load(upper, 16) : v128.load(upper);
  const b = quarter & 2 ? v128.load(lower, 16) : v128.load(lower);
  return quarter & 1 ? zipHighWords(a, b) : zipLowWords(a, b);
}

/** A dot product takes signed words, so 2^15 is taken from each where it `usesTopBit`. */
function dotQuarter(
  upper: usize,
  lower: usize,
  quarter: i32,
  weights: v128,
  isBytes: bool,
  usesTopBit: bool,
): v128 {
  const pairs = quarterOf(upper, lower, quarter, isBytes);
  return i32x4.dot_i16x8_s(usesTopBit ? v128.xor(pairs, i16x8.splat(-32768)) : pairs, weights);
}

function narrowed(left: v128, right: v128, shift: i32): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(left, shift), i32x4.shr_s(right, shift));
}

/** Stores two vectors of sums: as they are if `shift` is 0, or else shifted down to words. Returns where more go. */
function storeSums(target: usize, left: v128, right: v128, shift: i32): usize {
  v128.store(target, shift ? narrowed(left, right, shift) : left);
  if (!shift) v128.store(target, right, 16);
  return target + (shift ? 16 : 32);
}

/** Adds `pairs` of rows, times their weights, to `start`, in blocks of 32. `shift` is as for `storeSums`. */
export function sumRows(
  target: usize,
  count: usize,
  rows: usize,
  weights: usize,
  pairs: usize,
  isBytes: bool,
  start: v128,
  shift: i32,
): void {
  const step: usize = isBytes ? 16 : 32;
  const usesTopBit = !isBytes && !shift;
  for (let at: usize = 0, end = target + (shift ? 2 : 4) * count; target < end; at += 2 * step) {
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
      a = i32x4.add(a, dotQuarter(upper, lower, 0, both, isBytes, usesTopBit));
      b = i32x4.add(b, dotQuarter(upper, lower, 1, both, isBytes, usesTopBit));
      c = i32x4.add(c, dotQuarter(upper, lower, 2, both, isBytes, usesTopBit));
      d = i32x4.add(d, dotQuarter(upper, lower, 3, both, isBytes, usesTopBit));
      e = i32x4.add(e, dotQuarter(upper + step, lower + step, 0, both, isBytes, usesTopBit));
      f = i32x4.add(f, dotQuarter(upper + step, lower + step, 1, both, isBytes, usesTopBit));
      g = i32x4.add(g, dotQuarter(upper + step, lower + step, 2, both, isBytes, usesTopBit));
      h = i32x4.add(h, dotQuarter(upper + step, lower + step, 3, both, isBytes, usesTopBit));
    } while (++pair < pairs);
    target = storeSums(target, a, b, shift);
    target = storeSums(target, c, d, shift);
    target = storeSums(target, e, f, shift);
    target = storeSums(target, g, h, shift);
  }
}

/**
 * From pairs of rows of bytes or of 14-bit words, in blocks of 32. Weights have 14 fraction bits.
 * The planner sees that the positive ones add up to under 2, so overshoot fits a lane.
 */
export function filterDown(
  target: usize,
  count: usize,
  rows: usize,
  weights: usize,
  pairs: usize,
  isBytes: bool,
): void {
  if (isBytes) sumRows(target, count, rows, weights, pairs, true, i32x4.splat(1 << 7), 8);
  else sumRows(target, count, rows, weights, pairs, false, i32x4.splat(1 << 13), 14);
}
