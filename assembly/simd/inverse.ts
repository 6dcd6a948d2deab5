// YCbCr to 8-bit RGB. Each output is a luma term plus a chroma term in a 16-bit lane. The three
// colour bytes are "slots" in memory order, so channel order is only a matter of weights.
// src/engine/stages/inverse.ts writes the parameters.

// A slot's parameters: (Cb, Cr) weights and an offset, for each of three limbs.
const SLOT_BYTES = 96;
const LUMA_WHOLE = 288;
const LUMA_FRACTION = 304;
const LUMA_MAXIMUM = 320;
const PIXEL_BYTES = 336;
const ALPHA_FIRST = 340;

// A variant is a set of these flags.
/** Two rows share their chroma. */
export const TWO_ROWS = 1;
/** Two neighbours share their chroma. */
export const HALVED = 2;
/** Terms count 73rds of a code, not 64ths, and weights have three limbs. */
export const EXACT = 4;
/** Chroma comes as 14-bit (Cb, Cr) pairs, one for each pixel. */
export const PAIRS = 8;
/** Luma comes as 16-bit words. */
export const DEEP_LUMA = 16;

function lumaTerm(params: usize, at: usize, whole: v128, fraction: v128, variant: i32): v128 {
  if (variant & DEEP_LUMA) {
    // `whole` lifts the sample to 15 bits.
    const words = i16x8.min_u(v128.load(at), v128.load(params, LUMA_MAXIMUM));
    return i16x8.q15mulr_sat_s(i16x8.mul(words, whole), fraction);
  }
  const luma = v128.load8x8_u(at);
  const term = i16x8.mul(luma, whole);
  // The fraction is under 256, so its product fits an unsigned lane.
  return variant & EXACT ? term : i16x8.add(term, i16x8.shr_u(i16x8.mul(luma, fraction), 8));
}

/** Four (Cb, Cr) pairs from sample `index` on. A `cr` of 0 means that `cb` holds both. */
function loadPairs(cb: usize, cr: usize, index: usize, variant: i32): v128 {
  if (variant & PAIRS) return v128.load(cb + index * 4);
  let pairs: v128;
  if (cr) {
    const bytes = interleaveLow(v128.load32_zero(cb + index), v128.load32_zero(cr + index));
    pairs = i16x8.extend_low_i8x16_u(bytes);
  } else {
    pairs = v128.load8x8_u(cb + index * 2);
  }
  // Doubled, the sums have 8 bits to drop, and one byte shuffle both drops them and repeats.
  return variant & HALVED ? i16x8.add(pairs, pairs) : pairs;
}

function limbOf(limb: usize, pairs: v128): v128 {
  return i32x4.add(i32x4.dot_i16x8_s(pairs, v128.load(limb)), v128.load(limb, 16));
}

function chromaSums(slot: usize, pairs: v128, variant: i32): v128 {
  const high = limbOf(slot, pairs);
  if (!(variant & EXACT)) return high;
  const middle = i32x4.add(limbOf(slot + 32, pairs), i32x4.shr_s(limbOf(slot + 64, pairs), 16));
  return i32x4.add(high, i32x4.shr_s(middle, 16));
}

/** The chroma terms of eight pixels. Where chroma is halved, `left` covers them all. */
function chromaTerm(slot: usize, left: v128, right: v128, variant: i32): v128 {
  if (variant & HALVED) {
    const repeat = i8x16(1, 2, 1, 2, 5, 6, 5, 6, 9, 10, 9, 10, 13, 14, 13, 14);
    return i8x16.swizzle(chromaSums(slot, left, variant), repeat);
  }
  const shift = variant & PAIRS ? 13 : 7;
  return i16x8.narrow_i32x4_s(
    i32x4.shr_s(chromaSums(slot, left, variant), shift),
    i32x4.shr_s(chromaSums(slot, right, variant), shift),
  );
}

function codesOf(luma: v128, chroma: v128, variant: i32): v128 {
  // Only sums that clip anyway can saturate.
  let sum = i16x8.add_sat_s(luma, chroma);
  // 28,728 is 2^21 / 73. With the shift, this floors sum / 73 for every sum that doesn't clip.
  if (variant & EXACT) sum = i16x8.q15mulr_sat_s(sum, i16x8.splat(28728));
  return i16x8.shr_s(sum, 6);
}

