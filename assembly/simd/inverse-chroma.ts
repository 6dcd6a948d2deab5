// The chroma terms of the kernels from YCbCr to RGB. At full size each product is one multiply.
// Chroma that pixels share, and that of 'exact', comes in (Cb, Cr) pairs for dot products.

import { BLENDED, DEEP, EXACT, HALVED, InverseSlot, PAIRS } from './inverse-params';
import { timesFraction } from './relaxed';

/** At full size, red's or blue's term of eight pixels, from their one centred chroma. */
export function outerTerm(slot: InverseSlot, chroma: v128): v128 {
  // No named matrix has a weight beyond ±18,000.
  return timesFraction(chroma, slot.weights);
}

/** At full size, green's term of eight pixels, from the first and the third colour's chroma. */
export function greenTerm(slot: InverseSlot, first: v128, third: v128): v128 {
  // Green's weights are smaller than those of `outerTerm`.
  return i16x8.add(timesFraction(first, slot.weights), timesFraction(third, slot.middleWeights));
}

function limbOf(pairs: v128, weights: v128, offset: v128): v128 {
  return i32x4.add(i32x4.dot_i16x8_s(pairs, weights), offset);
}

function carry(high: v128, low: v128): v128 {
  return i32x4.add(high, i32x4.shr_s(low, 16));
}

function chromaSums(slot: InverseSlot, pairs: v128, isGreen: bool, variant: i32): v128 {
  const high = i32x4.dot_i16x8_s(pairs, slot.weights);
  if (variant & PAIRS) return i32x4.add(high, slot.offset);
  if (!(variant & EXACT)) return high;
  if (!isGreen) return carry(high, limbOf(pairs, slot.middleWeights, slot.lowOffset));
  const middle = i32x4.dot_i16x8_s(pairs, slot.middleWeights);
  const low = limbOf(pairs, slot.lowWeights, slot.lowOffset);
  return carry(i32x4.add(high, slot.offset), carry(middle, low));
}

/**
 * The terms of eight pixels. `first` has the pairs of the left four, or of the even ones where
 * chroma is blended, or of all where it is halved. `second` has the rest.
 */
export function chromaTerm(
  slot: InverseSlot,
  first: v128,
  second: v128,
  isGreen: bool,
  variant: i32,
): v128 {
  const sums = chromaSums(slot, first, isGreen, variant);
  // The fraction bits of a sum.
  const narrowBits = variant & HALVED && !(variant & DEEP) ? 8 : variant & PAIRS ? 13 : 15;
  const bits = variant & EXACT ? (isGreen ? 13 : 11) : narrowBits;
  if (variant & HALVED) {
    // One byte shuffle both drops the last 8 of them and repeats each term.
    const repeat = i8x16(1, 2, 1, 2, 5, 6, 5, 6, 9, 10, 9, 10, 13, 14, 13, 14);
    return i8x16.swizzle(bits > 8 ? i32x4.shr_s(sums, bits - 8) : sums, repeat);
  }
  const moreSums = chromaSums(slot, second, isGreen, variant);
  if (variant & BLENDED) {
    const even = i32x4.shr_s(sums, bits);
    return v128.shuffle<i16>(even, i32x4.shl(moreSums, 16 - bits), 0, 9, 2, 11, 4, 13, 6, 15);
  }
  return i16x8.narrow_i32x4_s(i32x4.shr_s(sums, bits), i32x4.shr_s(moreSums, bits));
}
