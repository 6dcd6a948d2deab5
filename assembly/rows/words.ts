// Samples into and out of 16-bit words. Each kernel takes 16 or more.

import { firstHop } from '../simd/lanes';
import { asStored, inOrder, swappedWords, wordOrder } from './byte-order';

/** Bytes as words, times `factor`. */
export function widenBytes(target: usize, count: usize, source: usize, factor: i32): void {
  const scale = i16x8.splat(<i16>factor);
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    v128.store(target + x * 2, i16x8.mul(v128.load8x8_u(source + x), scale));
    v128.store(target + x * 2, i16x8.mul(v128.load8x8_u(source + x, 8), scale), 16);
    if (x === last) break;
  }
}

function clampWords(target: usize, last: usize, source: usize, limit: v128): void {
  for (let x: usize = 0, hop = firstHop(last, 32); ; x += hop, hop = 32) {
    v128.store(target + x, i16x8.min_u(v128.load(source + x), limit));
    v128.store(target + x, i16x8.min_u(v128.load(source + x, 16), limit), 16);
    if (x === last) break;
  }
}

function adjustSwapping(
  target: usize,
  last: usize,
  source: usize,
  shift: i32,
  keep: v128,
  limit: v128,
  scale: v128,
  from: v128,
  to: v128,
): void {
  for (let x: usize = 0, hop = firstHop(last, 32); ; x += hop, hop = 32) {
    const left = i16x8.shr_u(inOrder(v128.load(source + x), from), shift);
    const right = i16x8.shr_u(inOrder(v128.load(source + x, 16), from), shift);
    v128.store(target + x, asStored(i16x8.min_u(v128.and(left, keep), limit), scale, to));
    v128.store(target + x, asStored(i16x8.min_u(v128.and(right, keep), limit), scale, to), 16);
    if (x === last) break;
  }
}

/** Each word becomes `min((word >> shift) & mask, maximum) · factor`. */
export function adjustWords(
  target: usize,
  count: usize,
  source: usize,
  shift: i32,
  mask: i32,
  maximum: i32,
  factor: i32,
  readsSwapped: bool,
  writesSwapped: bool,
): void {
  const keep = i16x8.splat(<i16>mask);
  const limit = i16x8.splat(<i16>maximum);
  const scale = i16x8.splat(<i16>factor);
  const last = count - 16;
  if (readsSwapped || writesSwapped) {
    const from = wordOrder(readsSwapped);
    const to = wordOrder(writesSwapped);
    adjustSwapping(target, 2 * last, source, shift, keep, limit, scale, from, to);
    return;
  }
  if (shift === 0 && mask === 0xffff && factor === 1) {
    clampWords(target, 2 * last, source, limit);
    return;
  }
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    let left = v128.load(source + x * 2);
    let right = v128.load(source + x * 2, 16);
    if (shift) {
      left = i16x8.shr_u(left, shift);
      right = i16x8.shr_u(right, shift);
    }
    v128.store(target + x * 2, i16x8.mul(i16x8.min_u(v128.and(left, keep), limit), scale));
    v128.store(target + x * 2, i16x8.mul(i16x8.min_u(v128.and(right, keep), limit), scale), 16);
    if (x === last) break;
  }
}

function divided(words: v128, half: v128, shift: i32, swaps: bool): v128 {
  const sums = i16x8.add_sat_u(swaps ? swappedWords(words) : words, half);
  if (shift) return i16x8.shr_u(sums, shift);
  // (y - (y >> 8)) >> 8 is the floor of y / 257 for every word. Those that saturate give 255 anyway.
  return i16x8.shr_u(i16x8.sub(sums, i16x8.shr_u(sums, 8)), 8);
}

function narrowBlock(
  target: usize,
  x: usize,
  source: usize,
  half: v128,
  shift: i32,
  swaps: bool,
): void {
  const left = divided(v128.load(source + x * 2), half, shift, swaps);
  const right = divided(v128.load(source + x * 2, 16), half, shift, swaps);
  v128.store(target + x, i8x16.narrow_i16x8_u(left, right));
}

function narrowRow(
  target: usize,
  count: usize,
  source: usize,
  half: v128,
  shift: i32,
  swaps: bool,
): void {
  const last = count - 16;
  let x: usize = 0;
  for (; x + 16 < last; x += 32) {
    narrowBlock(target, x, source, half, shift, swaps);
    narrowBlock(target, x + 16, source, half, shift, swaps);
  }
  narrowBlock(target, min(x, last), source, half, shift, swaps);
  narrowBlock(target, last, source, half, shift, swaps);
}

/** Words over 2^shift as bytes, rounded and saturated. A `shift` of 0 divides by 257. */
export function narrowWords(
  target: usize,
  count: usize,
  source: usize,
  shift: i32,
  swaps: bool,
): void {
  const halfUnit: i32 = shift ? 1 << (shift - 1) : 128;
  const half = i16x8.splat(<i16>halfUnit);
  // A shift by a constant is one instruction, and any other is four.
  if (swaps && shift === 0) narrowRow(target, count, source, half, 0, true);
  else if (swaps) narrowRow(target, count, source, half, shift, true);
  else if (shift === 0) narrowRow(target, count, source, half, 0, false);
  else if (shift === 2) narrowRow(target, count, source, half, 2, false);
  else if (shift === 4) narrowRow(target, count, source, half, 4, false);
  else if (shift === 6) narrowRow(target, count, source, half, 6, false);
  else if (shift === 8) narrowRow(target, count, source, half, 8, false);
  else narrowRow(target, count, source, half, shift, false);
}
