import type { Formula } from './formula.js';

/** A change of depth or range in 16-bit lanes: `base + round((x - zero) · scale / 2^15)`. */
export interface RescaleArithmetic {
  zero: number;
  base: number;
  scale: number;
}

/** Past this, trying every input would make planning slow. */
const MOST_INPUTS = 4096;

/** Undefined unless it gives the formula's codes for every value of its one input, up to `most`. */
export function rescaleArithmetic(
  formula: Formula,
  input: number,
  most: number,
): RescaleArithmetic | undefined {
  const [weight, constant, denominator] = [
    formula.weights[input],
    formula.constant,
    formula.denominator,
  ].map(Number);
  const ratio = weight / denominator;
  if (most >= MOST_INPUTS || denominator > 2 ** 32 || ratio < 0 || most * ratio >= 2 ** 14)
    return undefined;
  const codeOf = (value: number): number => Math.floor((weight * value + constant) / denominator);
  const codes = 2 ** (32 - Math.clz32(most));
  // Black in either range, and neutral chroma, are codes on both sides.
  for (const zero of [0, codes >> 4, codes >> 1]) {
    const [base, scale] = [codeOf(zero), Math.round(ratio * 2 ** 15)];
    let value = 0;
    while (value <= most && base + (((value - zero) * scale + 2 ** 14) >> 15) === codeOf(value))
      value++;
    if (value > most) return { zero, base, scale };
  }
  return undefined;
}
