// The weights of a filter along one axis, in doubles, apart from the kernels that apply them.

import type { Read } from '../../engine/pipeline/graph.js';
import type { Line } from '../../engine/pipeline/line.js';
import { footprintOf, type Siting, sampleCount, totalOf } from '../../engine/plan/siting.js';
import { memo } from '../../support/memo.js';
import type { Filter } from '../../types/options.js';

/** One output: the weights of the samples from `first` on. They add up to 1. */
export interface Taps {
  first: number;
  weights: number[];
}

export type Filters = [across: Taps[], vertical: Taps[]];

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

/** The weights of samples `first` to `last`, less the zeros at either end. Undefined if there is next to none. */
function tapsAround(
  place: number,
  first: number,
  last: number,
  weightAt: (x: number) => number,
  widening: number,
): Taps | undefined {
  const weights: number[] = [];
  let [total, skipped, kept] = [0, 0, 0];
  for (let at = first; at <= last; at++) {
    const weight = weightAt((at - place) / widening);
    total += weight;
    if (Math.abs(weight) > 1e-14) kept = weights.push(weight);
    else if (kept) weights.push(weight);
    else skipped++;
  }
  if (total < 1e-9) return undefined;
  weights.length = kept;
  for (let tap = 0; tap < kept; tap++) weights[tap] /= total;
  return { first: skipped, weights };
}

// A tracker's crop changes size with every frame, but each side takes few values. So short filters
// are kept, with all that is derived from them.
const [MOST_KEPT_INPUTS, MOST_KEPT_OUTPUTS] = [2048, 512];
const keptFilters = memo<Taps[]>(256);
const derivations = new WeakMap<Taps[], Map<string, unknown>>();

/** What `make` derives from a filter, made once for as long as that is kept. */
export function derived<Value>(taps: Taps[], key: string, make: () => Value): Value {
  const made = derivations.get(taps) ?? new Map<string, unknown>();
  if (!made.has(key)) derivations.set(taps, made.set(key, make()));
  return made.get(key) as Value;
}

export function filterTaps(...axis: Parameters<typeof computeTaps>): Taps[] {
  const [filter, antialias, from, start, length, to] = axis;
  if (from.pixels > MOST_KEPT_INPUTS || to.pixels > MOST_KEPT_OUTPUTS) return computeTaps(...axis);
  const keyOf = ({ pixels, siting }: Grid): string =>
    `${pixels} ${siting.shift}${siting.lead} ${siting.site}`;
  return keptFilters(`${filter} ${antialias} ${keyOf(from)} ${start} ${length} ${keyOf(to)}`, () =>
    computeTaps(...axis),
  );
}

/** From the `length` pixels of one grid that begin at `start`, to all of another. */
function computeTaps(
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
  // The last sample of four pixels may lie so far past an odd edge that only negative lobes would reach it.
  const furthest = targetStep > 2 ? to.pixels : Infinity;
  // Away from the edges, outputs of one phase have the same weights, and most ratios have few phases.
  const byPhase = new Map<number, Taps>();
  const tapsOf = (index: number): Taps => {
    const own = Math.min(originOf(to.siting) + index * targetStep, furthest);
    const centre = start + (own * length) / to.pixels;
    const place = (centre - originOf(from.siting)) / step;
    const first = Math.max(Math.ceil(place - reach), 0);
    const end = Math.min(Math.floor(place + reach), last);
    if (first >= end) return { first: Math.min(first, last), weights: WHOLE };
    const phase = first > 0 && end < last ? Math.round((place - first) * 2 ** 32) : -1 - index;
    const taps = byPhase.get(phase) ?? tapsAround(place, first, end, weightAt, widening);
    // Chroma at an odd edge can lie beyond the reach of every sample.
    if (!taps) return { first: place < 0 ? 0 : last, weights: WHOLE };
    byPhase.set(phase, taps);
    return { first: first + taps.first, weights: taps.weights };
  };
  const all: Taps[] = [];
  for (let index = 0; index < sampleCount(to.pixels, to.siting); index++) all.push(tapsOf(index));
  return all;
}

/** From pixels to chroma, as without scaling, with the edges repeated. */
export function averagingTaps(pixels: number, siting: Siting): Taps[] {
  const footprint = footprintOf(siting);
  const shares = footprint.weights.map((weight) => weight / totalOf(footprint));
  return Array.from({ length: sampleCount(pixels, siting) }, (_, index): Taps => {
    const start = (index << siting.shift) - siting.lead + footprint.start;
    const places = shares.map((_, tap) => Math.max(Math.min(start + tap, pixels - 1), 0));
    const [first] = places;
    const weights: number[] = [];
    shares.forEach((share, tap) => {
      weights[places[tap] - first] = (weights[places[tap] - first] ?? 0) + share;
    });
    return { first, weights };
  });
}

/** From chroma to the pixels that share it. */
export function repeatingTaps(pixels: number, { shift, lead }: Siting): Taps[] {
  return Array.from({ length: pixels }, (_, x) => ({ first: (x + lead) >> shift, weights: WHOLE }));
}

export function mostTaps(taps: Taps[]): number {
  return taps.reduce((most, { weights }) => Math.max(most, weights.length), 0);
}

export type Extent = [start: number, count: number];

/** The samples that a filter reads: a window that covers only part of the source spares the rest. */
export function extentOf(taps: Taps[]): Extent {
  let [start, end] = [taps[0].first, 0];
  for (const { first, weights } of taps) {
    start = Math.min(start, first);
    end = Math.max(end, first + weights.length);
  }
  return [start, end - start];
}

/** What a filter down reads, if it `holds` so many rows at once. */
export function tapRows(line: Line, taps: Taps[], holds = mostTaps(taps)): Read {
  return { line, holds, rows: (y) => [taps[y].first, taps[y].first + taps[y].weights.length - 1] };
}

/** Whether no weight is negative, so that no result leaves the range of the samples. */
export function isConvex(taps: Taps[]): boolean {
  return derived(taps, 'convex', () =>
    taps.every(({ weights }) => weights.every((weight) => weight >= 0)),
  );
}

/** Whether a filter makes fewer samples than it reads. */
export function shrinks(taps: Taps[]): boolean {
  return derived(taps, 'shrinks', () => taps[taps.length - 1].first + mostTaps(taps) > taps.length);
}

/** The outputs from `start` up to `end`, for a row that lacks its first `skipped` samples. */
export function sliceTaps(taps: Taps[], start: number, end: number, skipped: number): Taps[] {
  const part = taps
    .slice(start, end)
    .map(({ first, weights }) => ({ first: first - skipped, weights }));
  // This decides the order of the passes, and so how floats are rounded.
  derived(part, 'shrinks', () => shrinks(taps));
  return part;
}