/** One colour byte of two groups of eight pixels. */
function slotOf(
  slot: usize,
  firstLuma: v128,
  secondLuma: v128,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  variant: i32,
): v128 {
  const firstTerm = chromaTerm(slot, a, b, variant);
  const secondTerm = variant & TWO_ROWS ? firstTerm : chromaTerm(slot, c, d, variant);
  return i8x16.narrow_i16x8_u(
    codesOf(firstLuma, firstTerm, variant),
    codesOf(secondLuma, secondTerm, variant),
  );
}

function interleaveLow(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function interleaveHigh(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** Eight pixels from their first two and their last two bytes. */
function storeEight(target: usize, front: v128, back: v128, packed: bool): void {
  const left = v128.shuffle<i16>(front, back, 0, 8, 1, 9, 2, 10, 3, 11);
  const right = v128.shuffle<i16>(front, back, 4, 12, 5, 13, 6, 14, 7, 15);
  if (packed) {
    const squeeze = i8x16(0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, -1, -1, -1, -1);
    const rest = i8x16.swizzle(right, squeeze);
    v128.store(target, i8x16.swizzle(left, squeeze));
    v128.store64_lane(target, rest, 0, 12);
    v128.store32_lane(target, rest, 2, 20);
  } else {
    v128.store(target, left);
    v128.store(target, right, 16);
  }
}

function storeGroups(
  first: usize,
  second: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  packed: bool,
): void {
  storeEight(first, interleaveLow(a, b), interleaveLow(c, d), packed);
  storeEight(second, interleaveHigh(a, b), interleaveHigh(c, d), packed);
}

/**
 * Converts two groups of eight pixels at a time: one above the other with TWO_ROWS, else side by
 * side. The width is at least one such block, and even if chroma is halved. An `alpha` of 0 is opaque.
 */
export function inverse(
  params: usize,
  width: usize,
  target: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
  secondTarget: usize,
  secondLuma: usize,
  secondAlpha: usize,
  variant: i32,
): void {
  const whole = v128.load(params, LUMA_WHOLE);
  const fraction = v128.load(params, LUMA_FRACTION);
  const pixelBytes = load<usize>(params, PIXEL_BYTES);
  const alphaFirst = load<i32>(params, ALPHA_FIRST);
  const lumaBytes: usize = variant & DEEP_LUMA ? 2 : 1;
  const halving: usize = variant & HALVED ? 1 : 0;
  const block: usize = variant & TWO_ROWS ? 8 : 16;
  if (!(variant & TWO_ROWS)) {
    secondTarget = target + 8 * pixelBytes;
    secondLuma = luma + 8 * lumaBytes;
    secondAlpha = alpha + 8;
  }

  for (let next: usize = 0; next < width; next += block) {
    // The last block steps back to end with the row.
    const x = min(next, width - block);
    const a = loadPairs(cb, cr, x >> halving, variant);
    const b = halving ? a : loadPairs(cb, cr, x + 4, variant);
    const c = variant & TWO_ROWS ? a : loadPairs(cb, cr, (x + 8) >> halving, variant);
    const d = halving ? c : loadPairs(cb, cr, x + 12, variant);
    const y0 = lumaTerm(params, luma + x * lumaBytes, whole, fraction, variant);
    const y1 = lumaTerm(params, secondLuma + x * lumaBytes, whole, fraction, variant);
    const first = slotOf(params, y0, y1, a, b, c, d, variant);
    const second = slotOf(params + SLOT_BYTES, y0, y1, a, b, c, d, variant);
    const third = slotOf(params + 2 * SLOT_BYTES, y0, y1, a, b, c, d, variant);

    if (pixelBytes === 3) {
      storeGroups(target + x * 3, secondTarget + x * 3, first, second, third, third, true);
      continue;
    }
    let opacity = i8x16.splat(-1);
    if (alpha) opacity = v128.load64_lane(secondAlpha + x, v128.load64_zero(alpha + x), 1);
    if (alphaFirst) {
      storeGroups(target + x * 4, secondTarget + x * 4, opacity, first, second, third, false);
    } else {
      storeGroups(target + x * 4, secondTarget + x * 4, first, second, third, opacity, false);
    }
  }
}
