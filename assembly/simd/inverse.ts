// YCbCr to RGB of up to 8 bits. Each output is a luma term plus a chroma term in a 16-bit lane.

import { blockAfter } from '../blocks';
import { chromaTerm, greenTerm, outerTerm } from './inverse-chroma';
import {
  centredBytes,
  centredWords,
  lifted,
  loadBytePairs,
  loadCentredBytes,
  loadFourPairs,
  loadWordPairs,
  lowBytesOf,
  toHighBytes,
} from './inverse-load';
import {
  BLENDED,
  DEEP,
  EXACT,
  HALVED,
  HIGH,
  InverseParams,
  InverseSlot,
  LUMA_LAST,
  MACROPIXELS,
  PAIRS,
  StoreVariant,
  TWO_ROWS,
} from './inverse-params';
import { hasFinerGreen, storePixels } from './inverse-store';
import { firstHop, zipHighHalves, zipLowHalves } from './lanes';
import { pickedBytes, timesFraction } from './relaxed';

export enum InverseVariant {
  inverseHalved = TWO_ROWS | HALVED | PAIRS,
  inverseYuyv = HALVED | PAIRS | MACROPIXELS,
  inverseUyvy = HALVED | PAIRS | MACROPIXELS | LUMA_LAST,
  inverse444 = 0,
  inverseBlended = BLENDED,
  inversePairs = PAIRS,
  inverseHalvedDeep = TWO_ROWS | HALVED | PAIRS | DEEP,
  inverseHalvedHigh = TWO_ROWS | HALVED | PAIRS | DEEP | HIGH,
  inverse444Deep = DEEP,
  inverse444High = DEEP | HIGH,
  inversePairsDeep = PAIRS | DEEP,
  inversePairsHigh = PAIRS | DEEP | HIGH,
  inverseHalvedExact = TWO_ROWS | HALVED | EXACT,
  inverse444Exact = EXACT,
  inverseBlendedExact = BLENDED | EXACT,
}

function loadLumas(params: InverseParams, row: usize, x: usize, variant: i32): v128 {
  if (variant & DEEP)
    return lifted(v128.load(row + x * 2), params.wordMaximum, params.lumaLift, variant);
  const bytes =
    variant & MACROPIXELS
      ? lowBytesOf(v128.load(row + x * 2), variant & LUMA_LAST ? 1 : 0)
      : v128.load8x8_u(row + x);
  return variant & EXACT ? bytes : i16x8.mul(bytes, params.lumaLift);
}

/** The weight is negated, and the term taken away, so that a tie rounds down, as the data sheet's must. */
function negatedLuma(slot: InverseSlot, lumas: v128, variant: i32): v128 {
  // Lifted luma is never negative.
  const product =
    variant & EXACT ? i16x8.mul(lumas, slot.lumaWeight) : timesFraction(lumas, slot.lumaWeight);
  return variant & PAIRS ? product : i16x8.sub(product, slot.lumaOffset);
}

/** In 64ths of a code. */
function sumOf(negated: v128, chroma: v128, variant: i32): v128 {
  // Only sums that clip anyway can saturate.
  const sum = i16x8.sub_sat_s(chroma, negated);
  // 28,728 is 2^21 / 73. With the store's shift, this floors sum / 73 for every sum that doesn't clip.
  return variant & EXACT ? timesFraction(sum, i16x8.splat(28728)) : sum;
}

/** Adds a row's luma to the chroma terms of eight pixels, and stores them. */
function convertEight(
  params: InverseParams,
  x: usize,
  width: usize,
  rgb: usize,
  luma: usize,
  alpha: usize,
  first: v128,
  green: v128,
  third: v128,
  variant: i32,
  order: StoreVariant,
): void {
  const firstSlot = blockAfter<InverseParams, InverseSlot>(params);
  const greenSlot = blockAfter<InverseSlot, InverseSlot>(firstSlot);
  const lumas = loadLumas(params, luma, x, variant);
  const term = negatedLuma(firstSlot, lumas, variant);
  const forGreen = hasFinerGreen(order) ? negatedLuma(greenSlot, lumas, variant) : term;
  const a = sumOf(term, first, variant);
  const b = sumOf(forGreen, green, variant);
  storePixels(rgb, alpha, x, width, a, b, sumOf(term, third, variant), order);
}

