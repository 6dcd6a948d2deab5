import { type FixedPoint, fitsLimbs, toFixedPoint } from './fixed-point.js';
import { type Formula, overSums } from './formula.js';

/** 8-bit RGB to YCbCr in dot products of 16-bit lanes. */
export interface ForwardArithmetic {
  limbs: number;
  /** Fraction bits of the high limb, for luma and for chroma. */
  shifts: [luma: number, chroma: number];
  /** Luma from one pixel; chroma from the filtered sums. */
  channels: FixedPoint[];
}

/** With `limbs` 16-bit digits for each weight; undefined if the weights don't fit. */
export function forwardArithmetic(
  formulas: Formula[],
  depth: number,
  chromaScale: number,
  limbs: number,
): ForwardArithmetic | undefined {
  const lumaShift = 15 - (depth - 8);
  const shifts: [number, number] = [lumaShift, lumaShift + Math.log2(chromaScale)];
  const channels = formulas.map((channel, index) => {
    const scales = Array<number>(3).fill(index === 0 ? 1 : chromaScale);
    const fractionBits = shifts[Math.min(index, 1)] + 16 * (limbs - 1);
    const maxima = scales.map((scale) => 255 * scale);
    return toFixedPoint(overSums(channel, scales), fractionBits, maxima);
  });
  const fits = channels.every(({ weights }) => weights.every((each) => fitsLimbs(each, limbs)));
  return fits ? { limbs, shifts, channels } : undefined;
}
