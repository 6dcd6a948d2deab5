// Raw dumps with a known layout, for guessing at.

import { convert, type Frame, type PixelFormat, planesOf } from 'lumachroma';
import { formatInfo } from '../../src/format/formats.js';
import type { RawFile } from '../../src/tools/raw/guess/guess.js';

export const DUMP_FORMATS =
  'I420 NV12 NV21 I422 I444 YUY2 UYVY I400 RGB BGR RGBA BGRA RGB565 I420P10 P010'.split(
    ' ',
  ) as PixelFormat[];

type Picture = Pick<Frame, 'format' | 'width' | 'height' | 'data'>;

interface Recipe extends Omit<Picture, 'data'> {
  frames?: number;
  /** The stride and the stored height are multiples of these. */
  align?: number;
  alignRows?: number;
  /** The padding's byte. */
  fill?: number | 'noise';
}

export function seeded(seed: number) {
  let state = seed;
  return (below: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** Pans across an RGB picture, two pixels a frame. */
export function dumpOf(picture: Picture, recipe: Recipe) {
  const { format, width, height, frames = 1, align = 1, alignRows = 1, fill = 0 } = recipe;
  const { planes } = formatInfo(format);
  const tight = planes.map(({ span, elementBytes }) => Math.ceil(width / span) * elementBytes);
  const stride = Math.ceil(tight[0] / align) * align;
  const storedHeight = Math.ceil(height / alignRows) * alignRows;
  const random = seeded(width);
  const parts: Uint8Array[] = [];
  for (let index = 0; index < frames; index++) {
    const frame = convert(
      { ...picture, visibleRect: { x: 2 * index, y: 0, width, height } },
      format,
    );
    planesOf(frame).forEach(({ data }, plane) => {
      const { span, elementBytes, shiftY } = planes[plane];
      const share = elementBytes / span / (planes[0].elementBytes / planes[0].span);
      const step = align === 1 ? tight[plane] : stride * share;
      const part = new Uint8Array(step * Math.ceil(storedHeight / 2 ** shiftY));
      if (fill === 'noise') for (let at = 0; at < part.length; at++) part[at] = random(256);
      else part.fill(fill);
      for (let row = 0; row < height / 2 ** shiftY; row++) {
        part.set(data.subarray(row * tight[plane], (row + 1) * tight[plane]), row * step);
      }
      parts.push(part);
    });
  }
  const truth = { format, width, height, stride, storedHeight, frames };
  return { bytes: Buffer.concat(parts), truth };
}

export function fileOf(bytes: Uint8Array): RawFile {
  return { size: bytes.length, read: async (at, length) => bytes.subarray(at, at + length) };
}

/** Soft blobs of colour on a ramp, with a little grain. */
export function drawnPicture(width: number, height: number): Picture {
  const random = seeded(7);
  const data = new Uint8Array(width * height * 3);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const blobs = Math.sin(x / 9 + 2 * Math.sin(y / 17)) * Math.cos(y / 11 + Math.sin(x / 23));
      const level = 70 + (90 * y) / height + 35 * blobs + random(4);
      const [red, blue] = [30 * Math.sin((x + y) / 31), 30 * Math.cos((x - 2 * y) / 43)];
      data.set([level + red, level, level + blue], 3 * (y * width + x));
    }
  }
  return { format: 'RGB', width, height, data };
}
