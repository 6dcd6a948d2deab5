// The parameters of the fused kernels from YCbCr to RGB.

import { limbOf } from '../../../color/fixed-point.js';
import { floorDivide } from '../../../color/formula.js';
import {
  atNeutral,
  EXACT_SCALE,
  type InverseArithmetic,
} from '../../../color/inverse-arithmetic.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { blockBytes } from '../../../engine/wasm/blocks.js';
import { PREFERS_SWIZZLES } from '../../../engine/wasm/host.js';
import {
  type Address,
  InverseParams,
  InverseSlot,
  SixteenParams,
  type StoreVariant,
  type Vector,
} from '../../../engine/wasm/kernels.js';
import { pairVector, sumVector, wordVector } from '../../../engine/wasm/vectors.js';
import { greatestCode } from '../../../format/size.js';

/** The kernels for pairs take chroma at this many bits. */
export const PAIR_BITS = 14;

/** How a kernel's inputs lie. Plain planes need none of it. */
export interface InverseLayout {
  /** Whether Cb and Cr lie in pairs, and whether those have Cr first. */
  isPaired?: boolean;
  swapped?: boolean;
  /** The bits of pairs that are not centred, if not `PAIR_BITS`. */
  pairBits?: number;
  /** Whether blended chroma is co-sited across. */
  cosited?: boolean;
}

/** R, G and B by their order in memory. */
export function slotsOf(graph: Graph): number[] {
  const { colors } = graph.layout;
  return [0, 1, 2].sort((a, b) => colors[a].offset - colors[b].offset);
}

export function storeVariantOf(graph: Graph, isOpaque: boolean): StoreVariant {
  const { planes, alpha, filler } = graph.layout;
  if (planes[0].elementBytes === 2) return 'Rgb565';
  if (planes[0].elementBytes === 3) return 'NoAlpha';
  if (planes.length === 1 && (alpha ?? filler)?.offset === 0) return 'AlphaFirst';
  return `${isOpaque ? 'Opaque' : 'AlphaLast'}${PREFERS_SWIZZLES ? 'BySwizzles' : ''}`;
}

/** The constants that a kernel adds to luma's term, and to the highest and lowest limbs of chroma's. */
function offsetsOf(
  { isExact, neutral, chroma }: InverseArithmetic,
  channel: number,
  pairBits = PAIR_BITS,
): number[] {
  const term = chroma[channel];
  // Exact channels share red's luma term, and so its whole part.
  const shared = isExact ? chroma[0] : term;
  const whole = floorDivide(atNeutral(shared, neutral), shared.denominator);
  // Only the kernels for pairs add a narrow term's constant to chroma, and theirs is not centred.
  if (!isExact)
    return [whole, term.constant * BigInt(2 ** (pairBits - 1) / neutral), 0].map(Number);
  const lift = BigInt((128 * EXACT_SCALE) / neutral);
  const fraction = (atNeutral(term, neutral) - whole * term.denominator) * lift;
  const low = BigInt.asIntN(32, fraction);
  return [whole, (fraction - low) >> 32n, low].map(Number);
}

/** The weights of a colour's chroma, in the order in which the kernel has it. */
function chromaWeights(
  graph: Graph,
  { isExact, chroma, roundsEachTerm }: InverseArithmetic,
  channel: number,
  swapped?: boolean,
): Vector[] {
  const [, cb, cr] = chroma[channel].weights;
  if (roundsEachTerm) {
    const green = slotsOf(graph)[0] === 0 ? [cr, cb] : [cb, cr];
    const [first, second = 0n] = channel === 1 ? green : [cb + cr];
    return [first, second, 0n].map((weight) => wordVector(Number(weight)));
  }
  const [first, second] = swapped ? [cr, cb] : [cb, cr];
  const count = isExact ? [2, 3, 2][channel] : 1;
  return [0, 1, 2].map((limb) =>
    pairVector(limbOf(first, count, limb), limbOf(second, count, limb)),
  );
}

/** Which of a pair of chroma the first colour takes. Red takes Cr. */
export function firstOfPair(graph: Graph, swapped = false): number {
  return +((slotsOf(graph)[0] === 0) !== swapped);
}

/** The swizzle that takes one word of each of four pairs, and then the other. */
function picksOf(first: number): Vector {
  return Uint8Array.from(
    { length: 16 },
    (_, at) => 2 * (at & 6) + 2 * (first ^ (at >> 3)) + (at & 1),
  );
}

export function storeInverseParams(
  graph: Graph,
  arithmetic: InverseArithmetic,
  { swapped, isPaired = false, pairBits = PAIR_BITS, cosited }: InverseLayout = {},
): Address<InverseParams> {
  const { luma, roundsEachTerm } = arithmetic;
  const depth = luma[0].shift;
  const slots = slotsOf(graph).map((channel) => {
    const [weights, middleWeights, lowWeights] = chromaWeights(graph, arithmetic, channel, swapped);
    const [whole, offset, lowOffset] = offsetsOf(arithmetic, channel, pairBits);
    return blockBytes(InverseSlot, {
      lumaWeight: wordVector(-luma[channel].weight),
      lumaOffset: wordVector(whole),
      weights,
      offset: sumVector(offset),
      middleWeights,
      lowWeights,
      lowOffset: sumVector(lowOffset),
    });
  });
  const fields = {
    wordMaximum: wordVector(greatestCode(depth)),
    lumaLift: wordVector(1 << (15 - depth)),
    chromaLift: wordVector(1 << ((roundsEachTerm ? 16 : PAIR_BITS) - depth)),
    picks: picksOf(firstOfPair(graph, swapped)),
    isPaired: +isPaired,
    siting: cosited ? 4 : 0,
  };
  return graph.workspace.storeBlock(InverseParams, fields, ...slots);
}

export function storeSixteenParams(
  graph: Graph,
  arithmetic: InverseArithmetic,
  swapped?: boolean,
): Address<SixteenParams> {
  const [red, green, blue] = arithmetic.chroma.map(({ weights }) => weights.map(Number));
  const pairOf = (cb: number, cr: number): Vector =>
    swapped ? pairVector(cr, cb) : pairVector(cb, cr);
  const repeats = (word: number): Vector =>
    Uint8Array.from({ length: 16 }, (_, at) => (at & 12) + 2 * word + (at & 1));
  const first = firstOfPair(graph, swapped);
  // A centred byte lies a bit higher in its word than a lifted one, and its term is lower by its weight.
  const weight = arithmetic.luma[0].weight / 2;
  return graph.workspace.storeBlock(SixteenParams, {
    lumaWeight: wordVector(-weight),
    offset: wordVector(offsetsOf(arithmetic, 0)[0] + weight),
    outerWeights: pairOf(blue[1], red[2]),
    greenWeights: pairOf(2 * green[1], 2 * green[2]),
    firstPicks: repeats(first),
    thirdPicks: repeats(1 - first),
  });
}
