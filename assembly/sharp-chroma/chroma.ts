// Chroma that a bilinear decoder enlarges to the nearest picture that it can show.

import {
  clamp,
  codesOf,
  differencesAt,
  evenSum,
  floatOf,
  loadAfter,
  loadBefore,
  loadRun,
  oddSum,
  padRun,
  SharpCoding,
  SharpModel,
  SharpSiteVariant,
  storeRun,
  weighPair,
} from './model';

function hasMiddle(site: SharpSiteVariant): bool {
  return site === SharpSiteVariant.Cosited;
}

/**
 * Close to the filter whose result, enlarged bilinearly, has the least squared error. It takes the sums
 * of three pairs of pixels, from the sample's place outwards. A cosited sample's own pixel is both of
 * the inner pair, and a centred sample gives the middle pair no weight.
 */
function filtered(site: SharpSiteVariant, inner: v128, middle: v128, outer: v128): v128 {
  if (!hasMiddle(site))
    return weighPair(inner, f32x4.splat(39.0 / 64), outer, f32x4.splat(-7.0 / 64));
  const near = weighPair(inner, f32x4.splat(21.0 / 64), middle, f32x4.splat(18.0 / 64));
  return f32x4.add(near, f32x4.mul(outer, f32x4.splat(-7.0 / 64)));
}

/** Pads a run of even pixels and the run of odd ones after it. */
function padPair(model: SharpModel, even: usize): void {
  const odd = even + model.run;
  const count = (model.width + 1) >> 1;
  const first = floatOf(even, 0);
  const last = floatOf(odd, count - 1);
  padRun(model, even, count, first, last);
  padRun(model, odd, count, first, last);
}

/** Filters a vector of even pixels, `at` bytes into six rows, and the vector of odd ones after it. */
function filterPair(
  site: SharpSiteVariant,
  even: usize,
  run: usize,
  at: usize,
  a: usize,
  b: usize,
  c: usize,
  d: usize,
  e: usize,
  f: usize,
): void {
  const evens = evenSum(c + at, d + at);
  const odds = oddSum(c + at, d + at);
  // An engine keeps a load even if its value goes unused.
  const middleEvens = hasMiddle(site) ? evenSum(b + at, e + at) : evens;
  const middleOdds = hasMiddle(site) ? oddSum(b + at, e + at) : odds;
  storeRun(even, filtered(site, evens, middleEvens, evenSum(a + at, f + at)));
  storeRun(even + run, filtered(site, odds, middleOdds, oddSum(a + at, f + at)));
}

/** Filters six rows of pixels, given from the top down, into a run for each of the four differences. */
export function sharpenDown(
  site: SharpSiteVariant,
  model: SharpModel,
  target: usize,
  above2: usize,
  above1: usize,
  above0: usize,
  below0: usize,
  below1: usize,
  below2: usize,
): void {
  const run = model.run;
  const end = differencesAt(0, model.filled);
  for (let at: usize = 0, blue = target; at < end; at += 64, blue += 16) {
    filterPair(site, blue, run, at, above2, above1, above0, below0, below1, below2);
    filterPair(site, blue + 2 * run, run, at + 32, above2, above1, above0, below0, below1, below2);
  }
  padPair(model, target);
  padPair(model, target + 2 * run);
}

/** As `sharpenDown`, where chroma keeps every row. */
export function gatherRuns(model: SharpModel, target: usize, row: usize): void {
  const run = model.run;
  const filled = model.filled;
  for (let at: usize = 0; at < filled; at += 16) {
    const differences = differencesAt(row, at);
    storeRun(target + at, v128.load(differences));
    storeRun(target + run + at, v128.load(differences, 16));
    storeRun(target + 2 * run + at, v128.load(differences, 32));
    storeRun(target + 3 * run + at, v128.load(differences, 48));
  }
  padPair(model, target);
  padPair(model, target + 2 * run);
}

function across(site: SharpSiteVariant, even: usize, odd: usize): v128 {
  const right = site === SharpSiteVariant.Centred ? odd : even;
  const inner = f32x4.add(loadRun(even), loadRun(right));
  const outer = f32x4.add(loadBefore(even), loadAfter(right));
  return filtered(
    site,
    inner,
    hasMiddle(site) ? f32x4.add(loadBefore(odd), loadRun(odd)) : inner,
    outer,
  );
}

/** Filters a run of even pixels and the run of odd ones after it, and adds that to a run of chroma. */
export function sharpenAcross(
  site: SharpSiteVariant,
  model: SharpModel,
  coding: SharpCoding,
  target: usize,
  even: usize,
): void {
  const odd = even + model.run;
  const filled = model.filled;
  const least = coding.least;
  const most = coding.most;
  for (let at: usize = 0; at < filled; at += 16) {
    const sum = f32x4.add(across(site, even + at, odd + at), loadRun(target + at));
    storeRun(target + at, clamp(sum, least, most));
  }
  const count = (model.width + 1) >> 1;
  padRun(model, target, count, floatOf(target, 0), floatOf(target, count - 1));
}

/** A run of chroma as codes. */
export function roundRun(model: SharpModel, coding: SharpCoding, target: usize, run: usize): void {
  const filled = model.filled;
  const gain = coding.gain;
  const rounder = coding.rounder;
  const writesWords = coding.writesWords;
  for (let at: usize = 0; at < filled; at += 16) {
    const codes = v128.and(codesOf(loadRun(run + at), gain, rounder), i32x4.splat(0xffff));
    const words = i16x8.narrow_i32x4_u(codes, codes);
    if (writesWords) v128.store64_lane(target + (at >> 1), words, 0);
    else v128.store32_lane(target + (at >> 2), i8x16.narrow_i16x8_u(words, words), 0);
  }
}
