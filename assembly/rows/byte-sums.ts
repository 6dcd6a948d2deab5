// Sums of neighbouring elements of bytes, each with 1, 2 or 4 lanes.

import { byteIndexes } from '../simd/lanes';

/** With each byte beside that of the next element. */
function byteNeighbours(bytes: v128, lanes: usize): v128 {
  if (lanes === 1) return bytes;
  return lanes === 2
    ? i8x16.swizzle(bytes, i8x16(0, 2, 1, 3, 4, 6, 5, 7, 8, 10, 9, 11, 12, 14, 13, 15))
    : i8x16.swizzle(bytes, i8x16(0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15));
}

/** How neighbouring bytes are added. Swizzles are for engines whose pairwise add is slow. */
export enum SumsVariant {
  Pairwise,
  BySwizzles,
}

/** The sum of each two elements of bytes, as words. */
export function bytePairSums(bytes: v128, lanes: usize, way: SumsVariant): v128 {
  if (way === SumsVariant.Pairwise)
    return i16x8.extadd_pairwise_i8x16_u(byteNeighbours(bytes, lanes));
  const picks = byteNeighbours(byteIndexes(), lanes);
  const highByteZero = i16x8.splat(-256);
  return i16x8.add(
    i8x16.swizzle(bytes, v128.or(picks, highByteZero)),
    i8x16.swizzle(bytes, v128.or(i16x8.shr_u(picks, 8), highByteZero)),
  );
}

/** The sums of 2×2 blocks of bytes, as words. */
export function byteSums(top: usize, bottom: usize, lanes: usize, way: SumsVariant): v128 {
  return i16x8.add(
    bytePairSums(v128.load(top), lanes, way),
    bytePairSums(v128.load(bottom), lanes, way),
  );
}
