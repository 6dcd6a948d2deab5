// Three 10-bit samples in each 32 bits, lowest first, to and from a word for each sample.

import { zipHighHalves, zipHighWords, zipLowHalves, zipLowWords } from '../simd/lanes';

/** It writes up to 10 bytes more than the samples. */
export function unpack10(target: usize, bytes: usize, source: usize): void {
  for (const end = source + bytes; source < end; source += 8, target += 12) {
    const words = i8x16.swizzle(
      v128.load(source),
      i8x16(0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 6, 7, 0, 0, 0, 0),
    );
    v128.store(target, i16x8.shr_u(i16x8.mul(words, i16x8(64, 16, 4, 64, 16, 4, 0, 0)), 6));
  }
}

/** Writes `bytes`, a multiple of 16, with zeros after the samples. The source is scratch. */
export function pack10(target: usize, bytes: usize, source: usize, samples: usize): void {
  const apart = i8x16(0, 1, 2, 3, 6, 7, 8, 9, 4, 5, -1, -1, 10, 11, -1, -1);
  const end = source + 2 * samples;
  const targetEnd = target + bytes;
  memory.fill(end, 0, 24);
  for (; source < end; source += 24, target += 16) {
    const left = i8x16.swizzle(v128.load(source), apart);
    const right = i8x16.swizzle(v128.load(source, 12), apart);
    const lower = i32x4.dot_i16x8_s(zipLowHalves(left, right), i32x4.splat(0x4000001));
    v128.store(target, v128.or(lower, i32x4.shl(zipHighHalves(left, right), 20)));
  }
  memory.fill(target, 0, targetEnd - target);
}

/** A row for each of the three samples, in blocks of 8. */
export function split10(low: usize, middle: usize, high: usize, count: usize, source: usize): void {
  const apart = i8x16(0, 1, 4, 5, 8, 9, 12, 13, 2, 3, 6, 7, 10, 11, 14, 15);
  const mask = i16x8.splat(1023);
  for (let at: usize = 0; at < 2 * count; at += 16, source += 32) {
    const left = i8x16.swizzle(v128.load(source), apart);
    const right = i8x16.swizzle(v128.load(source, 16), apart);
    const bottom = zipLowHalves(left, right);
    const top = zipHighHalves(left, right);
    v128.store(low + at, v128.and(bottom, mask));
    v128.store(middle + at, v128.and(v128.or(i16x8.shr_u(bottom, 10), i16x8.shl(top, 6)), mask));
    v128.store(high + at, v128.and(i16x8.shr_u(top, 4), mask));
  }
}

/** 32 bits from a sample of each of three rows, in blocks of 8, with the top two set. */
export function join10(target: usize, count: usize, low: usize, middle: usize, high: usize): void {
  const spare = i16x8.splat(-0x4000);
  for (let at: usize = 0; at < 2 * count; at += 16, target += 32) {
    const straddling = v128.load(middle + at);
    const bottom = v128.or(v128.load(low + at), i16x8.shl(straddling, 10));
    const top = v128.or(
      v128.or(i16x8.shl(v128.load(high + at), 4), spare),
      i16x8.shr_u(straddling, 6),
    );
    v128.store(target, zipLowWords(bottom, top));
    v128.store(target, zipHighWords(bottom, top), 16);
  }
}
