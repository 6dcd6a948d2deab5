import { MATRICES, sameWeights, weightsOf } from '../../color/color-space.js';
import { datasheetFormula, FORWARD_EQUATIONS, INVERSE_EQUATIONS } from '../../color/datasheet.js';
import { type Formula, formula, magnitude, overSums, simplify } from '../../color/formula.js';
import { type ForwardArithmetic, forwardArithmetic } from '../../color/forward-arithmetic.js';
import {
  exactInverse,
  type InverseArithmetic,
  type LumaTerm,
  NARROW_BITS,
  narrowInverse,
} from '../../color/inverse-arithmetic.js';
import { realFormulas } from '../../color/matrix.js';
import { LumachromaError } from '../../errors.js';
import type { Kernel } from '../../types.js';
import { describeSide, type Request, type Side } from './request.js';
import { resamplingOf, scaleOf } from './resampling.js';

/** The integers that make one target channel. Every kernel computes exactly these. */
export interface Rule {
  /** Over the filtered sums of the source's channels. */
  formula: Formula;
  /** The greatest value of each sum. */
  maxima: number[];
  /** Input 0's partial product in 64ths of a code, where it is rounded on its own. */
  lumaTerm?: LumaTerm;
}

/** What to compute and on which kernels. It holds no memory. */
export interface Plan {
  request: Request;
  kernel: Kernel;
  rules: Rule[];
  /** Set where a fused SIMD kernel computes the rules. */
  forward?: ForwardArithmetic;
  inverse?: InverseArithmetic;
}

/** The general SIMD kernel has 20 bits, with the sign, for the whole part of a sum. */
const SIMD_MAGNITUDE = 2 ** 19 - 1;

export function isRgb8({ format, colorSpace }: Side): boolean {
  return format.isRgb && format.depth === 8 && colorSpace.fullRange;
}

function formulasOf({ source, target, precision }: Request): Formula[] {
  if (precision !== 'datasheet') return realFormulas(source, target);
  for (const side of [source, target]) {
    const isBt601 = sameWeights(weightsOf(side.colorSpace), MATRICES.smpte170m);
    if (!isRgb8(side) && !(isBt601 && side.format.depth === 8 && !side.colorSpace.fullRange)) {
      throw new LumachromaError(
        'UNSUPPORTED_PRECISION',
        `The data sheet defines only 8-bit RGB and 8-bit BT.601 limited-range YCbCr, not ${describeSide(side)}. Use precision "exact" or "fast".`,
      );
    }
  }
  if (source.format.isRgb === target.format.isRgb) return realFormulas(source, target);
  return (source.format.isRgb ? FORWARD_EQUATIONS : INVERSE_EQUATIONS)
    .slice(0, target.format.colors.length)
    .map((equation) => datasheetFormula(equation, source.format.colors.length));
}

/**
 * Narrow arithmetic is approximate, so it serves only the matrices that the tests sweep whole, and
 * not a channel that ties once in 100 inputs or more often: it would get half of the ties wrong.
 */
function mayApproximate({ precision }: Request, ycbcr: Side, formulas: Formula[]): boolean {
  const weights = weightsOf(ycbcr.colorSpace);
  return (
    precision === 'fast' &&
    Object.values(MATRICES).some((each) => sameWeights(each, weights)) &&
    formulas.every((channel) => simplify(channel).denominator > 100n)
  );
}

function planForward(request: Request, formulas: Formula[]): ForwardArithmetic | undefined {
  const { source, target } = request;
  if (!isRgb8(source) || target.format.isRgb || target.format.depth > 10) return undefined;
  const resampling = resamplingOf(request, 0, 1);
  if (resampling.vertical.down?.cosited) return undefined;
  for (const limbs of [1, 2]) {
    const arithmetic = forwardArithmetic(formulas, target.format.depth, scaleOf(resampling), limbs);
    const isExact = arithmetic?.channels.every((channel) => channel.isExact);
    if (arithmetic && (isExact || mayApproximate(request, target, formulas))) return arithmetic;
  }
  return undefined;
}

function planInverse(request: Request, formulas: Formula[]): InverseArithmetic | undefined {
  const { source, target, precision } = request;
  const { isRgb, depth, colors } = source.format;
  // Grey needs no matrix: the general path rescales it once, exactly.
  if (isRgb || colors.length === 1 || !isRgb8(target)) return undefined;
  const scale = scaleOf(resamplingOf(request, 1, 0));
  if (mayApproximate(request, source, formulas)) {
    return depth + Math.log2(scale) <= 14 ? narrowInverse(formulas, depth, scale) : undefined;
  }
  if (depth > 8 || scale > 1) return undefined;
  // The data sheet's chroma weights are whole 64ths, so the narrow arithmetic holds it exactly.
  return precision === 'datasheet' ? narrowInverse(formulas, 8, 1) : exactInverse(formulas);
}

/** A narrow inverse's chroma term, from 64ths to codes. */
function inCodes({ weights, constant, denominator }: Formula): Formula {
  return formula(weights, constant, denominator << BigInt(NARROW_BITS));
}

export function makePlan(request: Request): Plan {
  const formulas = formulasOf(request);
  const forward = planForward(request, formulas);
  const inverse = planInverse(request, formulas);

  const rules = formulas.map((channel, to): Rule => {
    const scales = [0, 1, 2].map((from) => scaleOf(resamplingOf(request, from, to)));
    const maxima = scales.map(
      (scale, from) => scale * (2 ** (request.source.format.colors[from]?.bits ?? 0) - 1),
    );
    if (forward) return { formula: forward.channels[to], maxima };
    if (inverse?.limbs === 1) {
      return { formula: inCodes(inverse.chroma[to]), maxima, lumaTerm: inverse.luma };
    }
    return { formula: overSums(channel, scales), maxima };
  });

  const hasSimd = rules.every((rule) => magnitude(rule.formula, rule.maxima) < SIMD_MAGNITUDE);
  if (!hasSimd && request.kernel === 'simd') {
    throw new LumachromaError(
      'UNSUPPORTED_KERNEL',
      `No SIMD kernel holds the large weights from ${describeSide(request.source)} to ${describeSide(request.target)}. Use kernel "auto".`,
    );
  }
  if (!hasSimd || request.kernel === 'lut') return { request, kernel: 'lut', rules };
  return { request, kernel: 'simd', rules, forward, inverse };
}
