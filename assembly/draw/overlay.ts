// RGBA straight onto 8-bit 4:2:0. Luma is that of `simd/forward.ts`. Chroma needs only red and blue
// less green, so those are weighted by coverage and summed, and converted once for each block.

import { differenceOf, ForwardVariant, weighLuma } from '../simd/forward';
import { zipHighSums, zipLowHalves, zipLowSums } from '../simd/lanes';
import { timesFraction } from '../simd/relaxed';
import { blockCoverage, bytesOf } from './in-words';
import { anyBitsOf, loadEight, storeEight } from './samples';

/** Weights are pairs of words: luma's as in `ForwardParams`, and chroma's in Q15. */
@unmanaged
export class OverlayParams {
  outerWeights: v128;
  greenWeights: v128;
  twiceBlack: v128;
  cbWeights: v128;
  crWeights: v128;
}

/** The bytes from one chroma sample to the next. */
export enum OverlayVariant {
  Planar = 1,
  Pairs = 2,
}

/** A stencil that is only ever 0 or full just cuts alpha off, which takes no multiplying. */
export enum StencilVariant {
  Cut = 0,
  Faded = 1,
}

/** Four pixels' alphas times 257, in the low half. */
function alphasOf(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(3, 3, 7, 7, 11, 11, 15, 15, 0, 0, 0, 0, 0, 0, 0, 0));
}

function coverageOf(stencil: i32, left: v128, right: v128, row: usize): v128 {
  const alphas = zipLowHalves(alphasOf(left), alphasOf(right));
  if (stencil === StencilVariant.Cut) return i16x8.min_s(i16x8.shr_u(alphas, 2), v128.load(row));
  // Halved, alpha is from 0 to 32,767.
  return timesFraction(i16x8.shr_u(alphas, 1), v128.load(row));
}

function halfCodesOf(params: OverlayParams, pixels: v128): v128 {
  const variant = ForwardVariant.forward444;
  return i32x4.shr_s(weighLuma(pixels, params.outerWeights, params.greenWeights, variant), 15);
}

function blendLuma(
  params: OverlayParams,
  luma: usize,
  left: v128,
  right: v128,
  coverage: v128,
): void {
  const halves = i16x8.narrow_i32x4_s(halfCodesOf(params, left), halfCodesOf(params, right));
  const old = v128.load8x8_u(luma);
  const difference = i16x8.sub(i16x8.avgr_u(halves, params.twiceBlack), old);
  // Coverage is from 0 to 2^14.
  const blended = i16x8.add(old, timesFraction(i16x8.add(difference, difference), coverage));
  v128.store64_lane(luma, i8x16.narrow_i16x8_u(blended, blended), 0);
}

/** For two pairs of neighbours, whose coverages are given twice: each colour's covered differences. */
function pairSums(pixels: v128, coverage: v128): v128 {
  const byColor = i8x16(0, 1, 4, 5, 2, 3, 6, 7, 8, 9, 12, 13, 10, 11, 14, 15);
  const differences = differenceOf(pixels, ForwardVariant.forward444);
  return i32x4.dot_i16x8_s(i8x16.swizzle(differences, byColor), coverage);
}

/** Sums of four in Q14 as means in Q7, which are within ±32,640. */
function blockMeans(topLeft: v128, topRight: v128, left: v128, right: v128): v128 {
  return i16x8.narrow_i32x4_s(
    i32x4.shr_s(i32x4.add(topLeft, left), 9),
    i32x4.shr_s(i32x4.add(topRight, right), 9),
  );
}

function blendChroma(
  step: i32,
  chroma: usize,
  weights: v128,
  left: v128,
  right: v128,
  coverage: v128,
): void {
  const words = loadEight(step, chroma, step);
  const old = bytesOf(step, words);
  // Q7 times Q15 is Q22. Both terms end in Q5.
  const gained = i16x8.narrow_i32x4_s(
    i32x4.shr_s(i32x4.dot_i16x8_s(left, weights), 17),
    i32x4.shr_s(i32x4.dot_i16x8_s(right, weights), 17),
  );
  // Coverage is from 0 to 2^14.
  const lost = timesFraction(i16x8.shl(i16x8.sub(old, i16x8.splat(128)), 6), coverage);
  let change = i16x8.shr_s(i16x8.add(i16x8.sub(gained, lost), i16x8.splat(16)), 5);
  // Full-range blue and red round up past the maximum. A planar store saturates.
  if (step > 1) change = i16x8.min_s(change, i16x8.sub(i16x8.splat(255), old));
  storeEight(step, chroma, step, i16x8.add(words, change));
}

/** Whether 16 pixels of two rows have no alpha. A first that has some spares the search. */
function isClear(top: usize, bottom: usize): bool {
  return (
    load<u8>(top, 3) === 0 &&
    !v128.any_true(i32x4.shr_u(v128.or(anyBitsOf(top), anyBitsOf(bottom)), 24))
  );
}

/** Lays two rows of pixels on the target, in blocks of 16. Each has a stencil: a row of coverage. */
export function overlay(
  step: OverlayVariant,
  stencil: StencilVariant,
  params: OverlayParams,
  count: usize,
  top: usize,
  topStencil: usize,
  topLuma: usize,
  bottom: usize,
  bottomStencil: usize,
  bottomLuma: usize,
  cb: usize,
  cr: usize,
): void {
  for (let x: usize = 0; x < count; x += 16) {
    if (isClear(top + 4 * x, bottom + 4 * x)) continue;
    // A loop of its own for each run of blocks that show, so that its constants are made once.
    do {
      let first = v128.load(top + 4 * x);
      let second = v128.load(top + 4 * x, 16);
      let above = coverageOf(stencil, first, second, topStencil + 2 * x);
      blendLuma(params, topLuma + x, first, second, above);
      let low = pairSums(first, zipLowSums(above, above));
      let high = pairSums(second, zipHighSums(above, above));
      first = v128.load(bottom + 4 * x);
      second = v128.load(bottom + 4 * x, 16);
      let below = coverageOf(stencil, first, second, bottomStencil + 2 * x);
      blendLuma(params, bottomLuma + x, first, second, below);
      const left = blockMeans(
        low,
        high,
        pairSums(first, zipLowSums(below, below)),
        pairSums(second, zipHighSums(below, below)),
      );
      const leftCoverage = i16x8.avgr_u(above, below);

      first = v128.load(top + 4 * x, 32);
      second = v128.load(top + 4 * x, 48);
      above = coverageOf(stencil, first, second, topStencil + 2 * x + 16);
      blendLuma(params, topLuma + x + 8, first, second, above);
      low = pairSums(first, zipLowSums(above, above));
      high = pairSums(second, zipHighSums(above, above));
      first = v128.load(bottom + 4 * x, 32);
      second = v128.load(bottom + 4 * x, 48);
      below = coverageOf(stencil, first, second, bottomStencil + 2 * x + 16);
      blendLuma(params, bottomLuma + x + 8, first, second, below);
      const right = blockMeans(
        low,
        high,
        pairSums(first, zipLowSums(below, below)),
        pairSums(second, zipHighSums(below, below)),
      );

      const coverage = blockCoverage(leftCoverage, i16x8.avgr_u(above, below));
      const at = (x >> 1) * step;
      blendChroma(step, cb + at, params.cbWeights, left, right, coverage);
      blendChroma(step, cr + at, params.crWeights, left, right, coverage);
      x += 16;
    } while (x < count && !isClear(top + 4 * x, bottom + 4 * x));
  }
}
