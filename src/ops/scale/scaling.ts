// The filters of a conversion that scales, and the arithmetic that is fine enough for them.

import { onlyDivides, simplify, toNumber } from '../../color/formula.js';
import { realFormulas } from '../../color/matrix.js';
import type { Job } from '../../engine/plan/job.js';
import { describePicture, isSubsampled, type Picture } from '../../engine/plan/picture.js';
import { AXES, centreOf, ON_PIXELS, type Sitings } from '../../engine/plan/siting.js';
import type { Fitting } from '../../engine/request/fitting.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { nextPowerOfTwo } from '../../format/size.js';
import { memo } from '../../support/memo.js';
import { keepsChroma } from '../color/plan/resampling.js';
import { derived, type Filters, filterTaps, isConvex, mostTaps, type Taps } from '../reals/taps.js';
import { MOST_BLENDED_ROWS } from './passes.js';
import { BLEND_ONE, DOT_ONE, SCALED_BITS, weightError } from './weights.js';
import { averages, picks } from './whole-ratios.js';

/** The worst error of fixed point, in the target's codes, that leaves 'fast' within 1 of 'exact'. */
const MOST_ERROR = 0.85;
/** Blending and early rounding come close to their worst error on real pictures, so they get less room. */
const MOST_SHORTCUT_ERROR = 0.5;

/** The rows that a vertical filter keeps at once may take this much. */
export const MOST_HELD_BYTES = 4 * 2 ** 20;

export type Filtering = Pick<Fitting, 'filter' | 'antialias' | 'window' | 'cuts'>;

/** The arithmetic of scaling. */
interface Method {
  method: 'fixed' | RealVariant;
  /** What fixed point hands on: the source's own depth, rounded, or `SCALED_BITS`. */
  bits: number;
  /** Whether it blends rows of bytes with coarse weights, which is twice as quick as dot products. */
  blends: boolean;
}

export type Scaling = Filtered & Method;

interface Filtered {
  source: Picture;
  /** Whether chroma is made by averaging the scaled pixels, rather than filtered to its places. */
  averagesChroma: boolean;
  /** Whether both sides have alpha. */
  hasAlpha: boolean;
  /** Whether colours are straight, and so are weighted by alpha while they are filtered. */
  isWeighted: boolean;
  /** Whether colours are premultiplied, and the filter could lift them past alpha. */
  overshootsAlpha: boolean;
  /** From a source channel to the places of a target channel. Alpha lies where channel 0 does. */
  filtersOf: (from: number, to: number) => Filters;
}

function filtersFor(
  { source, target }: Job,
  { filter, antialias, window }: Filtering,
  averagesChroma: boolean,
): Filtered['filtersOf'] {
  const made: Filters[] = [];
  return (from, to) => {
    const fromChroma = from > 0 && isSubsampled(source);
    const toChroma = to > 0 && !averagesChroma && isSubsampled(target);
    const index = 2 * +fromChroma + +toChroma;
    made[index] ??= AXES.map(([start, length], axis) =>
      filterTaps(
        filter,
        antialias,
        { pixels: source[length], siting: fromChroma ? source.sitings[axis] : ON_PIXELS },
        window[start],
        window[length],
        { pixels: target[length], siting: toChroma ? target.sitings[axis] : ON_PIXELS },
      ),
    ) as Filters;
    return made[index];
  };
}

/** One source channel's part in a target channel: its filters, and the weight of its codes. */
interface Term {
  filters: Filters;
  gain: number;
}

interface Gains {
  /** `gains[to][from]` is how far one code of a source channel moves a target channel. */
  gains: number[][];
  /** Whether each code of the target is just the source's, or a constant. */
  keepsCodes: boolean;
}

const keptGains = memo<Gains>(64);

function gainsOf(source: Picture, target: Picture): Gains {
  // Gains don't depend on size, so crops of any size share them.
  const key = [source, target].map((each) => describePicture({ ...each, width: 0, height: 0 }));
  return keptGains(key.join(), () => {
    const formulas = realFormulas(source, target);
    const gains = formulas.map(({ weights, denominator }) =>
      weights.map((weight) => Math.abs(toNumber(weight, denominator))),
    );
    const keepsCodes = formulas.every(
      (formula, to) => !formula.weights.some(Boolean) || onlyDivides(simplify(formula), to, 1n),
    );
    return { gains, keepsCodes };
  });
}

/** Whether the target's luma takes some of the source's chroma, as that of another matrix does. */
export function lumaTakesChroma({ source, target }: Job): boolean {
  return gainsOf(source, target).gains[0].slice(1).some(Boolean);
}

