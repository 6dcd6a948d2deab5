// SSIM over windows of 8×8 samples that start at every fourth row and column.
//
// It is worked out from p = a + b and d = a − b. That keeps small differences apart from large
// sums, so floats are fine enough for 16 bits, and equal rows score exactly 1. The sums of a 4×4
// block are one vector: of p, d, p² and d².

import { evenLanes, oddLanes } from '../simd/lanes';
import { ChannelTotals, ComparedVariant, firstBytes } from './totals';

function loadFour(size: ComparedVariant, row: usize, column: usize): v128 {
  return size === ComparedVariant.OfBytes
    ? i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(row + column)))
    : v128.load16x4_u(row + 2 * column);
}

function pairSums(left: v128, right: v128): v128 {
  return f32x4.add(evenLanes(left, right), oddLanes(left, right));
}

/**
 * Sums up to four rows of `count` samples into `blocks`. `stacks` gets each block plus the one that
 * was there before, which is half a window.
 */
export function sumBlockRow(
  size: ComparedVariant,
  stacks: usize,
  blocks: usize,
  a: usize,
  strideOfA: usize,
  b: usize,
  strideOfB: usize,
  count: usize,
  rows: usize,
): void {
  for (let x: usize = 0; x < count; x += 4) {
    let ofP = f32x4.splat(0);
    let ofD = ofP;
    let ofSquaredP = ofP;
    let ofSquaredD = ofP;
    const inRow = firstBytes(4 * (count - x));
    for (let y: usize = 0; y < rows; y++) {
      const first = v128.and(loadFour(size, a + y * strideOfA, x), inRow);
      const second = v128.and(loadFour(size, b + y * strideOfB, x), inRow);
      const p = f32x4.convert_i32x4_s(i32x4.add(first, second));
      const d = f32x4.convert_i32x4_s(i32x4.sub(first, second));
      ofP = f32x4.add(ofP, p);
      ofD = f32x4.add(ofD, d);
      ofSquaredP = f32x4.add(ofSquaredP, f32x4.mul(p, p));
      ofSquaredD = f32x4.add(ofSquaredD, f32x4.mul(d, d));
    }
    const sums = pairSums(pairSums(ofP, ofD), pairSums(ofSquaredP, ofSquaredD));
    v128.store(stacks + 4 * x, f32x4.add(v128.load(blocks + 4 * x), sums));
    v128.store(blocks + 4 * x, sums);
  }
}

function windowSums(stacks: usize, index: usize): v128 {
  return f32x4.add(v128.load(stacks + 16 * index), v128.load(stacks + 16 * index, 16));
}

/** Both factors of SSIM have this form. */
function likeness(ofSums: v128, ofDifferences: v128, stabiliser: f32): v128 {
  const base = f32x4.add(ofSums, f32x4.splat(2 * stabiliser));
  return f32x4.div(f32x4.sub(base, ofDifferences), f32x4.add(base, ofDifferences));
}

/** Adds the SSIM of a row of `count` windows to the totals. Each has `area` codes of up to `maximum`. */
export function scoreWindows(
  totals: ChannelTotals,
  stacks: usize,
  count: usize,
  area: i32,
  maximum: i32,
): void {
  // SSIM's two constants, scaled as ffmpeg scales them.
  const scale = <f32>maximum * <f32>maximum * <f32>area;
  const forMeans: f32 = 0.0001 * scale;
  const forVariances: f32 = 0.0009 * scale * <f32>max(area - 1, 1);
  const samples = f32x4.splat(<f32>area);
  let sums = f64x2.splat(0);
  for (let x: usize = 0; x < count; x += 4) {
    // Four windows are transposed, so that each has a lane.
    const first = windowSums(stacks, x);
    const second = windowSums(stacks, x + 1);
    const third = windowSums(stacks, x + 2);
    const fourth = windowSums(stacks, x + 3);
    const leftOfP = evenLanes(first, second);
    const rightOfP = evenLanes(third, fourth);
    const leftOfD = oddLanes(first, second);
    const rightOfD = oddLanes(third, fourth);
    const p = evenLanes(leftOfP, rightOfP);
    const d = evenLanes(leftOfD, rightOfD);
    const squareOfP = f32x4.mul(p, p);
    const squareOfD = f32x4.mul(d, d);
    const varianceOfP = f32x4.sub(f32x4.mul(samples, oddLanes(leftOfP, rightOfP)), squareOfP);
    const varianceOfD = f32x4.sub(f32x4.mul(samples, oddLanes(leftOfD, rightOfD)), squareOfD);
    const all = f32x4.mul(
      likeness(squareOfP, squareOfD, forMeans),
      likeness(varianceOfP, varianceOfD, forVariances),
    );
    const scores = v128.and(all, firstBytes(4 * (count - x)));
    sums = f64x2.add(sums, f64x2.promote_low_f32x4(scores));
    sums = f64x2.add(sums, f64x2.promote_low_f32x4(v128.shuffle<i64>(scores, scores, 1, 0)));
  }
  totals.scores += f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}
