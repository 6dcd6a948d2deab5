// An image has square pixels, and a video may not.

import type { Ratio } from '../../../entries/y4m/types.js';
import type { Rect } from '../../../types/frames.js';
import type { Size } from '../../raw/file-names.js';
import type { Reporter } from '../reporter.js';

function rounded(length: number): number {
  return Math.max(Math.round(length), 1);
}

/** The size in square pixels of the same height. Its width need not be whole. */
export function shownSize({ width, height }: Size, aspect: Ratio | undefined): Size {
  return { width: aspect ? (width * aspect.numerator) / aspect.denominator : width, height };
}

/** An aspect that changes the width by less than half a pixel counts as square. */
export function hasSquarePixels(size: Size, aspect: Ratio | undefined): boolean {
  return Math.round(shownSize(size, aspect).width) === size.width;
}

function sizeInside(shown: Size, { width, height }: Size): Size {
  const scale = Math.min(width / shown.width, height / shown.height);
  return { width: rounded(shown.width * scale), height: rounded(shown.height * scale) };
}

/** The largest part of `rect` that is shown in the shape of `box`, with these shares of the rest before it. */
export function partShapedLike(
  box: Size,
  rect: Rect,
  aspect: Ratio | undefined,
  [across, down]: number[],
): Rect {
  const stored = { ...box, width: (box.width * rect.width) / shownSize(rect, aspect).width };
  const { width, height } = sizeInside(stored, rect);
  const x = rect.x + Math.floor((rect.width - width) * across);
  const y = rect.y + Math.floor((rect.height - height) * down);
  return { x, y, width, height };
}

export function warnOfPixelAspect(size: Size, aspect: Ratio | undefined, reporter: Reporter): void {
  if (!aspect || hasSquarePixels(size, aspect)) return;
  reporter.warn(
    `The input's pixel aspect is ${aspect.numerator}:${aspect.denominator}, but an image has square pixels, so it will look squeezed. For its true shape, give --resize 100%.`,
  );
}
