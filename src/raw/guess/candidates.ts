// The layouts with a given stride that fill a file exactly.

import { type FormatInfo, formatInfo, type PixelFormat } from '../../format/formats.js';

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
  { format: 'I444', twin: 'YV24', handicap: 0.002 },
  { format: 'I400' },
  { format: 'YUY2', twin: 'YVYU' },
  { format: 'UYVY', twin: 'VYUY' },
  { format: 'RGB', twin: 'BGR' },
  { format: 'RGBA', twin: 'BGRA' },
  { format: 'ARGB', twin: 'ABGR', handicap: 0.002 },
  { format: 'RGB565' },
  { format: 'RGB565BE', handicap: 0.005 },
  { format: 'I420P10' },
  { format: 'I422P10', handicap: 0.002 },
  { format: 'I444P10', handicap: 0.002 },
  { format: 'I400P10', handicap: 0.005 },
  { format: 'P010' },
  { format: 'P210', handicap: 0.005 },
];

const FEWEST_ROWS = 16;
const MOST_ROWS = 16_384;

export interface Candidate extends Family {
  info: FormatInfo;
  stride: number;
  storedHeight: number;
  frameBytes: number;
  planes: { offset: number; stride: number }[];
}

function planeStrides({ planes }: FormatInfo, stride: number): number[] {
  const pixels = (stride / planes[0].elementBytes) * planes[0].span;
  return planes.map(({ span, elementBytes }, index) =>
    index === 0 ? stride : Math.ceil(pixels / span) * elementBytes,
  );
}

export function candidatesFor(stride: number, size: number): Candidate[] {
  const found: Candidate[] = [];
  for (const family of FAMILIES) {
    const info = formatInfo(family.format);
    const { elementBytes } = info.planes[0];
    if (elementBytes !== 3 && stride % elementBytes !== 0) continue;
    const strides = planeStrides(info, stride);
    const offsets = [0, ...strides];
    for (let rows = FEWEST_ROWS; rows <= Math.min(MOST_ROWS, size / stride); rows++) {
      for (let plane = 0; plane < strides.length; plane++) {
        const planeRows = info.planes[plane].shiftY ? (rows + 1) >> 1 : rows;
        offsets[plane + 1] = offsets[plane] + strides[plane] * planeRows;
      }
      const frameBytes = offsets[strides.length];
      if (size % frameBytes !== 0) continue;
      const planes = strides.map((stride, plane) => ({ offset: offsets[plane], stride }));
      found.push({ ...family, info, stride, storedHeight: rows, frameBytes, planes });
    }
  }
  return found;
}
