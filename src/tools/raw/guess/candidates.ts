// The layouts with a given stride that fill a file exactly.

import { type FormatInfo, formatInfo, type PixelFormat } from '../../../format/formats.js';
import type { PlaneLayout } from '../../../types/frames.js';
import { planeStrides, stackedPlanes } from '../layout.js';

interface Family {
  format: PixelFormat;
  /** The same layout with two channels swapped, which the bytes can't tell from it. */
  twin?: PixelFormat;
  /** In bits a byte: what a rarer format must win by. */
  handicap?: number;
}

const FAMILIES: Family[] = [
  { format: 'I420', twin: 'YV12' },
  { format: 'NV12', twin: 'NV21' },
  { format: 'I422', twin: 'YV16', handicap: 0.002 },
  { format: 'NV16', twin: 'NV61', handicap: 0.005 },
  { format: 'NV24', twin: 'NV42', handicap: 0.01 },
  { format: 'I444', twin: 'YV24', handicap: 0.002 },
  { format: 'I400' },
  { format: 'YUY2', twin: 'YVYU' },
  { format: 'UYVY', twin: 'VYUY' },
  { format: 'RGB', twin: 'BGR' },
  { format: 'RGBA', twin: 'BGRA' },
  { format: 'ARGB', twin: 'ABGR', handicap: 0.002 },
  { format: 'RGB565', handicap: 0.05 },
  { format: 'RGB565BE', handicap: 0.055 },
  { format: 'I420P10' },
  { format: 'I422P10', handicap: 0.002 },
  { format: 'I444P10', handicap: 0.002 },
  { format: 'I400P10', handicap: 0.005 },
  { format: 'P010' },
  { format: 'P210', handicap: 0.005 },
  { format: 'I420P12', handicap: 0.01 },
  { format: 'I400P12', handicap: 0.01 },
  { format: 'I400P16', handicap: 0.015 },
  { format: 'RGB48', handicap: 0.01 },
  { format: 'v210' },
  { format: 'X2RGB10', twin: 'X2BGR10', handicap: 0.01 },
];

export const FEWEST_ROWS = 16;
const MOST_ROWS = 16_384;

export interface Candidate extends Family {
  info: FormatInfo;
  stride: number;
  storedHeight: number;
  frameBytes: number;
  planes: PlaneLayout[];
}

export function candidatesFor(stride: number, size: number): Candidate[] {
  const found: Candidate[] = [];
  for (const family of FAMILIES) {
    const info = formatInfo(family.format);
    const { elementBytes } = info.planes[0];
    if (stride % (elementBytes % 3 === 0 ? info.sampleBytes : elementBytes) !== 0) continue;
    const strides = planeStrides(info, stride);
    const bytesOfRow = (shiftY: number): number =>
      strides.reduce(
        (sum, each, plane) => sum + (info.planes[plane].shiftY === shiftY ? each : 0),
        0,
      );
    const [full, halved] = [bytesOfRow(0), bytesOfRow(1)];
    const mostRows = Math.min(MOST_ROWS, size / full);
    for (let rows = FEWEST_ROWS; rows <= mostRows; rows++) {
      const frameBytes = full * rows + halved * ((rows + 1) >> 1);
      if (!Number.isInteger(size / frameBytes)) continue;
      const planes = stackedPlanes(info, strides, rows).layout;
      found.push({ ...family, info, stride, storedHeight: rows, frameBytes, planes });
    }
  }
  return found;
}
