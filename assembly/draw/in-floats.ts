// Blending at any depth, and onto alpha, with coverage in floats. These mirror `in-words.ts`.

import { evenLanes, oddLanes } from '../simd/lanes';
import { highFloats, loadFloats, lowFloats } from './floats';
import { nearestWords } from './mask';
import { BlendedChannel, loadEight, storeEight } from './samples';

function loadPlanar(address: usize, bytes: usize): v128 {
  return bytes === 1 ? v128.load8x8_u(address) : v128.load(address);
}

function towards(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(f32x4.sub(to, from), share));
}

/** The coverage that lies `share` of the way between two rows. */
export function betweenInFloats(
  target: usize,
  count: usize,
  above: usize,
  below: usize,
  share: f32,
): void {
  const shares = f32x4.splat(share);
  let at: usize = 0;
  do {
    v128.store(target + at, towards(v128.load(above + at), v128.load(below + at), shares));
    at += 16;
  } while (at < count * 4);
}

/** Coverage times alpha, in bytes or words, over its greatest value. */
export function fadeInFloats(
  target: usize,
  count: usize,
  coverage: usize,
  alpha: usize,
  opaque: f32,
): void {
  const alphaBytes: usize = opaque > 255 ? 2 : 1;
  const scale = f32x4.splat(1 / opaque);
  let at: usize = 0;
  do {
    const alphas = loadPlanar(alpha, alphaBytes);
    const low = f32x4.mul(lowFloats(alphas), scale);
    const high = f32x4.mul(highFloats(alphas), scale);
    v128.store(target + at, f32x4.mul(v128.load(coverage + at), low));
    v128.store(target + at, f32x4.mul(v128.load(coverage + at, 16), high), 16);
    at += 32;
    alpha += 8 * alphaBytes;
  } while (at < count * 4);
}

/** The means of four blocks of 2×2, from the sums of their columns. */
function blockMeans(low: v128, high: v128): v128 {
  return f32x4.mul(f32x4.add(evenLanes(low, high), oddLanes(low, high)), f32x4.splat(0.25));
}

function columnSums(top: usize, bottom: usize): v128 {
  return f32x4.add(v128.load(top), v128.load(bottom));
}

function meansAt(top: usize, bottom: usize): v128 {
  return blockMeans(columnSums(top, bottom), columnSums(top + 16, bottom + 16));
}

/** The coverage of `count` chroma samples. */
export function averageInFloats(target: usize, count: usize, top: usize, bottom: usize): void {
  for (let at: usize = 0; at < ((count + 7) & ~7) * 4; at += 16)
    v128.store(target + at, meansAt(top + 2 * at, bottom + 2 * at));
}

function samplesOf(channel: BlendedChannel, words: v128): v128 {
  return i16x8.min_u(i16x8.shr_u(v128.and(words, channel.bits), channel.shift), channel.maximum);
}

/** A glow's chroma may lie far below 0. */
function roundedUp(values: v128): v128 {
  return f32x4.floor(f32x4.add(f32x4.pmax(values, f32x4.splat(0)), f32x4.splat(0.5)));
}

/** The words with new samples. One whose sample is as it was keeps any stray bits too. */
function withSamples(channel: BlendedChannel, words: v128, old: v128, low: v128, high: v128): v128 {
  const samples = i16x8.min_u(nearestWords(roundedUp(low), roundedUp(high)), channel.maximum);
  const changed = v128.andnot(channel.bits, i16x8.eq(samples, old));
  return v128.bitselect(i16x8.shl(samples, channel.shift), words, changed);
}

/** Moves each of `count` samples towards the layer's, by its coverage. */
export function blendInFloats(
  channel: BlendedChannel,
  target: usize,
  count: usize,
  layer: usize,
  coverage: usize,
): void {
  const step: usize = channel.step;
  const layerBytes: usize = channel.layerBytes;
  const gain = channel.gain;
  let x: usize = 0;
  do {
    const words = loadEight(<i32>step, target, step);
    const old = samplesOf(channel, words);
    const first = loadFloats(layer + x * layerBytes, layerBytes);
    const second = loadFloats(layer + (x + 4) * layerBytes, layerBytes);
    const low = towards(lowFloats(old), f32x4.mul(first, gain), v128.load(coverage));
    const high = towards(highFloats(old), f32x4.mul(second, gain), v128.load(coverage, 16));
    storeEight(<i32>step, target, step, withSamples(channel, words, old, low, high));
    x += 8;
    target += 8 * step;
    coverage += 32;
  } while (x < count);
}

