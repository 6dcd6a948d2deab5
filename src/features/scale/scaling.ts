// The filters of a conversion that scales, and the arithmetic that is fine enough for them.

import { type Formula, simplify, toNumber } from '../../color/formula.js';
import { realFormulas } from '../../color/matrix.js';
import type { ColorRequest } from '../../engine/plan/color-request.js';
import { chromaSitings, ON_PIXELS, type Sited } from '../../engine/plan/siting.js';
import type { Side } from '../../engine/request/side.js';
import type { Channel } from '../../format/formats.js';
import type { Fitting } from './fitting.js';
import { filterTaps, mostTaps, type Taps, WEIGHT_ONE, wholeWeights } from './taps.js';

/** The scaler in words gives values of this many bits, whatever the source's depth. */
export const SCALED_BITS = 14;

/** The worst error of scaling in words, in the target's codes, that leaves 'fast' within its promise. */
const MOST_ERROR = 0.85;

/** The rows that a filter down keeps, as words, may take this much. */
const MOST_HELD_BYTES = 4 * 2 ** 20;

type Filtering = Pick<Fitting, 'filter' | 'antialias' | 'window'>;

export type Filters = [across: Taps[], vertical: Taps[]];

export interface Scaling extends Sited {
  /** Means of 2×2 bytes; 14-bit words; or doubles, which are exact. */
  method: 'halves' | 'fixed' | 'doubles';
  /** Whether colours are weighted by alpha. */
  isWeighted: boolean;
  /** From a source channel to the places of a target channel. Alpha lies where channel 0 does. */
  filtersOf: (from: number, to: number) => Filters;
}

function filtersFor(
  { source, sitings }: Sited,
  target: Side,
  { filter, antialias, window }: Filtering,
): Scaling['filtersOf'] {
  const made: Filters[] = [];
  const axes = [
    ['x', 'width'],
    ['y', 'height'],
  ] as const;
  return (from, to) => {
    const fromChroma = from > 0 && sitings.some(({ shift }) => shift);
    // From RGB, chroma is averaged after the picture has been scaled.
    const toChroma = to > 0 && !source.format.isRgb && target.format.shiftX > 0;
    const index = 2 * +fromChroma + +toChroma;
    made[index] ??= axes.map(([start, length], axis) =>
      filterTaps(
        filter,
        antialias,
        { pixels: source[length], siting: fromChroma ? sitings[axis] : ON_PIXELS },
        window[start],
        window[length],
        { pixels: target[length], siting: toChroma ? chromaSitings(target)[axis] : ON_PIXELS },
      ),
    ) as Filters;
    return made[index];
  };
}

/** The worst error of one pass in words, in its own units. Infinite where a value could overflow. */
function passError(taps: Taps[]): number {
  let worst = 0;
  for (const weights of new Set(taps.map((each) => each.weights))) {
    let [error, gain] = [0, 0];
    wholeWeights(weights).forEach((weight, at) => {
      error += Math.abs(weight - weights[at] * WEIGHT_ONE);
      gain += Math.max(weight, 0);
    });
    // The errors add up to zero, so values count from the middle of their range.
    worst = Math.max(worst, gain < 1.99 * WEIGHT_ONE ? error / 2 : Number.POSITIVE_INFINITY);
  }
  return worst + 0.5;
}

function fitsWords(
  { source, isWeighted, filtersOf }: Omit<Scaling, 'method'>,
  target: Side,
  formulas: Formula[],
): boolean {
  const { depth, isRgb } = source.format;
  const { width, height } = source;
  const rowBytes = 2 * width * (isRgb ? 4 : 1);
  // Going down first must not make far more samples than either side has.
  const isLean = width * target.height <= 4 * (width * height + target.width * target.height);
  if (depth < 8 || depth > 12 || !isLean || (isWeighted && !isRgb)) return false;
  if (2 ** Math.ceil(Math.log2(mostTaps(filtersOf(0, 0)[1]))) * rowBytes > MOST_HELD_BYTES)
    return false;
  const errors = new Map<Filters, number>();
  const errorOf = (filters: Filters): number => {
    if (!errors.has(filters))
      errors.set(filters, 1.3 * (passError(filters[0]) + passError(filters[1])));
    return (errors.get(filters) as number) / 2 ** (SCALED_BITS - depth);
  };
  return formulas.every(({ weights, denominator }, to) => {
    const error = weights.reduce(
      (sum, weight, from) =>
        sum + (weight ? Math.abs(toNumber(weight, denominator)) * errorOf(filtersOf(from, to)) : 0),
      0,
    );
    return error * (isWeighted ? 2 : 1) < MOST_ERROR;
  });
}

/** Whether every code of the target is the mean of a 2×2 block of bytes. */
function halves(
  { source, isWeighted, filtersOf }: Omit<Scaling, 'method'>,
  target: Side,
  formulas: Formula[],
): boolean {
  const isPair = ({ first, weights }: Taps, index: number): boolean =>
    first === 2 * index && weights.length === 2 && weights[0] === 0.5;
  return (
    !source.format.isRgb &&
    !isWeighted &&
    source.format.depth === 8 &&
    target.format.depth === 8 &&
    !target.format.isRgb &&
    formulas.every((formula, to) => {
      const { weights, constant, denominator } = simplify(formula);
      const isIdentity =
        denominator === 1n &&
        constant === 0n &&
        weights.every((weight, from) => weight === BigInt(from === to));
      return isIdentity && filtersOf(to, to).every((taps) => taps.every(isPair));
    })
  );
}

export function planScaling(request: ColorRequest, fitting: Filtering): Scaling {
  const { source, sitings, target, precision } = request;
  const isWeighted = Boolean(source.format.alpha && target.format.alpha);
  const scaling = { source, sitings, isWeighted, filtersOf: filtersFor(request, target, fitting) };
  const formulas = realFormulas(source, target);
  if (halves(scaling, target, formulas)) return { ...scaling, method: 'halves' };
  return {
    ...scaling,
    method: precision === 'fast' && fitsWords(scaling, target, formulas) ? 'fixed' : 'doubles',
  };
}

/** What the scaler hands to the colour stages: the target's size, and YCbCr already at its places. */
export function scaledRequest(request: ColorRequest, { method }: Scaling): ColorRequest {
  const { source, target } = request;
  const depth = method === 'fixed' ? SCALED_BITS : source.format.depth;
  const deepened = (channel: Channel): Channel => ({ ...channel, bits: depth });
  const { colors, alpha, isRgb } = source.format;
  const format = {
    ...source.format,
    planes: [],
    shiftX: 0,
    shiftY: 0,
    depth,
    colors: colors.map(deepened),
    alpha: alpha && deepened(alpha),
  };
  return {
    ...request,
    source: {
      ...source,
      format,
      width: target.width,
      height: target.height,
      fractionBits: depth - source.format.depth,
    },
    sitings: [ON_PIXELS, ON_PIXELS],
    isPlaced: !isRgb,
  };
}