/** The worst error of both passes, as a share of the source's range. */
function passError([across, vertical]: Filters, blends: boolean): number {
  const errorIn = (taps: Taps[], one: number, mostGain: number): number =>
    derived(taps, `error ${one}`, () => weightError(taps, one, mostGain));
  // Each pass rounds its words, and a filter with negative lobes magnifies what went before.
  const rest = 1.3 * (errorIn(across, DOT_ONE, 1.99) + 1 / DOT_ONE);
  if (!blends) return rest + 1.3 * errorIn(vertical, DOT_ONE, 1.99);
  return mostTaps(vertical) > MOST_BLENDED_ROWS
    ? Number.POSITIVE_INFINITY
    : rest + (isConvex(across) ? 1 : 1.3) * errorIn(vertical, BLEND_ONE, 1);
}

/** Whether filtering vertically first is cheap: the picture between the passes is small, and few rows are kept. */
function isLean({ source, filtersOf }: Filtered, target: Picture): boolean {
  const { width, height, isRgb } = source;
  const heldBytes = nextPowerOfTwo(mostTaps(filtersOf(0, 0)[1])) * 2 * width * (isRgb ? 4 : 1);
  return (
    width * target.height <= 4 * (width * height + target.width * target.height) &&
    heldBytes <= MOST_HELD_BYTES
  );
}

/** The quickest arithmetic that keeps the promise of the job's precision. */
function methodFor(filtered: Filtered, { target, precision, isRough }: Job): Method {
  const { source, isWeighted, overshootsAlpha, filtersOf } = filtered;
  const { depth, isRgb } = source;
  const { gains, keepsCodes } = gainsOf(source, target);
  const channels = gains.map((row, to): Term[] =>
    row.flatMap((gain, from) => (gain ? { filters: filtersOf(from, to), gain } : [])),
  );
  const used = [...new Set(channels.flat().map(({ filters }) => filters))];
  // Fixed point takes account of alpha only in bytes of RGB.
  const hasLanes = isWeighted || overshootsAlpha ? isRgb && depth === 8 : depth >= 8 && depth <= 12;
  // If no change of colour follows, the scaler's rounding is the only one.
  const isFinal = keepsCodes && !isRough;
  const fixed = (bits: number, blends: boolean): Method => ({ method: 'fixed', bits, blends });
  if (
    hasLanes &&
    isFinal &&
    !isWeighted &&
    used.every((filters) => picks(filters) || averages(filters, 2))
  )
    return fixed(depth, false);
  if (precision !== 'fast' || !isLean(filtered, target))
    return { ...fixed(depth, false), method: 'Doubles' };

  const fits = (blends: boolean, roundsEarly: boolean): boolean => {
    // Weighted rows take dot products, and dividing by alpha doubles their error.
    const errors = used.map((filters) =>
      Math.max(
        passError(filters, blends),
        isWeighted && !blends ? 2 * passError(filters, false) : 0,
      ),
    );
    const errorOf = (terms: Term[]): number =>
      terms.reduce(
        (sum, { filters, gain }) =>
          sum + gain * (errors[used.indexOf(filters)] * 2 ** depth + (roundsEarly ? 0.5 : 0)),
        0,
      );
    return channels.every(
      (terms) => errorOf(terms) < (blends || roundsEarly ? MOST_SHORTCUT_ERROR : MOST_ERROR),
    );
  };
  if (hasLanes && fits(false, false)) {
    const isBytes = depth === 8 && !isRough;
    // Bytes of RGB go on to the fused kernels.
    const roundsEarly = isBytes && isRgb && !isWeighted && !isFinal && fits(false, true);
    return fixed(isFinal || roundsEarly ? depth : SCALED_BITS, isBytes && fits(true, roundsEarly));
  }
  return { ...fixed(depth, false), method: 'Floats' };
}

/** `reals` chooses the arithmetic, which is otherwise the quickest that is fine enough. */
export function planFilters(
  job: Job,
  filtering: Filtering,
  averagesChroma = job.source.isRgb,
  reals = job.source.reals,
): Scaling {
  const { source, target } = job;
  const hasAlpha = source.alphaBits > 0 && target.alphaBits > 0;
  const filtersOf = filtersFor(job, filtering, averagesChroma);
  const filtered = {
    source,
    averagesChroma,
    hasAlpha,
    isWeighted: hasAlpha && !source.isPremultiplied,
    overshootsAlpha:
      hasAlpha && source.isPremultiplied && !source.isUnbounded && !filtersOf(0, 0).every(isConvex),
    filtersOf,
  };
  if (reals) return { ...filtered, method: reals, bits: source.depth, blends: false };
  return { ...filtered, ...methodFor(filtered, job) };
}

/** Scaling at a ratio of 1, which only moves chroma as a plain conversion does. */
export function upsampling(job: Job, reals?: RealVariant): Scaling {
  const staysPut = keepsChroma(job);
  const filter = staysPut ? 'nearest' : job.upsample;
  const sitings = job.source.sitings.map((siting) =>
    filter === 'nearest' && !staysPut ? { ...siting, site: centreOf(siting.shift) } : siting,
  ) as Sitings;
  const source = { ...job.source, sitings };
  const window = { x: 0, y: 0, width: source.width, height: source.height };
  return {
    ...planFilters({ ...job, source }, { filter, antialias: false, window }, !staysPut, reals),
    isWeighted: false,
  };
}
