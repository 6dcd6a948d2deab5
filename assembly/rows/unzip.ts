// One row into a row for each of its channels. Each kernel takes 16 or more elements.

import { firstHop, zipHighHalves, zipHighSums, zipLowHalves, zipLowSums } from '../simd/lanes';
import { pickedBytes } from '../simd/relaxed';
import { asStored, inOrder, picksInOrder, swappedWords, wordOrder } from './byte-order';

export function oddBytes(left: v128, right: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_u(left, 8), i16x8.shr_u(right, 8));
}

export function evenBytes(left: v128, right: v128): v128 {
  const low = i16x8.splat(0xff);
  return i8x16.narrow_i16x8_u(v128.and(left, low), v128.and(right, low));
}

export function unzipBytes(even: usize, odd: usize, count: usize, source: usize): void {
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const left = v128.load(source + x * 2);
    const right = v128.load(source + x * 2, 16);
    v128.store(even + x, evenBytes(left, right));
    v128.store(odd + x, oddBytes(left, right));
    if (x === last) break;
  }
}

/** Every second or every fourth byte of a row. */
export function pickBytes(target: usize, count: usize, source: usize, step: usize): void {
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const block = source + x * step;
    let picked = evenBytes(v128.load(block), v128.load(block, 16));
    if (step === 4)
      picked = evenBytes(picked, evenBytes(v128.load(block, 32), v128.load(block, 48)));
    v128.store(target + x, picked);
    if (x === last) break;
  }
}

function wordsApart(words: v128, shift: i32, swaps: bool): v128 {
  const apart = i8x16(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15);
  return i16x8.shr_u(i8x16.swizzle(swaps ? swappedWords(words) : words, apart), shift);
}

function unzipRow(
  even: usize,
  odd: usize,
  count: usize,
  source: usize,
  shift: i32,
  swaps: bool,
): void {
  const last = count - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const left = wordsApart(v128.load(source + x * 4), shift, swaps);
    const right = wordsApart(v128.load(source + x * 4, 16), shift, swaps);
    v128.store(even + x * 2, zipLowHalves(left, right));
    v128.store(odd + x * 2, zipHighHalves(left, right));
    if (x === last) break;
  }
}

/** Each word is shifted down, too. */
export function unzipWords(
  even: usize,
  odd: usize,
  count: usize,
  source: usize,
  shift: i32,
  swaps: bool,
): void {
  if (swaps) unzipRow(even, odd, count, source, shift, true);
  else unzipRow(even, odd, count, source, shift, false);
}

/** The bytes of a pixel. */
export enum SplitVariant {
  ThreeBytes = 3,
  FourBytes = 4,
  ThreeWords = 6,
  FourWords = 8,
}

/** Picks two pixels' samples as words, channel by channel. */
function channelPairs(pixel: SplitVariant): v128 {
  const hasWords = pixel >= SplitVariant.ThreeWords;
  const starts = i16x8.add(
    i16x8.shl(i16x8(0, 0, 1, 1, 2, 2, 3, 3), hasWords ? 1 : 0),
    i32x4.splat(pixel << 16),
  );
  const highBytes = hasWords ? i16x8.add(starts, i16x8.splat(1)) : i16x8.splat(0xff);
  return v128.or(starts, i16x8.shl(highBytes, 8));
}

function twoPixels(
  address: usize,
  picks: v128,
  adjusts: bool,
  shift: i32,
  factor: v128,
  order: v128,
): v128 {
  if (!adjusts) return i8x16.swizzle(v128.load(address), picks);
  // Each pick is under 16, or from 254 up.
  return asStored(i16x8.shr_u(pickedBytes(v128.load(address), picks), shift), factor, order);
}

/** Each of `a` to `d` has four bytes for each row. */
function storeTransposed(
  at: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  hasFourth: bool,
): void {
  v128.store(first + at, zipLowHalves(zipLowSums(a, b), zipLowSums(c, d)));
  v128.store(second + at, zipHighHalves(zipLowSums(a, b), zipLowSums(c, d)));
  v128.store(third + at, zipLowHalves(zipHighSums(a, b), zipHighSums(c, d)));
  if (hasFourth) v128.store(fourth + at, zipHighHalves(zipHighSums(a, b), zipHighSums(c, d)));
}

function splitRow(
  pixel: SplitVariant,
  count: usize,
  source: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  adjusts: bool,
  shift: i32,
  factor: v128,
  readsSwapped: bool,
  order: v128,
): void {
  const picks = adjusts ? picksInOrder(channelPairs(pixel), readsSwapped) : channelPairs(pixel);
  const pixelBytes: usize = pixel;
  const last = count - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const block = source + x * pixelBytes;
    const a = twoPixels(block, picks, adjusts, shift, factor, order);
    const b = twoPixels(block + 2 * pixelBytes, picks, adjusts, shift, factor, order);
    const c = twoPixels(block + 4 * pixelBytes, picks, adjusts, shift, factor, order);
    const d = twoPixels(block + 6 * pixelBytes, picks, adjusts, shift, factor, order);
    storeTransposed(2 * x, first, second, third, fourth, a, b, c, d, pixel % 3 !== 0);
    if (x === last) break;
  }
}

/** A row of words for each of three or four channels. Each word becomes `(word >> shift) · factor`. */
export function split(
  pixel: SplitVariant,
  count: usize,
  source: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
  shift: i32,
  factor: i32,
  readsSwapped: bool,
  writesSwapped: bool,
): void {
  const scale = i16x8.splat(<i16>factor);
  const order = wordOrder(writesSwapped);
  if (shift || factor > 1 || readsSwapped || writesSwapped)
    splitRow(
      pixel,
      count,
      source,
      first,
      second,
      third,
      fourth,
      true,
      shift,
      scale,
      readsSwapped,
      order,
    );
  else splitRow(pixel, count, source, first, second, third, fourth, false, 0, scale, false, order);
}

/** A row of bytes for each of three channels, or of four unless `fourth` is 0. */
export function splitBytes(
  count: usize,
  source: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
): void {
  const pixelBytes: usize = fourth ? 4 : 3;
  const picks = fourth
    ? i8x16(0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15)
    : i8x16(0, 3, 6, 9, 1, 4, 7, 10, 2, 5, 8, 11, 0, 0, 0, 0);
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const block = source + x * pixelBytes;
    const a = inOrder(v128.load(block), picks);
    const b = inOrder(v128.load(block + 4 * pixelBytes), picks);
    const c = inOrder(v128.load(block + 8 * pixelBytes), picks);
    const d = inOrder(v128.load(block + 12 * pixelBytes), picks);
    storeTransposed(x, first, second, third, fourth, a, b, c, d, fourth !== 0);
    if (x === last) break;
  }
}
