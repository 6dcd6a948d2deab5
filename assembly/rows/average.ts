// Centred chroma straight from a frame's rows, which have no room around them. Each kernel writes
// 16 outputs or more.

import { firstHop } from '../simd/lanes';
import { bytePairSums, SumsVariant } from './byte-sums';

/** The rounded mean of two rows of bytes. */
export function averageRows(target: usize, count: usize, top: usize, bottom: usize): void {
  const last = count - 16;
  let x: usize = 0;
  // One vector is too little work for a pass of a loop.
  for (; x + 48 < last; x += 64) {
    v128.store(target + x, i8x16.avgr_u(v128.load(top + x), v128.load(bottom + x)));
    v128.store(target + x, i8x16.avgr_u(v128.load(top + x, 16), v128.load(bottom + x, 16)), 16);
    v128.store(target + x, i8x16.avgr_u(v128.load(top + x, 32), v128.load(bottom + x, 32)), 32);
    v128.store(target + x, i8x16.avgr_u(v128.load(top + x, 48), v128.load(bottom + x, 48)), 48);
  }
  for (; x < last; x += 16)
    v128.store(target + x, i8x16.avgr_u(v128.load(top + x), v128.load(bottom + x)));
  v128.store(target + last, i8x16.avgr_u(v128.load(top + last), v128.load(bottom + last)));
}

function blockMeans(top: v128, bottom: v128, way: SumsVariant): v128 {
  const sums = i16x8.add(bytePairSums(top, 1, way), bytePairSums(bottom, 1, way));
  return i16x8.shr_u(i16x8.add(sums, i16x8.splat(2)), 2);
}

function sixteenMeans(top: usize, bottom: usize, way: SumsVariant): v128 {
  const left = blockMeans(v128.load(top), v128.load(bottom), way);
  return i8x16.narrow_i16x8_u(left, blockMeans(v128.load(top, 16), v128.load(bottom, 16), way));
}

function lastMean(top: usize, bottom: usize, width: usize): u8 {
  return <u8>((<u32>load<u8>(top + width - 1) + <u32>load<u8>(bottom + width - 1) + 1) >> 1);
}

/** The rounded mean of each 2×2 block of bytes, in rows of `width`. An odd last column counts twice. */
export function averageBlocks(
  way: SumsVariant,
  target: usize,
  width: usize,
  top: usize,
  bottom: usize,
): void {
  const last = max<usize>(width >> 1, 16) - 16;
  let x: usize = 0;
  for (; x + 16 < last; x += 32) {
    v128.store(target + x, sixteenMeans(top + x * 2, bottom + x * 2, way));
    v128.store(target + x, sixteenMeans(top + x * 2 + 32, bottom + x * 2 + 32, way), 16);
  }
  if (x < last) v128.store(target + x, sixteenMeans(top + x * 2, bottom + x * 2, way));
  v128.store(target + last, sixteenMeans(top + last * 2, bottom + last * 2, way));
  if (width & 1) store<u8>(target + (width >> 1), lastMean(top, bottom, width));
}

function pairMeans(
  top: usize,
  bottom: usize,
  otherTop: usize,
  otherBottom: usize,
  at: usize,
  way: SumsVariant,
): v128 {
  const others = blockMeans(v128.load(otherTop + at), v128.load(otherBottom + at), way);
  return v128.or(
    blockMeans(v128.load(top + at), v128.load(bottom + at), way),
    i16x8.shl(others, 8),
  );
}

/** As `averageBlocks`, for two planes whose means take turns in the target. */
export function averageToPairs(
  way: SumsVariant,
  target: usize,
  width: usize,
  top: usize,
  bottom: usize,
  otherTop: usize,
  otherBottom: usize,
): void {
  const last = max<usize>(width & ~1, 32) - 32;
  for (let x: usize = 0, hop = firstHop(last, 32); ; x += hop, hop = 32) {
    v128.store(target + x, pairMeans(top, bottom, otherTop, otherBottom, x, way));
    v128.store(target + x, pairMeans(top, bottom, otherTop, otherBottom, x + 16, way), 16);
    if (x === last) break;
  }
  if (width & 1) {
    store<u8>(target + width - 1, lastMean(top, bottom, width));
    store<u8>(target + width, lastMean(otherTop, otherBottom, width));
  }
}

function blockSums(top: v128, bottom: v128): v128 {
  return i32x4.add(i32x4.extadd_pairwise_i16x8_u(top), i32x4.extadd_pairwise_i16x8_u(bottom));
}

/** As `averageBlocks`, but of words, and the sums themselves: in 32 bits if `isWide`, else in 16. */
export function sumBlocks(
  target: usize,
  width: usize,
  top: usize,
  bottom: usize,
  isWide: bool,
): void {
  const last = max<usize>(width >> 1, 16) - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const left = blockSums(v128.load(top + x * 4), v128.load(bottom + x * 4));
    const right = blockSums(v128.load(top + x * 4, 16), v128.load(bottom + x * 4, 16));
    if (isWide) {
      v128.store(target + x * 4, left);
      v128.store(target + x * 4, right, 16);
    } else {
      v128.store(target + x * 2, i16x8.narrow_i32x4_u(left, right));
    }
    if (x === last) break;
  }
  if (width & 1) {
    const sum = 2 * (<u32>load<u16>(top + width * 2 - 2) + <u32>load<u16>(bottom + width * 2 - 2));
    if (isWide) store<u32>(target + (width >> 1) * 4, sum);
    else store<u16>(target + (width >> 1) * 2, <u16>sum);
  }
}
