// YCbCr to RGB of up to 8 bits. Each output is a luma term plus a chroma term in a 16-bit lane.

import { blockAfter } from '../blocks';
import { chromaTerm, groupPairs, widen } from './inverse-chroma';
import { loadBytePairs, loadCentredWords, loadDeep } from './inverse-load';
import {
  BLENDED,
  DEEP,
  EXACT,
  GROUPS,
  HALVED,
  InverseParams,
  InverseSlot,
  MAY_LACK_ROW,
  PAIRS,
  PixelOrder,
  TWO_ROWS,
} from './inverse-params';
import { storePixels } from './inverse-store';
import { firstHop, zipHighWords, zipLowWords } from './lanes';

/** The first or the last eight of a block's lumas. */
function loadLuma(params: InverseParams, row: usize, x: usize, isLast: bool, variant: i32): v128 {
  if (!(variant & (DEEP | GROUPS)))
    return isLast ? v128.load8x8_u(row + x, 8) : v128.load8x8_u(row + x);
  const address = row + x * 2 + (isLast ? 16 : 0);
  if (variant & GROUPS) return i16x8.shr_u(i16x8.mul(v128.load(address), params.lumaLift), 8);
  return loadDeep(params, address, params.lumaLift, (variant & PAIRS) !== 0);
}

function lumaTerm(luma: v128, whole: v128, fraction: v128, offset: v128, variant: i32): v128 {
  let term = variant & DEEP ? i16x8.q15mulr_sat_s(luma, fraction) : i16x8.mul(luma, whole);
  // The fraction is under 256, so its product fits an unsigned lane.
  if (!(variant & (DEEP | EXACT)))
    term = i16x8.add(term, i16x8.shr_u(i16x8.mul(luma, fraction), 8));
  return variant & PAIRS ? term : i16x8.add(term, offset);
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

/** Converts a row, or two. The width is 16 or more, and even unless chroma is at full size. */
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
  order: PixelOrder,
): void {
  const firstSlot = blockAfter<InverseParams, InverseSlot>(params);
  const green = blockAfter<InverseSlot, InverseSlot>(firstSlot);
  const thirdSlot = blockAfter<InverseSlot, InverseSlot>(green);
  const whole = firstSlot.lumaWhole;
  const fraction = firstSlot.lumaFraction;
  const offset = firstSlot.lumaOffset;
  const sited = cb + params.siting;
  const last = width - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    // `a` and `b` hold the pairs of the left eight pixels, and `c` and `d` those of the right.
    let a: v128;
    let b: v128;
    let c: v128;
    let d: v128;
    if (variant & BLENDED) {
      // Centred, the taps are [1 3 0] and [0 3 1]. Co-sited, one of each four moves right.
      const own = cb + x * 2;
      const moving = sited + x * 2 - 4;
      const left = v128.load(own);
      const twiceLeft = i16x8.add(left, left);
      a = i16x8.add(i16x8.add(twiceLeft, left), v128.load(moving));
      b = i16x8.add(i16x8.add(twiceLeft, v128.load(own, 4)), v128.load(moving, 4));
      const right = v128.load(own, 16);
      const twiceRight = i16x8.add(right, right);
      c = i16x8.add(i16x8.add(twiceRight, right), v128.load(moving, 16));
      d = i16x8.add(i16x8.add(twiceRight, v128.load(own, 20)), v128.load(moving, 20));
    } else if (variant & GROUPS) {
      a = b = groupPairs(v128.load(luma + x * 2), params.chromaLift);
      c = d = groupPairs(v128.load(luma + x * 2, 16), params.chromaLift);
    } else if (variant & PAIRS && variant & HALVED) {
      const lift = params.chromaLift;
      if (cr) {
        const blue = loadDeep(params, cb + x, lift, false);
        const red = loadDeep(params, cr + x, lift, false);
        a = b = zipLowWords(blue, red);
        c = d = zipHighWords(blue, red);
      } else {
        a = b = loadDeep(params, cb + x * 2, lift, true);
        c = d = loadDeep(params, cb + x * 2 + 16, lift, true);
      }
    } else if (variant & PAIRS) {
      a = v128.load(cb + x * 4);
      b = v128.load(cb + x * 4, 16);
      c = v128.load(cb + x * 4, 32);
      d = v128.load(cb + x * 4, 48);
    } else if (variant & DEEP) {
      const leftCb = loadCentredWords(params, cb + x * 2);
      const leftCr = loadCentredWords(params, cr + x * 2);
      a = zipLowWords(leftCb, leftCr);
      b = zipHighWords(leftCb, leftCr);
      const rightCb = loadCentredWords(params, cb + x * 2 + 16);
      const rightCr = loadCentredWords(params, cr + x * 2 + 16);
      c = zipLowWords(rightCb, rightCr);
      d = zipHighWords(rightCb, rightCr);
    } else {
      const centre = i8x16.splat(-128);
      const bytes = v128.xor(loadBytePairs(cb, cr, variant & HALVED ? x >> 1 : x), centre);
      const moreBytes = variant & HALVED ? bytes : v128.xor(loadBytePairs(cb, cr, x + 8), centre);
      a = widen(bytes, false, variant);
      b = widen(bytes, true, variant);
      c = variant & HALVED ? b : widen(moreBytes, false, variant);
      d = widen(moreBytes, true, variant);
    }
    let weights = firstSlot.weights;
    const firstLeft = chromaTerm(firstSlot, weights, a, b, false, variant);
    const firstRight = chromaTerm(firstSlot, weights, c, d, false, variant);
    weights = green.weights;
    const greenLeft = chromaTerm(green, weights, a, b, true, variant);
    const greenRight = chromaTerm(green, weights, c, d, true, variant);
    weights = thirdSlot.weights;
    const thirdLeft = chromaTerm(thirdSlot, weights, a, b, false, variant);
    const thirdRight = chromaTerm(thirdSlot, weights, c, d, false, variant);

    convertBlock(
      params,
      green,
      x,
      rgb,
      luma,
      alpha,
      whole,
      fraction,
      offset,
      firstLeft,
      firstRight,
      greenLeft,
      greenRight,
      thirdLeft,
      thirdRight,
      variant,
      order,
    );
    if (variant & TWO_ROWS && (!(variant & MAY_LACK_ROW) || nextRgb)) {
      convertBlock(
        params,
        green,
        x,
        nextRgb,
        nextLuma,
        nextAlpha,
        whole,
        fraction,
        offset,
        firstLeft,
        firstRight,
        greenLeft,
        greenRight,
        thirdLeft,
        thirdRight,
        variant,
        order,
      );
    }
    if (x === last) break;
  }
}

