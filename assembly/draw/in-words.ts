// Blending bytes, with coverage in Q14 words. Kernels work in blocks of 16 and run past a row's end,
// where coverage is 0 and so nothing changes. Loops test at their end, or V8 leaves constants in them.

import { zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from '../simd/lanes';
import { timesFraction } from '../simd/relaxed';
import { BlendedChannel, loadEight, StepVariant, storeEight } from './samples';

function between(above: usize, below: usize, share: v128): v128 {
  const start = v128.load(above);
  // The share is from 0 to 32,767.
  return i16x8.add(start, timesFraction(i16x8.sub(v128.load(below), start), share));
}

/** The coverage that lies `share` of the way between two rows. */
export function betweenInWords(
  target: usize,
  count: usize,
  above: usize,
  below: usize,
  share: f32,
): void {
  const shares = i16x8.splat(<i16>min(<i32>nearest(share * 32768), 32767));
  const end = target + count * 2;
  do {
    v128.store(target, between(above, below, shares));
    v128.store(target, between(above + 16, below + 16, shares), 16);
    target += 32;
    above += 32;
    below += 32;
  } while (target < end);
}

/** Alpha times 128.5 is Q15, from 0 to 32,767. */
function timesAlpha(coverage: usize, alphas: v128): v128 {
  return timesFraction(v128.load(coverage), i16x8.shr_u(alphas, 1));
}

/** Coverage times bytes of alpha. */
export function fadeInWords(target: usize, count: usize, coverage: usize, alpha: usize): void {
  const end = alpha + count;
  do {
    const alphas = v128.load(alpha);
    v128.store(target, timesAlpha(coverage, zipLowBytes(alphas, alphas)));
    v128.store(target, timesAlpha(coverage + 16, zipHighBytes(alphas, alphas)), 16);
    alpha += 16;
    coverage += 32;
    target += 32;
  } while (alpha < end);
}

/** The mean coverage of eight blocks of 2×2 pixels, from the means of their columns. */
export function blockCoverage(left: v128, right: v128): v128 {
  const ones = i16x8.splat(1);
  const sums = i16x8.narrow_i32x4_u(i32x4.dot_i16x8_s(left, ones), i32x4.dot_i16x8_s(right, ones));
  return i16x8.shr_u(sums, 1);
}

/** The coverage of `count` chroma samples. */
export function averageInWords(target: usize, count: usize, top: usize, bottom: usize): void {
  const end = target + ((count + 15) & ~15) * 2;
  do {
    const left = i16x8.avgr_u(v128.load(top), v128.load(bottom));
    v128.store(
      target,
      blockCoverage(left, i16x8.avgr_u(v128.load(top, 16), v128.load(bottom, 16))),
    );
    target += 16;
    top += 32;
    bottom += 32;
  } while (target < end);
}

/** The byte in the low half of each word. */
export function bytesOf(variant: i32, words: v128): v128 {
  return variant === StepVariant.Planar ? words : v128.and(words, i16x8.splat(0xff));
}

/** A blended byte stays from 0 to 255, so adding its change to its word leaves the other byte alone. */
function blendEight(variant: i32, words: v128, layer: usize, coverage: usize): v128 {
  const difference = i16x8.sub(v128.load8x8_u(layer), bytesOf(variant, words));
  // Within ±510.
  const doubled = i16x8.add(difference, difference);
  return i16x8.add(words, timesFraction(doubled, v128.load(coverage)));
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
  const end = layer + count;
  do {
    const second = target + 8 * step;
    const left = blendEight(variant, loadEight(variant, target, step), layer, coverage);
    const right = blendEight(variant, loadEight(variant, second, step), layer + 8, coverage + 16);
    if (variant === StepVariant.Planar) {
      v128.store(target, i8x16.narrow_i16x8_u(left, right));
    } else {
      storeEight(variant, target, step, left);
      storeEight(variant, second, step, right);
    }
    layer += 16;
    coverage += 32;
    target += 16 * step;
  } while (layer < end);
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
  let x: usize = 0;
  do {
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
    x += 16;
    target += 8 * step;
  } while (x < count * 2);
}

/** For a last pixel that has a chroma sample to itself. */
export function doubleInWords(coverage: usize): void {
  store<i16>(coverage, <i16>min(2 * <i32>load<i16>(coverage), 32767));
}
