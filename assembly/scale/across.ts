// The second pass of scaling in fixed point: along a row of 14-bit words, whose channels stay side
// by side. Each round puts two taps of four samples in a vector, for one dot product.

import { evenLanes, oddLanes } from '../simd/lanes';
import { pickedBytes } from '../simd/relaxed';

/** How taps are gathered. `starts` has the offset of each load, and `weights` follows the rounds. */
export enum GatherVariant {
  /** One channel, or two. One load holds the taps of a vector, and a mask before the weights picks them. */
  NearSamples,
  NearPairs,
  /** The same, where outputs lie too far apart for that. Each loads four words. */
  FarSamples,
  FarPairs,
  /** Three channels, or four. A pixel loads its own taps, and becomes four samples. */
  Triples,
  Quads,
}

export enum RoundsVariant {
  Many = 0,
  Once = 1,
  Twice = 2,
}

export enum ResultVariant {
  Bytes,
  Words,
}

@unmanaged
export class AcrossParams {
  /** Words are kept within these. */
  lowest: v128;
  highest: v128;
  /** From 28 bits to a word's. */
  shift: i32;
  starts: usize;
  weights: usize;
  rounds: usize;
}

function isNear(gather: GatherVariant): bool {
  return gather <= GatherVariant.NearPairs;
}

/** The bytes of the source between a tap and that of the next round. */
function roundBytes(gather: GatherVariant): usize {
  if (gather === GatherVariant.NearSamples) return 4;
  if (gather === GatherVariant.Triples) return 12;
  return gather === GatherVariant.Quads ? 16 : 8;
}

/** Of eight samples: their loads, and the bytes of one round's weights. */
function loadsOf(gather: GatherVariant): usize {
  return gather === GatherVariant.FarSamples ? 8 : gather === GatherVariant.FarPairs ? 4 : 2;
}

function weightBytes(gather: GatherVariant): usize {
  return gather >= GatherVariant.Triples ? 8 : gather === GatherVariant.FarSamples ? 64 : 32;
}

function twoLoads(source: usize, starts: usize): v128 {
  const first = v128.load64_zero(source + load<usize>(starts));
  return v128.load64_lane(source + load<usize>(starts, 4), first, 1);
}

/**
 * One round of the `vector`th four of eight samples; far samples take two vectors for four. Where a
 * vector is one load, `source` is already its own.
 */
function products(
  gather: GatherVariant,
  source: usize,
  starts: usize,
  mask: v128,
  weights: usize,
  vector: usize,
): v128 {
  if (gather >= GatherVariant.Triples) {
    const pixels = v128.load(source);
    const taps =
      gather === GatherVariant.Quads
        ? i8x16.swizzle(pixels, i8x16(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, 6, 7, 14, 15))
        : i8x16.swizzle(pixels, i8x16(0, 1, 6, 7, 2, 3, 8, 9, 4, 5, 10, 11, -1, -1, -1, -1));
    return i32x4.dot_i16x8_s(taps, v128.load32_splat(weights + 4 * vector));
  }
  // A mask picks among the load's eight words, so its indexes are under 16.
  let taps = isNear(gather)
    ? pickedBytes(v128.load(source), mask)
    : twoLoads(source, starts + 8 * vector);
  if (gather === GatherVariant.FarPairs)
    taps = i8x16.swizzle(taps, i8x16(0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15));
  return i32x4.dot_i16x8_s(taps, v128.load(weights + 16 * vector));
}

/** Eight samples as words. */
function filterEight(
  gather: GatherVariant,
  variant: RoundsVariant,
  rounds: usize,
  source: usize,
  starts: usize,
  masks: usize,
  half: v128,
  shift: i32,
): v128 {
  const takesFour = gather === GatherVariant.FarSamples;
  let weights = masks + (isNear(gather) ? 32 : 0);
  let left = source + (loadsOf(gather) === 2 ? load<usize>(starts) : 0);
  let right = source + (loadsOf(gather) === 2 ? load<usize>(starts, 4) : 0);
  const leftMask = isNear(gather) ? v128.load(masks) : half;
  const rightMask = isNear(gather) ? v128.load(masks, 16) : half;
  let a = products(gather, left, starts, leftMask, weights, 0);
  let b = products(gather, right, starts, rightMask, weights, 1);
  let c = takesFour ? products(gather, left, starts, half, weights, 2) : half;
  let d = takesFour ? products(gather, left, starts, half, weights, 3) : half;
  if (variant !== RoundsVariant.Once) {
    const last = weights + (rounds - 1) * weightBytes(gather);
    do {
      left += roundBytes(gather);
      right += roundBytes(gather);
      weights += weightBytes(gather);
      a = i32x4.add(a, products(gather, left, starts, leftMask, weights, 0));
      b = i32x4.add(b, products(gather, right, starts, rightMask, weights, 1));
      if (takesFour) {
        c = i32x4.add(c, products(gather, left, starts, half, weights, 2));
        d = i32x4.add(d, products(gather, left, starts, half, weights, 3));
      }
    } while (variant === RoundsVariant.Many && weights < last);
  }
  if (takesFour) {
    a = i32x4.add(evenLanes(a, b), oddLanes(a, b));
    b = i32x4.add(evenLanes(c, d), oddLanes(c, d));
  }
  return i16x8.narrow_i32x4_s(
    i32x4.shr_s(i32x4.add(a, half), shift),
    i32x4.shr_s(i32x4.add(b, half), shift),
  );
}

/** Writes `count` samples, in blocks of 16. Weights have 14 fraction bits. */
export function across(
  gather: GatherVariant,
  variant: RoundsVariant,
  result: ResultVariant,
  params: AcrossParams,
  target: usize,
  count: usize,
  source: usize,
): void {
  const isBytes = result === ResultVariant.Bytes;
  const shift = isBytes ? 20 : params.shift;
  const half = i32x4.splat(1 << (shift - 1));
  const lowest = params.lowest;
  const highest = params.highest;
  const rounds = variant === RoundsVariant.Many ? params.rounds : <usize>variant;
  const startsStep = 4 * loadsOf(gather);
  const weightsStep = rounds * weightBytes(gather) + (isNear(gather) ? 32 : 0);
  let starts = params.starts;
  let weights = params.weights;
  for (
    const end = target + (isBytes ? count : 2 * count);
    target < end;
    target += isBytes ? 16 : 32
  ) {
    const left = filterEight(gather, variant, rounds, source, starts, weights, half, shift);
    const right = filterEight(
      gather,
      variant,
      rounds,
      source,
      starts + startsStep,
      weights + weightsStep,
      half,
      shift,
    );
    starts += 2 * startsStep;
    weights += 2 * weightsStep;
    if (isBytes) {
      v128.store(target, i8x16.narrow_i16x8_u(left, right));
    } else {
      v128.store(target, i16x8.min_s(i16x8.max_s(left, lowest), highest));
      v128.store(target, i16x8.min_s(i16x8.max_s(right, lowest), highest), 16);
    }
  }
}
