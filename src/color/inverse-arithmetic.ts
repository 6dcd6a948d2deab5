// YCbCr to RGB of up to 8 bits as a luma term plus a chroma term, each in a 16-bit lane.

import { fitsLimbs, toFixedPoint } from './fixed-point.js';
import { type Formula, formula, overSums, roundDivide, toNumber } from './formula.js';

/** One input's partial product, rounded on its own: `(input · weight + bias) >> shift`. */
export interface RoundedTerm {
  weight: number;
  bias: number;
  shift: number;
  /** A narrow term counts this many fraction bits of a code. */
  bits: number;
}

export interface InverseArithmetic {
  isExact: boolean;
  /** The chroma terms' input where there is no colour. */
  neutral: number;
  /** R, G and B's luma terms, which differ only where their depths do. */
  luma: RoundedTerm[];
  /** R, G and B's chroma terms. Luma's weight is 0 in them. */
  chroma: Formula[];
  /** Whether Cb's and Cr's products are each rounded, rather than their sum floored. */
  roundsEachTerm: boolean;
}

/** Narrow terms count 64ths of an 8-bit code, so 16,384 of them span a channel of any depth. */
const NARROW_SPAN_BITS = 14;

/** Limited-range luma is worth 255/219 = 85/73 codes, so 73rds of a code hold it exactly. */
const EXACT_PARTS = 73n;

function chromaPart({ weights: [, cb, cr], constant, denominator }: Formula): Formula {
  return formula([0, cb * EXACT_PARTS, cr * EXACT_PARTS], constant * EXACT_PARTS, denominator);
}

/** The exact kernels take centred chroma times this, and their fraction bits are for such inputs. */
export const EXACT_SCALE = 16;
const TWO_LIMB_BITS = 27;
const THREE_LIMB_BITS = 45;

/**
 * A term of one input, in two limbs. They are too short for the bound of `toFixedPoint`, but there
 * are few inputs, so each is tried: it allows a range of constants, and the ranges must overlap.
 */
function fitByTrial(term: Formula, fractionBits: number, maximum: number): Formula | undefined {
  const one = 2 ** fractionBits;
  const [exactWeight, constant, denominator] = [
    term.weights[1] + term.weights[2],
    term.constant,
    term.denominator,
  ].map(Number);
  // Past this, doubles would not hold the sums.
  if (denominator > 2 ** 36) return undefined;
  const weight = Math.round((exactWeight / denominator) * one);
  let [lowest, highest] = [-Infinity, Infinity];
  for (let input = 0; input <= maximum; input++) {
    const least = Math.floor((exactWeight * input + constant) / denominator) * one - weight * input;
    lowest = Math.max(lowest, least);
    highest = Math.min(highest, least + one - 1);
  }
  if (lowest > highest || !fitsLimbs(BigInt(weight), 2)) return undefined;
  return formula(
    term.weights.map((each) => (each ? weight : 0)),
    lowest,
    one,
  );
}

/** A term's sum where both its inputs are `neutral`. */
export function atNeutral({ weights, constant }: Formula, neutral: number): bigint {
  return constant + (weights[1] + weights[2]) * BigInt(neutral);
}

/**
 * For 8-bit sources, whose chroma sums weigh `chromaScale`. Luma's term is a whole number, so
 * flooring chroma's first changes nothing. Undefined unless proven.
 */
export function exactInverse(
  formulas: Formula[],
  chromaScale: number,
): InverseArithmetic | undefined {
  const terms = formulas.map((each) => overSums(chromaPart(each), [1, chromaScale, chromaScale]));
  const [neutral, maximum] = [128 * chromaScale, 255 * chromaScale];
  const lift = Math.log2(EXACT_SCALE / chromaScale);
  const [red, blue] = [terms[0], terms[2]].map((term) =>
    fitByTrial(term, TWO_LIMB_BITS - lift, maximum),
  );
  const green = toFixedPoint(terms[1], THREE_LIMB_BITS - lift, [0, maximum, maximum]);
  // The lowest limb's sum takes 32 bits of the constant, and must have room left for its products.
  const lowOffset = BigInt.asIntN(32, atNeutral(green, neutral) << BigInt(lift));
  const fits =
    green.weights.every((weight) => fitsLimbs(weight, 3)) &&
    Math.abs(Number(lowOffset)) < 2 ** 31 - 2 ** 27;
  if (!red || !blue || !fits || !green.isExact) return undefined;
  const { weights, denominator } = formulas[0];
  const luma = {
    weight: Number((weights[0] * EXACT_PARTS) / denominator),
    bias: 0,
    shift: 0,
    bits: 0,
  };
  const chroma = [red, green, blue];
  return {
    isExact: true,
    neutral,
    luma: [luma, luma, luma],
    chroma,
    roundsEachTerm: false,
  };
}

