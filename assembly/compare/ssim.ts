// SSIM over windows of 8×8 samples that start at every fourth row and column.
//
// It is worked out from p = a + b and d = a − b. That keeps small differences apart from large
// sums, so floats are fine enough for 16 bits, and equal rows score exactly 1. Sums are kept in four
// runs that lie `stride` apart: of p, d, p² and d².

import { evenLanes, oddLanes } from '../simd/lanes';
import { ChannelTotals, ComparedVariant, firstBytes } from './totals';

function loadFour(size: ComparedVariant, row: usize, column: usize): v128 {
  return size === ComparedVariant.OfBytes
    ? i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(row + column)))
    : v128.load16x4_u(row + 2 * column);
}

function addTo(address: usize, values: v128): void {
  v128.store(address, f32x4.add(v128.load(address), values));
}

function addFour(sums: usize, stride: usize, a: v128, b: v128): void {
  const p = f32x4.convert_i32x4_s(i32x4.add(a, b));
  const d = f32x4.convert_i32x4_s(i32x4.sub(a, b));
  addTo(sums, p);
  addTo(sums + stride, d);
  addTo(sums + 2 * stride, f32x4.mul(p, p));
  addTo(sums + 3 * stride, f32x4.mul(d, d));
}

/** Adds two rows of `count` samples to the sums of their columns. */
export function addToColumns(
  size: ComparedVariant,
  columns: usize,
  stride: usize,
  a: usize,
  b: usize,
  count: usize,
): void {
  const last = (count - 1) & ~3;
  for (let x: usize = 0; x < last; x += 4)
    addFour(columns + 4 * x, stride, loadFour(size, a, x), loadFour(size, b, x));
  const inRow = firstBytes(4 * (count - last));
  const lastOfA = v128.and(loadFour(size, a, last), inRow);
  addFour(columns + 4 * last, stride, lastOfA, v128.and(loadFour(size, b, last), inRow));
}

function pairSums(left: v128, right: v128): v128 {
  return f32x4.add(evenLanes(left, right), oddLanes(left, right));
}

/**
 * Sums each four columns into `blocks`, and clears them. `stacks` gets each block plus the one
 * above it, which is half a window. Both take `bytes`.
 */
export function closeBlocks(stacks: usize, blocks: usize, bytes: usize, columns: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const from = columns + 4 * at;
    const left = pairSums(v128.load(from), v128.load(from, 16));
    const sums = pairSums(left, pairSums(v128.load(from, 32), v128.load(from, 48)));
    v128.store(stacks + at, f32x4.add(v128.load(blocks + at), sums));
    v128.store(blocks + at, sums);
  }
  memory.fill(columns, 0, 4 * bytes);
}

function windowSums(stacks: usize): v128 {
  return f32x4.add(v128.load(stacks), v128.load(stacks, 4));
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
  stride: usize,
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
    const at = stacks + 4 * x;
    const p = windowSums(at);
    const d = windowSums(at + stride);
    const squareOfP = f32x4.mul(p, p);
    const squareOfD = f32x4.mul(d, d);
    const varianceOfP = f32x4.sub(f32x4.mul(samples, windowSums(at + 2 * stride)), squareOfP);
    const varianceOfD = f32x4.sub(f32x4.mul(samples, windowSums(at + 3 * stride)), squareOfD);
    const all = f32x4.mul(
      likeness(squareOfP, squareOfD, forMeans),
      likeness(varianceOfP, varianceOfD, forVariances),
    );
    const scores = v128.and(all, firstBytes(4 * min<usize>(count - x, 4)));
    sums = f64x2.add(sums, f64x2.promote_low_f32x4(scores));
    sums = f64x2.add(sums, f64x2.promote_low_f32x4(v128.shuffle<i64>(scores, scores, 1, 0)));
  }
  totals.scores += f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
}
