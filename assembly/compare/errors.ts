// The differences between two channels, for PSNR.

import { ChannelTotals, ComparedVariant, firstBytes } from './totals';

/** Whether the samples that differ are counted, which takes longer. */
export enum CountingVariant {
  Uncounted,
  Counted,
}

function distances(size: ComparedVariant, a: v128, b: v128): v128 {
  return size === ComparedVariant.OfBytes
    ? v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a))
    : v128.or(i16x8.sub_sat_u(a, b), i16x8.sub_sat_u(b, a));
}

function greater(size: ComparedVariant, a: v128, b: v128): v128 {
  return size === ComparedVariant.OfBytes ? i8x16.max_u(a, b) : i16x8.max_u(a, b);
}

function countNonzero(size: ComparedVariant, samples: v128): i32 {
  const zero = i32x4.splat(0);
  return size === ComparedVariant.OfBytes
    ? 16 - popcnt(i8x16.bitmask(i8x16.eq(samples, zero)))
    : 8 - popcnt(i16x8.bitmask(i16x8.eq(samples, zero)));
}

function greatestLane(size: ComparedVariant, samples: v128): f64 {
  let most = greater(size, samples, v128.shuffle<i64>(samples, samples, 1, 0));
  most = greater(size, most, i64x2.shr_u(most, 32));
  most = greater(size, most, i64x2.shr_u(most, 16));
  if (size === ComparedVariant.OfWords) return <f64>i16x8.extract_lane_u(most, 0);
  return <f64>i8x16.extract_lane_u(i8x16.max_u(most, i64x2.shr_u(most, 8)), 0);
}

function widePairSums(sums: v128): v128 {
  return i64x2.add(v128.and(sums, i64x2.splat(0xffffffff)), i64x2.shr_u(sums, 32));
}

/** Sums of the squares of bytes take 32 bits each, and those of words take 64. */
function addSquares(size: ComparedVariant, sums: v128, samples: v128): v128 {
  if (size === ComparedVariant.OfWords) {
    const left = widePairSums(i32x4.extmul_low_i16x8_u(samples, samples));
    const right = widePairSums(i32x4.extmul_high_i16x8_u(samples, samples));
    return i64x2.add(sums, i64x2.add(left, right));
  }
  const even = v128.and(samples, i16x8.splat(0xff));
  const odd = i16x8.shr_u(samples, 8);
  // A row of 65,535 bytes gives a lane 2^14 squares of under 2^16.
  return i32x4.add(sums, i32x4.add(i32x4.dot_i16x8_s(even, even), i32x4.dot_i16x8_s(odd, odd)));
}

/** Adds the differences in some rows of `count` samples to the totals. */
export function addErrors(
  size: ComparedVariant,
  counting: CountingVariant,
  totals: ChannelTotals,
  a: usize,
  strideOfA: usize,
  b: usize,
  strideOfB: usize,
  count: usize,
  rows: i32,
): void {
  const bytes = count * <usize>size;
  // The quick loop takes 64 bytes at a time, and counts nothing.
  const quickBytes: usize = counting === CountingVariant.Counted ? 0 : bytes & ~63;
  let allSquares = i64x2.splat(0);
  let most = allSquares;
  let differing = 0;
  for (; rows > 0; rows--) {
    let squares = i32x4.splat(0);
    for (let at: usize = 0; at < quickBytes; at += 64) {
      const first = distances(size, v128.load(a + at), v128.load(b + at));
      const second = distances(size, v128.load(a + at, 16), v128.load(b + at, 16));
      const third = distances(size, v128.load(a + at, 32), v128.load(b + at, 32));
      const fourth = distances(size, v128.load(a + at, 48), v128.load(b + at, 48));
      squares = addSquares(size, addSquares(size, squares, first), second);
      squares = addSquares(size, addSquares(size, squares, third), fourth);
      const greatest = greater(size, greater(size, first, second), greater(size, third, fourth));
      most = greater(size, most, greatest);
    }
    for (let at = quickBytes; at < bytes; at += 16) {
      const errors = v128.and(
        distances(size, v128.load(a + at), v128.load(b + at)),
        firstBytes(bytes - at),
      );
      squares = addSquares(size, squares, errors);
      most = greater(size, most, errors);
      if (counting === CountingVariant.Counted) differing += countNonzero(size, errors);
    }
    if (size === ComparedVariant.OfBytes) squares = widePairSums(squares);
    allSquares = i64x2.add(allSquares, squares);
    a += strideOfA;
    b += strideOfB;
  }
  totals.squares += <f64>(i64x2.extract_lane(allSquares, 0) + i64x2.extract_lane(allSquares, 1));
  totals.differing += <f64>differing;
  totals.maxDifference = max(totals.maxDifference, greatestLane(size, most));
}