/** Adds a row's luma to the chroma terms of sixteen pixels, and stores them. */
function convertBlock(
  params: InverseParams,
  green: InverseSlot,
  x: usize,
  rgb: usize,
  luma: usize,
  alpha: usize,
  whole: v128,
  fraction: v128,
  offset: v128,
  firstLeft: v128,
  firstRight: v128,
  greenLeft: v128,
  greenRight: v128,
  thirdLeft: v128,
  thirdRight: v128,
  variant: i32,
  order: PixelOrder,
): void {
  const leftLuma = loadLuma(params, luma, x, false, variant);
  const rightLuma = loadLuma(params, luma, x, true, variant);
  let left = lumaTerm(leftLuma, whole, fraction, offset, variant);
  let right = lumaTerm(rightLuma, whole, fraction, offset, variant);
  const first = slotOf(left, right, firstLeft, firstRight, variant);
  const third = slotOf(left, right, thirdLeft, thirdRight, variant);
  if (!(variant & EXACT) && order === PixelOrder.Rgb565) {
    // Green has a bit more than the others, and so a scale of its own.
    left = lumaTerm(leftLuma, green.lumaWhole, green.lumaFraction, green.lumaOffset, variant);
    right = lumaTerm(rightLuma, green.lumaWhole, green.lumaFraction, green.lumaOffset, variant);
  }
  storePixels(
    rgb,
    alpha,
    x,
    first,
    slotOf(left, right, greenLeft, greenRight, variant),
    third,
    order,
  );
}