/** A tie rounds down. A byte's weight is even, so that half of it serves where the byte is centred. */
function narrowLuma({ weights, denominator }: Formula, depth: number, bits: number): RoundedTerm {
  const step = depth === 8 ? 2n : 1n;
  const weight = Number(step * roundDivide(weights[0] << BigInt(bits + depth), step * denominator));
  return { weight, bias: 2 ** (depth - 1) - 1, shift: depth, bits };
}

/** How far the luma term lies above the real one on average, in 64ths. */
function meanLumaError({ weight, bias, shift }: RoundedTerm, real: number): number {
  let sum = 0;
  for (let luma = 0; luma < 2 ** shift; luma++) {
    sum += ((luma * weight + bias) >> shift) - luma * real;
  }
  return sum / 2 ** shift;
}

/** How chroma reaches the kernels. */
export interface ChromaInput {
  /** What its filter's weights add up to. */
  scale: number;
  /** Whether each pixel has a sample of its own. */
  isFullSize: boolean;
}

/** For the standard matrices, whose terms are known to fit. */
export function narrowInverse(
  formulas: Formula[],
  depth: number,
  { scale, isFullSize }: ChromaInput,
  targetBits: number[],
): InverseArithmetic {
  const neutral = 2 ** (depth - 1);
  // A term is its sum over `termOne`.
  const termOne = neutral * scale;
  // Then red and blue take one multiply each, and green a dot product.
  const isRepeatedByte = depth === 8 && scale === 1 && !isFullSize;
  const luma = formulas.map((channel, index) =>
    narrowLuma(channel, depth, NARROW_SPAN_BITS - targetBits[index]),
  );
  const chroma = formulas.map((channel, index) => {
    const { weights, denominator } = channel;
    const bits = BigInt(luma[index].bits);
    const inTerms = (value: bigint): number => toNumber(value << bits, denominator);
    // Channels of one depth get the same term at neutral chroma, which keeps greys neutral.
    const grey =
      inTerms(atNeutral(channel, neutral)) - meanLumaError(luma[index], inTerms(weights[0]));
    // Kernels that centre their chroma add a whole number. Their multiplies round, which makes a
    // product a half higher on average than its floor.
    const whole = Math.round(grey - (isFullSize ? 0.5 : isRepeatedByte ? 0.25 : 0));
    const half = isRepeatedByte && index !== 1 ? 0.5 : 0;
    const greySum = BigInt(Math.round((depth === 8 || isFullSize ? whole + half : grey) * termOne));
    const [, cb, cr] = weights.map((weight) =>
      roundDivide((weight * BigInt(neutral)) << bits, denominator),
    );
    return formula([0, cb, cr], greySum - (cb + cr) * BigInt(termOne), termOne);
  });
  return { isExact: false, neutral: termOne, luma, chroma, roundsEachTerm: isFullSize };
}

/** The terms of a channel that are rounded on their own, by input. */
export function roundedTerms(inverse: InverseArithmetic, channel: number): RoundedTerm[] {
  const { luma, chroma, roundsEachTerm } = inverse;
  const { shift: depth, bits } = luma[channel];
  const chromaTerms = chroma[channel].weights.slice(1).map((weight) => ({
    weight: Number(weight),
    bias: 2 ** (depth - 2),
    shift: depth - 1,
    bits,
  }));
  return [luma[channel], ...(roundsEachTerm ? chromaTerms : [])];
}
