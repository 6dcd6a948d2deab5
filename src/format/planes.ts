import { checkInteger, grouped, isObject, tagOf, unexpected } from '../checks.js';
import { LumachromaError } from '../errors.js';
import type { Plane, PlaneLayout, Rect } from '../types.js';
import type { PlaneInfo } from './formats.js';
import { type Geometry, nameOf, subsampled, tightLayout, tightSize } from './geometry.js';
import { sizeAdvice } from './size-advice.js';

export type Role = 'source' | 'target';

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

const MAX_PIXEL_STRIDE = 64;

/** From a row's first byte to its last. */
export function rowSpan(view: PlaneView): number {
  return (view.columns - 1) * view.pixelStride + view.elementBytes;
}

/** From a plane's first byte to its last: the last row needs no padding. */
export function planeSpan(view: PlaneView): number {
  return (view.rows - 1) * view.stride + rowSpan(view);
}

export function isBytes(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return ArrayBuffer.isView(value) || tagOf(value).endsWith('ArrayBuffer');
}

export function toBytes(data: unknown, name: string): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (!isBytes(data)) {
    throw unexpected('INVALID_ARGUMENT', name, 'an ArrayBuffer or a view of one', data);
  }
  const view = ArrayBuffer.isView(data) ? data : undefined;
  // A detached buffer has no length, and refuses to be viewed.
  if ((view?.buffer ?? data).byteLength === 0) return new Uint8Array(0);
  return view
    ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
    : new Uint8Array(data as ArrayBufferLike);
}

function viewOf(
  plane: PlaneInfo,
  { width, height }: Geometry,
  bytes: Uint8Array,
  offset: number,
  stride: number,
): PlaneView {
  return {
    buffer: bytes.buffer,
    offset: bytes.byteOffset + offset,
    stride,
    pixelStride: plane.elementBytes,
    elementBytes: plane.elementBytes,
    columns: subsampled(width, plane.shiftX),
    rows: subsampled(height, plane.shiftY),
  };
}

function planeName(geometry: Geometry, index: number, role: Role): string {
  return `${role}'s ${geometry.format.planes[index].name} plane (${nameOf(geometry)}, plane ${index})`;
}

function checkEntries(geometry: Geometry, name: string, entries: unknown): void {
  const { planes } = geometry.format;
  if (!Array.isArray(entries) || entries.length !== planes.length || !entries.every(isObject)) {
    const names = planes.map((plane) => plane.name).join(', ');
    const expected = `an array with an object for each plane of ${geometry.format.name} (${names})`;
    throw unexpected('INVALID_LAYOUT', name, expected, entries);
  }
}

function checkStride(view: PlaneView, geometry: Geometry, index: number, role: Role): void {
  if (Number.isSafeInteger(view.stride) && view.stride >= rowSpan(view)) return;
  throw unexpected(
    'INVALID_LAYOUT',
    `the stride of the ${planeName(geometry, index, role)}`,
    `a whole number, at least its row of ${grouped(rowSpan(view))} bytes`,
    view.stride,
    view.stride < 0 ? 'For bottom-up rows, use the flip option.' : 'Strides count bytes.',
  );
}

function checkLength(
  needed: number,
  bytes: Uint8Array,
  geometry: Geometry,
  index: number,
  role: Role,
): void {
  if (needed <= bytes.length) return;
  throw new LumachromaError(
    'BUFFER_TOO_SMALL',
    `The ${planeName(geometry, index, role)} needs data of ${grouped(needed)} bytes, but it has ${grouped(bytes.length)}. Check the size and the plane's stride.`,
  );
}

const NO_BYTES = new Uint8Array(0);

/** Checks a layout on its own, and locates its planes in `bytes`. */
export function layoutViews(
  geometry: Geometry,
  layout: readonly PlaneLayout[],
  role: Role,
  bytes: Uint8Array = NO_BYTES,
): PlaneView[] {
  checkEntries(geometry, `the ${role}'s layout`, layout);
  return geometry.format.planes.map((plane, index) => {
    const { offset, stride } = layout[index];
    checkInteger('INVALID_LAYOUT', "a layout's offset", offset, 0);
    const view = viewOf(plane, geometry, bytes, offset, stride);
    checkStride(view, geometry, index, role);
    return view;
  });
}

