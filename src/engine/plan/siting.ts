// Where chroma lies among the pixels.

import { phaseOf, subsampled } from '../../format/size.js';
import type { Side } from '../request/side.js';

/** Where a channel's samples lie along one axis. */
export interface Siting {
  /** Log2 of the pixels that share each sample. */
  shift: number;
  /** How many of the first sample's pixels lie before the picture. */
  lead: number;
  /** Half pixels from the first of its pixels to a sample. Down a field, it may be 0.5 or 1.5. */
  site: number;
}

export type Sitings = [across: Siting, vertical: Siting];

/** A rectangle's keys, across and then down. */
export const AXES = [
  ['x', 'width'],
  ['y', 'height'],
] as const;

export const ON_PIXELS: Siting = { shift: 0, lead: 0, site: 0 };

export const UNSUBSAMPLED: Sitings = [ON_PIXELS, ON_PIXELS];

/** The site in the middle of a sample's pixels. */
export function centreOf(shift: number): number {
  return (1 << shift) - 1;
}

function sitingOf(shift: number, start: number, isCentred: boolean): Siting {
  return { shift, lead: phaseOf(start, shift), site: isCentred ? centreOf(shift) : 0 };
}

/** Of the chroma of a frame's part that starts at `x` and `y`. */
export function chromaSitings({ format, chromaLocation }: Side, x = 0, y = 0): Sitings {
  return [
    sitingOf(format.shiftX, x, chromaLocation === 'center'),
    sitingOf(format.shiftY, y, chromaLocation !== 'topleft'),
  ];
}

export function sampleCount(pixels: number, { shift, lead }: Siting): number {
  return subsampled(pixels + lead, shift);
}

/** The pixels that a sample is made from: their weights, from `start` pixels past its own first. */
export interface Footprint {
  start: number;
  weights: number[];
}

/** A box for a centred sample, and a triangle for one that lies on its first pixel. */
export function footprintOf({ shift, site }: Siting): Footprint {
  const span = 1 << shift;
  if (site === centreOf(shift)) return { start: 0, weights: Array(span).fill(1) };
  // A field's chroma lies a quarter of the way from one row to the other.
  if (site) return { start: 0, weights: [4 - 2 * site, 2 * site] };
  const weights = Array.from({ length: 2 * span - 1 }, (_, tap) => span - Math.abs(tap + 1 - span));
  return { start: 1 - span, weights };
}

export function totalOf({ weights }: Footprint): number {
  return weights.reduce((sum, weight) => sum + weight);
}
