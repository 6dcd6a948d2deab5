// 8-bit RGB to planar YCbCr. A pixel becomes two pairs of 16-bit lanes: its green, twice, and its
// other two colours less green. Luma is a dot product with each. Chroma's weights add up to zero,
// so it needs only the differences.

import { blockAfter } from '../blocks';
import { asStored } from '../rows/byte-order';
import { evenLanes, firstHop, oddLanes } from './lanes';

/** Weights are pairs of words. Those named `low` are the second limb, which only `EXACT` reads. */
@unmanaged
export class ForwardParams {
  outerWeights: v128;
  greenWeights: v128;
  lumaOffset: v128;
  lowOuterWeights: v128;
  lowGreenWeights: v128;
  lowLumaOffset: v128;
  twiceBlack: v128;
  maximum: v128;
  /** How words are stored, if it `adjusts` them. */
  factor: v128;
  order: v128;
  adjusts: i32;
  lumaShift: i32;
  chromaShift: i32;
  cosited: i32;
}

/** Two follow the parameters: Cb's, then Cr's. */
@unmanaged
export class ForwardChroma {
  weights: v128;
  offset: v128;
  lowWeights: v128;
  lowOffset: v128;
}

// A variant is a set of these flags.
/** Two rows share their chroma. */
const TWO_ROWS = 1;
/** Two neighbours share their chroma. */
const HALVED = 2;
/** Pixels are three bytes. */
const PACKED = 4;
/** Depth and siting are read from the parameters; otherwise they are 8 bits and centred. */
const FLEXIBLE = 8;
/** Weights have a second limb. */
const EXACT = 16;

export enum ForwardVariant {
  forward420 = TWO_ROWS | HALVED,
  forward420Packed = TWO_ROWS | HALVED | PACKED,
  forward420Flexible = TWO_ROWS | HALVED | FLEXIBLE,
  forward420Exact = TWO_ROWS | HALVED | FLEXIBLE | EXACT,
  forward422 = HALVED,
  forward422Packed = HALVED | PACKED,
  forward422Flexible = HALVED | FLEXIBLE,
  forward422Exact = HALVED | FLEXIBLE | EXACT,
  forward444 = 0,
  forward444Packed = PACKED,
  forward444Flexible = FLEXIBLE,
  forward444Exact = FLEXIBLE | EXACT,
}

function outerMask(variant: i32): v128 {
  if (variant & PACKED) return i8x16(0, -1, 2, -1, 3, -1, 5, -1, 6, -1, 8, -1, 9, -1, 11, -1);
  return i16x8.splat(0xff);
}

function greenMask(variant: i32): v128 {
  if (variant & PACKED) return i8x16(1, -1, 1, -1, 4, -1, 4, -1, 7, -1, 7, -1, 10, -1, 10, -1);
  return i8x16(1, -1, 1, -1, 5, -1, 5, -1, 9, -1, 9, -1, 13, -1, 13, -1);
}

/** The `quad`th four pixels of a block. */
function loadQuad(block: usize, quad: i32, variant: i32): v128 {
  const isPacked = (variant & PACKED) !== 0;
  if (quad === 0) return v128.load(block);
  if (quad === 1) return isPacked ? v128.load(block, 12) : v128.load(block, 16);
  if (quad === 2) return isPacked ? v128.load(block, 24) : v128.load(block, 32);
  return isPacked ? v128.load(block, 36) : v128.load(block, 48);
}

function outerOf(pixels: v128, variant: i32): v128 {
  const mask = outerMask(variant);
  return variant & PACKED ? i8x16.swizzle(pixels, mask) : v128.and(pixels, mask);
}

function greenOf(pixels: v128, variant: i32): v128 {
  return i8x16.swizzle(pixels, greenMask(variant));
}

export function differenceOf(pixels: v128, variant: i32): v128 {
  return i16x8.sub(outerOf(pixels, variant), greenOf(pixels, variant));
}

