// A row of a mask, stretched to a row of coverage.

import { evenLanes, oddLanes } from '../simd/lanes';

/** Floats as the integers nearest to them: adding 2^23 leaves those in the low bits. */
export function nearestWords(low: v128, high: v128): v128 {
  const magic = f32x4.splat(8388608);
  return i16x8.narrow_i32x4_u(
    i32x4.sub(f32x4.add(low, magic), magic),
    i32x4.sub(f32x4.add(high, magic), magic),
  );
}

/** A mask's values as floats from 0 to `most`, in blocks of 4, and then one more 0. */
export function readMask(
  target: usize,
  count: usize,
  source: usize,
  isBytes: bool,
  inverts: bool,
  most: f32,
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
    v128.store(target + x * 4, f32x4.mul(values, f32x4.splat(most)));
  }
  store<f32>(target + count * 4, 0);
}

/**
 * For `count` of a rectangle's `width` columns from `first` on: the address of the value to the left of
 * each one's centre, and its share of the value to the right.
 */
export function placeMask(
  values: i32,
  addresses: usize,
  shares: usize,
  count: i32,
  first: i32,
  width: f64,
  maskWidth: f64,
): void {
  for (let x = 0; x < count; x++) {
    const place = min(max(((<f64>(first + x) + 0.5) * maskWidth) / width - 0.5, 0), maskWidth - 1);
    store<i32>(addresses + x * 4, values + <i32>place * 4);
    store<f32>(shares + x * 4, <f32>(place - floor(place)));
  }
}

function twoPairs(addresses: usize): v128 {
  const first = v128.load64_zero(load<u32>(addresses));
  return v128.load64_lane(load<u32>(addresses, 4), first, 1);
}

function stretchFour(addresses: usize, shares: usize): v128 {
  const first = twoPairs(addresses);
  const second = twoPairs(addresses + 8);
  const left = evenLanes(first, second);
  return f32x4.add(left, f32x4.mul(f32x4.sub(oddLanes(first, second), left), v128.load(shares)));
}

/** Coverage in floats or words, in blocks of 8, from what `readMask` and `placeMask` made. */
export function stretchMask(
  target: usize,
  count: usize,
  addresses: usize,
  shares: usize,
  toWords: bool,
): void {
  let at: usize = 0;
  do {
    const low = stretchFour(addresses + at, shares + at);
    const high = stretchFour(addresses + at + 16, shares + at + 16);
    if (toWords) {
      v128.store(target + (at >> 1), nearestWords(low, high));
    } else {
      v128.store(target + at, low);
      v128.store(target + at, high, 16);
    }
    at += 32;
  } while (at < count * 4);
}
