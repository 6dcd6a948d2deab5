// Where the planes and frames of a padded raw file lie.

import { type FormatInfo, formatInfo, type PixelFormat } from '../../format/formats.js';
import { checkSize, subsampled, tightRowBytes } from '../../format/size.js';
import { grouped } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { PlaneLayout } from '../../types/frames.js';

export interface Padding {
  /** Bytes from row to row: the first plane's, from which the others follow, or each plane's. */
  stride?: number | number[];
  /** The rows that the first plane takes up. */
  storedHeight?: number;
  /** Bytes before the first frame. */
  offset?: number;
  /** Bytes from frame to frame. */
  frameBytes?: number;
}

export const PADDING_KEYS = ['stride', 'storedHeight', 'offset', 'frameBytes'] as const;

export interface RawShape extends Padding {
  format: PixelFormat;
  width: number;
  height: number;
}

export interface RawLayout {
  /** From the start of a frame. */
  layout: PlaneLayout[];
  offset: number;
  frameBytes: number;
  /** The lengths that a last frame may have: writers often leave out the padding at its end. */
  endings: number[];
}

function refuse(message: string): never {
  throw new LumachromaError('INVALID_LAYOUT', message);
}

/** Each plane's stride, if the picture is stored as wide as the first plane's `stride` allows. */
export function planeStrides({ planes }: FormatInfo, stride: number): number[] {
  const pixels = (stride / planes[0].elementBytes) * planes[0].span;
  return planes.map((plane, index) => (index === 0 ? stride : tightRowBytes(plane, pixels)));
}

/** Planes that follow one another, and the end of the last. */
export function stackedPlanes(
  { planes }: FormatInfo,
  strides: number[],
  rows: number,
): { layout: PlaneLayout[]; end: number } {
  let end = 0;
  const layout = strides.map((stride, index) => {
    const offset = end;
    end += stride * Math.ceil(rows / 2 ** planes[index].shiftY);
    return { offset, stride };
  });
  return { layout, end };
}

/** "2048" or "2048,1024,1024". Undefined for any other text. */
export function strideIn(text: string): Padding['stride'] {
  if (!/^[1-9]\d{0,8}([ ,:]+[1-9]\d{0,8})*$/.test(text)) return undefined;
  const strides = text.split(/[ ,:]+/).map(Number);
  return strides.length === 1 ? strides[0] : strides;
}

function stridesOf(info: FormatInfo, { width, stride }: RawShape): number[] {
  const { name, planes, sampleBytes } = info;
  const rows = planes.map((plane) => tightRowBytes(plane, width));
  const strides = typeof stride === 'number' ? planeStrides(info, stride) : (stride ?? rows);
  if (strides.length !== planes.length) {
    const each = planes.map((plane) => plane.name).join(', ');
    const choice = planes.length > 1 ? `one stride, or ${planes.length} (${each})` : 'one stride';
    refuse(`${name} takes ${choice}, not ${strides.length}.`);
  }
  strides.forEach((each, index) => {
    const plane = planes.length > 1 ? `the ${planes[index].name} plane of ${name}` : name;
    if (each < rows[index]) {
      const inBytes = tightRowBytes(planes[index], each);
      const advice = each >= width ? ` A stride counts bytes: ${each} pixels are ${inBytes}.` : '';
      refuse(
        `A stride of ${each} is too short: a row of ${plane}, ${width} pixels wide, has ${rows[index]} bytes.${advice}`,
      );
    }
    if (each % sampleBytes) refuse(`A stride of ${each} splits the 16-bit samples of ${plane}.`);
  });
  return strides;
}

export function rawLayout(shape: RawShape): RawLayout {
  const { width, height, storedHeight = height, offset = 0 } = shape;
  const { format: info } = checkSize(formatInfo(shape.format), width, height);
  if (storedHeight < height) {
    refuse(`A stored height of ${storedHeight} is less than the picture's ${height} rows.`);
  }
  const { layout, end } = stackedPlanes(info, stridesOf(info, shape), storedHeight);
  const [last, plane] = [layout[layout.length - 1], info.planes[layout.length - 1]];
  const rowsEnd = last.offset + last.stride * subsampled(height, plane.shiftY);
  const samplesEnd = rowsEnd - last.stride + tightRowBytes(plane, width);
  const { frameBytes = end } = shape;
  if (frameBytes < samplesEnd) {
    refuse(
      `Frames can't lie ${grouped(frameBytes)} bytes apart: the samples of one take up ${grouped(samplesEnd)}.`,
    );
  }
  // The offset may be a header that each frame has, and that the step then includes.
  const endings = [samplesEnd, rowsEnd, end, frameBytes - offset].filter(
    (length) => length >= samplesEnd && length < frameBytes,
  );
  return { layout, offset, frameBytes, endings };
}

/** The frames in `bytes` bytes after the offset, and the bytes left over. */
export function framesIn(
  bytes: number,
  { frameBytes, endings }: RawLayout,
): { count: number; rest: number } {
  const [count, rest] = [Math.floor(bytes / frameBytes), bytes % frameBytes];
  return endings.includes(rest) ? { count: count + 1, rest: 0 } : { count, rest };
}
