// Luma that restores each pixel's brightness, given the chroma that a bilinear decoder will put there.

import { STEP_BYTES } from './constants';
import {
  clamp,
  clipToRgb,
  codesOf,
  differencesAt,
  greenOf,
  insideRgb,
  loadAfter,
  loadBefore,
  loadRun,
  lumasAt,
  SharpCoding,
  SharpModel,
  SharpPixelVariant,
  SharpSiteVariant,
  toward,
} from './model';

/** BT.709's shares of red and blue in luminance, over that of green. */
const RED_SHARE: f32 = 0.2126 / 0.7152;
const BLUE_SHARE: f32 = 0.0722 / 0.7152;

/** Shortens the step near black, where a square is flatter than the sRGB curve, and keeps 0 / 0 away. */
const DAMPING: f32 = 60;

/** Lengthens it, as a channel that is clipped doesn't follow luma. Both are tuned on coloured text. */
const GAIN: f32 = 1.15;

/** A row of chroma, `share` of the way from `own` to `other`. */
export function blendRuns(
  model: SharpModel,
  target: usize,
  own: usize,
  other: usize,
  share: f32,
): void {
  const shares = f32x4.splat(share);
  const end: usize = 2 * model.run;
  for (let at: usize = 0; at < end; at += 16)
    v128.store(target + at, toward(v128.load(own + at), v128.load(other + at), shares));
}

/**
 * With squares for light, the error of luminance is Σ share · (wanted + shown) · (wanted − shown). A
 * secant step on that moves luma by a weighted mean of the three errors.
 */
function storeStep(
  pixels: SharpPixelVariant,
  step: usize,
  luma: v128,
  ownBlue: v128,
  ownRed: v128,
  blue: v128,
  red: v128,
  ofBlue: v128,
  ofRed: v128,
): void {
  const wantedGreen = insideRgb(greenOf(luma, ownBlue, ownRed, ofBlue, ofRed), pixels);
  const shownGreen = clipToRgb(greenOf(luma, blue, red, ofBlue, ofRed));
  let slope = f32x4.add(wantedGreen, shownGreen);
  let error = f32x4.mul(slope, f32x4.sub(wantedGreen, shownGreen));

  const wantedRed = insideRgb(f32x4.add(luma, ownRed), pixels);
  const shownRed = clipToRgb(f32x4.add(luma, red));
  const redSlope = f32x4.mul(f32x4.add(wantedRed, shownRed), f32x4.splat(RED_SHARE));
  slope = f32x4.add(slope, redSlope);
  error = f32x4.add(error, f32x4.mul(redSlope, f32x4.sub(wantedRed, shownRed)));

  const wantedBlue = insideRgb(f32x4.add(luma, ownBlue), pixels);
  const shownBlue = clipToRgb(f32x4.add(luma, blue));
  const blueSlope = f32x4.mul(f32x4.add(wantedBlue, shownBlue), f32x4.splat(BLUE_SHARE));
  slope = f32x4.add(slope, blueSlope);
  error = f32x4.add(error, f32x4.mul(blueSlope, f32x4.sub(wantedBlue, shownBlue)));

  v128.store(step, error);
  v128.store(step, slope, 16);
}

/** Finds the steps of the pixels whose chroma lies from `start` to `end` in a run. */
function findSteps(
  pixels: SharpPixelVariant,
  site: SharpSiteVariant,
  model: SharpModel,
  step: usize,
  source: usize,
  chroma: usize,
  start: usize,
  end: usize,
): void {
  const run = model.run;
  const ofBlue = model.greenOfBlue;
  const ofRed = model.greenOfRed;
  const isCentred = site === SharpSiteVariant.Centred;
  const share = f32x4.splat(isCentred ? 0.25 : 0.5);
  let own = differencesAt(source, start);
  let lumas = lumasAt(source, model.filled, start);
  for (let at = chroma + start; at < chroma + end; at += 16, own += 64, lumas += 32, step += 64) {
    const blue = loadRun(at);
    const red = loadRun(at + run);
    const evenBlue = isCentred ? toward(blue, loadBefore(at), share) : blue;
    const evenRed = isCentred ? toward(red, loadBefore(at + run), share) : red;
    storeStep(
      pixels,
      step,
      v128.load(lumas),
      v128.load(own),
      v128.load(own, 32),
      evenBlue,
      evenRed,
      ofBlue,
      ofRed,
    );
    const oddBlue = toward(blue, loadAfter(at), share);
    const oddRed = toward(red, loadAfter(at + run), share);
    storeStep(
      pixels,
      step + 32,
      v128.load(lumas, 16),
      v128.load(own, 16),
      v128.load(own, 48),
      oddBlue,
      oddRed,
      ofBlue,
      ofRed,
    );
  }
}

function stepped(luma: v128, error: v128, slope: v128): v128 {
  const change = f32x4.div(
    f32x4.mul(error, f32x4.splat(GAIN)),
    f32x4.add(slope, f32x4.splat(DAMPING)),
  );
  return f32x4.add(luma, change);
}

function takeSteps(
  coding: SharpCoding,
  target: usize,
  lumas: usize,
  step: usize,
  start: usize,
  end: usize,
): void {
  const gain = coding.gain;
  const rounder = coding.rounder;
  const least = coding.least;
  const most = coding.most;
  const writesWords = coding.writesWords;
  for (let at = start; at < end; at += 16, lumas += 32, step += 64) {
    const even = stepped(v128.load(lumas), v128.load(step), v128.load(step, 16));
    const odd = stepped(v128.load(lumas, 16), v128.load(step, 32), v128.load(step, 48));
    const words = v128.or(
      v128.and(codesOf(clamp(even, least, most), gain, rounder), i32x4.splat(0xffff)),
      i32x4.shl(codesOf(clamp(odd, least, most), gain, rounder), 16),
    );
    if (writesWords) v128.store(target + at, words);
    else v128.store64_lane(target + (at >> 1), i8x16.narrow_i16x8_u(words, words), 0);
  }
}

/**
 * `chroma` is at the row's own height, and `steps` is scratch. The row goes in pieces, each through
 * two loops: in one, the chain from chroma to code would be too long for a processor to overlap.
 */
export function fitLuma(
  pixels: SharpPixelVariant,
  site: SharpSiteVariant,
  model: SharpModel,
  coding: SharpCoding,
  target: usize,
  source: usize,
  chroma: usize,
  steps: usize,
): void {
  const filled = model.filled;
  for (let start: usize = 0; start < filled; start += STEP_BYTES / 4) {
    const end = min<usize>(start + STEP_BYTES / 4, filled);
    findSteps(pixels, site, model, steps, source, chroma, start, end);
    takeSteps(coding, target, lumasAt(source, filled, start), steps, start, end);
  }
}
