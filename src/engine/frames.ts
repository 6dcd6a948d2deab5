import { allocateBytes } from '../format/containers.js';
import type { PixelFormat } from '../format/formats.js';
import { checkDisjoint } from '../format/overlap.js';
import {
  checkTight,
  layoutOf,
  layoutSize,
  layoutViews,
  type Role,
  type Storage,
  viewsOf,
} from '../format/planes.js';
import { tightLayout } from '../format/size.js';
import { planeSpan } from '../format/view.js';
import type {
  ColorSpace,
  Frame,
  FrameShape,
  OwnBytes,
  Plane,
  PlaneLayout,
  Source,
} from '../types/frames.js';
import type { Side } from './request/side.js';
import { resolveSourceWith } from './request/source.js';
import { FULL_VOCABULARY, type Vocabulary } from './request/vocabulary.js';

/** A plane as `planesOf` returns it. `width` counts samples, pixels, CbCr pairs or YUYV macropixels. */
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
  return layout ? layout.map(({ offset, stride }) => ({ offset, stride })) : undefined;
}

export function frameOf<Data extends Uint8Array>(
  side: Side,
  data: Data,
  layout?: readonly PlaneLayout[],
): Frame<Data> {
  return {
    format: side.format.name,
    width: side.width,
    height: side.height,
    data,
    layout: copyLayout(layout) ?? tightLayout(side),
    colorSpace: copyColorSpace(side.colorSpace),
    chromaLocation: side.chromaLocation,
    ...(side.alphaMode && { alphaMode: side.alphaMode }),
  };
}

/** The bytes of a new buffer to write a frame into, whose planes must not overlap. */
export function checkedTargetSize(side: Side, layout: readonly PlaneLayout[] | undefined): number {
  if (layout) checkDisjoint(layoutViews(side, layout, 'target'), side.format);
  return layoutSize(side, layout, 'target');
}

/** A shape's layout. With no buffer whose length could show padded rows, its keys are checked for them. */
export function checkedLayout(side: Side, shape: Storage, role: Role): Storage['layout'] {
  const layout = layoutOf(side, shape);
  if (!layout && !shape.data && !shape.planes) checkTight(side, shape, role);
  return layout;
}

export function shapeOf(
  shape: FrameShape | PixelFormat,
  width?: number,
  height?: number,
): FrameShape {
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
  return frameSizeWith(FULL_VOCABULARY, shapeOf(given, width, height));
}

export function frameSizeWith(vocabulary: Vocabulary, shape: FrameShape): number {
  const side = resolveSourceWith(vocabulary, shape);
  return layoutSize(side, checkedLayout(side, shape, 'source'), 'source');
}

/**
 * A new frame with every byte zero.
 *
 * @example
 * const frame = createFrame({ format: 'NV12', width: 640, height: 480 });
 */
export function createFrame(shape: FrameShape): Frame<OwnBytes>;
export function createFrame(format: PixelFormat, width: number, height: number): Frame<OwnBytes>;
export function createFrame(
  given: FrameShape | PixelFormat,
  width?: number,
  height?: number,
): Frame<OwnBytes> {
  return createFrameWith(FULL_VOCABULARY, shapeOf(given, width, height));
}

export function createFrameWith(vocabulary: Vocabulary, shape: FrameShape): Frame<OwnBytes> {
  const side = resolveSourceWith(vocabulary, shape);
  const layout = checkedLayout(side, shape, 'source');
  return frameOf(side, allocateBytes(checkedTargetSize(side, layout)), layout);
}

/**
 * A view of each plane, in the format's order. Nothing is copied, and `visibleRect` is not applied.
 *
 * @example
 * const [y, cb, cr] = planesOf(convert(rgba, 'I420'));
 */
export function planesOf(frame: Source): FramePlane[] {
  return planesWith(FULL_VOCABULARY, frame);
}

export function planesWith(vocabulary: Vocabulary, frame: Source): FramePlane[] {
  return viewsOf(resolveSourceWith(vocabulary, frame), frame, 'source').map((view) => ({
    data: new Uint8Array(view.buffer, view.offset, planeSpan(view)),
    stride: view.stride,
    pixelStride: view.pixelStride,
    width: view.columns,
    height: view.rows,
  }));
}
