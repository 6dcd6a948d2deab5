// What `fit` and the target's size make of the turned source.

import type { FormatInfo } from '../../format/formats.js';
import { checkSize, MAX_SIDE, type SizedFormat } from '../../format/size.js';
import { checkFlag, checkInteger, checkKeys, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { Rect, TargetShape } from '../../types/frames.js';
import {
  type Background,
  type ConvertOptions,
  FITS,
  type Filter,
  type Fit,
  POSITION,
  type RgbColor,
} from '../../types/options.js';
import {
  checkSizing,
  fittedSize,
  nearestMultiple,
  type Sizing,
  scaledAlong,
  tightAxis,
} from './fitted-size.js';
import { choiceOf } from './option-table.js';

/** `length` pixels from `start` on, of the `whole` that an axis has. */
export interface Span {
  start: number;
  length: number;
  whole: number;
}

/** Along one axis: what is made of the picture, and what is given of the source. Both start at even places. */
export interface Cut {
  picture: Span;
  source: Span;
}

/** Across and down. An axis that is whole has none. */
export type Cuts = (Cut | undefined)[];

export interface Fitting {
  filter: Filter;
  antialias: boolean;
  /** The part of the turned source that is shown. It may start and end between pixels. */
  window: Rect;
  /** Where that goes in the target. Bars fill the rest. */
  picture: Rect;
  background: Required<Background>;
  /** Set where the two sides are parts of a larger job's. The window is still that job's. */
  cuts?: Cuts;
}

export function checkColor(name: string, given: RgbColor, otherKeys: string[] = []): RgbColor {
  checkKeys('INVALID_OPTION', name, given, ['r', 'g', 'b', ...otherKeys]);
  const [r, g, b] = (['r', 'g', 'b'] as const).map((key) =>
    checkInteger('INVALID_OPTION', `${name}.${key}`, given[key], 0, 255),
  );
  return { r, g, b };
}

export function checkBackground(given: Background, name = 'background'): Required<Background> {
  const { r, g, b } = checkColor(name, given, ['alpha']);
  const alpha = given.alpha ?? 1;
  if (typeof alpha === 'number' && alpha >= 0 && alpha <= 1) return { r, g, b, alpha };
  throw unexpected('INVALID_OPTION', `${name}.alpha`, 'from 0 to 1', alpha);
}

/** The share of any slack that goes before the picture, across and down. */
export function checkPosition(position: unknown, fit: Fit): number[] {
  if (position === undefined || position === null) return [0.5, 0.5];
  if (typeof position !== 'string' || !POSITION.test(position)) {
    const expected = '"center", a side such as "top", or a corner such as "left top"';
    throw unexpected('INVALID_OPTION', 'position', expected, position);
  }
  if (fit !== 'cover' && fit !== 'contain') {
    const message = `The option position has no effect with fit "${fit}". Use "cover" or "contain".`;
    throw new LumachromaError('INVALID_OPTION', message);
  }
  const shareOf = (start: RegExp, end: RegExp): number =>
    start.test(position) ? 0 : end.test(position) ? 1 : 0.5;
  return [shareOf(/left|west/, /right|east/), shareOf(/top|north/, /bottom|south/)];
}

function unscaled(format: FormatInfo, target: TargetShape, [width, height]: number[]): SizedFormat {
  if ((target.width ?? width) === width && (target.height ?? height) === height)
    return { format, width, height };
  throw new LumachromaError(
    'FRAME_MISMATCH',
    `The result is ${width}×${height}, but the target says ${target.width ?? width}×${target.height ?? height}. To scale, pass the option fit: one of ${FITS.join(', ')}.`,
  );
}

/** The size of a picture that lies whole in `box`, between bars. */
function containedSize(
  { shiftX, shiftY }: FormatInfo,
  size: number[],
  box: number[],
  tight: number,
  { withoutEnlargement }: Sizing,
): number[] {
  return scaledAlong(tight, size, box, withoutEnlargement).map((exact, axis) => {
    if (nearestMultiple(exact) === box[axis]) return box[axis];
    // A picture's edges lie between the chroma samples of a subsampled target.
    const span = 1 << (axis ? shiftY : shiftX);
    const largest = withoutEnlargement ? Math.max(size[axis] & -span, span) : Infinity;
    return Math.min(nearestMultiple(exact, span), box[axis], largest);
  });
}

/** The largest part of a picture that has the shape of `box`. */
function coveringSize(size: number[], box: number[]): number[] {
  const loose = +(box[0] * size[1] < box[1] * size[0]);
  return box.map((length) => (length * size[loose]) / box[loose]);
}

/** The target's size, and how a turned source of `size` is fitted into it, if that is asked for. */
export function resolveFitting(
  format: FormatInfo,
  target: TargetShape,
  size: number[],
  options: ConvertOptions,
): [SizedFormat, Fitting?] {
  const fit = choiceOf(options, 'fit');
  if (!fit) return [unscaled(format, target, size)];
  const stated = (['width', 'height'] as const).map((key) =>
    (target[key] ?? undefined) === undefined
      ? undefined
      : checkInteger('INVALID_SIZE', `the target's ${key}`, target[key], 1, MAX_SIDE),
  );
  const sizing = checkSizing(options);
  const box = fittedSize(size, stated, fit, sizing);
  // A side that is only rounded to a whole pixel gets no bars.
  const tight = tightAxis(size, sizing.multipleOf > 1 ? box : stated);
  const [width, height] = fit === 'contain' ? containedSize(format, size, box, tight, sizing) : box;
  const window = fit === 'cover' ? coveringSize(size, box) : size;

  const spans = [1 << format.shiftX, 1 << format.shiftY];
  const shares = checkPosition(options.position, fit);
  const [x, y] = [width, height].map(
    (length, axis) => Math.floor((box[axis] - length) * shares[axis]) & -spans[axis],
  );
  // A picture that is kept at its own scale is cut between pixels, as sharp does, and stays crisp.
  const isOnlyCut = sizing.withoutEnlargement && window.every((side, axis) => side === box[axis]);
  const [left, top] = window
    .map((side, axis) => (size[axis] - side) * shares[axis])
    .map((start) => (isOnlyCut ? Math.ceil(start) : start));
  const fitting: Fitting = {
    filter: choiceOf(options, 'filter'),
    antialias: checkFlag('INVALID_OPTION', 'antialias', options.antialias, true),
    window: { x: left, y: top, width: window[0], height: window[1] },
    picture: { x, y, width, height },
    background: checkBackground(options.background ?? { r: 0, g: 0, b: 0 }),
  };
  return [checkSize(format, box[0], box[1]), fitting];
}
