// YCbCr to 8-bit RGB as a luma term plus a chroma term, each in a 16-bit lane.

import { fitsLimbs, toFixedPoint } from './fixed-point.js';
import { type Formula, formula, roundDivide, simplify, toNumber } from './formula.js';

/** A luma term: `(luma · weight + bias) >> shift`. */
export interface LumaTerm {
  weight: number;
  bias: number;
  shift: number;
}

export interface InverseArithmetic {
  limbs: number;
  luma: LumaTerm;
  /** R, G and B's chroma terms. Luma's weight is 0 in them. */
  chroma: Formula[];
}

/** One-limb terms count 64ths of a code. */
export const NARROW_BITS = 6;

/** Limited-range luma is worth 255/219 = 85/73 codes, so 73rds of a code hold it exactly. */
const EXACT_PARTS = 73n;

function chromaPart({ weights, constant, denominator }: Formula, scale: bigint): Formula {
  return simplify(
    formula([0, weights[1] * scale, weights[2] * scale], constant * scale, denominator),
  );
}

/** Luma's term is a whole number, so flooring chroma's first changes nothing. Undefined unless proven. */
export function exactInverse(formulas: Formula[]): InverseArithmetic | undefined {
  const { weights, denominator } = formulas[0];
  const luma = { weight: Number((weights[0] * EXACT_PARTS) / denominator), bias: 0, shift: 0 };
  const chroma = formulas.map((each) =>
    toFixedPoint(chromaPart(each, EXACT_PARTS), 39, [0, 255, 255]),
  );
  const fits = chroma.every((term) => {
    const corners = [0n, 255n].flatMap((cb) =>
      [0n, 255n].map((cr) => (term.weights[1] * cb + term.weights[2] * cr + term.constant) >> 39n),
    );
    return (
      term.weights.every((weight) => fitsLimbs(weight, 3)) &&
      corners.every((corner) => fitsLimbs(corner, 1))
    );
  });
  return fits && chroma.every((term) => term.isExact) ? { limbs: 3, luma, chroma } : undefined;
}

/** Bytes multiply in two parts and round down; deeper samples use a rounding multiply. */
function narrowLuma({ weights, denominator }: Formula, depth: number): LumaTerm {
  const weight = Number(roundDivide(weights[0] << BigInt(NARROW_BITS + depth), denominator));
  return { weight, bias: depth > 8 ? 2 ** (depth - 1) : 0, shift: depth };
}

/** How far the luma term lies above the real one on average, in 64ths. */
function meanLumaError({ weight, bias, shift }: LumaTerm, real: number): number {
  let sum = 0;
  for (let luma = 0; luma < 2 ** shift; luma++) {
    sum += ((luma * weight + bias) >> shift) - luma * real;
  }
  return sum / 2 ** shift;
}

/** For the standard matrices, whose terms are known to fit. Chroma sums weigh `chromaScale`. */
export function narrowInverse(
  formulas: Formula[],
  depth: number,
  chromaScale: number,
): InverseArithmetic {
  const { weights, constant, denominator } = formulas[0];
  const luma = narrowLuma(formulas[0], depth);
  const chromaBits = depth + Math.log2(chromaScale);
  // A term is its sum over `termOne`.
  const termOne = 2 ** (chromaBits - 1);
  const in64ths = (value: bigint): number => toNumber(value << BigInt(NARROW_BITS), denominator);

  // Every channel gets the same term at neutral chroma, which keeps greys neutral.
  const neutral = 1n << BigInt(depth - 1);
  const grey =
    in64ths(constant + (weights[1] + weights[2]) * neutral) -
    meanLumaError(luma, in64ths(weights[0]));
  // The kernels for plain bytes add it as a whole number of 64ths.
  const greySum = BigInt(
    chromaBits === 8 ? Math.round(grey) * termOne : Math.round(grey * termOne),
  );

  const chroma = formulas.map((channel) => {
    const scale = BigInt(termOne << NARROW_BITS);
    const [, cb, cr] = channel.weights.map((weight) =>
      roundDivide(weight * scale, channel.denominator * BigInt(chromaScale)),
    );
    return formula([0, cb, cr], greySum - (cb + cr) * neutral * BigInt(chromaScale), termOne);
  });
  return { limbs: 1, luma, chroma };
}
