// The parameters of the fused kernels from YCbCr to RGB.

import { limbOf } from '../../../color/fixed-point.js';
import { floorDivide } from '../../../color/formula.js';
import {
  atNeutral,
  EXACT_SCALE,
  type InverseArithmetic,
} from '../../../color/inverse-arithmetic.js';
import { greatestCode } from '../../../format/size.js';
import { blockBytes } from '../../wasm/blocks.js';
import { PREFERS_SWIZZLES } from '../../wasm/host.js';
import { type Address, InverseParams, InverseSlot, type StoreVariant } from '../../wasm/kernels.js';
import { pairVector, sumVector, wordVector } from '../../wasm/vectors.js';
import type { Graph } from '../graph.js';

/** The kernels for pairs take chroma at this many bits. */
export const PAIR_BITS = 14;

/** How a kernel's inputs lie. Plain planes need none of it. */
export interface InverseLayout {
  /** Whether pairs have Cr first. */
  swapped?: boolean;
  /** Which byte of each word is luma, in YUYV macropixels. */
  lumaByte?: number;
  /** Whether blended chroma is co-sited across. */
  cosited?: boolean;
}

/** R, G and B by their order in memory. */
export function slotsOf(graph: Graph): number[] {
  const { colors } = graph.plan.request.target.format;
  return [0, 1, 2].sort((a, b) => colors[a].offset - colors[b].offset);
}

export function storeVariantOf(graph: Graph, isOpaque: boolean): StoreVariant {
  const { planes, depth, alpha, filler } = graph.plan.request.target.format;
  if (planes[0].elementBytes === 2) return 'Rgb565';
  if (planes[0].elementBytes === 6) return depth < 8 ? 'Rgb565Sums' : 'Sums';
  if (planes[0].elementBytes === 3) return 'NoAlpha';
  if ((alpha ?? filler)?.offset === 0) return 'AlphaFirst';
  return `${isOpaque ? 'Opaque' : 'AlphaLast'}${PREFERS_SWIZZLES ? 'BySwizzles' : ''}`;
}

/** The constants that a kernel adds to luma's term, and to the highest and lowest limbs of chroma's. */
function offsetsOf({ isExact, neutral, chroma }: InverseArithmetic, channel: number): number[] {
  const term = chroma[channel];
  // Exact channels share red's luma term, and so its whole part.
  const shared = isExact ? chroma[0] : term;
  const whole = floorDivide(atNeutral(shared, neutral), shared.denominator);
  // Only the kernels for pairs add a narrow term's constant to chroma, and theirs is not centred.
  if (!isExact)
    return [whole, term.constant * BigInt(2 ** (PAIR_BITS - 1) / neutral), 0].map(Number);
  const lift = BigInt((128 * EXACT_SCALE) / neutral);
  const fraction = (atNeutral(term, neutral) - whole * term.denominator) * lift;
  const low = BigInt.asIntN(32, fraction);
  return [whole, (fraction - low) >> 32n, low].map(Number);
}

export function storeInverseParams(
  graph: Graph,
  arithmetic: InverseArithmetic,
  { swapped, lumaByte, cosited }: InverseLayout = {},
): Address<InverseParams> {
  const { isExact, luma, chroma } = arithmetic;
  const depth = luma[0].shift;
  const slots = slotsOf(graph).map((channel) => {
    const [, cb, cr] = chroma[channel].weights;
    const [first, second] = swapped ? [cr, cb] : [cb, cr];
    const count = isExact ? [2, 3, 2][channel] : 1;
    const [weights, middleWeights, lowWeights] = [0, 1, 2].map((limb) =>
      pairVector(limbOf(first, count, limb), limbOf(second, count, limb)),
    );
    const [lumaOffset, offset, lowOffset] = offsetsOf(arithmetic, channel);
    const { weight } = luma[channel];
    return blockBytes(InverseSlot, {
      lumaWhole: wordVector(weight >> depth),
      lumaFraction: wordVector(depth > 8 ? weight : weight & 0xff),
      lumaOffset: wordVector(lumaOffset),
      weights,
      offset: sumVector(offset),
      middleWeights,
      lowWeights,
      lowOffset: sumVector(lowOffset),
    });
  });
  const [lumaLift, chromaLift] =
    lumaByte === undefined ? [15 - depth, PAIR_BITS - depth] : [8 - 8 * lumaByte, 8 * lumaByte];
  const fields = {
    wordMaximum: wordVector(greatestCode(depth)),
    lumaLift: wordVector(1 << lumaLift),
    chromaLift: wordVector(1 << chromaLift),
    wordLift: wordVector(1 << (16 - depth)),
    siting: cosited ? 4 : 0,
  };
  return graph.workspace.storeBlock(InverseParams, fields, ...slots);
}
