// The scaling filters along one axis, in doubles. Shares nothing with src/.

import { clamp, keptSamples, type Siting, type Span, type Taps } from './axes.js';

export interface Filtering {
  filter?: string;
  antialias?: boolean;
}

/** Target pixel i spans `origin + i · ratio` to `origin + (i + 1) · ratio` of the turned picture. */
export interface Stretch {
  origin: number;
  ratio: number;
  pixels: number;
}

function sinc(x: number): number {
  if (Number.isInteger(x)) return x === 0 ? 1 : 0;
  return Math.sin(Math.PI * x) / (Math.PI * x);
}

function catmullRom(x: number): number {
  if (x < 1) return 1.5 * x ** 3 - 2.5 * x ** 2 + 1;
  return x < 2 ? -0.5 * x ** 3 + 2.5 * x ** 2 - 4 * x + 2 : 0;
}

const box = (x: number): number => (x > -0.5 && x <= 0.5 ? 1 : 0);

const KERNELS: Record<string, (x: number) => number> = {
  nearest: box,
  box,
  bilinear: (x) => Math.max(0, 1 - Math.abs(x)),
  bicubic: (x) => catmullRom(Math.abs(x)),
  lanczos3: (x) => (Math.abs(x) < 3 ? sinc(x) * sinc(x / 3) : 0),
};
const WIDEST_SUPPORT = 3;

export const FILTERS = Object.keys(KERNELS);

/** A distance that is truly a multiple of ½ must not fall to either side of it in doubles. */
function snapped(x: number): number {
  const half = Math.round(2 * x) / 2;
  return Math.abs(x - half) < 1e-10 ? half : x;
}

function centreOf(sample: number, { step, cosited }: Siting): number {
  return sample * step + (cosited ? 0.5 : step / 2);
}

/** For each of the target's samples, the source's samples and their weights, which add up to 1. */
export function scalingTaps(
  span: Span,
  from: Siting,
  { origin, ratio, pixels }: Stretch,
  to: Siting,
  { filter = 'bilinear', antialias = true }: Filtering,
): Taps[] {
  const [first, last] = keptSamples(span, from);
  const widens = antialias && filter !== 'nearest';
  const unit = widens ? Math.max(from.step, ratio * to.step) : from.step;
  const direction = span.reversed ? -1 : 1;
  const reach = Math.ceil((WIDEST_SUPPORT * unit) / from.step) + 1;

  return Array.from({ length: Math.ceil(pixels / to.step) }, (_, sample): Taps => {
    // A sample of four pixels whose centre lies past the picture is taken at the edge.
    const along = origin + Math.min(centreOf(sample, to), to.step > 2 ? pixels : Infinity) * ratio;
    const place = span.start + (span.reversed ? span.pixels - along : along);
    const nearest = clamp(Math.round((place - centreOf(0, from)) / from.step), first, last);
    const taps: Taps = [];
    for (let at = Math.max(first, nearest - reach); at <= Math.min(last, nearest + reach); at++) {
      const weight = KERNELS[filter](snapped((direction * (centreOf(at, from) - place)) / unit));
      if (weight) taps.push([at, weight]);
    }
    const sum = taps.reduce((total, [, weight]) => total + weight, 0);
    return taps.length ? taps.map(([at, weight]) => [at, weight / sum]) : [[nearest, 1]];
  });
}
