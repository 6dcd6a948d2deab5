// The commonest shuffles, with no masks to load. Each takes 16 or more elements.

import { nextBlock, zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from '../simd/lanes';

/** Two rows of bytes, interleaved. */
export function zipBytes(target: usize, count: usize, first: usize, second: usize): void {
  const last = count - 16;
  for (let x: usize = 0; ; x = nextBlock(x, last)) {
    const a = v128.load(first + x);
    const b = v128.load(second + x);
    v128.store(target + x * 2, zipLowBytes(a, b));
    v128.store(target + x * 2, zipHighBytes(a, b), 16);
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
  for (let x: usize = 0; ; x = nextBlock(x, last)) {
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

function everyOtherByte(left: v128, right: v128): v128 {
  const low = i16x8.splat(0xff);
  return i8x16.narrow_i16x8_u(v128.and(left, low), v128.and(right, low));
}

/** Every second or every fourth byte of a row. */
export function pickBytes(target: usize, count: usize, source: usize, step: usize): void {
  const last = count - 16;
  for (let x: usize = 0; ; x = nextBlock(x, last)) {
    const block = source + x * step;
    let picked = everyOtherByte(v128.load(block), v128.load(block, 16));
    if (step === 4) {
      picked = everyOtherByte(picked, everyOtherByte(v128.load(block, 32), v128.load(block, 48)));
    }
    v128.store(target + x, picked);
    if (x === last) break;
  }
}

function loadEight(source: usize, step: usize): v128 {
  if (step === 2) return v128.load(source);
  const low = i32x4.splat(0xffff);
  return i16x8.narrow_i32x4_u(
    v128.and(v128.load(source), low),
    v128.and(v128.load(source, 16), low),
  );
}

/** Words that lie 2 or 4 bytes apart, each shifted down, clamped and scaled. */
export function adjustWords(
  target: usize,
  count: usize,
  source: usize,
  step: usize,
  shift: i32,
  maximum: i32,
  factor: i32,
): void {
  const limit = i16x8.splat(<i16>maximum);
  const scale = i16x8.splat(<i16>factor);
  const last = count - 16;
  for (let x: usize = 0; ; x = nextBlock(x, last)) {
    let left = loadEight(source + x * step, step);
    let right = loadEight(source + (x + 8) * step, step);
    if (shift) {
      left = i16x8.shr_u(left, shift);
      right = i16x8.shr_u(right, shift);
    }
    v128.store(target + x * 2, i16x8.mul(i16x8.min_u(left, limit), scale));
    v128.store(target + x * 2, i16x8.mul(i16x8.min_u(right, limit), scale), 16);
    if (x === last) break;
  }
}
