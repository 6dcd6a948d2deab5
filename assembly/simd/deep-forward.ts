// RGB of any depth to planar YCbCr with centred chroma, in one pass. It computes what `matrixLimbs`
// would, or `matrixSimd` where chroma's sums pass 16 bits.

import { blockAfter } from '../blocks';
import { swappedWords } from '../rows/byte-order';
import {
  firstHop,
  oddLanes,
  zipHighHalves,
  zipHighSums,
  zipHighWords,
  zipLowHalves,
  zipLowSums,
  zipLowWords,
} from './lanes';
import { LimbParams } from './limbs';
import { ZERO_CODE } from './matrix';

/** RGB565 has weights of one limb, and no word to flip. The others have two, and flip all. */
export enum DeepPixelVariant {
  Planes,
  Rgb565,
  ThreeWords,
  FourWords,
}

const HALVED = 1;
const TWO_ROWS = 2;
const DOUBLES = 4;

export enum DeepChromaVariant {
  To444 = 0,
  To422 = HALVED,
  To420 = HALVED | TWO_ROWS,
  To422InDoubles = HALVED | DOUBLES,
  To420InDoubles = HALVED | TWO_ROWS | DOUBLES,
}

/** Chroma's weights add up to zero, so it is a function of R − G and B − G. */
@unmanaged
export class DifferenceParams {
  redWeight: v128;
  blueWeight: v128;
  constant: v128;
}

/** Part of eight pixels: one of their planes, or two pixels as R, R, G, G, B, B. */
function loadPart(row: usize, x: usize, part: usize, limit: v128, pixels: DeepPixelVariant): v128 {
  if (pixels === DeepPixelVariant.Planes) return i16x8.min_u(v128.load(row + x * 2), limit);
  if (pixels === DeepPixelVariant.Rgb565) return v128.load(row + x * 2);
  const hasFourth = pixels === DeepPixelVariant.FourWords;
  const picks = hasFourth
    ? i8x16(0, 1, 8, 9, 2, 3, 10, 11, 4, 5, 12, 13, -1, -1, -1, -1)
    : i8x16(0, 1, 6, 7, 2, 3, 8, 9, 4, 5, 10, 11, -1, -1, -1, -1);
  const pixelBytes: usize = hasFourth ? 8 : 6;
  return i8x16.swizzle(v128.load(row + x * pixelBytes + 2 * part * pixelBytes), picks);
}

/** Eight samples of R, G or B, from the parts that the variant has. */
function colorOf(a: v128, b: v128, c: v128, d: v128, color: i32, pixels: DeepPixelVariant): v128 {
  if (pixels === DeepPixelVariant.Planes) return color === 0 ? a : color === 1 ? b : c;
  if (pixels === DeepPixelVariant.Rgb565) {
    if (color === 0) return i16x8.shr_u(a, 11);
    return color === 1
      ? v128.and(i16x8.shr_u(a, 5), i16x8.splat(63))
      : v128.and(a, i16x8.splat(31));
  }
  if (color === 0) return zipLowHalves(zipLowSums(a, b), zipLowSums(c, d));
  if (color === 1) return zipHighHalves(zipLowSums(a, b), zipLowSums(c, d));
  return zipLowHalves(zipHighSums(a, b), zipHighSums(c, d));
}

function flipped(words: v128, hasLow: bool): v128 {
  return hasLow ? v128.xor(words, i16x8.splat(-32768)) : words;
}

function dotOf(pairs: v128, weights: v128, thirds: v128, thirdWeights: v128, offset: v128): v128 {
  const sum = i32x4.add(i32x4.dot_i16x8_s(pairs, weights), offset);
  return i32x4.add(sum, i32x4.dot_i16x8_s(thirds, thirdWeights));
}

function carry(high: v128, low: v128): v128 {
  return i32x4.add(high, i32x4.shr_s(low, 14));
}

function weighFour(params: LimbParams, pairs: v128, thirds: v128, hasLow: bool): v128 {
  let sum = dotOf(pairs, params.weights, thirds, params.thirdWeights, params.offset);
  if (hasLow) {
    const low = dotOf(pairs, params.lowWeights, thirds, params.lowThirdWeights, params.lowOffset);
    sum = carry(sum, low);
  }
  return i32x4.shr_s(sum, params.shift);
}

