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

function clampShare(value: f32): f32 {
  return value < 0 ? 0 : value > 1 ? 1 : value;
}

/** A mask's values from 0 to `max`, as floats from 0 to `most`, in blocks of 4, and then one more 0. */
export function readMask(
  target: usize,
  count: usize,
  source: usize,
  valueBytes: i32,
  max: f32,
  inverts: bool,
  most: f32,
): void {
  const one = f32x4.splat(1);
  for (let x: usize = 0; x < count; x += 4) {
    let values: v128;
    if (valueBytes === 4) values = v128.load(source + x * 4);
    else if (valueBytes === 2) values = f32x4.convert_i32x4_s(v128.load16x4_u(source + x * 2));
    else values = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(v128.load8x8_u(source + x)));
    // pmax gives its first operand where the second is NaN.
    values = f32x4.pmin(one, f32x4.pmax(f32x4.splat(0), f32x4.div(values, f32x4.splat(max))));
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

/**
 * Fades the columns from `first` up to `end` of a row of coverage, in floats or words, by a rounded
 * corner whose centre is at column `centre` and `rise` rows away.
 */
export function roundCorner(
  row: usize,
  first: i32,
  end: i32,
  centre: f32,
  rise: f32,
  radius: f32,
  isWords: bool,
): void {
  for (let x = first; x < end; x++) {
    const run = <f32>x + 0.5 - centre;
    const share = clampShare(radius + 0.5 - sqrt<f32>(run * run + rise * rise));
    if (isWords) store<i16>(row + 2 * x, <i16>nearest<f32>(share * <f32>load<i16>(row + 2 * x)));
    else store<f32>(row + 4 * x, share * load<f32>(row + 4 * x));
  }
}
