import { type FixedPoint, fitsLimbs, toFixedPoint } from './fixed-point.js';
import { type Formula, formula, overSums, roundDivide } from './formula.js';

/** 8-bit RGB to YCbCr in dot products of 16-bit lanes. */
export interface ForwardArithmetic {
  limbs: number;
  /** Fraction bits of the high limb, for luma and for chroma. */
  shifts: [luma: number, chroma: number];
  /** Luma from one pixel; chroma from the filtered sums, with weights that add up to zero. */
  channels: FixedPoint[];
}

/** With red and blue taken less green, green carries all the weight: negated, in two halves. */
export function greenWeights([red, green, blue]: bigint[]): bigint[] {
  const total = -(red + green + blue);
  return [total / 2n, total - total / 2n];
}

function lumaOf(real: Formula, fractionBits: number, isPlain: boolean): FixedPoint {
  const summed = overSums(real, [1, 1, 1]);
  const fixed = toFixedPoint(summed, fractionBits, [255, 255, 255]);
  if (!isPlain) return fixed;
  // The plain kernel can add only black and a half, which is exact only with exact weights.
  const constant = roundDivide(real.constant * fixed.denominator, real.denominator);
  // Green takes up the rounding of the others, so that the greys' gain is the nearest there is.
  const [red, , blue] = fixed.weights;
  const gain = real.weights.reduce((sum, weight) => sum + weight * fixed.denominator, 0n);
  const weights = [red, roundDivide(gain, real.denominator) - red - blue, blue];
  return { ...fixed, weights, constant, isExact: fixed.denominator % summed.denominator === 0n };
}

/** Rounded as a formula of R - G and B - G, each lifted by `most` so that it starts at 0. */
function chromaOf(real: Formula, fractionBits: number, scale: number): FixedPoint {
  const { weights, constant, denominator } = overSums(real, [scale, scale, scale]);
  const most = BigInt(255 * scale);
  const lifted = formula([weights[0], 0, weights[2]], constant + weights[1] * most, denominator);
  const fixed = toFixedPoint(lifted, fractionBits, [510 * scale, 0, 510 * scale]);
  const [red, , blue] = fixed.weights;
  return {
    ...fixed,
    weights: [red, -red - blue, blue],
    constant: fixed.constant + (red + blue) * most,
  };
}

/** With `limbs` 16-bit digits for each weight; undefined if the weights don't fit. */
export function forwardArithmetic(
  [luma, ...chroma]: Formula[],
  depth: number,
  chromaScale: number,
  limbs: number,
): ForwardArithmetic | undefined {
  const shifts: [number, number] = [
    depth === 8 ? 16 : 23 - depth,
    23 - depth + Math.log2(chromaScale),
  ];
  const [lumaBits, chromaBits] = shifts.map((shift) => shift + 16 * (limbs - 1));
  const channels = [
    lumaOf(luma, lumaBits, limbs === 1 && depth === 8),
    ...chroma.map((each) => chromaOf(each, chromaBits, chromaScale)),
  ];
  const fits = channels.every(({ weights }) =>
    [weights[0], weights[2], ...greenWeights(weights)].every((weight) => fitsLimbs(weight, limbs)),
  );
  return fits ? { limbs, shifts, channels } : undefined;
}
