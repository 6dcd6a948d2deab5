// Halving, quartering and doubling, which need no table. An element's channels stay side by side.

import { byteSums, SumsVariant } from '../rows/byte-sums';
import { evenLanes, oddLanes, zipHigh, zipHighHalves, zipLow, zipLowHalves } from '../simd/lanes';

/** The bytes of a sample, and then of an element. */
export enum ElementVariant {
  Bytes = 0x11,
  BytePairs = 0x12,
  ByteQuads = 0x14,
  Words = 0x22,
  WordPairs = 0x24,
}

function hasBytes(element: ElementVariant): bool {
  return element >> 4 === 1;
}

function lanesOf(element: ElementVariant): usize {
  return (element & 15) / (element >> 4);
}

/** The sum of each two elements of words, in 32-bit lanes. */
function wordPairSums(words: v128, lanes: usize): v128 {
  if (lanes === 2)
    words = i8x16.swizzle(words, i8x16(0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15));
  if (lanes === 4)
    words = i8x16.swizzle(words, i8x16(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15));
  return i32x4.dot_i16x8_s(words, i16x8.splat(1));
}

function halfOf(shift: i32): v128 {
  const half: i32 = 1 << (shift - 1);
  return i16x8.splat(<i16>half);
}

function rounded(sums: v128, shift: i32): v128 {
  return i16x8.shr_u(i16x8.add(sums, halfOf(shift)), shift);
}

/** Words have 14 bits at most, so two of them add up within a signed lane. */
function wordSums(top: usize, bottom: usize, limit: v128, lanes: usize): v128 {
  const sums = i16x8.add(i16x8.min_u(v128.load(top), limit), i16x8.min_u(v128.load(bottom), limit));
  return wordPairSums(sums, lanes);
}

/** Of pixels of four bytes. Means of means round up twice, and the last line takes back what that adds. */
function pixelMeans(top: usize, bottom: usize): v128 {
  const a = evenLanes(v128.load(top), v128.load(top, 16));
  const b = oddLanes(v128.load(top), v128.load(top, 16));
  const c = evenLanes(v128.load(bottom), v128.load(bottom, 16));
  const d = oddLanes(v128.load(bottom), v128.load(bottom, 16));
  const upper = i8x16.avgr_u(a, b);
  const lower = i8x16.avgr_u(c, d);
  const excess = v128.and(v128.or(v128.xor(a, b), v128.xor(c, d)), v128.xor(upper, lower));
  return i8x16.sub(i8x16.avgr_u(upper, lower), v128.and(excess, i8x16.splat(1)));
}

function means(
  top: usize,
  bottom: usize,
  limit: v128,
  element: ElementVariant,
  way: SumsVariant,
): v128 {
  const lanes = lanesOf(element);
  if (lanes === 4 && way === SumsVariant.Pairwise) return pixelMeans(top, bottom);
  if (hasBytes(element)) {
    const left = rounded(byteSums(top, bottom, lanes, way), 2);
    return i8x16.narrow_i16x8_u(left, rounded(byteSums(top + 16, bottom + 16, lanes, way), 2));
  }
  const left = wordSums(top, bottom, limit, lanes);
  return rounded(i16x8.narrow_i32x4_u(left, wordSums(top + 16, bottom + 16, limit, lanes)), 2);
}

/** The rounded mean of each 2×2 block. Writes `bytes`, in blocks of 32. Words are first clamped to `maximum`. */
export function halve(
  element: ElementVariant,
  way: SumsVariant,
  target: usize,
  bytes: usize,
  top: usize,
  bottom: usize,
  maximum: i32,
): void {
  const limit = i16x8.splat(<i16>maximum);
  for (const end = target + bytes; target < end; target += 32, top += 64, bottom += 64) {
    v128.store(target, means(top, bottom, limit, element, way));
    v128.store(target, means(top + 32, bottom + 32, limit, element, way), 16);
  }
}

export enum LanesVariant {
  Samples = 1,
  Pairs = 2,
  Quads = 4,
}

function sixteenSums(
  at: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  lanes: usize,
  way: SumsVariant,
): v128 {
  return wordPairSums(
    i16x8.add(byteSums(a + at, b + at, lanes, way), byteSums(c + at, d + at, lanes, way)),
    lanes,
  );
}

/** The rounded mean of each 4×4 block of bytes. Writes `count`, in blocks of 8. */
export function quarter(
  lanes: LanesVariant,
  way: SumsVariant,
  target: usize,
  count: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
): void {
  for (let x: usize = 0; x < count; x += 8) {
    const left = sixteenSums(4 * x, a, b, c, d, lanes, way);
    const words = rounded(
      i16x8.narrow_i32x4_u(left, sixteenSums(4 * x + 16, a, b, c, d, lanes, way)),
      4,
    );
    store<f64>(target + x, f64x2.extract_lane(i8x16.narrow_i16x8_u(words, words), 0));
  }
}

function doubleWords(target: usize, count: usize, source: usize, lanes: usize, bits: i32): void {
  const step = 2 * lanes;
  const half = halfOf(16 - bits);
  for (const end = source + 2 * count; source < end; source += 16, target += bits === 8 ? 16 : 32) {
    // Four words of 14 bits and the half stay under 2^16.
    const own = i16x8.add(i16x8.mul(v128.load(source), i16x8.splat(3)), half);
    const even = i16x8.shr_u(i16x8.add(own, v128.load(source - step)), 16 - bits);
    const odd = i16x8.shr_u(i16x8.add(own, v128.load(source + step)), 16 - bits);
    const left = lanes === 4 ? zipLowHalves(even, odd) : zipLow(even, odd, step);
    const right = lanes === 4 ? zipHighHalves(even, odd) : zipHigh(even, odd, step);
    if (bits === 8) {
      v128.store(target, i8x16.narrow_i16x8_u(left, right));
    } else {
      v128.store(target, left);
      v128.store(target, right, 16);
    }
  }
}

/** Bilinear, from `count` 14-bit words of a scratch row to twice as many values of `bits`, in blocks of 16. */
export function doubleAcross(
  lanes: LanesVariant,
  target: usize,
  count: usize,
  source: usize,
  bits: i32,
): void {
  const end = source + 2 * count;
  for (let at: usize = 0; at < <usize>(2 * lanes); at += 2) {
    store<u16>(source - 2 * lanes + at, load<u16>(source + at));
    store<u16>(end + at, load<u16>(end - 2 * lanes + at));
  }
  if (bits === 8) doubleWords(target, count, source, lanes, 8);
  else doubleWords(target, count, source, lanes, bits);
}
