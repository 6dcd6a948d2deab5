// Rows of floats or doubles, for what fixed point is too coarse for. Kernels write whole vectors.

import { zipLowHalves, zipLowSums } from '../simd/lanes';
import { between, exceeds, over, plus, splat, times, toWords } from '../simd/real-lanes';

/** The bytes of a value. */
export enum RealVariant {
  Floats = 4,
  Doubles = 8,
}

function addProduct(real: RealVariant, sum: v128, values: usize, weight: v128): v128 {
  return plus(real, sum, times(real, v128.load(values), weight));
}

export function toFloats(target: usize, count: usize, words: usize): void {
  for (let at: usize = 0; at < count * 2; at += 8)
    v128.store(target + at * 2, f32x4.convert_i32x4_s(v128.load16x4_u(words + at)));
}

export function toDoubles(target: usize, count: usize, words: usize): void {
  for (let at: usize = 0; at < count * 2; at += 4)
    v128.store(target + at * 4, f64x2.convert_low_i32x4_s(v128.load16x4_u(words + at)));
}

/** Adds two rows, each times its weight, to the target; or starts the target with them. */
export function add(
  real: RealVariant,
  target: usize,
  count: usize,
  upper: usize,
  upperWeight: f64,
  lower: usize,
  lowerWeight: f64,
  isFirst: bool,
): void {
  const first = splat(real, upperWeight);
  const second = splat(real, lowerWeight);
  for (let at: usize = 0; at < count * real; at += 16) {
    const sum = isFirst
      ? times(real, v128.load(upper + at), first)
      : addProduct(real, v128.load(target + at), upper + at, first);
    v128.store(target + at, addProduct(real, sum, lower + at, second));
  }
}

/**
 * One row across, in blocks of 8. Four outputs share a stretch of `span` samples, so no lane has to
 * be shuffled or summed. `starts` has each stretch's offset, and `weights` eight for each sample.
 */
export function filterFloats(
  target: usize,
  count: usize,
  source: usize,
  starts: usize,
  weights: usize,
  span: usize,
): void {
  for (const end = target + count * 4; target < end; target += 32, starts += 8) {
    const leftSamples = source + load<usize>(starts);
    const rightSamples = source + load<usize>(starts, 4);
    let left = f32x4.splat(0);
    let right = left;
    for (let at: usize = 0; at < span * 4; at += 4, weights += 32) {
      left = addProduct(RealVariant.Floats, left, weights, v128.load32_splat(leftSamples + at));
      right = addProduct(
        RealVariant.Floats,
        right,
        weights + 16,
        v128.load32_splat(rightSamples + at),
      );
    }
    v128.store(target, left);
    v128.store(target, right, 16);
  }
}

/** Colours times their alphas; or over them, and `black` where no more than `leastAlpha` is left. */
export function weigh(
  real: RealVariant,
  target: usize,
  count: usize,
  colors: usize,
  alphas: usize,
  divides: bool,
  black: f64,
  leastAlpha: f64,
): void {
  const blacks = splat(real, black);
  const least = splat(real, leastAlpha);
  for (let at: usize = 0; at < count * real; at += 16) {
    const color = v128.load(colors + at);
    const alpha = v128.load(alphas + at);
    const result = divides
      ? v128.bitselect(over(real, color, alpha), blacks, exceeds(real, alpha, least))
      : times(real, color, alpha);
    v128.store(target + at, result);
  }
}

/** Copies `values`, but takes `others` where a sample has no weight and yet shows. Returns whether any did. */
export function fillGaps(
  real: RealVariant,
  target: usize,
  count: usize,
  values: usize,
  others: usize,
  weights: usize,
  shown: usize,
  leastAlpha: f64,
): bool {
  const least = splat(real, leastAlpha);
  let found = i32x4.splat(0);
  for (let at: usize = 0; at < count * real; at += 16) {
    const shows = exceeds(real, v128.load(shown + at), least);
    const gaps = v128.andnot(shows, exceeds(real, v128.load(weights + at), least));
    v128.store(target + at, v128.bitselect(v128.load(others + at), v128.load(values + at), gaps));
    found = v128.or(found, gaps);
  }
  return v128.any_true(found);
}

@unmanaged
export class MixParams {
  firstWeight: v128;
  secondWeight: v128;
  thirdWeight: v128;
  constant: v128;
  minimum: v128;
  maximum: v128;
  inputs: i32;
  /** Whether the result is floored to words. */
  floors: i32;
}

function mixRow(
  real: RealVariant,
  params: MixParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
  hasOthers: bool,
): void {
  const firstWeight = params.firstWeight;
  const secondWeight = params.secondWeight;
  const thirdWeight = params.thirdWeight;
  const constant = params.constant;
  const minimum = params.minimum;
  const maximum = params.maximum;
  const floors = params.floors;
  for (let at: usize = 0; at < count * real; at += 32) {
    let left = addProduct(real, constant, first + at, firstWeight);
    let right = addProduct(real, constant, first + at + 16, firstWeight);
    if (hasOthers) {
      left = addProduct(real, left, second + at, secondWeight);
      right = addProduct(real, right, second + at + 16, secondWeight);
      left = addProduct(real, left, third + at, thirdWeight);
      right = addProduct(real, right, third + at + 16, thirdWeight);
    }
    left = between(real, left, minimum, maximum);
    right = between(real, right, minimum, maximum);
    if (!floors) {
      v128.store(target + at, left);
      v128.store(target + at, right, 16);
    } else if (real === RealVariant.Floats) {
      v128.store(target + (at >> 1), zipLowHalves(toWords(real, left), toWords(real, right)));
    } else {
      const words = zipLowSums(toWords(real, left), toWords(real, right));
      v128.store64_lane(target + (at >> 2), words, 0);
    }
  }
}

/** A weighted sum of up to three rows, clipped, in blocks of two vectors. */
export function mix(
  real: RealVariant,
  params: MixParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
): void {
  if (params.inputs > 1) mixRow(real, params, target, count, first, second, third, true);
  else mixRow(real, params, target, count, first, second, third, false);
}
