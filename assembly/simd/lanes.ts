// Shuffles that are one machine instruction, and the walk along a row.

export function zipLowBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

export function zipHighBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

export function zipLowWords(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 0, 8, 1, 9, 2, 10, 3, 11);
}

export function zipHighWords(a: v128, b: v128): v128 {
  return v128.shuffle<i16>(a, b, 4, 12, 5, 13, 6, 14, 7, 15);
}

export function zipLowSums(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 4, 1, 5);
}

export function zipHighSums(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 2, 6, 3, 7);
}

/** For elements of 1, 2 or 4 `bytes`. */
export function zipLow(a: v128, b: v128, bytes: usize): v128 {
  if (bytes === 1) return zipLowBytes(a, b);
  return bytes === 2 ? zipLowWords(a, b) : zipLowSums(a, b);
}

export function zipHigh(a: v128, b: v128, bytes: usize): v128 {
  if (bytes === 1) return zipHighBytes(a, b);
  return bytes === 2 ? zipHighWords(a, b) : zipHighSums(a, b);
}

export function zipLowHalves(a: v128, b: v128): v128 {
  return v128.shuffle<i64>(a, b, 0, 2);
}

export function zipHighHalves(a: v128, b: v128): v128 {
  return v128.shuffle<i64>(a, b, 1, 3);
}

export function evenLanes(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 0, 2, 4, 6);
}

export function oddLanes(a: v128, b: v128): v128 {
  return v128.shuffle<i32>(a, b, 1, 3, 5, 7);
}

/** The swizzle that moves nothing. The build works out masks that are made from it. */
export function byteIndexes(): v128 {
  return i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

/** The second block of a row overlaps the first by so much that the last starts at `last`. */
export function firstHop(last: usize, block: usize): usize {
  return ((last - 1) & (block - 1)) + 1;
}
