// The benchmark's input, and what the oracle makes of it. The picture repeats down the frame, so
// the slow oracle converts only a few rows and yet every sample of a result is checked.

import { TILE_ROWS, tileOf } from '../src/tools/cli/bench/tile.js';
import {
  type Description,
  type Difference,
  difference,
  type Options,
  oracleConvert,
  type TightFrame,
} from '../test/oracle/convert.js';
import { formatOf, planeSizes, tightBytes } from '../test/oracle/formats.js';

export { TILE_ROWS };

export interface Size {
  width: number;
  height: number;
}

/** A frame `height` rows high, whose pixel row y is row `rowOf(y)` of another. */
export function stretched(
  short: TightFrame,
  height: number,
  rowOf: (y: number) => number,
): TightFrame {
  const format = formatOf(short.format);
  const from = planeSizes(format, short.width, short.height);
  const data = new Uint8Array(tightBytes(short.format, short.width, height));
  planeSizes(format, short.width, height).forEach(
    ({ offset, columns, elementBytes, rows }, plane) => {
      const rowBytes = columns * elementBytes;
      const { spanY } = format.planes[plane];
      for (let row = 0; row < rows; row++) {
        const start = from[plane].offset + (rowOf(row * spanY) / spanY) * rowBytes;
        data.set(short.data.subarray(start, start + rowBytes), offset + row * rowBytes);
      }
    },
  );
  return { ...short, height, data };
}

const tiles = new Map<string, TightFrame>();

export function picture(description: Description, { width, height }: Size): TightFrame {
  const key = JSON.stringify([description, width]);
  const tile = tiles.get(key) ?? {
    ...description,
    width,
    height: TILE_ROWS,
    data: oracleConvert(tileOf(width), description),
  };
  tiles.set(key, tile);
  return stretched(tile, height, (y) => y % TILE_ROWS);
}

/** The rows that stand for a whole result: the tiles at its edges, and one of those between. */
function shortHeight(height: number): number {
  return Math.min(height, 3 * TILE_ROWS + (height % TILE_ROWS));
}

function lengthened(short: TightFrame, height: number): TightFrame {
  const skipped = height - short.height;
  return stretched(short, height, (y) => {
    if (y < TILE_ROWS) return y;
    return y >= skipped + 2 * TILE_ROWS ? y - skipped : TILE_ROWS + (y % TILE_ROWS);
  });
}

function shortened(frame: TightFrame): TightFrame {
  const height = shortHeight(frame.height);
  return stretched(frame, height, (y) => (y < 2 * TILE_ROWS ? y : y + frame.height - height));
}

export function expectedPicture(
  from: Description,
  to: Description,
  size: Size,
  options: Options,
): TightFrame {
  const height = shortHeight(size.height);
  const data = oracleConvert(picture(from, { ...size, height }), to, options);
  return lengthened({ format: to.format, width: size.width, height, data }, size.height);
}

/** Where both frames repeat byte for byte, their short forms have all the errors that they have. */
export function errorOf(actual: Uint8Array, expected: TightFrame): Difference {
  const frames = [{ ...expected, data: actual }, expected];
  const shorts = frames.map(shortened);
  const repeats = frames.every(
    ({ data, height }, index) => Buffer.compare(data, lengthened(shorts[index], height).data) === 0,
  );
  const [got, wanted] = repeats ? shorts : frames;
  return difference(wanted, got.data, wanted.data);
}
