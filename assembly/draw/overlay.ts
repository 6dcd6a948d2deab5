// RGBA straight onto 8-bit 4:2:0. As in `simd/forward.ts`, a pixel is its green and its two other
// colours less green, and chroma needs only those differences.

import { evenLanes, oddLanes, zipHighWords, zipLowWords } from '../simd/lanes';
import { alphaShares, blockCoverage, bytesOf } from './in-words';
import { loadEight, storeEight } from './samples';

/** Weights are pairs of words in Q15. */
@unmanaged
export class OverlayParams {
  lumaWeights: v128;
  greenWeights: v128;
  cbWeights: v128;
  crWeights: v128;
  /** Words in Q6. */
  black: v128;
}

/** The bytes from one chroma sample to the next. */
export enum OverlayVariant {
  Planar = 1,
  Pairs = 2,
}

function alphasOf(left: v128, right: v128): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_u(left, 24), i32x4.shr_u(right, 24));
}

function anyBitsOf(block: usize): v128 {
  const left = v128.or(v128.load(block), v128.load(block, 16));
  return v128.or(left, v128.or(v128.load(block, 32), v128.load(block, 48)));
}

function hasAlpha(pixels: v128): bool {
  return v128.any_true(i32x4.shr_u(pixels, 24));
}

/** Whether any of `count` pixels, taken in blocks of 16, has alpha in its last byte. */
export function showsAnything(pixels: usize, count: usize): bool {
  for (const end = pixels + count * 4; pixels < end; pixels += 64)
    if (hasAlpha(anyBitsOf(pixels))) return true;
  return false;
}

function greenOf(pixels: v128): v128 {
  return i8x16.swizzle(pixels, i8x16(1, -1, 1, -1, 5, -1, 5, -1, 9, -1, 9, -1, 13, -1, 13, -1));
}

function differenceOf(pixels: v128): v128 {
  return i16x8.sub(v128.and(pixels, i16x8.splat(0xff)), greenOf(pixels));
}

/** In Q6, above black. */
function lumaOf(params: OverlayParams, pixels: v128): v128 {
  const outer = i32x4.dot_i16x8_s(differenceOf(pixels), params.lumaWeights);
  return i32x4.shr_s(i32x4.add(outer, i32x4.dot_i16x8_s(greenOf(pixels), params.greenWeights)), 9);
}

/** Q5 to whole codes. */
function rounded(changes: v128): v128 {
  return i16x8.q15mulr_sat_s(changes, i16x8.splat(1 << 10));
}

/** Blends the luma of eight pixels, and returns their coverage. */
function blendLuma(params: OverlayParams, luma: usize, left: v128, right: v128, mask: usize): v128 {
  const coverage = i16x8.q15mulr_sat_s(alphaShares(alphasOf(left, right)), v128.load(mask));
  const old = v128.load8x8_u(luma);
  const codes = i16x8.narrow_i32x4_s(lumaOf(params, left), lumaOf(params, right));
  const difference = i16x8.sub(i16x8.add(codes, params.black), i16x8.shl(old, 6));
  const blended = i16x8.add(old, rounded(i16x8.q15mulr_sat_s(difference, coverage)));
  v128.store64_lane(luma, i8x16.narrow_i16x8_u(blended, blended), 0);
  return coverage;
}

/** Q5, so that the sum of a block's four is within ±32,640. */
function covered(pixels: v128, coverage: v128): v128 {
  return i16x8.q15mulr_sat_s(i16x8.shl(differenceOf(pixels), 6), coverage);
}

/** The covered differences of four pairs of neighbours. */
function pairSums(left: v128, right: v128, coverage: v128): v128 {
  const low = covered(left, zipLowWords(coverage, coverage));
  const high = covered(right, zipHighWords(coverage, coverage));
  return i16x8.add(evenLanes(low, high), oddLanes(low, high));
}

function blendChroma(
  variant: i32,
  chroma: usize,
  weights: v128,
  left: v128,
  right: v128,
  coverage: v128,
): void {
  const words = loadEight(variant, chroma, variant);
  const old = bytesOf(variant, words);
  // Sums of four in Q5, times Q15, are means in Q22.
  const gained = i16x8.narrow_i32x4_s(
    i32x4.shr_s(i32x4.dot_i16x8_s(left, weights), 17),
    i32x4.shr_s(i32x4.dot_i16x8_s(right, weights), 17),
  );
  const lost = i16x8.q15mulr_sat_s(i16x8.shl(i16x8.sub(old, i16x8.splat(128)), 6), coverage);
  const change = rounded(i16x8.sub(gained, lost));
  // Full-range blue and red round up past the maximum.
  const limited = i16x8.min_s(change, i16x8.sub(i16x8.splat(255), old));
  storeEight(variant, chroma, variant, i16x8.add(words, limited));
}

/** Lays two rows of pixels on the target, in blocks of 16. Each has a mask: a row of Q14 words. */
export function overlay(
  variant: OverlayVariant,
  params: OverlayParams,
  count: usize,
  top: usize,
  topMask: usize,
  topLuma: usize,
  bottom: usize,
  bottomMask: usize,
  bottomLuma: usize,
  cb: usize,
  cr: usize,
): void {
  for (let x: usize = 0; x < count; x += 16, top += 64, bottom += 64) {
    if (!hasAlpha(v128.or(anyBitsOf(top), anyBitsOf(bottom)))) continue;

    let first = v128.load(top);
    let second = v128.load(top, 16);
    const topLeft = blendLuma(params, topLuma + x, first, second, topMask + 2 * x);
    let left = pairSums(first, second, topLeft);
    first = v128.load(bottom);
    second = v128.load(bottom, 16);
    const bottomLeft = blendLuma(params, bottomLuma + x, first, second, bottomMask + 2 * x);
    left = i16x8.add(left, pairSums(first, second, bottomLeft));

    first = v128.load(top, 32);
    second = v128.load(top, 48);
    const topRight = blendLuma(params, topLuma + x + 8, first, second, topMask + 2 * x + 16);
    let right = pairSums(first, second, topRight);
    first = v128.load(bottom, 32);
    second = v128.load(bottom, 48);
    const bottomRight = blendLuma(
      params,
      bottomLuma + x + 8,
      first,
      second,
      bottomMask + 2 * x + 16,
    );
    right = i16x8.add(right, pairSums(first, second, bottomRight));

    const coverage = blockCoverage(topLeft, topRight, bottomLeft, bottomRight);
    const at = (x >> 1) * variant;
    blendChroma(variant, cb + at, params.cbWeights, left, right, coverage);
    blendChroma(variant, cr + at, params.crWeights, left, right, coverage);
  }
}
