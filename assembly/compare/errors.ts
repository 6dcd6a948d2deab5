// The differences between two rows, for PSNR.

import { ChannelTotals, ComparedVariant, firstBytes } from './totals';

function distances(size: ComparedVariant, a: v128, b: v128): v128 {
  return size === ComparedVariant.OfBytes
    ? v128.or(i8x16.sub_sat_u(a, b), i8x16.sub_sat_u(b, a))
    : v128.or(i16x8.sub_sat_u(a, b), i16x8.sub_sat_u(b, a));
}

function greater(size: ComparedVariant, a: v128, b: v128): v128 {
  return size === ComparedVariant.OfBytes ? i8x16.max_u(a, b) : i16x8.max_u(a, b);
}

function countZeros(size: ComparedVariant, samples: v128): i32 {
  const zero = i32x4.splat(0);
  return size === ComparedVariant.OfBytes
    ? popcnt(i8x16.bitmask(i8x16.eq(samples, zero)))
    : popcnt(i16x8.bitmask(i16x8.eq(samples, zero)));
}

function greatestLane(size: ComparedVariant, samples: v128): f64 {
  let most = greater(size, samples, v128.shuffle<i64>(samples, samples, 1, 0));
  most = greater(size, most, i64x2.shr_u(most, 32));
  most = greater(size, most, i64x2.shr_u(most, 16));
  if (size === ComparedVariant.OfWords) return <f64>i16x8.extract_lane_u(most, 0);
  return <f64>i8x16.extract_lane_u(i8x16.max_u(most, i64x2.shr_u(most, 8)), 0);
}

function sumOfLanes(sums: v128): f64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_u(sums), i64x2.extend_high_i32x4_u(sums));
  return <f64>(i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1));
}

/** Adds the differences between two rows of `count` samples to the totals. */
export function addErrors(
  size: ComparedVariant,
  totals: ChannelTotals,
  a: usize,
  b: usize,
  count: usize,
): void {
  const bytes = count * <usize>size;
  // Each word is squared by its two bytes. A lane gains under 2^17 from each of at most 2^14 vectors.
  let lows = i32x4.splat(0);
  let highs = lows;
  let mixed = lows;
  let most = lows;
  let equal = 0;
  // The row's last vector goes first, so that the loop needs no mask.
  let at = (bytes - 1) & ~15;
  let errors = v128.and(
    distances(size, v128.load(a + at), v128.load(b + at)),
    firstBytes(bytes - at),
  );
  const lanes = <i32>((at + 16) / <usize>size);
  while (true) {
    const low = v128.and(errors, i16x8.splat(0xff));
    const high = i16x8.shr_u(errors, 8);
    lows = i32x4.add(lows, i32x4.dot_i16x8_s(low, low));
    highs = i32x4.add(highs, i32x4.dot_i16x8_s(high, high));
    if (size === ComparedVariant.OfWords) mixed = i32x4.add(mixed, i32x4.dot_i16x8_s(low, high));
    most = greater(size, most, errors);
    equal += countZeros(size, errors);
    if (at === 0) break;
    at -= 16;
    errors = distances(size, v128.load(a + at), v128.load(b + at));
  }
  totals.squares +=
    size === ComparedVariant.OfBytes
      ? sumOfLanes(i32x4.add(lows, highs))
      : sumOfLanes(lows) + 512 * sumOfLanes(mixed) + 65536 * sumOfLanes(highs);
  totals.differing += <f64>(lanes - equal);
  totals.maxDifference = max(totals.maxDifference, greatestLane(size, most));
}