/** Green's weights come negated: in full range they are 2^15, which only fits that way. */
export function weighLuma(
  pixels: v128,
  outerWeights: v128,
  greenWeights: v128,
  variant: i32,
): v128 {
  return i32x4.sub(
    i32x4.dot_i16x8_s(differenceOf(pixels, variant), outerWeights),
    i32x4.dot_i16x8_s(greenOf(pixels, variant), greenWeights),
  );
}

function flexibleLuma(params: ForwardParams, pixels: v128, high: v128, variant: i32): v128 {
  let sum = i32x4.add(high, params.lumaOffset);
  if (variant & EXACT) {
    const outerWeights = params.lowOuterWeights;
    const greenWeights = params.lowGreenWeights;
    const low = weighLuma(pixels, outerWeights, greenWeights, variant);
    sum = i32x4.add(sum, i32x4.shr_s(i32x4.add(low, params.lowLumaOffset), 16));
  }
  return i32x4.shr_s(sum, params.lumaShift);
}

/** The luma of eight pixels, in 16-bit lanes. */
function lumaOf(
  params: ForwardParams,
  left: v128,
  right: v128,
  outer: v128,
  green: v128,
  black: v128,
  variant: i32,
): v128 {
  const first = weighLuma(left, outer, green, variant);
  const second = weighLuma(right, outer, green, variant);
  if (variant & FLEXIBLE) {
    return i16x8.narrow_i32x4_u(
      flexibleLuma(params, left, first, variant),
      flexibleLuma(params, right, second, variant),
    );
  }
  // Sums are Q16. From half codes, a rounding average with twice black both offsets and rounds.
  return i16x8.avgr_u(i16x8.narrow_i32x4_s(i32x4.shr_s(first, 15), i32x4.shr_s(second, 15)), black);
}

function chromaSums(
  differences: v128,
  weights: v128,
  offset: v128,
  channel: ForwardChroma,
  variant: i32,
): v128 {
  const high = i32x4.add(i32x4.dot_i16x8_s(differences, weights), offset);
  if (!(variant & EXACT)) return high;
  // Differences are within ±2,040, so two products with 16-bit limbs stay under 2^27.
  const low = i32x4.dot_i16x8_s(differences, channel.lowWeights);
  return i32x4.add(high, i32x4.shr_s(i32x4.add(low, channel.lowOffset), 16));
}

/** Eight chroma samples, in 16-bit lanes. */
function chromaOf(channel: ForwardChroma, left: v128, right: v128, shift: i32, variant: i32): v128 {
  const weights = channel.weights;
  const offset = channel.offset;
  return i16x8.narrow_i32x4_u(
    i32x4.shr_s(chromaSums(left, weights, offset, channel, variant), shift),
    i32x4.shr_s(chromaSums(right, weights, offset, channel, variant), shift),
  );
}

function isDeep(params: ForwardParams, variant: i32): bool {
  return (variant & FLEXIBLE) !== 0 && i16x8.extract_lane_u(params.maximum, 0) > 255;
}

function storeWords(
  params: ForwardParams,
  first: usize,
  second: usize,
  left: v128,
  right: v128,
): void {
  // Full-range blue and red round up past the maximum.
  left = i16x8.min_u(left, params.maximum);
  right = i16x8.min_u(right, params.maximum);
  if (params.adjusts) {
    left = asStored(left, params.factor, params.order);
    right = asStored(right, params.factor, params.order);
  }
  v128.store(first, left);
  v128.store(second, right);
}

function storeSixteen(
  params: ForwardParams,
  row: usize,
  x: usize,
  left: v128,
  right: v128,
  deep: bool,
): void {
  if (deep) {
    storeWords(params, row + x * 2, row + x * 2 + 16, left, right);
  } else {
    v128.store(row + x, i8x16.narrow_i16x8_u(left, right));
  }
}

/** What [1 2 1] has more than [1 1]: each even pixel again, and the odd pixel before it. */
function cositedTaps(previous: v128, left: v128, right: v128): v128 {
  return i16x8.add(
    evenLanes(left, right),
    v128.shuffle<i32>(previous, oddLanes(left, right), 3, 4, 5, 6),
  );
}

