// The size of a scaled result, from the sides that its target states.

import { MAX_SIDE } from '../../format/size.js';
import { checkFlag, checkInteger } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ConvertOptions, Fit } from '../../types/options.js';

export type Sizing = Required<Pick<ConvertOptions, 'multipleOf' | 'withoutEnlargement'>>;

export function checkSizing({ multipleOf, withoutEnlargement }: ConvertOptions): Sizing {
  return {
    multipleOf: checkInteger('INVALID_OPTION', 'multipleOf', multipleOf ?? 1, 1, MAX_SIDE),
    withoutEnlargement: checkFlag('INVALID_OPTION', 'withoutEnlargement', withoutEnlargement),
  };
}

/** A multiple is never 0, as a side has at least one pixel. */
export function nearestMultiple(length: number, multiple = 1): number {
  return multiple * Math.max(Math.round(length / multiple), 1);
}

/** The axis that limits the scale of a picture inside `box`: the tighter one, or the only one stated. */
export function tightAxis(size: number[], [width, height]: (number | undefined)[]): number {
  return width && height ? +(width * size[1] > height * size[0]) : +!width;
}

/** The size, before any rounding, at which a picture just fits `box` along one axis. */
export function scaledAlong(
  axis: number,
  size: number[],
  box: (number | undefined)[],
  withoutEnlargement: boolean,
): number[] {
  const length = Math.min(box[axis] ?? size[axis], withoutEnlargement ? size[axis] : Infinity);
  return size.map((side) => (side * length) / size[axis]);
}

/** The width and height of the result for a picture of `size`. A stated side is kept where it can be. */
export function fittedSize(
  size: number[],
  stated: (number | undefined)[],
  fit: Fit,
  { multipleOf, withoutEnlargement }: Sizing,
): number[] {
  const tight = tightAxis(size, stated);
  const proportional = scaledAlong(tight, size, stated, withoutEnlargement);
  return stated.map((side, axis) => {
    // Bars make up what a picture lacks, so with them the result may be larger than the source.
    const largest = withoutEnlargement && fit !== 'contain' ? Math.round(size[axis]) : Infinity;
    const follows = side === undefined || (fit === 'inside' && axis !== tight);
    if (!follows && side <= largest) return side;
    const limit = Math.min(side ?? Infinity, largest);
    if (limit < multipleOf) {
      const bound = limit === side ? 'by the target' : 'by withoutEnlargement';
      const message = `The ${axis ? 'height' : 'width'} is held to ${limit} ${bound}, so it can't be a multiple of ${multipleOf}. Use a smaller multipleOf.`;
      throw new LumachromaError('INVALID_OPTION', message);
    }
    const nearest = nearestMultiple(follows ? proportional[axis] : limit, multipleOf);
    return nearest <= limit ? nearest : limit - (limit % multipleOf);
  });
}
