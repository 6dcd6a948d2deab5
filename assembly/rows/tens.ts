// Three 10-bit samples in each 32-bit word, lowest first, to and from a word for each sample.

import { zipHighHalves, zipLowHalves } from '../simd/lanes';

/** It writes up to 10 bytes more than the samples. */
export function unpackTens(target: usize, bytes: usize, source: usize): void {
  for (const end = source + bytes; source < end; source += 8, target += 12) {
    const words = i8x16.swizzle(
      v128.load(source),
      i8x16(0, 1, 1, 2, 2, 3, 4, 5, 5, 6, 6, 7, 0, 0, 0, 0),
    );
    v128.store(target, i16x8.shr_u(i16x8.mul(words, i16x8(64, 16, 4, 64, 16, 4, 0, 0)), 6));
  }
}

/** Writes `bytes`, a multiple of 16, with zeros after the samples. The source is scratch, and `spare` the top two bits. */
export function packTens(
  target: usize,
  bytes: usize,
  source: usize,
  samples: usize,
  spare: i32,
): void {
  const apart = i8x16(0, 1, 2, 3, 6, 7, 8, 9, 4, 5, -1, -1, 10, 11, -1, -1);
  const end = source + 2 * samples;
  const targetEnd = target + bytes;
  memory.fill(end, 0, 24);
  for (; source < end; source += 24, target += 16) {
    const left = i8x16.swizzle(v128.load(source), apart);
    const right = i8x16.swizzle(v128.load(source, 12), apart);
    const lower = i32x4.dot_i16x8_s(zipLowHalves(left, right), i32x4.splat(0x4000001));
    v128.store(
      target,
      v128.or(v128.or(lower, i32x4.shl(zipHighHalves(left, right), 20)), i32x4.splat(spare << 30)),
    );
  }
  memory.fill(target, 0, targetEnd - target);
}
