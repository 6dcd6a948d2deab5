// The real-number conversion of ITU-T H.273, as exact fractions.

import type { ColorSpace, CustomMatrix } from '../types/frames.js';
import { type ColorVocabulary, sameWeights, type Weights, weightsOf } from './color-space.js';
import { compose, type Formula, formula, single, toNumber } from './formula.js';

/** What a picture's codes stand for. */
export interface Coding {
  isRgb: boolean;
  /** The bits of R, G and B; of Y, Cb and Cr; or of Y alone. */
  bits: number[];
  /** How many of each colour's bits are a fraction of a code, as after scaling. */
  fractionBits: number;
  colorSpace: ColorSpace;
}

export const RGB8: Coding = {
  isRgb: true,
  bits: [8, 8, 8],
  fractionBits: 0,
  colorSpace: { matrix: 'rgb', fullRange: true },
};

const CHANNELS = [0, 1, 2];

/** Kr, Kg and Kb over `one`. A weight means the decimal that it prints as, so 0.3 is 3/10. */
function decimalWeights({ kr, kb }: CustomMatrix): [r: bigint, g: bigint, b: bigint, one: bigint] {
  const decimals = [kr, kb].map((weight) => String(weight).slice('0.'.length));
  const places = Math.max(decimals[0].length, decimals[1].length);
  const [r, b] = decimals.map((digits) => BigInt(digits.padEnd(places, '0')));
  const one = BigInt(`1${'0'.repeat(places)}`);
  return [r, one - r - b, b, one];
}

function fromRgb(weights: Weights): Formula[] {
  if (weights.isYcgco)
    return [formula([1, 2, 1], 0, 4), formula([-1, 2, -1], 0, 4), formula([1, 0, -1], 0, 2)];
  const [r, g, b, one] = decimalWeights(weights);
  return [
    formula([r, g, b], 0, one),
    formula([-r, -g, one - b], 0, 2n * (one - b)),
    formula([one - r, -g, -b], 0, 2n * (one - r)),
  ];
}

function toRgb(weights: Weights): Formula[] {
  if (weights.isYcgco)
    return [formula([1, -1, 1], 0, 1), formula([1, 1, 0], 0, 1), formula([1, -1, -1], 0, 1)];
  const [r, g, b, one] = decimalWeights(weights);
  return [
    formula([one, 0, 2n * (one - r)], 0, one),
    formula([g * one, -2n * b * (one - b), -2n * r * (one - r)], 0, g * one),
    formula([one, 2n * (one - b), 0], 0, one),
  ];
}

/** A channel's code is `span · E' + zero`. */
export function quantization(
  { isRgb, bits, colorSpace, fractionBits }: Coding,
  index: number,
): [span: number, zero: number] {
  const codes = 2 ** bits[index];
  const isChroma = !isRgb && index > 0;
  if (colorSpace.fullRange) return [codes - 2 ** fractionBits, isChroma ? codes / 2 : 0];
  // H.273 takes YCgCo from the codes of R, G and B, so its chroma has their span.
  const span = isChroma && colorSpace.matrix !== 'ycgco' ? 224 : 219;
  return [(span * codes) / 256, isChroma ? codes / 2 : codes / 16];
}

/** Each target channel from the source's codes. Adding a half makes the floor round half up. */
export function realFormulas(source: Coding, target: Coding): Formula[] {
  return realFormulasWith(weightsOf, source, target);
}

export function realFormulasWith(
  weightsOf: ColorVocabulary['weightsOf'],
  source: Coding,
  target: Coding,
): Formula[] {
  let signals = CHANNELS.map((index) => {
    if (!source.bits[index]) return single(index, 0, 0, 1);
    const [span, zero] = quantization(source, index);
    return single(index, 1, -zero, span);
  });

  const [from, to] = [weightsOf(source.colorSpace), weightsOf(target.colorSpace)];
  if (!sameWeights(from, to)) {
    if (from) signals = toRgb(from).map((row) => compose(row, signals));
    if (to) signals = fromRgb(to).map((row) => compose(row, signals));
  }

  return target.bits.map((_, index) => {
    const [span, zero] = quantization(target, index);
    return compose(single(index, 2 * span, 2 * zero + 1, 2), signals);
  });
}

/** The unrounded codes for R, G and B from 0 to 255. */
export function codesOfColor(coding: Coding, color: number[]): number[] {
  return realFormulas(RGB8, coding).map(({ weights, constant, denominator }) =>
    color.reduce(
      (sum, value, at) => sum + value * toNumber(weights[at], denominator),
      toNumber(constant, denominator) - 0.5,
    ),
  );
}

/** Alpha, as input 0, from where `opaque` is full to another depth. */
export function alphaFormula(opaque: number, targetBits: number): Formula {
  return single(0, 2 * (2 ** targetBits - 1), opaque, 2 * opaque);
}
