// YCbCr to 8-bit RGB. Each output is a luma term plus a chroma term in a 16-bit lane. The three
// colour bytes are "slots" in memory order, so channel order is only a matter of weights.

import { blockAfter } from '../blocks';
import { nextBlock, zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from './lanes';

export enum PixelOrder {
  AlphaLast,
  AlphaFirst,
  NoAlpha,
}

@unmanaged
export class InverseParams {
  lumaWhole: v128;
  lumaFraction: v128;
  lumaOffset: v128;
  lumaMaximum: v128;
  order: PixelOrder;
}

/** Three follow the parameters, one for each colour byte: (Cb, Cr) weights and an offset for each limb. */
@unmanaged
export class InverseSlot {
  weights: v128;
  offset: v128;
  middleWeights: v128;
  middleOffset: v128;
  lowWeights: v128;
  lowOffset: v128;
}

// A variant is a set of these flags.
/** Two rows share their chroma. */
export const TWO_ROWS = 1;
/** Two neighbours share their chroma. */
export const HALVED = 2;
/** Terms count 73rds of a code, not 64ths, and weights have three limbs. */
export const EXACT = 4;
/** Chroma comes as 14-bit (Cb, Cr) pairs. */
export const PAIRS = 8;
/** Luma comes as 16-bit words. */
export const DEEP_LUMA = 16;

/** The terms of the first or the last eight of a block's lumas. */
function lumaTerm(
  params: InverseParams,
  block: usize,
  isLast: bool,
  whole: v128,
  fraction: v128,
  offset: v128,
  variant: i32,
): v128 {
  if (variant & DEEP_LUMA) {
    const words = isLast ? v128.load(block, 16) : v128.load(block);
    // `whole` lifts the sample to 15 bits.
    const lifted = i16x8.mul(i16x8.min_u(words, params.lumaMaximum), whole);
    return i16x8.q15mulr_sat_s(lifted, fraction);
  }
  const luma = isLast ? v128.load8x8_u(block, 8) : v128.load8x8_u(block);
  if (variant & EXACT) return i16x8.mul(luma, whole);
  // The fraction is under 256, so its product fits an unsigned lane.
  const term = i16x8.add(i16x8.mul(luma, whole), i16x8.shr_u(i16x8.mul(luma, fraction), 8));
  return variant & PAIRS ? term : i16x8.add(term, offset);
}

/** Eight (Cb, Cr) pairs of bytes less 128, from `index` on. A `cr` of 0 means `cb` holds both. */
function loadCentred(cb: usize, cr: usize, index: usize): v128 {
  const pairs = cr
    ? zipLowBytes(v128.load64_zero(cb + index), v128.load64_zero(cr + index))
    : v128.load(cb + index * 2);
  return v128.xor(pairs, i8x16.splat(-128));
}

/** Four pairs in 16-bit lanes: 256 times their value for fast 4:4:4, otherwise twice it. */
function widen(bytes: v128, isLast: bool, variant: i32): v128 {
  const zero = i8x16.splat(0);
  const lifted = isLast ? zipHighBytes(zero, bytes) : zipLowBytes(zero, bytes);
  return variant & (HALVED | EXACT) ? i16x8.shr_s(lifted, 7) : lifted;
}

function limbOf(pairs: v128, weights: v128, offset: v128): v128 {
  return i32x4.add(i32x4.dot_i16x8_s(pairs, weights), offset);
}

function chromaSums(slot: InverseSlot, weights: v128, pairs: v128, variant: i32): v128 {
  if (!(variant & (PAIRS | EXACT))) return i32x4.dot_i16x8_s(pairs, weights);
  const high = limbOf(pairs, weights, slot.offset);
  if (variant & PAIRS) return high;
  const middle = limbOf(pairs, slot.middleWeights, slot.middleOffset);
  const low = limbOf(pairs, slot.lowWeights, slot.lowOffset);
  return i32x4.add(high, i32x4.shr_s(i32x4.add(middle, i32x4.shr_s(low, 16)), 16));
}

/** The chroma terms of eight pixels. Where chroma is halved, `left` covers them all. */
function chromaTerm(slot: InverseSlot, weights: v128, left: v128, right: v128, variant: i32): v128 {
  if (variant & HALVED) {
    // The sums have 8 bits to drop, so one byte shuffle both drops them and repeats each term.
    const repeat = i8x16(1, 2, 1, 2, 5, 6, 5, 6, 9, 10, 9, 10, 13, 14, 13, 14);
    const sums = chromaSums(slot, weights, left, variant);
    return i8x16.swizzle(variant & PAIRS ? i32x4.shr_s(sums, 5) : sums, repeat);
  }
  const shift = variant & PAIRS ? 13 : variant & EXACT ? 8 : 15;
  return i16x8.narrow_i32x4_s(
    i32x4.shr_s(chromaSums(slot, weights, left, variant), shift),
    i32x4.shr_s(chromaSums(slot, weights, right, variant), shift),
  );
}

function codesOf(luma: v128, chroma: v128, variant: i32): v128 {
  // Only sums that clip anyway can saturate.
  let sum = i16x8.add_sat_s(luma, chroma);
  // 28,728 is 2^21 / 73. With the shift, this floors sum / 73 for every sum that doesn't clip.
  if (variant & EXACT) sum = i16x8.q15mulr_sat_s(sum, i16x8.splat(28728));
  return i16x8.shr_s(sum, 6);
}

/** One colour byte of sixteen pixels. */
function slotOf(leftLuma: v128, rightLuma: v128, left: v128, right: v128, variant: i32): v128 {
  return i8x16.narrow_i16x8_u(codesOf(leftLuma, left, variant), codesOf(rightLuma, right, variant));
}

function storeQuads(target: usize, a: v128, b: v128, c: v128, d: v128): void {
  const leftFront = zipLowBytes(a, b);
  const leftBack = zipLowBytes(c, d);
  v128.store(target, zipLowWords(leftFront, leftBack));
  v128.store(target, zipHighWords(leftFront, leftBack), 16);
  const rightFront = zipHighBytes(a, b);
  const rightBack = zipHighBytes(c, d);
  v128.store(target, zipLowWords(rightFront, rightBack), 32);
  v128.store(target, zipHighWords(rightFront, rightBack), 48);
}

function storeTriples(target: usize, a: v128, b: v128, c: v128): void {
  const squeeze = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
  const leftFront = zipLowBytes(a, b);
  const leftBack = zipLowBytes(c, c);
  // Each store's last four bytes are overwritten by the next.
  v128.store(target, i8x16.swizzle(zipLowWords(leftFront, leftBack), squeeze));
  v128.store(target, i8x16.swizzle(zipHighWords(leftFront, leftBack), squeeze), 12);
  const rightFront = zipHighBytes(a, b);
  const rightBack = zipHighBytes(c, c);
  v128.store(target, i8x16.swizzle(zipLowWords(rightFront, rightBack), squeeze), 24);
  const rest = i8x16.swizzle(zipHighWords(rightFront, rightBack), squeeze);
  v128.store64_lane(target + 36, rest, 0);
  v128.store32_lane(target + 44, rest, 2);
}

function storePixels(
  target: usize,
  alpha: usize,
  x: usize,
  a: v128,
  b: v128,
  c: v128,
  order: PixelOrder,
): void {
  if (order === PixelOrder.AlphaLast) storeQuads(target + x * 4, a, b, c, v128.load(alpha + x));
  else if (order === PixelOrder.AlphaFirst)
    storeQuads(target + x * 4, v128.load(alpha + x), a, b, c);
  else storeTriples(target + x * 3, a, b, c);
}

function convertRows(
  params: InverseParams,
  width: usize,
  target: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
  nextTarget: usize,
  nextLuma: usize,
  nextAlpha: usize,
  variant: i32,
  order: PixelOrder,
): void {
  const firstSlot = blockAfter<InverseParams, InverseSlot>(params);
  const secondSlot = blockAfter<InverseSlot, InverseSlot>(firstSlot);
  const thirdSlot = blockAfter<InverseSlot, InverseSlot>(secondSlot);
  const whole = params.lumaWhole;
  const fraction = params.lumaFraction;
  const offset = params.lumaOffset;
  const last = width - 16;
  for (let x: usize = 0; ; x = nextBlock(x, last)) {
    // The pairs of each four pixels; with halved chroma, `a` and `c` serve eight.
    let a: v128;
    let b: v128;
    let c: v128;
    let d: v128;
    if (variant & PAIRS && variant & HALVED) {
      a = b = v128.load(cb + x * 2);
      c = d = v128.load(cb + x * 2, 16);
    } else if (variant & PAIRS) {
      a = v128.load(cb + x * 4);
      b = v128.load(cb + x * 4, 16);
      c = v128.load(cb + x * 4, 32);
      d = v128.load(cb + x * 4, 48);
    } else {
      const bytes = loadCentred(cb, cr, variant & HALVED ? x >> 1 : x);
      const moreBytes = variant & HALVED ? bytes : loadCentred(cb, cr, x + 8);
      a = widen(bytes, false, variant);
      b = widen(bytes, true, variant);
      c = variant & HALVED ? b : widen(moreBytes, false, variant);
      d = widen(moreBytes, true, variant);
    }
    let weights = firstSlot.weights;
    const firstLeft = chromaTerm(firstSlot, weights, a, b, variant);
    const firstRight = chromaTerm(firstSlot, weights, c, d, variant);
    weights = secondSlot.weights;
    const secondLeft = chromaTerm(secondSlot, weights, a, b, variant);
    const secondRight = chromaTerm(secondSlot, weights, c, d, variant);
    weights = thirdSlot.weights;
    const thirdLeft = chromaTerm(thirdSlot, weights, a, b, variant);
    const thirdRight = chromaTerm(thirdSlot, weights, c, d, variant);

    let block = luma + (variant & DEEP_LUMA ? x * 2 : x);
    let left = lumaTerm(params, block, false, whole, fraction, offset, variant);
    let right = lumaTerm(params, block, true, whole, fraction, offset, variant);
    let first = slotOf(left, right, firstLeft, firstRight, variant);
    let second = slotOf(left, right, secondLeft, secondRight, variant);
    let third = slotOf(left, right, thirdLeft, thirdRight, variant);
    storePixels(target, alpha, x, first, second, third, order);

    if (variant & TWO_ROWS) {
      block = nextLuma + x;
      left = lumaTerm(params, block, false, whole, fraction, offset, variant);
      right = lumaTerm(params, block, true, whole, fraction, offset, variant);
      first = slotOf(left, right, firstLeft, firstRight, variant);
      second = slotOf(left, right, secondLeft, secondRight, variant);
      third = slotOf(left, right, thirdLeft, thirdRight, variant);
      storePixels(nextTarget, nextAlpha, x, first, second, third, order);
    }
    if (x === last) break;
  }
}

/** Converts a row, or two. The width is 16 or more, and even if chroma is halved. */
export function inverse(
  params: InverseParams,
  width: usize,
  rgb: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
  nextRgb: usize,
  nextLuma: usize,
  nextAlpha: usize,
  variant: i32,
): void {
  const order = params.order;
  // A loop for each order keeps branches out of it.
  if (order === PixelOrder.AlphaLast)
    convertRows(
      params,
      width,
      rgb,
      luma,
      cb,
      cr,
      alpha,
      nextRgb,
      nextLuma,
      nextAlpha,
      variant,
      PixelOrder.AlphaLast,
    );
  else if (order === PixelOrder.AlphaFirst)
    convertRows(
      params,
      width,
      rgb,
      luma,
      cb,
      cr,
      alpha,
      nextRgb,
      nextLuma,
      nextAlpha,
      variant,
      PixelOrder.AlphaFirst,
    );
  else
    convertRows(
      params,
      width,
      rgb,
      luma,
      cb,
      cr,
      alpha,
      nextRgb,
      nextLuma,
      nextAlpha,
      variant,
      PixelOrder.NoAlpha,
    );
}
