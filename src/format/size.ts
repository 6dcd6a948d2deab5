import { checkInteger, grouped, isObject, unexpected } from '../support/checks.js';
import { LumachromaError } from '../support/errors.js';
import type { PlaneLayout, Rect } from '../types/frames.js';
import type { FormatInfo, PlaneInfo } from './formats.js';

export const MAX_SIDE = 65_535;
export const MAX_PIXELS = 2 ** 28;

/** A format at a size that has been checked. */
export interface SizedFormat {
  format: FormatInfo;
  width: number;
  height: number;
}

export function checkSize(format: FormatInfo, width: number, height: number): SizedFormat {
  checkInteger('INVALID_SIZE', 'width', width, 1, MAX_SIDE);
  checkInteger('INVALID_SIZE', 'height', height, 1, MAX_SIDE);
  if (width * height > MAX_PIXELS) {
    throw new LumachromaError(
      'INVALID_SIZE',
      `${width}×${height} is ${grouped(width * height)} pixels, but a frame holds at most ${grouped(MAX_PIXELS)}. Convert it in parts.`,
    );
  }
  return { format, width, height };
}

export function nameOf({ format, width, height }: SizedFormat): string {
  return `${format.name} ${width}×${height}`;
}

/** The samples along an axis where `1 << shift` pixels share each. Odd sizes round up. */
export function subsampled(pixels: number, shift: number): number {
  return (pixels + (1 << shift) - 1) >> shift;
}

/** Whether pixels share chroma, across or down. */
export function hasSubsampledChroma({ shiftX, shiftY }: FormatInfo): boolean {
  return shiftX + shiftY > 0;
}

/** How far a pixel lies into the `1 << shift` that share a sample. */
export function phaseOf(pixel: number, shift: number): number {
  return pixel & ((1 << shift) - 1);
}

/** By a shift, as `**` would give JavaScriptCore a double, with which it is slow to call a kernel. */
export function greatestCode(bits: number): number {
  return (1 << bits) - 1;
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

export function nextPowerOfTwo(value: number): number {
  return 1 << (32 - Math.clz32(value - 1));
}

/** The elements that hold `width` pixels from pixel `x` on. */
export function elementsOf({ span }: PlaneInfo, width: number, x = 0): number {
  return Math.ceil(((x % span) + width) / span);
}

export function tightRowBytes(plane: PlaneInfo, width: number): number {
  return elementsOf(plane, width) * plane.elementBytes;
}

export function tightLayout({ format, width, height }: SizedFormat): PlaneLayout[] {
  let end = 0;
  return format.planes.map((plane) => {
    const layout = { offset: end, stride: tightRowBytes(plane, width) };
    end += layout.stride * subsampled(height, plane.shiftY);
    return layout;
  });
}

export function tightSize({ format, width, height }: SizedFormat): number {
  let size = 0;
  for (const plane of format.planes) {
    size += tightRowBytes(plane, width) * subsampled(height, plane.shiftY);
  }
  return size;
}

/** The part of a frame to convert: all of it, unless a rectangle is given. */
export function checkRect(sized: SizedFormat, rect: Rect | null | undefined): Rect {
  const { width, height } = sized;
  if (rect === undefined || rect === null) return { x: 0, y: 0, width, height };
  if (!isObject(rect)) {
    throw unexpected('INVALID_RECT', 'visibleRect', '{ x, y, width, height }', rect);
  }
  const { left, top } = rect as { left?: number; top?: number };
  if ((left && rect.x === undefined) || (top && rect.y === undefined)) {
    throw new LumachromaError('INVALID_RECT', 'A visibleRect starts at x and y, not left and top.');
  }
  const x = checkInteger('INVALID_RECT', 'visibleRect.x', rect.x ?? 0, 0, width - 1);
  const y = checkInteger('INVALID_RECT', 'visibleRect.y', rect.y ?? 0, 0, height - 1);
  checkInteger('INVALID_RECT', 'visibleRect.width', rect.width, 1, width - x);
  checkInteger('INVALID_RECT', 'visibleRect.height', rect.height, 1, height - y);
  return { x, y, width: rect.width, height: rect.height };
}
