// Centred chroma straight from a frame's rows, which have no room around them. Each kernel writes
// 16 outputs or more.

import { firstHop } from '../simd/lanes';
import { byteSums, SumsVariant } from './byte-sums';

/** The rounded mean of two rows of bytes. */
export function averageRows(target: usize, count: usize, top: usize, bottom: usize): void {
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    v128.store(target + x, i8x16.avgr_u(v128.load(top + x), v128.load(bottom + x)));
    if (x === last) break;
  }
}

function blockMeans(top: usize, bottom: usize, way: SumsVariant): v128 {
  return i16x8.shr_u(i16x8.add(byteSums(top, bottom, 1, way), i16x8.splat(2)), 2);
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
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const left = blockMeans(top + x * 2, bottom + x * 2, way);
    const right = blockMeans(top + x * 2 + 16, bottom + x * 2 + 16, way);
    v128.store(target + x, i8x16.narrow_i16x8_u(left, right));
    if (x === last) break;
  }
  if (width & 1) {
    const sum = <u32>load<u8>(top + width - 1) + <u32>load<u8>(bottom + width - 1);
    store<u8>(target + (width >> 1), <u8>((sum + 1) >> 1));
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
