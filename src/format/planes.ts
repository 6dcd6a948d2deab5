import { checkInteger, grouped, isObject, unexpected } from '../support/checks.js';
import { LumachromaError } from '../support/errors.js';
import type { Plane, PlaneLayout } from '../types/frames.js';
import { checkElements, isBytes, toBytes } from './containers.js';
import type { FormatInfo, PlaneInfo } from './formats.js';
import {
  elementsOf,
  nameOf,
  type SizedFormat,
  subsampled,
  tightLayout,
  tightSize,
} from './size.js';
import { sizeAdvice } from './size-advice.js';
import {
  checkFrameStrides,
  checkInterleaving,
  checkLayoutEntry,
  checkPlaneKeys,
} from './stated-strides.js';
import { type PlaneView, planeSpan, rowSpan } from './view.js';

/** A target frame is one that is drawn on. Its pixels are read, so it is held to a source's rules. */
export type Role = 'source' | 'target' | 'target frame';

const MAX_PIXEL_STRIDE = 64;

function viewOf(
  plane: PlaneInfo,
  { width, height }: SizedFormat,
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
    columns: elementsOf(plane, width),
    rows: subsampled(height, plane.shiftY),
  };
}

function planeName(sized: SizedFormat, index: number, role: Role): string {
  return `${role}'s ${sized.format.planes[index].name} plane (${nameOf(sized)}, plane ${index})`;
}

function checkEntries(sized: SizedFormat, name: string, entries: unknown): void {
  const { planes } = sized.format;
  // `every` would skip the holes of a sparse array.
  const isWhole =
    Array.isArray(entries) &&
    entries.length === planes.length &&
    planes.every((_, index) => isObject(entries[index]));
  if (!isWhole) {
    const names = planes.map((plane) => plane.name).join(', ');
    const expected = `an array with an object for each plane of ${sized.format.name} (${names})`;
    throw unexpected('INVALID_LAYOUT', name, expected, entries);
  }
}

function checkStride(view: PlaneView, sized: SizedFormat, index: number, role: Role): void {
  if (Number.isSafeInteger(view.stride) && view.stride >= rowSpan(view)) return;
  throw unexpected(
    'INVALID_LAYOUT',
    `the stride of the ${planeName(sized, index, role)}`,
    `a whole number, at least its row of ${grouped(rowSpan(view))} bytes`,
    view.stride,
    view.stride < 0 ? 'For bottom-up rows, use the flip option.' : 'Strides count bytes.',
  );
}

function checkLength(
  needed: number,
  bytes: Uint8Array,
  sized: SizedFormat,
  index: number,
  role: Role,
): void {
  if (needed <= bytes.length) return;
  throw new LumachromaError(
    'BUFFER_TOO_SMALL',
    `The ${planeName(sized, index, role)} needs data of ${grouped(needed)} bytes, but it has ${grouped(bytes.length)}. Check the size and the plane's stride.`,
  );
}

const NO_BYTES = new Uint8Array(0);

/** Checks a layout on its own, and locates its planes in `bytes`. */
export function layoutViews(
  sized: SizedFormat,
  layout: readonly PlaneLayout[],
  role: Role,
  bytes: Uint8Array = NO_BYTES,
): PlaneView[] {
  checkEntries(sized, `the ${role}'s layout`, layout);
  const views = sized.format.planes.map((plane, index) => {
    const { offset, stride } = layout[index];
    checkInteger('INVALID_LAYOUT', "a layout's offset", offset, 0);
    const view = viewOf(plane, sized, bytes, offset, stride);
    checkStride(view, sized, index, role);
    checkLayoutEntry(layout[index], view);
    return view;
  });
  // Only their distance can give interleaved planes away here, as they have no lengths of their own.
  checkInterleaving(sized.format, role, views, [1, 1, 1], true);
  return views;
}

/** The bytes of a new buffer for this layout, with every row's padding. */
export function layoutSize(
  sized: SizedFormat,
  layout: readonly PlaneLayout[] | undefined,
  role: Role,
): number {
  if (!layout) return tightSize(sized);
  const views = layoutViews(sized, layout, role);
  return Math.max(...views.map((view) => view.offset + view.rows * view.stride));
}

export function viewsOfData(
  sized: SizedFormat,
  bytes: Uint8Array,
  layout: readonly PlaneLayout[] | undefined,
  role: Role,
): PlaneView[] {
  if (layout) {
    const views = layoutViews(sized, layout, role, bytes);
    views.forEach((view, index) => {
      checkLength(layout[index].offset + planeSpan(view), bytes, sized, index, role);
    });
    return views;
  }
  const needed = tightSize(sized);
  if (bytes.length < needed || (bytes.length > needed && role !== 'target')) {
    const advice = role !== 'target' ? sizeAdvice(sized, bytes.length) : 'Use frameSize().';
    throw new LumachromaError(
      bytes.length < needed ? 'BUFFER_TOO_SMALL' : 'AMBIGUOUS_LAYOUT',
      `${nameOf(sized)} needs ${grouped(needed)} bytes, but the ${role}'s data has ${grouped(bytes.length)}. ${advice}`,
    );
  }
  return tightLayout(sized).map(({ offset, stride }, index) =>
    viewOf(sized.format.planes[index], sized, bytes, offset, stride),
  );
}

