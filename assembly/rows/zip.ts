// Rows side by side into one, with no masks to load. Each kernel takes 16 or more elements.

import { firstHop, zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from '../simd/lanes';
import { asStored, wordOrder } from './byte-order';
import { storeWordPixels } from './store-words';

function storeZippedBytes(target: usize, first: v128, second: v128): void {
  v128.store(target, zipLowBytes(first, second));
  v128.store(target, zipHighBytes(first, second), 16);
}

export function zipBytes(target: usize, count: usize, first: usize, second: usize): void {
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    storeZippedBytes(target + x * 2, v128.load(first + x), v128.load(second + x));
    if (x === last) break;
  }
}

/** YUYV macropixels, or UYVY unless `isLumaFirst`. */
export function zipMacropixels(
  target: usize,
  macropixels: usize,
  luma: usize,
  first: usize,
  second: usize,
  isLumaFirst: bool,
): void {
  const last = macropixels - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const a = v128.load(first + x);
    const b = v128.load(second + x);
    const left = v128.load(luma + x * 2);
    const right = v128.load(luma + x * 2, 16);
    if (isLumaFirst) {
      storeZippedBytes(target + x * 4, left, zipLowBytes(a, b));
      storeZippedBytes(target + x * 4 + 32, right, zipHighBytes(a, b));
    } else {
      storeZippedBytes(target + x * 4, zipLowBytes(a, b), left);
      storeZippedBytes(target + x * 4 + 32, zipHighBytes(a, b), right);
    }
    if (x === last) break;
  }
}

/** Pixels of three equal bytes and 255. */
export function spreadGrey(target: usize, count: usize, source: usize): void {
  const opaque = i8x16.splat(-1);
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const grey = v128.load(source + x);
    storeZippedBytes(target + x * 4, zipLowBytes(grey, grey), zipLowBytes(grey, opaque));
    storeZippedBytes(target + x * 4 + 32, zipHighBytes(grey, grey), zipHighBytes(grey, opaque));
    if (x === last) break;
  }
}

function loadWords(row: usize, x: usize, sampleBytes: i32, limit: v128, scale: v128): v128 {
  if (sampleBytes === 1) return i16x8.mul(v128.load8x8_u(row + x), scale);
  return i16x8.mul(i16x8.min_u(v128.load(row + x * 2), limit), scale);
}

function zipEight(
  target: usize,
  x: usize,
  first: usize,
  second: usize,
  sampleBytes: i32,
  limit: v128,
  scale: v128,
): void {
  const a = loadWords(first, x, sampleBytes, limit, scale);
  const b = loadWords(second, x, sampleBytes, limit, scale);
  v128.store(target + x * 4, zipLowWords(a, b));
  v128.store(target + x * 4, zipHighWords(a, b), 16);
}

/** Two rows of bytes or words, clamped, scaled and interleaved as words. */
export function zipWords(
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  sampleBytes: i32,
  maximum: i32,
  factor: i32,
): void {
  const limit = i16x8.splat(<i16>maximum);
  const scale = i16x8.splat(<i16>factor);
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    if (sampleBytes === 1) {
      zipEight(target, x, first, second, 1, limit, scale);
      zipEight(target, x + 8, first, second, 1, limit, scale);
    } else {
      zipEight(target, x, first, second, 2, limit, scale);
      zipEight(target, x + 8, first, second, 2, limit, scale);
    }
    if (x === last) break;
  }
}

/** Pixels of four bytes from four rows. */
export function joinBytes(
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
): void {
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const a = v128.load(first + x);
    const b = v128.load(second + x);
    const c = v128.load(third + x);
    const d = v128.load(fourth + x);
    storeZippedBytes(target + x * 4, zipLowBytes(a, c), zipLowBytes(b, d));
    storeZippedBytes(target + x * 4 + 32, zipHighBytes(a, c), zipHighBytes(b, d));
    if (x === last) break;
  }
}

/** Pixels of four words from four rows, or of three if `fourth` is 0. Each word is multiplied by `factor`. */
export function joinWords(
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  factor: i32,
  swaps: bool,
): void {
  const adjusts = factor > 1 || swaps;
  const scale = i16x8.splat(<i16>factor);
  const order = wordOrder(swaps);
  const last = count - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    let a = v128.load(first + x * 2);
    let b = v128.load(second + x * 2);
    let c = v128.load(third + x * 2);
    if (adjusts) {
      a = asStored(a, scale, order);
      b = asStored(b, scale, order);
      c = asStored(c, scale, order);
    }
    if (fourth) {
      const d = v128.load(fourth + x * 2);
      storeWordPixels(target, x, a, b, c, adjusts ? asStored(d, scale, order) : d, true);
    } else storeWordPixels(target, x, a, b, c, c, false);
    if (x === last) break;
  }
}
