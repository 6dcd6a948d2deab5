// What the geometry flags ask of the engine, given the input's size.

import {
  checkSizing,
  fittedSize,
  nearestMultiple,
  type Sizing,
} from '../../../engine/request/fitted-size.js';
import { checkPosition } from '../../../engine/request/fitting.js';
import type { Ratio } from '../../../entries/y4m/types.js';
import type { Rect } from '../../../types/frames.js';
import type { ConvertOptions, Fit } from '../../../types/options.js';
import { type Size, sizeInName, sizeText } from '../../raw/file-names.js';
import { asUsage, UsageError } from '../errors.js';
import { type Flags, flagName } from '../flags.js';
import type { Crop, Resize } from './parse.js';
import { hasSquarePixels, partShapedLike, shownSize } from './square-pixels.js';

export interface Framing {
  visibleRect: Rect | undefined;
  /** The target's width and height. */
  box: Partial<Size>;
  /** The size of the picture between bars, where the fit alone would give it another. */
  picture?: Size;
  options: Pick<
    ConvertOptions,
    'flip' | 'rotate' | 'mirror' | 'fit' | 'filter' | 'position' | 'linearLight' | keyof Sizing
  >;
}

export function hasBothSides(box: Partial<Size> | undefined): box is Size {
  return box?.width !== undefined && box.height !== undefined;
}

/** The size to scale to: that of --resize or, for a lone --fit, the one in the output's name. */
export function resizeOf(flags: Flags, output: string): Resize | undefined {
  const { resize, fit, position } = flags;
  if (position && fit !== 'cover' && fit !== 'contain')
    throw new UsageError('--position has no effect without --fit cover or --fit contain.');
  const size = resize ?? (fit && sizeInName(output));
  const idle = (
    ['fit', 'filter', 'linearLight', 'multipleOf', 'withoutEnlargement', 'shrinkOnLoad'] as const
  ).find((name) => flags[name]);
  if (!size && idle) {
    throw new UsageError(
      `${flagName(idle)} has no effect without a size to scale to. Add one, such as --resize 1280x720.`,
    );
  }
  return size;
}

function rectOf({ width, height, corner }: Crop, input: Size): Rect {
  const middle = (spare: number): number => Math.max(spare, 0) >> 1;
  const { x, y } = corner ?? { x: middle(input.width - width), y: middle(input.height - height) };
  if (x + width <= input.width && y + height <= input.height) return { x, y, width, height };
  throw new UsageError(
    `--crop ${width}x${height}+${x}+${y} reaches outside the input, which is ${sizeText(input)}. The crop comes before any turning or scaling.`,
  );
}

/** The largest size of the picture's shape in `box`, with even sides where the box leaves a choice. */
function evenInside(picture: Size, { width = Infinity, height = Infinity }: Resize): Size {
  const even = (length: number): number => nearestMultiple(length, 2);
  return width * picture.height <= height * picture.width
    ? { width, height: Math.min(even((picture.height * width) / picture.width), height) }
    : { width: Math.min(even((picture.width * height) / picture.height), width), height };
}

function scalingOf(picture: Size, resize: Resize, flags: Flags): [Partial<Size>, Flags['fit']] {
  const { percent, turns, isEven, width, height } = resize;
  if (percent) {
    const scaled = (length: number): number =>
      nearestMultiple((length * percent) / 100, flags.multipleOf);
    return [{ width: scaled(picture.width), height: scaled(picture.height) }, 'fill'];
  }
  const box =
    turns && picture.height > picture.width ? { width: height, height: width } : { width, height };
  const fit = (hasBothSides(box) && flags.fit) || 'inside';
  return isEven && fit === 'inside' && !flags.multipleOf
    ? [evenInside(picture, box), 'fill']
    : [box, fit];
}

function turned({ width, height }: Size, { rotate = 0 }: Flags): Size {
  return rotate % 180 ? { width: height, height: width } : { width, height };
}

/** --position speaks of the turned picture. These are its shares across and down the stored one. */
function storedShares({ position, flip, rotate = 0, mirror }: Flags): number[] {
  let [across, down] = checkPosition(position, 'cover');
  if (mirror) across = 1 - across;
  for (let turn = 0; turn < (rotate + 360) % 360; turn += 90) [across, down] = [down, 1 - across];
  return [across, flip ? 1 - down : down];
}

function sizeFor(shown: Size, box: Partial<Size>, fit: Fit, sizing: ConvertOptions): Size {
  const [width, height] = asUsage(() =>
    fittedSize([shown.width, shown.height], [box.width, box.height], fit, checkSizing(sizing)),
  );
  return { width, height };
}

/** Given the input's `aspect`, scaling also makes the pixels square. */
export function framingOf(input: Size, flags: Flags, aspect?: Ratio): Framing {
  const { crop, flip, rotate = 0, mirror, resize, filter, position, linearLight } = flags;
  const visibleRect = crop && rectOf(crop, input);
  const rect = visibleRect ?? { x: 0, y: 0, width: input.width, height: input.height };
  const shown = turned(shownSize(rect, aspect), flags);
  const [stated, fit] = resize ? scalingOf(shown, resize, flags) : [{}];
  const options = { flip, rotate, mirror, fit, filter, position, linearLight };
  const { multipleOf = resize?.isEven ? 2 : undefined, withoutEnlargement } = flags;
  const sizing = { multipleOf, withoutEnlargement };
  if (!fit || hasSquarePixels(rect, aspect))
    return { visibleRect, box: stated, options: { ...options, ...sizing } };

  // The engine knows only the stored size, so the result is measured here, on the shown one.
  const box = sizeFor(shown, stated, fit, sizing);
  if (fit === 'contain') {
    const picture = sizeFor(shown, box, 'inside', { withoutEnlargement });
    return { visibleRect, box, options, picture };
  }
  return {
    visibleRect:
      fit === 'cover'
        ? partShapedLike(turned(box, flags), rect, aspect, storedShares(flags))
        : visibleRect,
    box,
    options: { ...options, fit: 'fill', position: undefined },
  };
}
