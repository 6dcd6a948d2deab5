// The commonest job, sixteen pixels at a time: bytes with halved chroma to pixels of four bytes. It
// gives the bytes of `inverse`. One xor centres the samples, and each goes to the high half of a
// word, so that one multiply takes eight terms.

import { centredBytes, highBytesOf, loadBytePairs, toHighBytes } from './inverse-load';
import { HALVED, LUMA_LAST, MACROPIXELS, TWO_ROWS } from './inverse-params';
import { firstHop, zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from './lanes';
import { pickedBytes, timesFraction } from './relaxed';

export enum SixteenVariant {
  sixteenHalved = HALVED | TWO_ROWS,
  sixteenYuyv = HALVED | MACROPIXELS,
  sixteenUyvy = HALVED | MACROPIXELS | LUMA_LAST,
}

export enum OpacityVariant {
  Opaque,
  AlphaLast,
}

@unmanaged
export class SixteenParams {
  /** Negated, as in `inverse`. */
  lumaWeight: v128;
  offset: v128;
  /** For each pair of chroma: blue's weight of Cb and red's of Cr, and twice green's of both. */
  outerWeights: v128;
  greenWeights: v128;
  /** Swizzles that repeat the first or the third colour's term, out of each pair of them. */
  firstPicks: v128;
  thirdPicks: v128;
}

/** The centred bytes of eight pixels of macropixels, or of sixteen of a plane. */
function loadCentred(row: usize, x: usize, isRight: bool, variant: i32): v128 {
  if (!(variant & MACROPIXELS)) return centredBytes(v128.load(row + x));
  return centredBytes(isRight ? v128.load(row + x * 2, 16) : v128.load(row + x * 2));
}

/** The left or the right eight words. In macropixels, `byte` says which of each two. */
function wordsOf(bytes: v128, isRight: bool, byte: i32, variant: i32): v128 {
  return variant & MACROPIXELS ? highBytesOf(bytes, byte) : toHighBytes(bytes, isRight);
}

/** Red's and blue's terms of four pairs. Two rows take the offset from chroma, which they share. */
function outerTerms(params: SixteenParams, pairs: v128, variant: i32): v128 {
  // No named matrix has a weight beyond ±18,000.
  const terms = timesFraction(pairs, params.outerWeights);
  return variant & TWO_ROWS ? i16x8.add(terms, params.offset) : terms;
}

/** Green's term of four pairs, each twice. */
function greenTerms(params: SixteenParams, pairs: v128, variant: i32): v128 {
  const sums = i32x4.dot_i16x8_s(pairs, params.greenWeights);
  const terms = i8x16.swizzle(sums, i8x16(2, 3, 2, 3, 6, 7, 6, 7, 10, 11, 10, 11, 14, 15, 14, 15));
  return variant & TWO_ROWS ? i16x8.add(terms, params.offset) : terms;
}

function negatedLuma(params: SixteenParams, bytes: v128, isRight: bool, variant: i32): v128 {
  const lumas = wordsOf(bytes, isRight, variant & LUMA_LAST ? 1 : 0, variant);
  // The weight is above −10,000.
  const product = timesFraction(lumas, params.lumaWeight);
  return variant & TWO_ROWS ? product : i16x8.sub(product, params.offset);
}

/** Sums count 64ths of a code, and only those that clip anyway can saturate. */
function codesOf(leftChroma: v128, leftLuma: v128, rightChroma: v128, rightLuma: v128): v128 {
  return i8x16.narrow_i16x8_u(
    i16x8.shr_s(i16x8.sub_sat_s(leftChroma, leftLuma), 6),
    i16x8.shr_s(i16x8.sub_sat_s(rightChroma, rightLuma), 6),
  );
}

function storeEight(target: usize, front: v128, back: v128): void {
  v128.store(target, zipLowWords(front, back));
  v128.store(target, zipHighWords(front, back), 16);
}

/** Adds a row's luma to each colour's chroma terms, of the left and the right eight pixels. */
function convertSixteen(
  params: SixteenParams,
  x: usize,
  rgb: usize,
  luma: usize,
  alpha: usize,
  leftFirst: v128,
  leftGreen: v128,
  leftThird: v128,
  rightFirst: v128,
  rightGreen: v128,
  rightThird: v128,
  variant: i32,
  opacity: OpacityVariant,
): void {
  const left = negatedLuma(params, loadCentred(luma, x, false, variant), false, variant);
  const right = negatedLuma(params, loadCentred(luma, x, true, variant), true, variant);
  const first = codesOf(leftFirst, left, rightFirst, right);
  const green = codesOf(leftGreen, left, rightGreen, right);
  const third = codesOf(leftThird, left, rightThird, right);
  const alphas = opacity === OpacityVariant.Opaque ? i8x16.splat(-1) : v128.load(alpha + x);
  storeEight(rgb + x * 4, zipLowBytes(first, green), zipLowBytes(third, alphas));
  storeEight(rgb + x * 4 + 32, zipHighBytes(first, green), zipHighBytes(third, alphas));
}

/** Converts a row, and of planes a second unless `nextRgb` is 0. The width is even, and 16 or more. */
export function sixteen(
  variant: SixteenVariant,
  opacity: OpacityVariant,
  params: SixteenParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
  nextRgb: usize,
  nextLuma: usize,
  nextAlpha: usize,
): void {
  const chromaByte = variant & LUMA_LAST ? 0 : 1;
  const last = width - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    const bytes =
      variant & MACROPIXELS
        ? loadCentred(luma, x, false, variant)
        : centredBytes(loadBytePairs(cb, cr, x >> 1));
    const moreBytes = variant & MACROPIXELS ? loadCentred(luma, x, true, variant) : bytes;
    const left = wordsOf(bytes, false, chromaByte, variant);
    const right = wordsOf(moreBytes, true, chromaByte, variant);
    const leftOuter = outerTerms(params, left, variant);
    const rightOuter = outerTerms(params, right, variant);
    // The picks are all under 16.
    const a = pickedBytes(leftOuter, params.firstPicks);
    const b = greenTerms(params, left, variant);
    const c = pickedBytes(leftOuter, params.thirdPicks);
    const d = pickedBytes(rightOuter, params.firstPicks);
    const e = greenTerms(params, right, variant);
    const f = pickedBytes(rightOuter, params.thirdPicks);
    convertSixteen(params, x, rgb, luma, alpha, a, b, c, d, e, f, variant, opacity);
    if (variant & TWO_ROWS && nextRgb)
      convertSixteen(params, x, nextRgb, nextLuma, nextAlpha, a, b, c, d, e, f, variant, opacity);
    if (x === last) break;
  }
}
