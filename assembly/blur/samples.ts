// A channel's samples on their way into a blur and out of it, in blocks of 8.

import { highFloats, lowFloats } from '../draw/floats';
import { nearestWords } from '../draw/mask';
import { BlendedChannel, loadEight, StepVariant, storeEight } from '../draw/samples';

function samplesOf(variant: i32, channel: BlendedChannel, words: v128): v128 {
  if (variant === StepVariant.Planar) return words;
  return i16x8.min_u(i16x8.shr_u(v128.and(words, channel.bits), channel.shift), channel.maximum);
}

function addFour(sums: usize, values: v128, share: v128, isFirst: bool): void {
  const part = f32x4.mul(values, share);
  v128.store(sums, isFirst ? part : f32x4.add(part, v128.load(sums)));
}

function addEight(sums: usize, low: v128, high: v128, share: v128, isFirst: bool): void {
  addFour(sums, low, share, isFirst);
  addFour(sums + 16, high, share, isFirst);
}

function addWeightsTo(sums: usize, count: usize, weights: usize, share: v128, isFirst: bool): void {
  for (const end = sums + 4 * count; sums < end; sums += 32, weights += 32)
    addEight(sums, v128.load(weights), v128.load(weights, 16), share, isFirst);
}

/** Adds weights, times `share`, to a row of floats; or starts the row with them. */
export function addWeights(
  sums: usize,
  count: usize,
  weights: usize,
  share: f32,
  isFirst: bool,
): void {
  if (isFirst) addWeightsTo(sums, count, weights, f32x4.splat(share), true);
  else addWeightsTo(sums, count, weights, f32x4.splat(share), false);
}

function addSamplesTo(
  variant: i32,
  channel: BlendedChannel,
  sums: usize,
  count: usize,
  row: usize,
  weights: usize,
  share: v128,
  isFirst: bool,
): void {
  const step: usize = variant ? variant : channel.step;
  for (let at: usize = 0; at < 4 * count; at += 32, row += 8 * step) {
    const samples = samplesOf(variant, channel, loadEight(variant, row, step));
    let low = lowFloats(samples);
    let high = highFloats(samples);
    if (weights) {
      low = f32x4.mul(low, v128.load(weights + at));
      high = f32x4.mul(high, v128.load(weights + at, 16));
    }
    addEight(sums + at, low, high, share, isFirst);
  }
}

/** As `addWeights`, for samples times any `weights`. */
export function addSamples(
  variant: StepVariant,
  channel: BlendedChannel,
  sums: usize,
  count: usize,
  row: usize,
  weights: usize,
  share: f32,
  isFirst: bool,
): void {
  if (isFirst) addSamplesTo(variant, channel, sums, count, row, weights, f32x4.splat(share), true);
  else addSamplesTo(variant, channel, sums, count, row, weights, f32x4.splat(share), false);
}

function towards(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** Eight words with their samples blurred. One whose sample is as it was keeps any stray bits too. */
function blurredWords(
  variant: i32,
  channel: BlendedChannel,
  words: v128,
  above: usize,
  below: usize,
  share: v128,
  coverage: usize,
  at: usize,
): v128 {
  const old = samplesOf(variant, channel, words);
  let low = towards(v128.load(above + at), v128.load(below + at), share);
  let high = towards(v128.load(above + at, 16), v128.load(below + at, 16), share);
  if (coverage) {
    low = towards(lowFloats(old), low, v128.load(coverage + at));
    high = towards(highFloats(old), high, v128.load(coverage + at, 16));
  }
  if (variant === StepVariant.Planar) return nearestWords(low, high);
  const samples = i16x8.min_u(nearestWords(low, high), channel.maximum);
  const changed = v128.andnot(channel.bits, i16x8.eq(samples, old));
  return v128.bitselect(i16x8.shl(samples, channel.shift), words, changed);
}

/** Replaces samples with what lies `share` of the way between two rows, or moves them there by any `coverage`. */
export function storeBlurred(
  variant: StepVariant,
  channel: BlendedChannel,
  row: usize,
  count: usize,
  above: usize,
  below: usize,
  share: f32,
  coverage: usize,
): void {
  const step: usize = variant ? variant : channel.step;
  const shares = f32x4.splat(share);
  const whole: usize = 4 * (count & ~7);
  for (let at: usize = 0; at < whole; at += 32, row += 8 * step) {
    const words = loadEight(variant, row, step);
    const blurred = blurredWords(variant, channel, words, above, below, shares, coverage, at);
    storeEight(variant, row, step, blurred);
  }
  const words = loadEight(variant, row, step);
  const blurred = blurredWords(variant, channel, words, above, below, shares, coverage, whole);
  const isInRow = i16x8.lt_s(i16x8(0, 1, 2, 3, 4, 5, 6, 7), i16x8.splat(<i16>(count & 7)));
  storeEight(variant, row, step, v128.bitselect(blurred, words, isInRow));
}

/** How far straight colours move towards the blur: by its share of their new alpha, which is never 0. */
export function shareOfBlur(
  target: usize,
  count: usize,
  coverage: usize,
  oldAlpha: usize,
  newAlpha: usize,
): void {
  const one = f32x4.splat(1);
  for (let at: usize = 0; at < 4 * count; at += 16) {
    const kept = f32x4.mul(f32x4.sub(one, v128.load(coverage + at)), v128.load(oldAlpha + at));
    const share = f32x4.sub(one, f32x4.div(kept, v128.load(newAlpha + at)));
    v128.store(target + at, f32x4.pmax(share, f32x4.splat(0)));
  }
}
