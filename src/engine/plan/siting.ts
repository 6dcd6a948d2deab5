// Where chroma lies among the pixels.

import type { Side } from '../request/side.js';

/** Where a channel's samples lie along one axis. */
export interface Siting {
  /** 1 if two pixels share each sample. */
  shift: number;
  /** 1 if the first of the first sample's pixels is outside the picture. */
  lead: number;
  /** Half pixels from the first of its pixels to a sample: 0, 1 or 2; down a field, also 0.5 or 1.5. */
  site: number;
}

export type Sitings = [across: Siting, vertical: Siting];

export const ON_PIXELS: Siting = { shift: 0, lead: 0, site: 0 };

export const UNSUBSAMPLED: Sitings = [ON_PIXELS, ON_PIXELS];

/** Of the chroma of a frame's part that starts at `x` and `y`. */
export function chromaSitings({ format, chromaLocation }: Side, x = 0, y = 0): Sitings {
  const { shiftX, shiftY } = format;
  return [
    { shift: shiftX, lead: x & shiftX, site: +(chromaLocation === 'center') & shiftX },
    { shift: shiftY, lead: y & shiftY, site: +(chromaLocation !== 'topleft') & shiftY },
  ];
}

export function sampleCount(pixels: number, { shift, lead }: Siting): number {
  return (pixels + lead + shift) >> shift;
}
