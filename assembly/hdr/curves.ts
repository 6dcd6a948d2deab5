// Rows of floats or doubles through a table, along straight lines between its entries.

import { RealVariant } from '../scale/reals';
import { between, exceeds, splat } from '../simd/real-lanes';
import { FINE_OCTAVE_BITS, FINE_OCTAVES_BELOW, SIGNAL_STEPS } from './constants';

/** The exponent of the first octave in a table of light, as a float and a double hold it. */
const FLOAT_START = 127 - FINE_OCTAVES_BELOW;
const DOUBLE_START = 1023 - FINE_OCTAVES_BELOW;

function fourFloats(values: v128, table: usize, isLight: bool): v128 {
  let steps: v128;
  let share: v128;
  if (isLight) {
    const bits = i32x4.max_s(i32x4.sub(values, i32x4.splat(FLOAT_START << 23)), i32x4.splat(0));
    const stepBits = 23 - FINE_OCTAVE_BITS;
    const rest = v128.and(bits, i32x4.splat((1 << stepBits) - 1));
    steps = i32x4.shr_u(bits, stepBits);
    share = f32x4.mul(f32x4.convert_i32x4_s(rest), f32x4.splat(1 / <f32>(1 << stepBits)));
  } else {
    const place = f32x4.mul(values, f32x4.splat(<f32>SIGNAL_STEPS));
    const whole = f32x4.floor(place);
    // Adding 2^23 leaves a whole number in the low bits.
    steps = v128.and(f32x4.add(whole, f32x4.splat(8388608)), i32x4.splat(0xffff));
    share = f32x4.sub(place, whole);
  }
  const entries = i32x4.add(i32x4.shl(steps, 2), i32x4.splat(<i32>table));
  const left = v128.load64_lane(
    i32x4.extract_lane(entries, 1),
    v128.load64_zero(i32x4.extract_lane(entries, 0)),
    1,
  );
  const right = v128.load64_lane(
    i32x4.extract_lane(entries, 3),
    v128.load64_zero(i32x4.extract_lane(entries, 2)),
    1,
  );
  const below = f32x4.shuffle(left, right, 0, 2, 4, 6);
  return f32x4.add(
    below,
    f32x4.mul(f32x4.sub(f32x4.shuffle(left, right, 1, 3, 5, 7), below), share),
  );
}

function twoDoubles(values: v128, table: usize, isLight: bool): v128 {
  let steps: v128;
  let share: v128;
  if (isLight) {
    const start = i64x2.splat((<i64>DOUBLE_START) << 52);
    const bits = i64x2.sub(f64x2.pmax(values, start), start);
    // The bits below the step become the fraction of a number from 1 to 2.
    const rest = v128.and(i64x2.shl(bits, FINE_OCTAVE_BITS), i64x2.splat(((<i64>1) << 52) - 1));
    steps = i64x2.shr_u(bits, 52 - FINE_OCTAVE_BITS);
    share = f64x2.sub(v128.or(rest, f64x2.splat(1)), f64x2.splat(1));
  } else {
    const place = f64x2.mul(values, f64x2.splat(SIGNAL_STEPS));
    const whole = f64x2.floor(place);
    steps = f64x2.add(whole, f64x2.splat(4503599627370496));
    share = f64x2.sub(place, whole);
  }
  const left = v128.load(table + 8 * <usize>i32x4.extract_lane(steps, 0));
  const right = v128.load(table + 8 * <usize>i32x4.extract_lane(steps, 2));
  const below = f64x2.shuffle(left, right, 0, 2);
  return f64x2.add(below, f64x2.mul(f64x2.sub(f64x2.shuffle(left, right, 1, 3), below), share));
}

function lookUp(real: RealVariant, values: v128, table: usize, isLight: bool): v128 {
  return real === RealVariant.Floats
    ? fourFloats(values, table, isLight)
    : twoDoubles(values, table, isLight);
}

/** The values are light, or signals from 0 to 1. So must the spare lanes of the last vector be. */
export function curve(
  real: RealVariant,
  target: usize,
  count: usize,
  source: usize,
  table: usize,
  isLight: bool,
): void {
  for (let at: usize = 0; at < count * real; at += 16)
    v128.store(target + at, lookUp(real, v128.load(source + at), table, isLight));
}

/**
 * A curve for any values: it is mirrored below 0. `byOctaves` is laid out as a table of light, and
 * ends at `greatest`. `bySignal` is finer, and serves up to 1 if it is given.
 */
export function mirroredCurve(
  real: RealVariant,
  target: usize,
  count: usize,
  source: usize,
  byOctaves: usize,
  greatest: f64,
  bySignal: usize,
): void {
  const zero = splat(real, 0);
  const one = splat(real, 1);
  const most = splat(real, greatest);
  const signBit = real === RealVariant.Floats ? i32x4.splat(1 << 31) : i64x2.splat((<i64>1) << 63);
  for (let at: usize = 0; at < count * real; at += 16) {
    const values = v128.load(source + at);
    const sizes = between(real, v128.andnot(values, signBit), zero, most);
    let results: v128;
    if (bySignal) {
      const isPast = exceeds(real, sizes, one);
      results = lookUp(real, v128.andnot(sizes, isPast), bySignal, false);
      if (v128.any_true(isPast))
        results = v128.bitselect(lookUp(real, sizes, byOctaves, true), results, isPast);
    } else results = lookUp(real, sizes, byOctaves, true);
    v128.store(target + at, v128.or(results, v128.and(values, signBit)));
  }
}