function viewOfPlane(
  sized: SizedFormat,
  given: Plane,
  bytes: Uint8Array,
  index: number,
  role: Role,
): PlaneView {
  const plane = sized.format.planes[index];
  const view = viewOf(plane, sized, bytes, 0, 0);
  // The two lumas of a YUYV macropixel are evenly spaced only while macropixels have no gaps.
  const widest =
    plane.span > 1 && !/^[UV]+$/.test(plane.name) ? plane.elementBytes : MAX_PIXEL_STRIDE;
  view.pixelStride = checkInteger(
    'INVALID_LAYOUT',
    `the ${role}'s planes[${index}].pixelStride`,
    given.pixelStride ?? plane.elementBytes,
    plane.elementBytes,
    widest,
  );
  // A palette is one row, whatever line size ffmpeg gives it.
  const stride = plane.name === 'palette' ? undefined : given.stride;
  view.stride = stride ?? view.columns * view.pixelStride;
  checkStride(view, sized, index, role);
  checkLength(planeSpan(view), bytes, sized, index, role);
  checkElements(given.data, sized.format, planeSpan(view), view.rows * view.stride);
  checkPlaneKeys(given, view, bytes.length);
  return view;
}

/** The stride of a plane that has `length` bytes, with or without its last row's padding. */
function strideAdvice(view: PlaneView, length: number): string {
  const impliedStride = [length / view.rows, (length - rowSpan(view)) / (view.rows - 1)].find(
    Number.isInteger,
  );
  const padded = impliedStride ? `${impliedStride} fits that length; ` : '';
  return `Pass its stride (${padded}${view.stride} if rows have no padding) and any pixelStride.`;
}

function viewsOfPlanes(
  sized: SizedFormat,
  frame: Storage,
  planes: readonly Plane[],
  role: Role,
): PlaneView[] {
  checkEntries(sized, `the ${role}'s planes`, planes);
  const buffers = planes.map(({ data }, index) =>
    toBytes(data, `the ${role}'s planes[${index}].data`),
  );
  const views = planes.map((plane, index) =>
    viewOfPlane(sized, plane, buffers[index], index, role),
  );
  const lengths = planes.map(({ pixelStride }, index) =>
    pixelStride ? undefined : buffers[index].length,
  );
  checkInterleaving(sized.format, role, views, lengths, Boolean(planes[1]?.stride));
  views.forEach((view, index) => {
    const { length } = buffers[index];
    if (planes[index].stride || length <= view.rows * view.stride) return;
    if (role === 'target') {
      checkFrameStrides(frame, role, views, Number.POSITIVE_INFINITY);
      return;
    }
    throw new LumachromaError(
      'AMBIGUOUS_LAYOUT',
      `The ${planeName(sized, index, role)} needs ${grouped(planeSpan(view))} bytes, but its data has ${grouped(length)}. ${strideAdvice(view, length)}`,
    );
  });
  return views;
}

/** Refuses strides under other names on a frame that has no layout and is taken as tight. */
export function checkTight(
  sized: SizedFormat,
  frame: object,
  role: Role,
  room = Number.POSITIVE_INFINITY,
): void {
  const views = tightLayout(sized).map(({ offset, stride }, index) =>
    viewOf(sized.format.planes[index], sized, NO_BYTES, offset, stride),
  );
  checkFrameStrides(frame, role, views, room);
}

export interface Storage {
  data?: unknown;
  stride?: number;
  layout?: readonly PlaneLayout[];
  planes?: readonly Plane[];
}

/** A frame's own `stride` is for a format with one plane, and must agree with any that the plane has. */
export function checkOwnStride(format: FormatInfo, frame: Storage, role: string): void {
  const { stride, layout, planes } = frame;
  if (stride === undefined || stride === null) return;
  const entries = planes ?? layout;
  if (format.planes.length === 1 && (!entries || entries[0]?.stride === stride)) return;
  const message =
    format.planes.length === 1
      ? `The ${role} has "stride", which differs from that in its ${planes ? 'planes' : 'layout'}. State it in one place.`
      : `The ${role} has "stride", but ${format.name} has ${format.planes.length} planes. Pass layout: [{ offset, stride }], or planes: [{ data, stride }], with an entry for each.`;
  throw new LumachromaError('INVALID_ARGUMENT', message);
}

/** A frame's `layout`, or the one that its `stride` stands for. */
export function layoutOf({ format }: SizedFormat, frame: Storage): Storage['layout'] {
  const { stride, layout, planes } = frame;
  if (layout || planes || stride === undefined || stride === null) return layout;
  return format.planes.length === 1 ? [{ offset: 0, stride }] : undefined;
}

/** Whether a frame's `stride` could be that of its `data`. To a converter, any other is the user's own key. */
export function hasUsableStride(sized: SizedFormat, { data, stride = 0 }: Storage): boolean {
  const { planes } = sized.format;
  if (planes.length > 1 || !Number.isInteger(stride)) return false;
  const view = viewOf(planes[0], sized, NO_BYTES, 0, stride);
  const room = isBytes(data) ? toBytes(data, 'data').length : Number.POSITIVE_INFINITY;
  return stride >= rowSpan(view) && planeSpan(view) <= room;
}

/** Checks a frame's `data` and `layout`, or its `planes`, and locates each plane. */
export function viewsOf(sized: SizedFormat, storage: Storage, role: Role): PlaneView[] {
  const { data, planes } = storage;
  const layout = layoutOf(sized, storage);
  if (!planes) {
    const bytes = toBytes(data, `the ${role}'s data`);
    const least = tightSize(sized);
    if (bytes !== data) checkElements(data, sized.format, least, layoutSize(sized, layout, role));
    if (!layout && bytes.length > least) checkTight(sized, storage, role, bytes.length);
    return viewsOfData(sized, bytes, layout, role);
  }
  if (data || layout) {
    throw new LumachromaError(
      'INVALID_ARGUMENT',
      `The ${role} has planes and also ${data ? 'data' : 'a layout'}. Pass data (with an optional layout), or planes.`,
    );
  }
  return viewsOfPlanes(sized, storage, planes, role);
}
