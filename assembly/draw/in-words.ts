// Blending bytes, with coverage in Q14 words. Kernels work in blocks of 16 and run past a row's end,
// where coverage is 0 and so nothing changes.

import { zipHighWords, zipLowWords } from '../simd/lanes';
import { BlendedChannel, loadEight, StepVariant, storeEight } from './samples';

/** Bytes of alpha in Q15: times 128.5. */
export function alphaShares(alphas: v128): v128 {
  return i16x8.shr_u(i16x8.mul(alphas, i16x8.splat(257)), 1);
}

function between(above: usize, below: usize, share: v128): v128 {
  const start = v128.load(above);
  return i16x8.add(start, i16x8.q15mulr_sat_s(i16x8.sub(v128.load(below), start), share));
}

/** The coverage that lies `share` of the way between two rows, times any alpha. False if all is 0. */
export function coverInWords(
  target: usize,
  count: usize,
  above: usize,
  below: usize,
  share: f32,
  alpha: usize,
): bool {
  const shares = i16x8.splat(<i16>min(<i32>nearest(share * 32768), 32767));
  let seen = i16x8.splat(0);
  for (let at: usize = 0; at < count * 2; at += 32) {
    let left = between(above + at, below + at, shares);
    let right = between(above + at + 16, below + at + 16, shares);
    if (alpha) {
      left = i16x8.q15mulr_sat_s(left, alphaShares(v128.load8x8_u(alpha + (at >> 1))));
      right = i16x8.q15mulr_sat_s(right, alphaShares(v128.load8x8_u(alpha + (at >> 1), 8)));
    }
    v128.store(target + at, left);
    v128.store(target + at, right, 16);
    seen = v128.or(seen, v128.or(left, right));
  }
  return v128.any_true(seen);
}

/** The mean coverage of eight blocks of 2×2 pixels, from the sixteen of each row. */
export function blockCoverage(topLeft: v128, topRight: v128, left: v128, right: v128): v128 {
  const ones = i16x8.splat(1);
  const sums = i16x8.narrow_i32x4_u(
    i32x4.dot_i16x8_s(i16x8.avgr_u(topLeft, left), ones),
    i32x4.dot_i16x8_s(i16x8.avgr_u(topRight, right), ones),
  );
  return i16x8.shr_u(sums, 1);
}

/** The coverage of `count` chroma samples. */
export function averageInWords(target: usize, count: usize, top: usize, bottom: usize): void {
  for (const end = target + ((count + 15) & ~15) * 2; target < end; top += 32, bottom += 32) {
    const means = blockCoverage(
      v128.load(top),
      v128.load(top, 16),
      v128.load(bottom),
      v128.load(bottom, 16),
    );
    v128.store(target, means);
    target += 16;
  }
}

/** The byte in the low half of each word. */
export function bytesOf(variant: i32, words: v128): v128 {
  return variant === StepVariant.Planar ? words : v128.and(words, i16x8.splat(0xff));
}

/** A blended byte stays from 0 to 255, so adding its change to its word leaves the other byte alone. */
function blendEight(variant: i32, words: v128, layer: usize, coverage: usize): v128 {
  const difference = i16x8.sub(v128.load8x8_u(layer), bytesOf(variant, words));
  const doubled = i16x8.add(difference, difference);
  return i16x8.add(words, i16x8.q15mulr_sat_s(doubled, v128.load(coverage)));
}

/** Moves each of `count` samples towards the layer's, by its coverage. */
export function blendInWords(
  variant: StepVariant,
  channel: BlendedChannel,
  target: usize,
  count: usize,
  layer: usize,
  coverage: usize,
): void {
  const step: usize = variant ? variant : channel.step;
  for (const end = layer + count; layer < end; layer += 16, coverage += 32, target += 16 * step) {
    const second = target + 8 * step;
    const left = blendEight(variant, loadEight(variant, target, step), layer, coverage);
    const right = blendEight(variant, loadEight(variant, second, step), layer + 8, coverage + 16);
    if (variant === StepVariant.Planar) {
      v128.store(target, i8x16.narrow_i16x8_u(left, right));
    } else {
      storeEight(variant, target, step, left);
      storeEight(variant, second, step, right);
    }
  }
}

/** For four chroma samples, each given twice: the covered differences of their two pixels in a row. */
function pairChanges(samples: v128, layer: usize, coverage: usize): v128 {
  return i32x4.dot_i16x8_s(i16x8.sub(v128.load8x8_u(layer), samples), v128.load(coverage));
}

/** Four pixels' changes in Q14 are their mean in Q16. */
function meanChange(top: v128, bottom: v128): v128 {
  return i32x4.shr_s(i32x4.add(i32x4.add(top, bottom), i32x4.splat(0x8000)), 16);
}

/** As `blendInWords`, for chroma samples that each take the mean of 2×2 of the layer's pixels. */
export function blendBlocksInWords(
  variant: StepVariant,
  channel: BlendedChannel,
  target: usize,
  count: usize,
  top: usize,
  topCoverage: usize,
  bottom: usize,
  bottomCoverage: usize,
): void {
  const step: usize = variant ? variant : channel.step;
  for (let x: usize = 0; x < count * 2; x += 16, target += 8 * step) {
    const words = loadEight(variant, target, step);
    const samples = bytesOf(variant, words);
    const low = zipLowWords(samples, samples);
    const high = zipHighWords(samples, samples);
    const left = meanChange(
      pairChanges(low, top + x, topCoverage + 2 * x),
      pairChanges(low, bottom + x, bottomCoverage + 2 * x),
    );
    const right = meanChange(
      pairChanges(high, top + x + 8, topCoverage + 2 * x + 16),
      pairChanges(high, bottom + x + 8, bottomCoverage + 2 * x + 16),
    );
    storeEight(variant, target, step, i16x8.add(words, i16x8.narrow_i32x4_s(left, right)));
  }
}

/** For a last pixel that has a chroma sample to itself. */
export function doubleInWords(coverage: usize): void {
  store<i16>(coverage, <i16>min(2 * <i32>load<i16>(coverage), 32767));
}