/**
 * Converts a row, or two. The width is 16 or more: even if chroma is halved, and a multiple of 16
 * if it is co-sited. A `cb` of 0 asks for luma alone.
 */
export function forward(
  variant: ForwardVariant,
  params: ForwardParams,
  width: usize,
  top: usize,
  lumaTop: usize,
  cb: usize,
  cr: usize,
  bottom: usize,
  lumaBottom: usize,
): void {
  const halved = (variant & HALVED) !== 0;
  const blueParams = blockAfter<ForwardParams, ForwardChroma>(params);
  const redParams = blockAfter<ForwardChroma, ForwardChroma>(blueParams);
  const outer = params.outerWeights;
  const green = params.greenWeights;
  const black = params.twiceBlack;
  const pixelBytes: usize = variant & PACKED ? 3 : 4;
  const plainShift = 15 + <i32>halved + (variant & TWO_ROWS);
  const shift = variant & FLEXIBLE ? params.chromaShift : plainShift;
  const cosited = (variant & FLEXIBLE) !== 0 && params.cosited !== 0;
  const deep = isDeep(params, variant);

  // The pixel before the first is the first again.
  let previous = differenceOf(v128.load32_splat(top), variant);
  if (variant & TWO_ROWS)
    previous = i16x8.add(previous, differenceOf(v128.load32_splat(bottom), variant));

  const last = width - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    let block = top + x * pixelBytes;
    let a = loadQuad(block, 0, variant);
    let b = loadQuad(block, 1, variant);
    let c = loadQuad(block, 2, variant);
    let d = loadQuad(block, 3, variant);
    let left = lumaOf(params, a, b, outer, green, black, variant);
    let right = lumaOf(params, c, d, outer, green, black, variant);
    storeSixteen(params, lumaTop, x, left, right, deep);
    let first = differenceOf(a, variant);
    let second = differenceOf(b, variant);
    let third = differenceOf(c, variant);
    let fourth = differenceOf(d, variant);

    if (variant & TWO_ROWS) {
      block = bottom + x * pixelBytes;
      a = loadQuad(block, 0, variant);
      b = loadQuad(block, 1, variant);
      c = loadQuad(block, 2, variant);
      d = loadQuad(block, 3, variant);
      left = lumaOf(params, a, b, outer, green, black, variant);
      right = lumaOf(params, c, d, outer, green, black, variant);
      storeSixteen(params, lumaBottom, x, left, right, deep);
      first = i16x8.add(first, differenceOf(a, variant));
      second = i16x8.add(second, differenceOf(b, variant));
      third = i16x8.add(third, differenceOf(c, variant));
      fourth = i16x8.add(fourth, differenceOf(d, variant));
    }

    if (halved) {
      left = i16x8.add(evenLanes(first, second), oddLanes(first, second));
      right = i16x8.add(evenLanes(third, fourth), oddLanes(third, fourth));
      if (cosited) {
        left = i16x8.add(left, cositedTaps(previous, first, second));
        right = i16x8.add(right, cositedTaps(second, third, fourth));
        previous = fourth;
      }
      const blue = chromaOf(blueParams, left, right, shift, variant);
      const red = chromaOf(redParams, left, right, shift, variant);
      if (deep) {
        storeWords(params, cb + x, cr + x, blue, red);
      } else {
        const bytes = i8x16.narrow_i16x8_u(blue, red);
        v128.store64_lane(cb + (x >> 1), bytes, 0);
        v128.store64_lane(cr + (x >> 1), bytes, 1);
      }
    } else if (cb) {
      left = chromaOf(blueParams, first, second, shift, variant);
      storeSixteen(params, cb, x, left, chromaOf(blueParams, third, fourth, shift, variant), deep);
      left = chromaOf(redParams, first, second, shift, variant);
      storeSixteen(params, cr, x, left, chromaOf(redParams, third, fourth, shift, variant), deep);
    }
    if (x === last) break;
  }
}