/** Four chroma samples after their blocks of the layer have been laid on them. */
function blendBlocks(
  samples: v128,
  top: usize,
  topCoverage: usize,
  bottom: usize,
  bottomCoverage: usize,
  bytes: usize,
): v128 {
  const low = f32x4.add(
    f32x4.mul(loadFloats(top, bytes), v128.load(topCoverage)),
    f32x4.mul(loadFloats(bottom, bytes), v128.load(bottomCoverage)),
  );
  const high = f32x4.add(
    f32x4.mul(loadFloats(top + 4 * bytes, bytes), v128.load(topCoverage, 16)),
    f32x4.mul(loadFloats(bottom + 4 * bytes, bytes), v128.load(bottomCoverage, 16)),
  );
  const kept = f32x4.sub(f32x4.splat(1), meansAt(topCoverage, bottomCoverage));
  return f32x4.add(blockMeans(low, high), f32x4.mul(samples, kept));
}

/** As `blendInFloats`, for chroma samples that each take the mean of 2×2 of the layer's pixels. */
export function blendBlocksInFloats(
  channel: BlendedChannel,
  target: usize,
  count: usize,
  top: usize,
  topCoverage: usize,
  bottom: usize,
  bottomCoverage: usize,
): void {
  const step: usize = channel.step;
  const bytes: usize = channel.layerBytes;
  let x: usize = 0;
  do {
    const words = loadEight(<i32>step, target, step);
    const old = samplesOf(channel, words);
    const low = blendBlocks(
      lowFloats(old),
      top + x * bytes,
      topCoverage + x * 4,
      bottom + x * bytes,
      bottomCoverage + x * 4,
      bytes,
    );
    const high = blendBlocks(
      highFloats(old),
      top + (x + 8) * bytes,
      topCoverage + x * 4 + 32,
      bottom + (x + 8) * bytes,
      bottomCoverage + x * 4 + 32,
      bytes,
    );
    storeEight(<i32>step, target, step, withSamples(channel, words, old, low, high));
    x += 16;
    target += 8 * step;
  } while (x < count * 2);
}

/** For a last pixel that has a chroma sample to itself. */
export function doubleInFloats(coverage: usize): void {
  store<f32>(coverage, 2 * load<f32>(coverage));
}

/** What a row's alpha will be, from 0 to 1, once its coverage has moved it towards `goal`. */
export function resultingAlpha(
  channel: BlendedChannel,
  target: usize,
  count: usize,
  alpha: usize,
  coverage: usize,
  goal: f32,
): void {
  const step: usize = channel.step;
  const opaque = lowFloats(channel.maximum);
  const goals = f32x4.splat(goal);
  let at: usize = 0;
  do {
    const old = samplesOf(channel, loadEight(<i32>step, alpha, step));
    const low = f32x4.div(lowFloats(old), opaque);
    const high = f32x4.div(highFloats(old), opaque);
    v128.store(target + at, towards(low, goals, v128.load(coverage + at)));
    v128.store(target + at, towards(high, goals, v128.load(coverage + at, 16)), 16);
    at += 32;
    alpha += 8 * step;
  } while (at < count * 4);
}

/**
 * Straight colours move by the layer's share of the resulting alpha, which for chroma is that of a
 * block. Where that alpha is 0, they move by the coverage itself.
 */
export function shareOfAlpha(
  target: usize,
  count: usize,
  coverage: usize,
  goal: f32,
  topAlpha: usize,
  bottomAlpha: usize,
  isOfBlocks: bool,
): void {
  let at: usize = 0;
  do {
    let alphas = v128.load(topAlpha + at);
    if (isOfBlocks) {
      const sums = f32x4.add(alphas, v128.load(bottomAlpha + at));
      const swapped = v128.shuffle<f32>(sums, sums, 1, 0, 3, 2);
      alphas = f32x4.mul(f32x4.add(sums, swapped), f32x4.splat(0.25));
    }
    const covered = v128.load(coverage + at);
    const shares = f32x4.div(f32x4.mul(covered, f32x4.splat(goal)), alphas);
    v128.store(target + at, v128.bitselect(shares, covered, f32x4.gt(alphas, f32x4.splat(0))));
    at += 16;
  } while (at < ((count + 7) & ~7) * 4);
}
