import { MATRICES, matrixNamed, sameWeights } from '../../../color/color-space.js';
import { type Formula, simplify } from '../../../color/formula.js';
import type { RoundedTerm } from '../../../color/inverse-arithmetic.js';
import type { LimbArithmetic } from '../../../color/limb-arithmetic.js';
import type { Job } from '../../../engine/plan/job.js';
import type { Picture } from '../../../engine/plan/picture.js';

/** The integers that make one target channel. Every kernel computes exactly these. */
export interface Rule {
  /** Over the filtered sums of the source's channels. */
  formula: Formula;
  /** The greatest value of each sum. */
  maxima: number[];
  /** The first inputs' partial products in 64ths of a code, where they are rounded on their own. */
  terms?: RoundedTerm[];
  /** How the general path's SIMD kernels compute the formula, where they hold it. */
  limbs?: LimbArithmetic;
}

/** The indexes of the inputs that have weight. */
export function inputsOf({ formula, terms }: Rule): number[] {
  return [0, 1, 2].filter((at) => formula.weights[at] !== 0n || (at === 0 && terms));
}

/** RGB counts as named. */
export function hasNamedMatrix({ colorSpace }: Pick<Picture, 'colorSpace'>): boolean {
  const weights = matrixNamed(colorSpace.matrix);
  return (
    colorSpace.matrix === 'rgb' ||
    Object.values(MATRICES).some((each) => sameWeights(each, weights))
  );
}

/**
 * Narrow arithmetic is approximate, so it serves only the matrices that the tests sweep whole, and
 * not a channel that ties once in 100 inputs or more often: it would get half of the ties wrong.
 */
export function mayApproximate({ precision }: Job, ycbcr: Picture, formulas: Formula[]): boolean {
  return (
    precision === 'fast' &&
    hasNamedMatrix(ycbcr) &&
    formulas.every((channel) => simplify(channel).denominator > 100n)
  );
}
