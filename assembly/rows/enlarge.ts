// Bilinear chroma in 16-bit lanes: two rows are blended, and the result is doubled across.
// Each kernel takes 16 samples or more.

import { firstHop, zipHigh, zipLow } from '../simd/lanes';
import { repeatEdges } from './filter';
import { oddBytes } from './unzip';

/** High samples are the top 10 bits of their words. */
export enum BlendVariant {
  Bytes,
  Words,
  High,
}

/** Weights add up to 256 for bytes, and to 16 for words. Sums are left undivided. */
export enum EnlargedVariant {
  ToBytes,
  ToWords,
  ToSums,
}

/** The bytes from one sum of a channel to its next. */
export enum SpacingVariant {
  Plane = 2,
  Pairs = 4,
}

function loadSamples(row: usize, x: usize, maximum: v128, samples: BlendVariant): v128 {
  if (samples === BlendVariant.Bytes) return v128.load8x8_u(row + x);
  const words = v128.load(row + x * 2);
  return samples === BlendVariant.High ? i16x8.shr_u(words, 6) : i16x8.min_u(words, maximum);
}

function weighed(first: v128, firstWeight: v128, second: v128, secondWeight: v128): v128 {
  return i16x8.add(i16x8.mul(first, firstWeight), i16x8.mul(second, secondWeight));
}

function storeSixteen(target: usize, x: usize, left: v128, right: v128, to: EnlargedVariant): void {
  if (to === EnlargedVariant.ToBytes) {
    v128.store(target + x, oddBytes(left, right));
    return;
  }
  const divides = to === EnlargedVariant.ToWords;
  v128.store(target + x * 2, divides ? i16x8.shr_u(left, 4) : left);
  v128.store(target + x * 2, divides ? i16x8.shr_u(right, 4) : right, 16);
}

/** The weighted sum of two rows and `offset`. Words are clamped to `maximum` first. */
export function blend(
  samples: BlendVariant,
  to: EnlargedVariant,
  target: usize,
  count: usize,
  top: usize,
  topWeight: i16,
  bottom: usize,
  bottomWeight: i16,
  offset: i16,
  maximum: i16,
): void {
  const upper = i16x8.splat(topWeight);
  const lower = i16x8.splat(bottomWeight);
  const lift = i16x8.splat(offset);
  const limit = i16x8.splat(maximum);
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const a = loadSamples(top, x, limit, samples);
    const b = loadSamples(bottom, x, limit, samples);
    const c = loadSamples(top, x + 8, limit, samples);
    const d = loadSamples(bottom, x + 8, limit, samples);
    const left = i16x8.add(weighed(a, upper, b, lower), lift);
    const right = i16x8.add(weighed(c, upper, d, lower), lift);
    storeSixteen(target, x, left, right, to);
    if (x === last) break;
  }
}

/** As `doubleRow`, from a scratch row of `count` sums or pairs of sums. */
export function enlarge(
  spacing: SpacingVariant,
  to: EnlargedVariant,
  target: usize,
  source: usize,
  count: usize,
  before: i16,
  after: i16,
): void {
  const step = <usize>spacing;
  repeatEdges(source, count, step);
  const previousWeight = i16x8.splat(before);
  const evenWeight = i16x8.splat(4 - before);
  const nextWeight = i16x8.splat(after);
  const oddWeight = i16x8.splat(4 - after);
  const last = max<usize>(count * step, 32) - 16;
  for (let at: usize = 0, hop = firstHop(last, 16); ; at += hop, hop = 16) {
    const own = v128.load(source + at);
    const even = weighed(own, evenWeight, v128.load(source + at - step), previousWeight);
    const odd = weighed(own, oddWeight, v128.load(source + at + step), nextWeight);
    if (spacing === SpacingVariant.Plane && to === EnlargedVariant.ToBytes)
      v128.store(target + at, v128.or(i16x8.shr_u(even, 8), v128.and(odd, i16x8.splat(-256))));
    else storeSixteen(target, at, zipLow(even, odd, step), zipHigh(even, odd, step), to);
    if (at === last) break;
  }
}
