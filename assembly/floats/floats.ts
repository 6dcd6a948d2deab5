// Between rows of IEEE halves or singles and rows of reals. Kernels work in blocks of up to 8.

import { RealVariant } from '../scale/reals';
import { zipHighHalves, zipHighWords, zipLowHalves, zipLowWords } from '../simd/lanes';
import { between, splat, times } from '../simd/real-lanes';

/** The bytes of a stored sample. */
export enum StoredVariant {
  HalvesAs = 2,
  SinglesAs = 4,
}

/** A half's bits, moved to a float's places, are too small by this: 2^112. */
const HALF_SCALE: f32 = 5.192296858534828e33;

function withoutNaN(floats: v128): v128 {
  return v128.and(floats, f32x4.eq(floats, floats));
}

/** Stores four floats as reals, times `gain` and clipped. */
function storeReals(
  real: RealVariant,
  target: usize,
  floats: v128,
  gain: v128,
  least: v128,
  most: v128,
): void {
  const first = real === RealVariant.Floats ? floats : f64x2.promote_low_f32x4(floats);
  v128.store(target, between(real, times(real, first, gain), least, most));
  if (real === RealVariant.Floats) return;
  const second = f64x2.promote_low_f32x4(zipHighHalves(floats, floats));
  v128.store(target, between(real, times(real, second, gain), least, most), 16);
}

/** The same for eight halves. */
function storeHalves(
  real: RealVariant,
  target: usize,
  given: v128,
  gain: v128,
  least: v128,
  most: v128,
): void {
  const size = v128.and(given, i16x8.splat(0x7fff));
  const infinity = i16x8.splat(0x7c00);
  const halves = v128.andnot(given, i16x8.gt_s(size, infinity));
  // The low and the high word of each float. An infinity must keep the top exponent.
  const low = i16x8.shl(halves, 13);
  const high = v128.or(
    v128.and(i16x8.shr_s(halves, 3), i16x8.splat(<i16>0x8fff)),
    v128.and(i16x8.eq(size, infinity), i16x8.splat(0x7f80)),
  );
  const scale = f32x4.splat(HALF_SCALE);
  storeReals(real, target, f32x4.mul(zipLowWords(low, high), scale), gain, least, most);
  storeReals(real, target + 4 * real, f32x4.mul(zipHighWords(low, high), scale), gain, least, most);
}

/** Each sample times `factor`, from `minimum` to `maximum`. A NaN counts as 0. */
export function read(
  stored: StoredVariant,
  real: RealVariant,
  target: usize,
  count: usize,
  source: usize,
  factor: f64,
  minimum: f64,
  maximum: f64,
): void {
  const gain = splat(real, factor);
  const least = splat(real, minimum);
  const most = splat(real, maximum);
  for (const end = source + count * stored; source < end; source += 8 * stored) {
    if (stored === StoredVariant.HalvesAs) {
      storeHalves(real, target, v128.load(source), gain, least, most);
    } else {
      storeReals(real, target, withoutNaN(v128.load(source)), gain, least, most);
      storeReals(real, target + 4 * real, withoutNaN(v128.load(source, 16)), gain, least, most);
    }
    target += 8 * real;
  }
}

/** As `read`, from the colours of RGBAF16 to floats. In one pass, the arithmetic hides the wait for memory. */
export function readHalfPixels(
  reds: usize,
  greens: usize,
  blues: usize,
  count: usize,
  source: usize,
  factor: f64,
  minimum: f64,
  maximum: f64,
): void {
  const gain = f32x4.splat(<f32>factor);
  const least = f32x4.splat(<f32>minimum);
  const most = f32x4.splat(<f32>maximum);
  for (let at: usize = 0; at < 4 * count; at += 32, source += 64) {
    const first = v128.load(source);
    const second = v128.load(source, 16);
    const third = v128.load(source, 32);
    const fourth = v128.load(source, 48);
    // Two rounds of zipping put four pixels in the order of their channels.
    const leftEven = zipLowWords(first, second);
    const leftOdd = zipHighWords(first, second);
    const rightEven = zipLowWords(third, fourth);
    const rightOdd = zipHighWords(third, fourth);
    const left = zipLowWords(leftEven, leftOdd);
    const right = zipLowWords(rightEven, rightOdd);
    const blue = zipLowHalves(zipHighWords(leftEven, leftOdd), zipHighWords(rightEven, rightOdd));
    storeHalves(RealVariant.Floats, reds + at, zipLowHalves(left, right), gain, least, most);
    storeHalves(RealVariant.Floats, greens + at, zipHighHalves(left, right), gain, least, most);
    storeHalves(RealVariant.Floats, blues + at, blue, gain, least, most);
  }
}

/**
 * Rounds doubles to the precision of halves, so that going through floats does not round them twice.
 * Adding a large number and taking it away again drops the bits below its last one.
 */
function roundedAsHalves(doubles: v128): v128 {
  const octave = f64x2.pmax(v128.and(doubles, f64x2.splat(Infinity)), f64x2.splat(1.0 / 16384));
  const large = f64x2.mul(octave, f64x2.splat(1.5 * <f64>((<i64>1) << 42)));
  return f64x2.sub(f64x2.add(doubles, large), large);
}

function narrowed(first: v128, second: v128): v128 {
  return zipLowHalves(f32x4.demote_f64x2_zero(first), f32x4.demote_f64x2_zero(second));
}

/** Four reals, as floats that have the same nearest halves. */
function fourFloats(real: RealVariant, source: usize): v128 {
  if (real === RealVariant.Floats) return v128.load(source);
  return narrowed(roundedAsHalves(v128.load(source)), roundedAsHalves(v128.load(source, 16)));
}

/** The bits of the nearest halves, with ties to even, as signed 32-bit numbers. */
function halvesOf(floats: v128): v128 {
  // 65,536 gives the bits of infinity.
  const size = f32x4.pmin(f32x4.splat(65536), f32x4.abs(floats));
  const octave = i32x4.max_s(v128.and(size, f32x4.splat(Infinity)), f32x4.splat(1.0 / 16384));
  // The last bit of a number 13 octaves up is a half's last bit, so the sum counts those.
  const large = i32x4.add(octave, i32x4.splat(13 << 23));
  const steps = i32x4.sub(f32x4.add(size, large), large);
  const exponent = i32x4.shr_u(i32x4.sub(octave, f32x4.splat(1.0 / 16384)), 13);
  const sign = i32x4.shl(i32x4.shr_s(floats, 31), 15);
  return v128.or(i32x4.add(exponent, steps), sign);
}

/** Each real as the nearest half. One that is too large becomes an infinity. */
export function writeHalvesFrom(
  real: RealVariant,
  target: usize,
  count: usize,
  source: usize,
): void {
  for (const end = target + 2 * count; target < end; target += 16, source += 8 * real) {
    const left = halvesOf(fourFloats(real, source));
    const right = halvesOf(fourFloats(real, source + 4 * real));
    v128.store(target, i16x8.narrow_i32x4_s(left, right));
  }
}

/** Each double as the nearest single. Singles are always computed in doubles. */
export function writeSingles(target: usize, count: usize, source: usize): void {
  for (const end = target + 4 * count; target < end; target += 16, source += 32)
    v128.store(target, narrowed(v128.load(source), v128.load(source, 16)));
}