/**
 * Converts a row, or two. The width is 16 or more, and even unless chroma is at full size. Where
 * each product is rounded, `cb` and `cr` are the chroma of the first and the third colour.
 */
export function inverse(
  variant: InverseVariant,
  order: StoreVariant,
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
): void {
  const firstSlot = blockAfter<InverseParams, InverseSlot>(params);
  const greenSlot = blockAfter<InverseSlot, InverseSlot>(firstSlot);
  const thirdSlot = blockAfter<InverseSlot, InverseSlot>(greenSlot);
  const roundsEachTerm = !(variant & (PAIRS | BLENDED | EXACT));
  const last = width - 8;
  const sited = cb + params.siting;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    // The chroma of eight pixels, as the terms take it.
    let a: v128;
    let b: v128;
    if (roundsEachTerm && !(variant & DEEP)) {
      a = loadCentredBytes(params, cb, x);
      b = loadCentredBytes(params, cr, x);
    } else if (roundsEachTerm) {
      if (cr) {
        a = v128.load(cb + x * 2);
        b = v128.load(cr + x * 2);
      } else {
        // The picks are under 16. They put four samples for the first colour before the third's.
        const left = pickedBytes(v128.load(cb + x * 4), params.picks);
        const right = pickedBytes(v128.load(cb + x * 4, 16), params.picks);
        a = zipLowHalves(left, right);
        b = zipHighHalves(left, right);
      }
      a = centredWords(params, a, variant);
      b = centredWords(params, b, variant);
    } else if (variant & BLENDED) {
      // Centred, the taps are [1 3 0] and [0 3 1]. Co-sited, one of each four moves right.
      const own = v128.load(cb + x * 2);
      const twice = i16x8.add(own, own);
      const moving = sited + x * 2 - 4;
      a = i16x8.add(i16x8.add(twice, own), v128.load(moving));
      b = i16x8.add(i16x8.add(twice, v128.load(cb + x * 2, 4)), v128.load(moving, 4));
    } else if (variant & HALVED && variant & DEEP) {
      a = b = lifted(loadWordPairs(cb, cr, x >> 1), params.wordMaximum, params.chromaLift, variant);
    } else if (variant & HALVED && variant & PAIRS) {
      const pairs =
        variant & MACROPIXELS
          ? lowBytesOf(v128.load(luma + x * 2), variant & LUMA_LAST ? 0 : 1)
          : loadFourPairs(cb, cr, x >> 1);
      a = b = i16x8.add(pairs, pairs);
    } else if (variant & PAIRS) {
      a = v128.load(cb + x * 4);
      b = v128.load(cb + x * 4, 16);
    } else if (variant & HALVED) {
      // 'exact' takes centred chroma times 16.
      a = b = i16x8.sub(i16x8.shl(loadFourPairs(cb, cr, x >> 1), 4), i16x8.splat(128 << 4));
    } else {
      const bytes = centredBytes(loadBytePairs(cb, cr, x));
      a = i16x8.shr_s(toHighBytes(bytes, false), 4);
      b = i16x8.shr_s(toHighBytes(bytes, true), 4);
    }
    const first = roundsEachTerm
      ? outerTerm(firstSlot, a)
      : chromaTerm(firstSlot, a, b, false, variant);
    const green = roundsEachTerm
      ? greenTerm(greenSlot, a, b)
      : chromaTerm(greenSlot, a, b, true, variant);
    const third = roundsEachTerm
      ? outerTerm(thirdSlot, b)
      : chromaTerm(thirdSlot, a, b, false, variant);
    convertEight(params, x, width, rgb, luma, alpha, first, green, third, variant, order);
    if (variant & TWO_ROWS && nextRgb)
      convertEight(
        params,
        x,
        width,
        nextRgb,
        nextLuma,
        nextAlpha,
        first,
        green,
        third,
        variant,
        order,
      );
    if (x === last) break;
  }
}