/** The bytes of a new buffer for this layout, with every row's padding. */
export function layoutSize(
  geometry: Geometry,
  layout: readonly PlaneLayout[] | undefined,
  role: Role,
): number {
  if (!layout) return tightSize(geometry);
  const views = layoutViews(geometry, layout, role);
  return Math.max(...views.map((view) => view.offset + view.rows * view.stride));
}

export function viewsOfData(
  geometry: Geometry,
  bytes: Uint8Array,
  layout: readonly PlaneLayout[] | undefined,
  role: Role,
): PlaneView[] {
  if (layout) {
    const views = layoutViews(geometry, layout, role, bytes);
    views.forEach((view, index) => {
      checkLength(layout[index].offset + planeSpan(view), bytes, geometry, index, role);
    });
    return views;
  }
  const needed = tightSize(geometry);
  if (bytes.length < needed || (bytes.length > needed && role === 'source')) {
    const advice = role === 'source' ? sizeAdvice(geometry, bytes.length) : 'Use frameSize().';
    throw new LumachromaError(
      bytes.length < needed ? 'BUFFER_TOO_SMALL' : 'AMBIGUOUS_LAYOUT',
      `${nameOf(geometry)} needs ${grouped(needed)} bytes, but the ${role}'s data has ${grouped(bytes.length)}. ${advice}`,
    );
  }
  return tightLayout(geometry).map(({ offset, stride }, index) =>
    viewOf(geometry.format.planes[index], geometry, bytes, offset, stride),
  );
}

function viewsOfPlanes(geometry: Geometry, planes: readonly Plane[], role: Role): PlaneView[] {
  checkEntries(geometry, `the ${role}'s planes`, planes);
  return geometry.format.planes.map((plane, index) => {
    const { data, stride, pixelStride } = planes[index];
    const bytes = toBytes(data, `the ${role}'s planes[${index}].data`);
    const view = viewOf(plane, geometry, bytes, 0, 0);
    // The two lumas of a YUYV group are evenly spaced only while groups have no gaps.
    const widest = plane.shiftX && plane.name.includes('Y') ? plane.elementBytes : MAX_PIXEL_STRIDE;
    view.pixelStride = checkInteger(
      'INVALID_LAYOUT',
      `the ${role}'s planes[${index}].pixelStride`,
      pixelStride ?? plane.elementBytes,
      plane.elementBytes,
      widest,
    );
    view.stride = stride ?? view.columns * view.pixelStride;
    checkStride(view, geometry, index, role);
    checkLength(planeSpan(view), bytes, geometry, index, role);
    if (role === 'source' && !stride && bytes.length > view.rows * view.stride) {
      throw new LumachromaError(
        'AMBIGUOUS_LAYOUT',
        `The ${planeName(geometry, index, role)} needs ${grouped(planeSpan(view))} bytes, but its data has ${grouped(bytes.length)}. Pass its stride (${view.stride} if rows have no padding) and any pixelStride.`,
      );
    }
    return view;
  });
}

export interface Storage {
  data?: unknown;
  layout?: readonly PlaneLayout[];
  planes?: readonly Plane[];
}

/** Checks a frame's `data` and `layout`, or its `planes`, and locates each plane. */
export function viewsOf(geometry: Geometry, storage: Storage, role: Role): PlaneView[] {
  const { data, layout, planes } = storage;
  if (!planes) return viewsOfData(geometry, toBytes(data, `the ${role}'s data`), layout, role);
  if (data || layout) {
    throw new LumachromaError(
      'INVALID_ARGUMENT',
      `The ${role} has planes and also ${data ? 'data' : 'a layout'}. Pass data (with an optional layout), or planes.`,
    );
  }
  return viewsOfPlanes(geometry, planes, role);
}

/** Narrows the views to a rectangle that starts on an element. */
export function crop(views: PlaneView[], planes: PlaneInfo[], rect: Rect): PlaneView[] {
  views.forEach((view, index) => {
    const { shiftX, shiftY } = planes[index];
    view.offset += (rect.y >> shiftY) * view.stride + (rect.x >> shiftX) * view.pixelStride;
    view.columns = subsampled(rect.width, shiftX);
    view.rows = subsampled(rect.height, shiftY);
  });
  return views;
}

export function allocateBytes(size: number): Uint8Array {
  try {
    return new Uint8Array(size);
  } catch (cause) {
    const message = `Could not allocate ${grouped(size)} bytes for a frame. Convert it in parts.`;
    throw new LumachromaError('OUT_OF_MEMORY', message, { cause });
  }
}
