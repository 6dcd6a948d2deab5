import type { PixelFormat } from '../format/formats.js';
import { tightLayout } from '../format/geometry.js';
import { checkDisjoint } from '../format/overlap.js';
import { allocateBytes, layoutSize, layoutViews, planeSpan, viewsOf } from '../format/planes.js';
import type { ColorSpace, Frame, FrameShape, Plane, PlaneLayout, Source } from '../types.js';
import { resolveSource, type Side } from './request.js';

/** A plane as `planesOf` returns it. `width` counts samples, pixels, CbCr pairs or YUYV groups. */
export interface FramePlane extends Required<Plane> {
  data: Uint8Array;
  width: number;
  height: number;
}

/** A copy, so that a user who edits a result changes no plan. */
function copyColorSpace(colorSpace: ColorSpace): ColorSpace {
  const { matrix } = colorSpace;
  return { ...colorSpace, matrix: typeof matrix === 'string' ? matrix : { ...matrix } };
}

export function copyLayout(layout: readonly PlaneLayout[] | undefined): PlaneLayout[] | undefined {
  return layout?.map(({ offset, stride }) => ({ offset, stride }));
}

export function frameOf(side: Side, data: Uint8Array, layout?: readonly PlaneLayout[]): Frame {
  return {
    format: side.format.name,
    width: side.width,
    height: side.height,
    data,
    layout: copyLayout(layout) ?? tightLayout(side),
    colorSpace: copyColorSpace(side.colorSpace),
    chromaLocation: side.chromaLocation,
  };
}

/** The bytes of a new buffer to write a frame into, whose planes must not overlap. */
export function checkedTargetSize(side: Side, layout: readonly PlaneLayout[] | undefined): number {
  if (layout) checkDisjoint(layoutViews(side, layout, 'target'), side.format);
  return layoutSize(side, layout, 'target');
}

function shapeOf(shape: FrameShape | PixelFormat, width?: number, height?: number): FrameShape {
  return typeof shape === 'string' ? ({ format: shape, width, height } as FrameShape) : shape;
}

/**
 * The bytes that a frame takes, in its `layout` if it has one.
 *
 * @example
 * frameSize({ format: 'I420', width: 1920, height: 1080 }); // 3110400
 * frameSize('I420', 3, 3); // 17
 */
export function frameSize(shape: FrameShape): number;
export function frameSize(format: PixelFormat, width: number, height: number): number;
export function frameSize(
  given: FrameShape | PixelFormat,
  width?: number,
  height?: number,
): number {
  const shape = shapeOf(given, width, height);
  return layoutSize(resolveSource(shape), shape.layout, 'source');
}

/**
 * A new frame with every byte zero.
 *
 * @example
 * const frame = createFrame({ format: 'NV12', width: 640, height: 480 });
 */
export function createFrame(shape: FrameShape): Frame;
export function createFrame(format: PixelFormat, width: number, height: number): Frame;
export function createFrame(
  given: FrameShape | PixelFormat,
  width?: number,
  height?: number,
): Frame {
  const shape = shapeOf(given, width, height);
  const side = resolveSource(shape);
  return frameOf(side, allocateBytes(checkedTargetSize(side, shape.layout)), shape.layout);
}

/**
 * A view of each plane, in the format's order. Nothing is copied, and `visibleRect` is not applied.
 *
 * @example
 * const [y, cb, cr] = planesOf(convert(rgba, 'I420'));
 */
export function planesOf(frame: Source): FramePlane[] {
  return viewsOf(resolveSource(frame), frame, 'source').map((view) => ({
    data: new Uint8Array(view.buffer, view.offset, planeSpan(view)),
    stride: view.stride,
    pixelStride: view.pixelStride,
    width: view.columns,
    height: view.rows,
  }));
}
