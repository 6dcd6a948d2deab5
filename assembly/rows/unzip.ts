// One row into a row for each of its channels. Each kernel takes 16 or more elements.

import { firstHop, zipHighHalves, zipHighSums, zipLowHalves, zipLowSums } from '../simd/lanes';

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

/** Each word is shifted down, too. */
export function unzipWords(even: usize, odd: usize, count: usize, source: usize, shift: i32): void {
  const apart = i8x16(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15);
  const last = count - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const left = i8x16.swizzle(i16x8.shr_u(v128.load(source + x * 4), shift), apart);
    const right = i8x16.swizzle(i16x8.shr_u(v128.load(source + x * 4, 16), shift), apart);
    v128.store(even + x * 2, zipLowHalves(left, right));
    v128.store(odd + x * 2, zipHighHalves(left, right));
    if (x === last) break;
  }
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

/** A row of words for each of three or four channels. */
export function split(
  pixel: SplitVariant,
  count: usize,
  source: usize,
  first: usize,
  second: usize,
  third: usize,
  fourth: usize,
): void {
  const picks = channelPairs(pixel);
  const pixelBytes: usize = pixel;
  const last = count - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const block = source + x * pixelBytes;
    const a = i8x16.swizzle(v128.load(block), picks);
    const b = i8x16.swizzle(v128.load(block + 2 * pixelBytes), picks);
    const c = i8x16.swizzle(v128.load(block + 4 * pixelBytes), picks);
    const d = i8x16.swizzle(v128.load(block + 6 * pixelBytes), picks);
    v128.store(first + x * 2, zipLowHalves(zipLowSums(a, b), zipLowSums(c, d)));
    v128.store(second + x * 2, zipHighHalves(zipLowSums(a, b), zipLowSums(c, d)));
    v128.store(third + x * 2, zipLowHalves(zipHighSums(a, b), zipHighSums(c, d)));
    if (pixel % 3 !== 0)
      v128.store(fourth + x * 2, zipHighHalves(zipHighSums(a, b), zipHighSums(c, d)));
    if (x === last) break;
  }
}
