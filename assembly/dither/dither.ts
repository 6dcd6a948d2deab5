// Rounding by thresholds, which lie in a row of 32 bytes or more. Kernels work in whole blocks, so
// that the pattern keeps its phase.

import { StoreVariant } from '../simd/inverse-params';
import { storePixels } from '../simd/inverse-store';
import { packFour, placesOf } from '../simd/rgb565';

function ditherRow(
  target: usize,
  count: usize,
  source: usize,
  thresholds: usize,
  shift: i32,
  maximum: i32,
): void {
  const leftThresholds = v128.load(thresholds);
  const rightThresholds = v128.load(thresholds, 16);
  const limit = i16x8.splat(<i16>maximum);
  for (let x: usize = 0; x < count; x += 16) {
    const left = i16x8.shr_u(i16x8.add_sat_u(v128.load(source + x * 2), leftThresholds), shift);
    const right = i16x8.shr_u(
      i16x8.add_sat_u(v128.load(source + x * 2, 16), rightThresholds),
      shift,
    );
    if (maximum === 255) {
      v128.store(target + x, i8x16.narrow_i16x8_u(left, right));
    } else {
      v128.store(target + x * 2, i16x8.min_u(left, limit));
      v128.store(target + x * 2, i16x8.min_u(right, limit), 16);
    }
  }
}

/** Words plus 16 thresholds, over 2^shift: as bytes if `maximum` is 255, or else as words. */
export function ditherWords(
  target: usize,
  count: usize,
  source: usize,
  thresholds: usize,
  shift: i32,
  maximum: i32,
): void {
  // A shift by a constant is one instruction, and any other is four.
  if (maximum !== 255) ditherRow(target, count, source, thresholds, shift, maximum);
  else if (shift === 2) ditherRow(target, count, source, thresholds, 2, 255);
  else ditherRow(target, count, source, thresholds, shift, 255);
}

/** Pixels from the `Sums` of `width` pixels. Eight thresholds for the outer colours come before green's. */
export function ditherSums(
  order: StoreVariant,
  target: usize,
  width: usize,
  sums: usize,
  alpha: usize,
  thresholds: usize,
): void {
  const outer = v128.load(thresholds);
  const middle = v128.load(thresholds, 16);
  for (let x: usize = 0; x < width; x += 8) {
    const first = i16x8.add_sat_s(v128.load(sums + x * 2), outer);
    const green = i16x8.add_sat_s(v128.load(sums + (width + x) * 2), middle);
    const third = i16x8.add_sat_s(v128.load(sums + (width * 2 + x) * 2), outer);
    storePixels(target, alpha, x, width, first, green, third, order);
  }
}

/** As `pack565`. Eight pixels' thresholds, in 2,048ths of a code, are there twice each. */
export function dither565(
  target: usize,
  count: usize,
  source: usize,
  isRedFirst: bool,
  thresholds: usize,
): void {
  const places = placesOf(isRedFirst);
  const leftOuter = v128.load(thresholds);
  const rightOuter = v128.load(thresholds, 16);
  // Green counts 1,024ths, in the low word alone.
  const leftGreen = i32x4.shr_u(leftOuter, 17);
  const rightGreen = i32x4.shr_u(rightOuter, 17);
  for (let x: usize = 0; x < count; x += 8) {
    const left = packFour(v128.load(source + x * 4), places, leftOuter, leftGreen);
    const right = packFour(v128.load(source + x * 4, 16), places, rightOuter, rightGreen);
    v128.store(target + x * 2, i16x8.narrow_i32x4_u(left, right));
  }
}
