// Catches strides that a user states in a way we don't read, or that the buffers give away.

import { isObject } from '../support/checks.js';
import { LumachromaError } from '../support/errors.js';
import type { Plane } from '../types/frames.js';
import type { FormatInfo } from './formats.js';
import { checkStrayKeys, isNear, isPixelStrideKey, planeOfStrideKey } from './stray-keys.js';
import { type PlaneView, planeSpan, rowSpan } from './view.js';

const FRAME_KEYS = 'format width height data layout planes colorSpace chromaLocation'.split(' ');
const PLANE_KEYS = ['data', 'stride', 'pixelStride', 'width', 'height'];
const LAYOUT_KEYS = ['offset', 'stride'];

/** Whether `value` could be the plane's stride, within `room` bytes, and is not. */
function isOtherStride(value: unknown, view: PlaneView | undefined, room: number): boolean {
  if (!view || !Number.isInteger(value) || value === view.stride || view.rows === 1) return false;
  const stride = Math.abs(value as number);
  return stride >= rowSpan(view) && planeSpan({ ...view, stride }) <= room;
}

function isOtherPixelStride(value: unknown, view: PlaneView, room: number): boolean {
  if (!Number.isInteger(value) || value === view.pixelStride || view.columns === 1) return false;
  const spread = { ...view, pixelStride: value as number };
  return spread.pixelStride > view.elementBytes && planeSpan(spread) <= room;
}

/** For a frame with no stride of its own. `room` is the bytes of its buffer, if it has one. */
export function checkFrameStrides(
  frame: object,
  role: string,
  views: PlaneView[],
  room: number,
): void {
  checkStrayKeys(frame, role, FRAME_KEYS, (letters, value) => {
    const plane = planeOfStrideKey(letters);
    let strides: unknown[] = [];
    if (plane !== undefined) {
      strides = isObject(value) ? Array.from(value as unknown[]) : plane ? [0, value] : [value];
    } else if (isNear(letters, 'layout') && Array.isArray(value)) {
      const moves = (view: PlaneView, index: number): boolean =>
        Number.isInteger(value[index]?.offset) && value[index].offset !== view.offset;
      if (views.some(moves)) return 'Call it layout.';
      strides = value.map((entry) => entry?.stride);
    }
    // The planes of a tight buffer leave no room for a longer stride.
    const last = views[views.length - 1];
    const spare = room - (last.offset - views[0].offset + planeSpan(last));
    const isOther = (stride: unknown, index: number): boolean =>
      index < views.length && isOtherStride(stride, views[index], planeSpan(views[index]) + spare);
    if (!strides.some(isOther)) return false;
    return views.length === 1 && !isObject(value)
      ? 'Call it stride, or pass layout: [{ offset, stride }].'
      : 'Pass layout: [{ offset, stride }], or planes: [{ data, stride }], with an entry for each plane.';
  });
}

export function checkLayoutEntry(entry: object, view: PlaneView): void {
  checkStrayKeys(
    entry,
    'layout',
    LAYOUT_KEYS,
    (letters, value) =>
      isPixelStrideKey(letters) &&
      isOtherPixelStride(value, view, Number.POSITIVE_INFINITY) &&
      'Pass planes: [{ data, stride, pixelStride }] in place of data and layout.',
  );
}

export function checkPlaneKeys(plane: Plane, view: PlaneView, room: number): void {
  checkStrayKeys(plane, 'plane', PLANE_KEYS, (letters, value) => {
    if (isPixelStrideKey(letters)) {
      return !plane.pixelStride && isOtherPixelStride(value, view, room) && 'Call it pixelStride.';
    }
    if (planeOfStrideKey(letters) !== undefined || isNear(letters, 'stride')) {
      return !plane.stride && isOtherStride(value, view, room) && 'Call it stride.';
    }
    // A view that was already cut at the offset has no room for it again, or starts there.
    const isOffset = /^(byte)?offset$/.test(letters) && Number.isInteger(value) && value !== 0;
    return (
      isOffset &&
      value !== view.offset &&
      (value as number) + planeSpan(view) <= room &&
      'Pass data.subarray(offset) as its data.'
    );
  });
}

/**
 * Android's YUV_420_888 often has Cb and Cr take turns in one buffer. That shows in planes that
 * start a sample apart or, once they are copied, in a length that ends on a spread row's last sample.
 * `lengths` has the bytes of each plane that states no pixelStride.
 */
export function checkInterleaving(
  { planes }: FormatInfo,
  role: string,
  views: PlaneView[],
  lengths: (number | undefined)[],
  hasStride: boolean,
): void {
  if (planes.length < 3) return;
  const [, cb, cr] = views;
  const length = Math.min(lengths[1] ?? 0, lengths[2] ?? 0);
  if (length === 0 || cb.columns === 1) return;
  const spread = { ...cb, pixelStride: 2 * cb.elementBytes };
  const tight = cb.columns * spread.pixelStride;
  const impliedStride =
    cb.rows > 1 ? Math.floor((length - rowSpan(spread)) / (cb.rows - 1)) : tight;
  const stride = hasStride && cb.stride >= tight ? cb.stride : Math.max(impliedStride, tight);
  const takeTurns = cb.buffer === cr.buffer && Math.abs(cb.offset - cr.offset) === cb.elementBytes;
  const endsSpread =
    (hasStride ? cb.stride >= tight : stride % 2 === 0) &&
    length === planeSpan({ ...spread, stride });
  if (!takeTurns && !(endsSpread && role === 'source')) return;
  throw new LumachromaError(
    hasStride || role !== 'source' ? 'INVALID_LAYOUT' : 'AMBIGUOUS_LAYOUT',
    `The ${role}'s U and V samples seem to take turns in one buffer. Pass both as planes with stride: ${stride} and pixelStride: ${spread.pixelStride}, or use a format such as NV12 or NV21. If they don't, state pixelStride: ${cb.elementBytes}.`,
  );
}