function storeEight(
  params: LimbParams,
  target: usize,
  x: usize,
  red: v128,
  green: v128,
  blue: v128,
  hasLow: bool,
): void {
  const r = flipped(red, hasLow);
  const g = flipped(green, hasLow);
  const b = flipped(blue, hasLow);
  const left = zipLowWords(r, g);
  const right = zipHighWords(r, g);
  const leftThirds = zipLowWords(b, g);
  const rightThirds = zipHighWords(b, g);
  let weights = params.weights;
  let thirdWeights = params.thirdWeights;
  let offset = params.offset;
  let first = dotOf(left, weights, leftThirds, thirdWeights, offset);
  let rest = dotOf(right, weights, rightThirds, thirdWeights, offset);
  if (hasLow) {
    weights = params.lowWeights;
    thirdWeights = params.lowThirdWeights;
    offset = params.lowOffset;
    first = carry(first, dotOf(left, weights, leftThirds, thirdWeights, offset));
    rest = carry(rest, dotOf(right, weights, rightThirds, thirdWeights, offset));
  }
  const shift = params.shift;
  const words = i16x8.narrow_i32x4_u(i32x4.shr_s(first, shift), i32x4.shr_s(rest, shift));
  const codes = i16x8.min_u(words, params.maximum);
  if (params.writesWords) v128.store(target + x * 2, codes);
  else v128.store64_lane(target + x, i8x16.narrow_i16x8_u(codes, codes), 0);
}

function biasedPair(params: DifferenceParams, red: v128, blue: v128): v128 {
  const reds = f64x2.mul(f64x2.convert_low_i32x4_s(red), params.redWeight);
  const blues = f64x2.mul(f64x2.convert_low_i32x4_s(blue), params.blueWeight);
  return f64x2.add(f64x2.add(reds, blues), params.constant);
}

function weighDifferences(params: DifferenceParams, red: v128, blue: v128): v128 {
  const left = biasedPair(params, red, blue);
  const right = biasedPair(params, zipHighHalves(red, red), zipHighHalves(blue, blue));
  return i32x4.sub(oddLanes(left, right), i32x4.splat(ZERO_CODE));
}

/** The sums of each two neighbours, in one row or two. */
function blockSums(top: v128, bottom: v128, variant: i32): v128 {
  const isNarrow = (variant & (TWO_ROWS | DOUBLES)) === TWO_ROWS;
  const sums = i32x4.extadd_pairwise_i16x8_u(isNarrow ? i16x8.add(top, bottom) : top);
  if (isNarrow || !(variant & TWO_ROWS)) return sums;
  return i32x4.add(sums, i32x4.extadd_pairwise_i16x8_u(bottom));
}

