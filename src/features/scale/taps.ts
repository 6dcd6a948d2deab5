// The weights of a filter along one axis, in doubles, apart from the kernels that apply them.

import { type Siting, sampleCount } from '../../engine/plan/siting.js';
import type { Filter } from '../../types/options.js';

/** One output: the weights of the samples from `first` on. They add up to 1. */
export interface Taps {
  first: number;
  weights: number[];
}

function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** A sample just on an edge of the box goes to the earlier output, however its distance was rounded. */
function box(x: number): number {
  return +(Math.abs(x - 1e-9) < 0.5);
}

function catmullRom(distance: number): number {
  const x = Math.abs(distance);
  return x < 1 ? (1.5 * x - 2.5) * x * x + 1 : ((2.5 - 0.5 * x) * x - 4) * x + 2;
}

/** Each function holds out to its support. */
const KERNELS: Record<Filter, [support: number, weightAt: (x: number) => number]> = {
  nearest: [0.51, box],
  box: [0.51, box],
  bilinear: [1, (x) => 1 - Math.abs(x)],
  bicubic: [2, catmullRom],
  lanczos3: [3, (x) => sinc(x) * sinc(x / 3)],
};

/** A channel's samples along one axis of a picture. */
export interface Grid {
  pixels: number;
  siting: Siting;
}

/** Where a grid's first sample has its centre. */
function originOf({ site, lead }: Siting): number {
  return (site + 1) / 2 - lead;
}

const WHOLE = [1];

/** Without the zeros at either end, and over their total. Undefined if there is next to none. */
function normalised(weights: number[]): Taps | undefined {
  const counts = (weight: number): boolean => Math.abs(weight) > 1e-14;
  const total = weights.reduce((sum, weight) => sum + weight);
  if (total < 1e-9) return undefined;
  const first = weights.findIndex(counts);
  return {
    first,
    weights: weights
      .slice(first, weights.findLastIndex(counts) + 1)
      .map((weight) => weight / total),
  };
}

/** From the `length` pixels of one grid that begin at `start`, to all of another. */
export function filterTaps(
  filter: Filter,
  antialias: boolean,
  from: Grid,
  start: number,
  length: number,
  to: Grid,
): Taps[] {
  const [support, weightAt] = KERNELS[filter];
  const [step, targetStep] = [1 << from.siting.shift, 1 << to.siting.shift];
  const last = sampleCount(from.pixels, from.siting) - 1;
  const widening =
    antialias && filter !== 'nearest' ? Math.max((length * targetStep) / (to.pixels * step), 1) : 1;
  const reach = support * widening;
  // Away from the edges, outputs of one phase have the same weights, and most ratios have few phases.
  const byPhase = new Map<number, Taps>();
  return Array.from({ length: sampleCount(to.pixels, to.siting) }, (_, index): Taps => {
    const centre = start + ((originOf(to.siting) + index * targetStep) * length) / to.pixels;
    const place = (centre - originOf(from.siting)) / step;
    const first = Math.max(Math.ceil(place - reach), 0);
    const end = Math.min(Math.floor(place + reach), last);
    if (first >= end) return { first: Math.min(first, last), weights: WHOLE };
    const phase = first > 0 && end < last ? Math.round((place - first) * 2 ** 32) : -1 - index;
    const taps =
      byPhase.get(phase) ??
      normalised(
        Array.from({ length: end - first + 1 }, (_, at) =>
          weightAt((first + at - place) / widening),
        ),
      );
    // Chroma at an odd edge can lie beyond the reach of every sample.
    if (!taps) return { first: place < 0 ? 0 : last, weights: WHOLE };
    byPhase.set(phase, taps);
    return { first: first + taps.first, weights: taps.weights };
  });
}

/** From pixels to chroma, as without scaling: [1 1] or [1 2 1], with the edges repeated. */
export function averagingTaps(pixels: number, siting: Siting): Taps[] {
  const { shift, lead, site } = siting;
  const shares = !shift ? [0, 1] : site === 0 ? [0.25, 0.5, 0.25] : [0, 0.5, 0.5];
  return Array.from({ length: sampleCount(pixels, siting) }, (_, index): Taps => {
    const places = shares.map((_, tap) =>
      Math.max(Math.min((index << shift) - lead - 1 + tap, pixels - 1), 0),
    );
    const first = places[shares[0] ? 0 : 1];
    const weights: number[] = [];
    shares.forEach((share, tap) => {
      if (share) weights[places[tap] - first] = (weights[places[tap] - first] ?? 0) + share;
    });
    return { first, weights };
  });
}

export function mostTaps(taps: Taps[]): number {
  return taps.reduce((most, { weights }) => Math.max(most, weights.length), 0);
}

export const WEIGHT_ONE = 2 ** 14;

const rounded = new WeakMap<number[], number[]>();

/** Weights in whole units that add up to exactly one, so that a flat picture stays flat. */
export function wholeWeights(weights: number[]): number[] {
  let [total, given] = [0, 0];
  const whole =
    rounded.get(weights) ??
    weights.map((weight) => {
      const before = given;
      total += weight;
      given = Math.round(total * WEIGHT_ONE);
      return given - before;
    });
  rounded.set(weights, whole);
  return whole;
}
