// Where samples lie along each axis of a cropped and turned picture. Shares nothing with src/.

import { formatOf, type Grid } from './formats.js';

export type Taps = [index: number, weight: number][];

export interface Siting {
  step: number;
  cosited: boolean;
}

/** An axis of the turned picture, as a stretch of the source's rows or columns. */
export interface Span {
  /** 0 runs along the source's rows, 1 down its columns. */
  axis: number;
  start: number;
  pixels: number;
  reversed: boolean;
}

interface Picture {
  width: number;
  height: number;
  visibleRect?: { x: number; y: number; width: number; height: number };
}

export interface Turn {
  flip?: boolean;
  rotate?: number;
  mirror?: boolean;
}

export function sitingsOf(
  { format, chromaLocation = 'center' }: { format: string; chromaLocation?: string },
  letter: string,
): Siting[] {
  const { subX, subY } = formatOf(format);
  const chroma = letter === 'U' || letter === 'V';
  return [
    { step: chroma ? subX : 1, cosited: chromaLocation !== 'center' },
    { step: chroma ? subY : 1, cosited: chromaLocation === 'topleft' },
  ];
}

/** Across and down, after the crop, flip, rotation and mirror. */
export function spansOf(source: Picture, { flip = false, rotate = 0, mirror }: Turn): Span[] {
  const { x, y, width, height } = source.visibleRect ?? { x: 0, y: 0, ...source };
  const backwards = (span: Span): Span => ({ ...span, reversed: !span.reversed });
  let across: Span = { axis: 0, start: x, pixels: width, reversed: false };
  let down: Span = { axis: 1, start: y, pixels: height, reversed: flip };
  for (let turned = 0; turned < ((rotate % 360) + 360) % 360; turned += 90) {
    [across, down] = [backwards(down), across];
  }
  return [mirror ? backwards(across) : across, down];
}

/** The first and last sample that a span touches. */
export function keptSamples({ start, pixels }: Span, { step }: Siting): number[] {
  return [Math.floor(start / step), Math.floor((start + pixels - 1) / step)];
}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** What the weights of `downTaps` add up to, and those of `upTaps`. */
export const [DOWN_WEIGHT, UP_WEIGHT] = [16, 8];

/** The pixels under one target sample: a box of its own, or a triangle that ends at its neighbours. */
export function downTaps(sample: number, { step, cosited }: Siting, pixels: number): Taps {
  const taps: Taps = [];
  for (let offset = cosited ? 1 - step : 0; offset < step; offset++) {
    const height = cosited ? 1 - Math.abs(offset) / step : 1;
    taps.push([clamp(step * sample + offset, 0, pixels - 1), (DOWN_WEIGHT * height) / step]);
  }
  return taps;
}

/** The weighted sums, row by row. If `transposed`, `columns` index the grid's rows. */
export function applyTaps(
  { width, values }: Pick<Grid, 'width'> & { values: ArrayLike<number> },
  columns: Taps[],
  rows: Taps[],
  transposed = false,
): Float64Array {
  const [columnStep, rowStep] = transposed ? [width, 1] : [1, width];
  const sums = new Float64Array(columns.length * rows.length);
  const lines = new Map<number, Float64Array>();
  const lineAt = (row: number): Float64Array => {
    const line = new Float64Array(columns.length);
    for (let x = 0; x < line.length; x++) {
      for (const tap of columns[x]) line[x] += values[row * rowStep + tap[0] * columnStep] * tap[1];
    }
    lines.set(row, line);
    return line;
  };
  rows.forEach((taps, y) => {
    for (const [row, weight] of taps) {
      const line = lines.get(row) ?? lineAt(row);
      for (let x = 0; x < line.length; x++) sums[y * line.length + x] += line[x] * weight;
    }
  });
  return sums;
}
