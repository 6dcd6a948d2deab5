import { memo } from '../support/memo.js';
import type { Formula } from './formula.js';

/** A change of depth or range in 16-bit lanes: `(base + round((x - zero) · scale / 2^15)) >> shift`. */
export interface RescaleArithmetic {
  zero: number;
  base: number;
  scale: number;
  shift: number;
}

/** Past this, trying every input would make planning slow. */
const MOST_INPUTS = 2 ** 14;

/** The weight, the constant and the denominator of a formula with one input. */
type Term = number[];

/** Each input allows a range of constants, and the ranges must overlap. */
function fitByTrial(
  [weight, constant, denominator]: Term,
  most: number,
  shift: number,
): RescaleArithmetic | undefined {
  const one = 2 ** (15 + shift);
  const scale = Math.round((weight / denominator) * one);
  let [lowest, highest] = [-Infinity, Infinity];
  for (let value = 0; value <= most; value++) {
    const least = Math.floor((weight * value + constant) / denominator) * one - scale * value;
    lowest = Math.max(lowest, least);
    highest = Math.min(highest, least + one - 1);
    if (lowest > highest) return undefined;
  }
  // The kernel's constant is base · 2^15 + 2^14 − zero · scale.
  for (let zero = 0; zero < 2 ** 15; zero++) {
    const rest = 2 ** 14 - zero * scale;
    const base = Math.ceil((lowest - rest) / 2 ** 15);
    if (base * 2 ** 15 + rest <= highest) return { zero, base, scale, shift };
  }
  return undefined;
}

const kept = memo<RescaleArithmetic | undefined>(64);

/** Undefined unless it gives the formula's codes for every value of its one input, up to `most`. */
export function rescaleArithmetic(
  formula: Formula,
  input: number,
  most: number,
): RescaleArithmetic | undefined {
  const term = [formula.weights[input], formula.constant, formula.denominator].map(Number);
  const [weight, constant, denominator] = term;
  if (most >= MOST_INPUTS || denominator > 2 ** 32 || weight < 0) return undefined;
  const reach = Math.max(-constant, weight * most + constant) / denominator;
  // The fraction bits that a signed word has room for beside any code.
  const spare = 15 - Math.ceil(Math.log2(Math.floor(reach) + 1));
  if (spare < 1) return undefined;
  return kept(
    `${term} ${most}`,
    () => fitByTrial(term, most, 0) ?? (most > 255 ? fitByTrial(term, most, spare) : undefined),
  );
}
