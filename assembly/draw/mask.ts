// A row of a mask, stretched to a row of coverage.

import { evenLanes, oddLanes } from '../simd/lanes';
import { FULL_COVERAGE } from './constants';

/** Floats as the integers nearest to them: adding 2^23 leaves those in the low bits. */
export function nearestWords(low: v128, high: v128): v128 {
  const magic = f32x4.splat(8388608);
  return i16x8.narrow_i32x4_u(
    i32x4.sub(f32x4.add(low, magic), magic),
    i32x4.sub(f32x4.add(high, magic), magic),
  );
}

/** A mask's values as floats from 0 to `opacity`, in blocks of 4, and then one more 0. */
export function readMask(
  target: usize,
  count: usize,
  source: usize,
  isBytes: bool,
  inverts: bool,
  opacity: f32,
): void {
  const one = f32x4.splat(1);
  for (let x: usize = 0; x < count; x += 4) {
    let values: v128;
    if (isBytes) {
      const bytes = i32x4.extend_low_i16x8_u(v128.load8x8_u(source + x));
      values = f32x4.div(f32x4.convert_i32x4_s(bytes), f32x4.splat(255));
    } else {
      // pmax gives its first operand where the second is NaN.
      values = f32x4.pmin(one, f32x4.pmax(f32x4.splat(0), v128.load(source + x * 4)));
    }
    if (inverts) values = f32x4.sub(one, values);
    v128.store(target + x * 4, f32x4.mul(values, f32x4.splat(opacity)));
  }
  store<f32>(target + count * 4, 0);
}

/**
 * For `count` of a rectangle's `width` columns from `first` on: the offset of the float to the left of
 * each one's centre, and its share of the float to the right.
 */
export function placeMask(
  offsets: usize,
  shares: usize,
  count: i32,
  first: i32,
  width: f64,
  maskWidth: f64,
): void {
  for (let x = 0; x < count; x++) {
    const place = min(max(((<f64>(first + x) + 0.5) * maskWidth) / width - 0.5, 0), maskWidth - 1);
    store<i32>(offsets + x * 4, <i32>place * 4);
    store<f32>(shares + x * 4, <f32>(place - floor(place)));
  }
}

function twoPairs(values: usize, offsets: usize): v128 {
  const first = v128.load64_zero(values + load<u32>(offsets));
  return v128.load64_lane(values + load<u32>(offsets, 4), first, 1);
}

function stretchFour(values: usize, offsets: usize, shares: usize): v128 {
  const first = twoPairs(values, offsets);
  const second = twoPairs(values, offsets + 8);
  const left = evenLanes(first, second);
  return f32x4.add(left, f32x4.mul(f32x4.sub(oddLanes(first, second), left), v128.load(shares)));
}

/** Coverage in floats or words, in blocks of 8, from what `readMask` and `placeMask` made. */
export function stretchMask(
  target: usize,
  count: usize,
  values: usize,
  offsets: usize,
  shares: usize,
  toWords: bool,
): void {
  const full = f32x4.splat(<f32>FULL_COVERAGE);
  let at: usize = 0;
  do {
    const low = stretchFour(values, offsets + at, shares + at);
    const high = stretchFour(values, offsets + at + 16, shares + at + 16);
    if (toWords) {
      v128.store(target + (at >> 1), nearestWords(f32x4.mul(low, full), f32x4.mul(high, full)));
    } else {
      v128.store(target + at, low);
      v128.store(target + at, high, 16);
    }
    at += 32;
  } while (at < count * 4);
}
