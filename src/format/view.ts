import type { Rect } from '../types/frames.js';
import type { PlaneInfo } from './formats.js';
import { elementsOf, phaseOf, subsampled } from './size.js';

/** A plane in a user's buffer, known to lie within it. */
export interface PlaneView {
  buffer: ArrayBufferLike;
  /** From the start of `buffer`. */
  offset: number;
  stride: number;
  pixelStride: number;
  elementBytes: number;
  columns: number;
  rows: number;
}

/** From a row's first byte to its last. */
export function rowSpan(view: PlaneView): number {
  return (view.columns - 1) * view.pixelStride + view.elementBytes;
}

/** From a plane's first byte to its last: the last row needs no padding. */
export function planeSpan(view: PlaneView): number {
  return (view.rows - 1) * view.stride + rowSpan(view);
}

/** Narrows the views to the elements that a rectangle touches. */
export function crop(views: PlaneView[], planes: PlaneInfo[], rect: Rect): PlaneView[] {
  views.forEach((view, index) => {
    const { span, shiftY } = planes[index];
    view.offset += (rect.y >> shiftY) * view.stride + Math.floor(rect.x / span) * view.pixelStride;
    view.columns = elementsOf(planes[index], rect.width, rect.x);
    view.rows = subsampled(rect.height + phaseOf(rect.y, shiftY), shiftY);
  });
  return views;
}
