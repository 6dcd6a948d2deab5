// YCbCr to RGB of up to 8 bits. Each output is a luma term plus a chroma term in a 16-bit lane.

import { blockAfter } from '../blocks';
import { centred, chromaTerm, widened } from './inverse-chroma';
import {
  lifted,
  loadBytePairs,
  loadCentredWords,
  loadFourPairs,
  loadWordPairs,
} from './inverse-load';
import {
  BLENDED,
  DEEP,
  EXACT,
  HALVED,
  HIGH,
  InverseParams,
  InverseSlot,
  MACROPIXELS,
  MAY_LACK_ROW,
  PAIRS,
  StoreVariant,
  TWO_ROWS,
} from './inverse-params';
import { storePixels } from './inverse-store';
import { firstHop, zipHighWords, zipLowWords } from './lanes';
import { timesFraction } from './relaxed';

export enum InverseVariant {
  inverse420 = TWO_ROWS | HALVED,
  inverse422 = HALVED,
  inverse444 = 0,
  inverseMacropixels = HALVED | MACROPIXELS,
  inverseBlended = BLENDED,
  inversePairs = PAIRS,
  inverseHalvedDeep = TWO_ROWS | MAY_LACK_ROW | HALVED | PAIRS | DEEP,
  inverseHalvedHigh = TWO_ROWS | MAY_LACK_ROW | HALVED | PAIRS | DEEP | HIGH,
  inverse444Deep = DEEP,
  inversePairsDeep = PAIRS | DEEP,
  inversePairsHigh = PAIRS | DEEP | HIGH,
  inverseHalvedExact = TWO_ROWS | MAY_LACK_ROW | HALVED | EXACT,
  inverse444Exact = EXACT,
  inverseBlendedExact = BLENDED | EXACT,
}

function loadLuma(params: InverseParams, row: usize, x: usize, variant: i32): v128 {
  if (variant & MACROPIXELS)
    return i16x8.shr_u(i16x8.mul(v128.load(row + x * 2), params.lumaLift), 8);
  if (variant & DEEP)
    return lifted(v128.load(row + x * 2), params.wordMaximum, params.lumaLift, variant);
  return v128.load8x8_u(row + x);
}

function lumaTerm(luma: v128, whole: v128, fraction: v128, offset: v128, variant: i32): v128 {
  let term = variant & DEEP ? i16x8.q15mulr_sat_s(luma, fraction) : i16x8.mul(luma, whole);
  // The fraction is under 256, so its product fits an unsigned lane.
  if (!(variant & (DEEP | EXACT)))
    term = i16x8.add(term, i16x8.shr_u(i16x8.mul(luma, fraction), 8));
  return variant & PAIRS ? term : i16x8.add(term, offset);
}

/** In 64ths of a code. */
function sumOf(luma: v128, chroma: v128, variant: i32): v128 {
  // Only sums that clip anyway can saturate.
  const sum = i16x8.add_sat_s(luma, chroma);
  // 28,728 is 2^21 / 73. With the store's shift, this floors sum / 73 for every sum that doesn't clip.
  return variant & EXACT ? timesFraction(sum, i16x8.splat(28728)) : sum;
}

/** Converts a row, or two. The width is 16 or more, and even unless chroma is at full size. */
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
  const whole = firstSlot.lumaWhole;
  const fraction = firstSlot.lumaFraction;
  const offset = firstSlot.lumaOffset;
  const last = width - 8;
  const sited = cb + params.siting;
  const lift = params.chromaLift;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    // The chroma of eight pixels, as `chromaTerm` takes it.
    let pairs: v128;
    let rest: v128;
    if (variant & BLENDED) {
      // Centred, the taps are [1 3 0] and [0 3 1]. Co-sited, one of each four moves right.
      const own = v128.load(cb + x * 2);
      const twice = i16x8.add(own, own);
      const moving = sited + x * 2 - 4;
      pairs = i16x8.add(i16x8.add(twice, own), v128.load(moving));
      rest = i16x8.add(i16x8.add(twice, v128.load(cb + x * 2, 4)), v128.load(moving, 4));
    } else if (variant & MACROPIXELS) {
      pairs = rest = centred(i16x8.shr_u(i16x8.mul(v128.load(luma + x * 2), lift), 8), variant);
    } else if (variant & HALVED && variant & DEEP) {
      pairs = rest = lifted(loadWordPairs(cb, cr, x >> 1), params.wordMaximum, lift, variant);
    } else if (variant & HALVED) {
      pairs = rest = centred(loadFourPairs(cb, cr, x >> 1), variant);
    } else if (variant & PAIRS) {
      pairs = v128.load(cb + x * 4);
      rest = v128.load(cb + x * 4, 16);
    } else if (variant & DEEP) {
      const blue = loadCentredWords(params, cb + x * 2);
      const red = loadCentredWords(params, cr + x * 2);
      pairs = zipLowWords(blue, red);
      rest = zipHighWords(blue, red);
    } else {
      const bytes = v128.xor(loadBytePairs(cb, cr, x), i8x16.splat(-128));
      pairs = widened(bytes, false, variant);
      rest = widened(bytes, true, variant);
    }
    const first = chromaTerm(firstSlot, pairs, rest, false, variant);
    const green = chromaTerm(greenSlot, pairs, rest, true, variant);
    const third = chromaTerm(thirdSlot, pairs, rest, false, variant);
    convertEight(
      params,
      greenSlot,
      x,
      width,
      rgb,
      luma,
      alpha,
      whole,
      fraction,
      offset,
      first,
      green,
      third,
      variant,
      order,
    );
    if (variant & TWO_ROWS && (!(variant & MAY_LACK_ROW) || nextRgb))
      convertEight(
        params,
        greenSlot,
        x,
        width,
        nextRgb,
        nextLuma,
        nextAlpha,
        whole,
        fraction,
        offset,
        first,
        green,
        third,
        variant,
        order,
      );
    if (x === last) break;
  }
}

/** Adds a row's luma to the chroma terms of eight pixels, and stores them. */
function convertEight(
  params: InverseParams,
  greenSlot: InverseSlot,
  x: usize,
  width: usize,
  rgb: usize,
  luma: usize,
  alpha: usize,
  whole: v128,
  fraction: v128,
  offset: v128,
  first: v128,
  green: v128,
  third: v128,
  variant: i32,
  order: StoreVariant,
): void {
  const lumas = loadLuma(params, luma, x, variant);
  const term = lumaTerm(lumas, whole, fraction, offset, variant);
  // In RGB565 green has a bit more than the others, and so a scale of its own.
  const greenTerm =
    order === StoreVariant.Rgb565 || order === StoreVariant.Rgb565Sums
      ? lumaTerm(lumas, greenSlot.lumaWhole, greenSlot.lumaFraction, greenSlot.lumaOffset, variant)
      : term;
  storePixels(
    rgb,
    alpha,
    x,
    width,
    sumOf(term, first, variant),
    sumOf(greenTerm, green, variant),
    sumOf(term, third, variant),
    order,
  );
}