function convertRows(
  pixels: DeepPixelVariant,
  variant: DeepChromaVariant,
  params: LimbParams,
  width: usize,
  sourceMaximum: i16,
  swaps: bool,
  red: usize,
  green: usize,
  blue: usize,
  nextRed: usize,
  nextGreen: usize,
  nextBlue: usize,
  luma: usize,
  nextLuma: usize,
  cb: usize,
  cr: usize,
): void {
  const hasLow = pixels !== DeepPixelVariant.Rgb565;
  const isPlanar = pixels === DeepPixelVariant.Planes;
  const cbLimbs = blockAfter<LimbParams, LimbParams>(params);
  const crLimbs = blockAfter<LimbParams, LimbParams>(cbLimbs);
  const cbDoubles = blockAfter<LimbParams, DifferenceParams>(params);
  const crDoubles = blockAfter<DifferenceParams, DifferenceParams>(cbDoubles);
  const limit = i16x8.splat(sourceMaximum);
  const last = width - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    let a = loadPart(red, x, 0, limit, pixels);
    let b = loadPart(isPlanar ? green : red, x, 1, limit, pixels);
    let c = loadPart(isPlanar ? blue : red, x, 2, limit, pixels);
    let d = loadPart(red, x, 3, limit, pixels);
    let topR = colorOf(a, b, c, d, 0, pixels);
    let topG = colorOf(a, b, c, d, 1, pixels);
    let topB = colorOf(a, b, c, d, 2, pixels);
    if (swaps) {
      topR = swappedWords(topR);
      topG = swappedWords(topG);
      topB = swappedWords(topB);
    }
    storeEight(params, luma, x, topR, topG, topB, hasLow);
    if (variant & HALVED) {
      if (variant & TWO_ROWS) {
        a = loadPart(nextRed, x, 0, limit, pixels);
        b = loadPart(isPlanar ? nextGreen : nextRed, x, 1, limit, pixels);
        c = loadPart(isPlanar ? nextBlue : nextRed, x, 2, limit, pixels);
        d = loadPart(nextRed, x, 3, limit, pixels);
      }
      let nextR = colorOf(a, b, c, d, 0, pixels);
      let nextG = colorOf(a, b, c, d, 1, pixels);
      let nextB = colorOf(a, b, c, d, 2, pixels);
      if (variant & TWO_ROWS && swaps) {
        nextR = swappedWords(nextR);
        nextG = swappedWords(nextG);
        nextB = swappedWords(nextB);
      }
      const reds = blockSums(topR, nextR, variant);
      const greens = blockSums(topG, nextG, variant);
      const blues = blockSums(topB, nextB, variant);
      if (variant & TWO_ROWS) storeEight(params, nextLuma, x, nextR, nextG, nextB, hasLow);
      let codes: v128;
      if (variant & DOUBLES) {
        const redder = i32x4.sub(reds, greens);
        const bluer = i32x4.sub(blues, greens);
        const first = weighDifferences(cbDoubles, redder, bluer);
        codes = i16x8.narrow_i32x4_u(first, weighDifferences(crDoubles, redder, bluer));
      } else {
        const pairs = flipped(v128.or(reds, i32x4.shl(greens, 16)), hasLow);
        const thirds = flipped(blues, hasLow);
        const first = weighFour(cbLimbs, pairs, thirds, hasLow);
        codes = i16x8.narrow_i32x4_u(first, weighFour(crLimbs, pairs, thirds, hasLow));
      }
      codes = i16x8.min_u(codes, params.maximum);
      if (params.writesWords) {
        v128.store64_lane(cb + x, codes, 0);
        v128.store64_lane(cr + x, codes, 1);
      } else {
        const bytes = i8x16.narrow_i16x8_u(codes, codes);
        v128.store32_lane(cb + (x >> 1), bytes, 0);
        v128.store32_lane(cr + (x >> 1), bytes, 1);
      }
    } else {
      storeEight(cbLimbs, cb, x, topR, topG, topB, hasLow);
      storeEight(crLimbs, cr, x, topR, topG, topB, hasLow);
    }
    if (x === last) break;
  }
}

/**
 * Takes 16 pixels or more: an even number if chroma is halved. Luma's parameters are followed by
 * those of Cb and Cr, which are `DifferenceParams` for doubles. It `swaps` bytes only for 16 bits.
 */
export function deepForward(
  pixels: DeepPixelVariant,
  variant: DeepChromaVariant,
  params: LimbParams,
  width: usize,
  sourceMaximum: i16,
  swaps: bool,
  red: usize,
  green: usize,
  blue: usize,
  nextRed: usize,
  nextGreen: usize,
  nextBlue: usize,
  luma: usize,
  nextLuma: usize,
  cb: usize,
  cr: usize,
): void {
  // A test inside the loop costs V8 7%, so each order has its own loop.
  if (pixels !== DeepPixelVariant.Rgb565 && swaps)
    convertRows(
      pixels,
      variant,
      params,
      width,
      sourceMaximum,
      true,
      red,
      green,
      blue,
      nextRed,
      nextGreen,
      nextBlue,
      luma,
      nextLuma,
      cb,
      cr,
    );
  else
    convertRows(
      pixels,
      variant,
      params,
      width,
      sourceMaximum,
      false,
      red,
      green,
      blue,
      nextRed,
      nextGreen,
      nextBlue,
      luma,
      nextLuma,
      cb,
      cr,
    );
}
