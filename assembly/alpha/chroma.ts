// Chroma as a mean weighted by alpha, so that transparent pixels leave no fringe. Each channel is a
// scratch row of words. In doubles, every sum is exact.

import { repeatEdges } from '../rows/filter';
import { RealVariant } from '../scale/reals';
import { zipLowHalves } from '../simd/lanes';
import { clipped, fromIntegers, over, plus, times, toWords } from '../simd/real-lanes';

@unmanaged
export class ChromaWeightParams {
  /** What each of the source's colours adds to Cb, and a constant; and likewise to Cr. */
  blueByFirst: v128;
  blueBySecond: v128;
  blueByThird: v128;
  blueConstant: v128;
  redByFirst: v128;
  redBySecond: v128;
  redByThird: v128;
  redConstant: v128;
  maximum: v128;
  width: usize;
  writesWords: i32;
}

// A row of pixels is five integers in a list: where its colours and its alpha are, and its weight.
const ALPHA: usize = 12;
const WEIGHT: usize = 16;
const ROW_BYTES: usize = 20;

/** Chroma lies between two pixels, with taps [1 1], or on the even ones, with [1 2 1]. */
export enum SitingVariant {
  Centred,
  Cosited,
}

/** Whether values fit 15 bits, and sums of their products 31. If not, the sums are taken in reals. */
export enum ProductVariant {
  Narrow,
  Wide,
}

/** For each of four samples, a 32-bit mask of whether all its pixels have one alpha. */
function evenness(siting: SitingVariant, rows: usize, end: usize, at: usize): v128 {
  const twice = i8x16(0, 1, 0, 1, 4, 5, 4, 5, 8, 9, 8, 9, 12, 13, 12, 13);
  const first = i8x16.swizzle(v128.load(load<usize>(rows, ALPHA) + at), twice);
  let differences = i32x4.splat(0);
  for (; rows < end; rows += ROW_BYTES) {
    const alphas = load<usize>(rows, ALPHA) + at;
    differences = v128.or(differences, v128.xor(v128.load(alphas), first));
    if (siting) differences = v128.or(differences, v128.xor(v128.load(alphas - 2), first));
  }
  return i32x4.eq(differences, i32x4.splat(0));
}

function evenWords(real: RealVariant, words: v128): v128 {
  return fromIntegers(real, v128.and(words, i32x4.splat(0xffff)));
}

function oddWords(real: RealVariant, words: v128): v128 {
  return fromIntegers(real, i32x4.shr_u(words, 16));
}

function addPairs(
  product: ProductVariant,
  real: RealVariant,
  sum: v128,
  values: v128,
  alphas: v128,
  weight: v128,
): v128 {
  if (product === ProductVariant.Narrow)
    return i32x4.add(sum, i32x4.dot_i16x8_s(values, i16x8.mul(alphas, weight)));
  const even = times(real, evenWords(real, values), evenWords(real, alphas));
  const odd = times(real, oddWords(real, values), oddWords(real, alphas));
  return plus(real, sum, times(real, plus(real, even, odd), evenWords(real, weight)));
}

/** Adds the values of each sample's pixels in a row, each times its alpha and the row's weight. */
function addRow(
  siting: SitingVariant,
  product: ProductVariant,
  real: RealVariant,
  sum: v128,
  words: usize,
  alphas: usize,
  weight: v128,
): v128 {
  // Taps of [1 2 1] are [1 1] twice, the second time a pixel earlier.
  sum = addPairs(product, real, sum, v128.load(words), v128.load(alphas), weight);
  if (!siting) return sum;
  return addPairs(product, real, sum, v128.load(words - 2), v128.load(alphas - 2), weight);
}

function dot(real: RealVariant, a: v128, byA: v128, b: v128, byB: v128, c: v128, byC: v128): v128 {
  return plus(real, plus(real, times(real, a, byA), times(real, b, byB)), times(real, c, byC));
}

/** Four or two samples as words: Cb from the first word on, and Cr from the fifth. */
function means(
  siting: SitingVariant,
  product: ProductVariant,
  real: RealVariant,
  params: ChromaWeightParams,
  rows: usize,
  end: usize,
  at: usize,
): v128 {
  const ones = i16x8.splat(1);
  let first = i32x4.splat(0);
  let second = first;
  let third = first;
  let total = first;
  for (let row = rows; row < end; row += ROW_BYTES) {
    const weight = v128.load16_splat(row, WEIGHT);
    const alphas = load<usize>(row, ALPHA) + at;
    first = addRow(siting, product, real, first, load<usize>(row) + at, alphas, weight);
    second = addRow(siting, product, real, second, load<usize>(row, 4) + at, alphas, weight);
    third = addRow(siting, product, real, third, load<usize>(row, 8) + at, alphas, weight);
    total = addPairs(product, real, total, ones, v128.load(alphas), weight);
    if (siting) total = addPairs(product, real, total, ones, v128.load(alphas - 2), weight);
  }
  if (product === ProductVariant.Narrow) {
    first = fromIntegers(real, first);
    second = fromIntegers(real, second);
    third = fromIntegers(real, third);
    total = fromIntegers(real, total);
  }
  const p = params;
  const blue = dot(real, first, p.blueByFirst, second, p.blueBySecond, third, p.blueByThird);
  const red = dot(real, first, p.redByFirst, second, p.redBySecond, third, p.redByThird);
  return zipLowHalves(
    toWords(real, clipped(real, plus(real, over(real, blue, total), p.blueConstant), p.maximum)),
    toWords(real, clipped(real, plus(real, over(real, red, total), p.redConstant), p.maximum)),
  );
}

/** Rewrites the samples whose pixels differ in alpha, in blocks of 4, from the list of `rows` up to `end`. */
export function weighChroma(
  siting: SitingVariant,
  product: ProductVariant,
  real: RealVariant,
  params: ChromaWeightParams,
  cb: usize,
  cr: usize,
  rows: usize,
  end: usize,
): void {
  const width = params.width;
  for (let row = rows; row < end; row += ROW_BYTES) {
    for (let channel = row; channel <= row + ALPHA; channel += 4)
      repeatEdges(load<usize>(channel), width, 2);
  }
  for (let x: usize = 0; x * 2 < width; x += 4) {
    const isEven = evenness(siting, rows, end, 4 * x);
    if (i32x4.all_true(isEven)) continue;
    let words = means(siting, product, real, params, rows, end, 4 * x);
    if (real === RealVariant.Doubles)
      words = v128.or(
        words,
        i64x2.shl(means(siting, product, real, params, rows, end, 4 * x + 8), 32),
      );
    const keeps = i16x8.narrow_i32x4_s(isEven, isEven);
    if (params.writesWords) {
      const plain = v128.load64_lane(cr + 2 * x, v128.load64_zero(cb + 2 * x), 1);
      words = v128.bitselect(plain, words, keeps);
      v128.store64_lane(cb + 2 * x, words, 0);
      v128.store64_lane(cr + 2 * x, words, 1);
    } else {
      const plain = i16x8.extend_low_i8x16_u(v128.load32_lane(cr + x, v128.load32_zero(cb + x), 1));
      words = v128.bitselect(plain, words, keeps);
      const bytes = i8x16.narrow_i16x8_u(words, words);
      v128.store32_lane(cb + x, bytes, 0);
      v128.store32_lane(cr + x, bytes, 1);
    }
  }
}
