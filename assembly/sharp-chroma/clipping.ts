// A decoder clips, so white paper hides the blue that spills on it from blue text, and the text may
// have more. Chroma therefore leans towards whatever a block's mean chroma would lose by clipping.

import { SHARP_WHITE } from './constants';
import {
  differencesAt,
  evenSum,
  greenOf,
  insideRgb,
  lumaOf,
  lumasAt,
  oddSum,
  SharpModel,
  SharpPixelVariant,
  storeRun,
  weighPair,
} from './model';

/** For light paper and for dark. Tuned on coloured text: more helps R, G and B there, and costs luminance. */
const LEAN_UP: f32 = 0.45;
const LEAN_DOWN: f32 = 1.65;

function blockMean(upper: usize, lower: usize): v128 {
  return f32x4.mul(f32x4.add(evenSum(upper, lower), oddSum(upper, lower)), f32x4.splat(0.25));
}

/** By how far a channel lies above `ceiling` or below `floor`. What the source itself has outside RGB doesn't count. */
function lost(pixels: SharpPixelVariant, mean: v128, floor: v128, ceiling: v128): v128 {
  const shown = insideRgb(mean, pixels);
  const above = f32x4.sub(shown, f32x4.pmin(shown, ceiling));
  const below = f32x4.sub(shown, f32x4.pmax(shown, floor));
  return weighPair(above, f32x4.splat(LEAN_UP), below, f32x4.splat(LEAN_DOWN));
}

/** Starts a run of blue and a run of red, from the blocks of pixels in two rows. */
export function leanToClipping(
  pixels: SharpPixelVariant,
  model: SharpModel,
  target: usize,
  top: usize,
  bottom: usize,
): void {
  const run = model.run;
  const filled = model.filled;
  const kr = model.redWeight;
  const kb = model.blueWeight;
  const ofBlue = model.greenOfBlue;
  const ofRed = model.greenOfRed;
  for (let at: usize = 0; at < filled; at += 16) {
    const upperLumas = lumasAt(top, filled, at);
    const lowerLumas = lumasAt(bottom, filled, at);
    const a = v128.load(upperLumas);
    const b = v128.load(upperLumas, 16);
    const c = v128.load(lowerLumas);
    const d = v128.load(lowerLumas, 16);
    const luma = f32x4.mul(f32x4.add(f32x4.add(a, b), f32x4.add(c, d)), f32x4.splat(0.25));
    // A channel's mean clips in the darkest pixel below `floor`, and in the brightest above `ceiling`.
    const floor = f32x4.sub(luma, f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d)));
    const rise = f32x4.sub(f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d)), luma);
    const ceiling = f32x4.sub(f32x4.splat(<f32>SHARP_WHITE), rise);

    const upper = differencesAt(top, at);
    const lower = differencesAt(bottom, at);
    const blue = blockMean(upper, lower);
    const red = blockMean(upper + 32, lower + 32);
    const lostRed = lost(pixels, f32x4.add(luma, red), floor, ceiling);
    const lostGreen = lost(pixels, greenOf(luma, blue, red, ofBlue, ofRed), floor, ceiling);
    const lostBlue = lost(pixels, f32x4.add(luma, blue), floor, ceiling);
    const lostLuma = lumaOf(lostRed, lostGreen, lostBlue, kr, kb);
    storeRun(target + at, f32x4.sub(lostBlue, lostLuma));
    storeRun(target + run + at, f32x4.sub(lostRed, lostLuma));
  }
}
