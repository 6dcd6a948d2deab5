// A true Gaussian with repeated edges, in doubles, on the oracle's grids of codes.

import type { Mask } from '../../../src/entries/draw/index.js';
import type { Rect } from '../../../src/index.js';
import { formatOf, pack, unpack } from '../../oracle/formats.js';
import { maskAt, type Picture } from './reference.js';

export interface Blurring {
  sigma: number;
  rect?: Rect;
  mask?: Mask;
}

/** Blurs each row, and returns the result transposed. */
function blurRows(values: Float64Array, width: number, sigma: number): Float64Array {
  const height = values.length / width;
  const radius = Math.ceil(5 * sigma);
  const bell = Float64Array.from({ length: 2 * radius + 1 }, (_, tap) =>
    Math.exp(-0.5 * ((tap - radius) / sigma) ** 2),
  );
  const total = bell.reduce((sum, weight) => sum + weight);
  const result = new Float64Array(values.length);
  const row = new Float64Array(width + 2 * radius);
  for (let y = 0; y < height; y++) {
    const own = values.subarray(y * width, (y + 1) * width);
    row.fill(own[width - 1]).fill(own[0], 0, radius);
    row.set(own, radius);
    for (let x = 0; x < width; x++) {
      let sum = 0;
      for (let tap = 0; tap < bell.length; tap++) sum += bell[tap] * row[x + tap];
      result[x * height + y] = sum / total;
    }
  }
  return result;
}

/** The frame blurred, and rounded to its codes. */
export function gaussianOf(frame: Picture, { sigma, rect, mask }: Blurring): Picture {
  const { width, height } = frame;
  const area = rect ?? { x: 0, y: 0, width, height };
  const format = formatOf(frame.format);
  const grids = unpack(frame.format, width, height, frame.data);
  const isStraight = grids.A && frame.alphaMode !== 'premultiplied';
  const shown = new Float64Array(width * height).map((_, at) =>
    mask ? maskAt(mask, area, (at % width) - area.x, Math.floor(at / width) - area.y) : 1,
  );
  const results: Record<string, Int32Array> = {};

  // Alpha comes first, as straight colours move by the blur's share of the new alpha.
  for (const letter of Object.keys(grids).sort()) {
    const grid = grids[letter];
    results[letter] = grid.values.slice();
    const [subX, subY] = 'UV'.includes(letter) ? [format.subX, format.subY] : [1, 1];
    const span = (start: number, length: number, edge: number, sub: number): number[] => {
      const first = Math.ceil(Math.max(start, 0) / sub);
      const end =
        start + length >= edge ? Math.ceil(edge / sub) : Math.floor((start + length) / sub);
      return [first, end - first];
    };
    const [left, columns] = span(area.x, area.width, width, subX);
    const [top, rows] = span(area.y, area.height, height, subY);
    if (letter === 'X' || columns <= 0 || rows <= 0) continue;

    const indexOf = (at: number): number =>
      (top + Math.floor(at / columns)) * grid.width + left + (at % columns);
    const meansOf = (pixelValue: (pixel: number) => number): Float64Array =>
      new Float64Array(columns * rows).map((_, at) => {
        const [x, y] = [(left + (at % columns)) * subX, (top + Math.floor(at / columns)) * subY];
        let sum = 0;
        for (let row = y; row < y + subY; row++)
          for (let column = x; column < x + subX; column++)
            sum += pixelValue(Math.min(row, height - 1) * width + Math.min(column, width - 1));
        return sum / (subX * subY);
      });
    const blurred = (values: Float64Array): Float64Array =>
      blurRows(blurRows(values, columns, sigma / subX), rows, sigma / subY);
    const alphaOf = (alphas: Int32Array | undefined, pixel: number): number =>
      alphas && isStraight && letter !== 'A' ? alphas[pixel] + 1e-7 : 1;

    const weights = meansOf((pixel) => shown[pixel] * alphaOf(grids.A?.values, pixel));
    const shares = meansOf((pixel) => {
      const kept = (1 - shown[pixel]) * alphaOf(grids.A?.values, pixel);
      return Math.max(1 - kept / alphaOf(results.A, pixel), 0);
    });
    const sums = blurred(weights.map((weight, at) => weight * grid.values[indexOf(at)]));
    const totals = mask || isStraight ? blurred(weights) : weights;
    shares.forEach((share, at) => {
      const old = grid.values[indexOf(at)];
      if (share)
        results[letter][indexOf(at)] = Math.round(old + share * (sums[at] / totals[at] - old));
    });
  }
  return { ...frame, data: pack(frame.format, width, height, results) };
}

/** The PSNR of the worst channel. */
export function decibelsOf(actual: Uint8Array, { format, width, height, data }: Picture): number {
  const [got, wanted] = [actual, data].map((bytes) => unpack(format, width, height, bytes));
  const figures = Object.entries(formatOf(format).channels).map(([letter, { bits }]) => {
    const { values } = got[letter];
    const squares = values.reduce(
      (sum, code, at) => sum + (code - wanted[letter].values[at]) ** 2,
      0,
    );
    return 10 * Math.log10(((2 ** bits - 1) ** 2 * values.length) / squares);
  });
  return Math.min(...figures);
}
