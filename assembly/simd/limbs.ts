// One output channel from two or three rows of words, in dot products. A weight has a high limb,
// and may have a low one of 14 bits. Lanes may wrap on the way: the planner sees that the total fits.

import { firstHop, zipHighWords, zipLowWords } from './lanes';

@unmanaged
export class LimbParams {
  /** Pairs of words: the first input's and the second's, then the third's and 0. */
  weights: v128;
  thirdWeights: v128;
  offset: v128;
  lowWeights: v128;
  lowThirdWeights: v128;
  lowOffset: v128;
  /** Turns over the top bit of words that use it, as dot products are signed. */
  flip: v128;
  maximum: v128;
  shift: i32;
  limbs: i32;
  writesWords: i32;
}

function dotOf(
  pairs: v128,
  weights: v128,
  thirds: v128,
  thirdWeights: v128,
  offset: v128,
  hasThird: bool,
): v128 {
  const sum = i32x4.add(i32x4.dot_i16x8_s(pairs, weights), offset);
  return hasThird ? i32x4.add(sum, i32x4.dot_i16x8_s(thirds, thirdWeights)) : sum;
}

function weighRow(
  params: LimbParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
  hasThird: bool,
  hasLow: bool,
): void {
  const weights = params.weights;
  const thirdWeights = params.thirdWeights;
  const offset = params.offset;
  const lowWeights = params.lowWeights;
  const lowThirdWeights = params.lowThirdWeights;
  const lowOffset = params.lowOffset;
  const flip = params.flip;
  const maximum = params.maximum;
  const shift = params.shift;
  const writesWords = params.writesWords;
  const last = count - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const a = v128.xor(v128.load(first + x * 2), flip);
    const b = v128.xor(v128.load(second + x * 2), flip);
    const c = hasThird ? v128.xor(v128.load(third + x * 2), flip) : b;
    let left = dotOf(zipLowWords(a, b), weights, zipLowWords(c, b), thirdWeights, offset, hasThird);
    let right = dotOf(
      zipHighWords(a, b),
      weights,
      zipHighWords(c, b),
      thirdWeights,
      offset,
      hasThird,
    );
    if (hasLow) {
      // Three products of at most 2^15 · 2^13 stay under 2^30.
      const lowLeft = dotOf(
        zipLowWords(a, b),
        lowWeights,
        zipLowWords(c, b),
        lowThirdWeights,
        lowOffset,
        hasThird,
      );
      const lowRight = dotOf(
        zipHighWords(a, b),
        lowWeights,
        zipHighWords(c, b),
        lowThirdWeights,
        lowOffset,
        hasThird,
      );
      left = i32x4.add(left, i32x4.shr_s(lowLeft, 14));
      right = i32x4.add(right, i32x4.shr_s(lowRight, 14));
    }
    const codes = i16x8.min_u(
      i16x8.narrow_i32x4_u(i32x4.shr_s(left, shift), i32x4.shr_s(right, shift)),
      maximum,
    );
    if (writesWords) v128.store(target + x * 2, codes);
    else v128.store64_lane(target + x, i8x16.narrow_i16x8_u(codes, codes), 0);
    if (x === last) break;
  }
}

/** Takes 16 samples or more. A `third` of 0 means two inputs. */
export function matrixLimbs(
  params: LimbParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
): void {
  if (params.limbs === 1) {
    if (third) weighRow(params, target, count, first, second, third, true, false);
    else weighRow(params, target, count, first, second, third, false, false);
  } else if (third) weighRow(params, target, count, first, second, third, true, true);
  else weighRow(params, target, count, first, second, third, false, true);
}
