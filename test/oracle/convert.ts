// A whole frame, the slow and obvious way. Shares nothing with src/.

import { affineMaps, type Encoding, lettersOf, roundAndClip } from './color.js';
import { formatOf, type Grid, gridSize, pack, unpack } from './formats.js';

export interface Description {
  format: string;
  colorSpace?: { matrix?: Encoding['matrix']; fullRange?: boolean };
  chromaLocation?: string;
}

export interface TightFrame extends Description {
  width: number;
  height: number;
  data: Uint8Array;
  visibleRect?: { x: number; y: number; width: number; height: number };
}

export interface Options {
  precision?: string;
  upsample?: string;
  flip?: boolean;
}

/** Each axis's weights add up to this. */
const AXIS_WEIGHT = 16;

type Taps = [index: number, weight: number][];

interface Axis {
  step: number;
  cosited: boolean;
}

function axesOf({ format, chromaLocation = 'center' }: Description, letter: string): Axis[] {
  const { subX, subY } = formatOf(format);
  const chroma = letter === 'U' || letter === 'V';
  return [
    { step: chroma ? subX : 1, cosited: chromaLocation !== 'center' },
    { step: chroma ? subY : 1, cosited: chromaLocation === 'topleft' },
  ];
}

function clamp(index: number, count: number): number {
  return Math.max(0, Math.min(count - 1, index));
}

/** The source samples under one pixel, in quarters. */
function upTaps(pixel: number, axis: Axis, pixels: number, bilinear: boolean): Taps {
  if (axis.step === 1 || !bilinear) return [[Math.floor(pixel / axis.step), 4]];
  const position = (pixel - (axis.cosited ? 0 : 0.5)) / 2;
  const before = Math.floor(position);
  const count = Math.ceil(pixels / 2);
  return [
    [clamp(before, count), 4 * (before + 1 - position)],
    [clamp(before + 1, count), 4 * (position - before)],
  ];
}

/** The pixels under one target sample, in quarters. */
function downTaps(sample: number, axis: Axis, pixels: number): Taps {
  if (axis.step === 1) return [[sample, 4]];
  const weights = axis.cosited ? [1, 2, 1] : [0, 2, 2];
  return weights.map((weight, tap) => [clamp(2 * sample - 1 + tap, pixels), weight]);
}

function axisTaps(from: Axis, to: Axis, pixels: number, bilinear: boolean, flip: boolean): Taps[] {
  const count = Math.ceil(pixels / to.step);
  const symmetric = pixels % 2 === 0 && !from.cosited;
  const unmoved =
    from.step === 2 && to.step === 2 && from.cosited === to.cosited && (!flip || symmetric);
  return Array.from({ length: count }, (_, sample): Taps => {
    if (unmoved) return [[flip ? count - 1 - sample : sample, AXIS_WEIGHT]];
    return downTaps(sample, to, pixels).flatMap(([pixel, outer]) =>
      upTaps(flip ? pixels - 1 - pixel : pixel, from, pixels, bilinear).map(
        ([index, inner]): Taps[0] => [index, inner * outer],
      ),
    );
  });
}

function encodingOf({ format, colorSpace }: Description): Encoding {
  const info = formatOf(format);
  const { matrix = 'smpte170m', fullRange = info.rgb } = colorSpace ?? {};
  return { format: info, matrix, fullRange };
}

/** The tight bytes of the conversion. Unstated colours are the defaults, never inherited. */
export function oracleConvert(
  source: TightFrame,
  target: Description,
  options: Options = {},
): Uint8Array {
  const { x, y, width, height } = source.visibleRect ?? { x: 0, y: 0, ...source };
  const [from, to] = [encodingOf(source), encodingOf(target)];
  const grids = unpack(source.format, source.width, source.height, source.data);
  const bilinear = options.upsample === 'bilinear';

  /** A source channel at a target channel's positions, as sums. */
  const filtered = (input: string, output: string): Int32Array => {
    const grid: Grid | undefined = grids[input];
    const [inX, inY] = axesOf(source, input);
    const [outX, outY] = axesOf(target, output);
    const columns = axisTaps(inX, outX, width, bilinear, false);
    const rows = axisTaps(inY, outY, height, bilinear, options.flip ?? false);
    const sums = new Int32Array(columns.length * rows.length);
    if (!grid) return sums;
    const corner = (y / inY.step) * grid.width + x / inX.step;
    for (let index = 0; index < sums.length; index++) {
      for (const row of rows[Math.floor(index / columns.length)]) {
        for (const column of columns[index % columns.length]) {
          sums[index] += grid.values[corner + row[0] * grid.width + column[0]] * row[1] * column[1];
        }
      }
    }
    return sums;
  };

  const total = BigInt(AXIS_WEIGHT ** 2);
  const maps = affineMaps(from, to, options.precision === 'datasheet');
  const values: Record<string, Int32Array> = {};
  for (const [letter, { bits }] of Object.entries(to.format.channels)) {
    const most = 2 ** bits - 1;
    const map = maps[lettersOf(to.format).indexOf(letter)];
    if (map) {
      const [a, b, c] = lettersOf(from.format).map((input) => filtered(input, letter));
      const [base, bottom, [ka, kb, kc]] = [map.base * total, map.bottom * total, map.slopes];
      values[letter] = a.map((_, at) =>
        roundAndClip(
          ka * BigInt(a[at]) + kb * BigInt(b[at]) + kc * BigInt(c[at]) + base,
          bottom,
          most,
        ),
      );
    } else if (letter === 'A' && grids.A) {
      const opaque = BigInt(2 ** from.format.channels.A.bits - 1) * total;
      values.A = filtered('A', 'A').map((sum) =>
        roundAndClip(BigInt(sum) * BigInt(most), opaque, most),
      );
    } else {
      const [columns, rows] = gridSize(to.format, letter, width, height);
      values[letter] = new Int32Array(columns * rows).fill(most);
    }
  }
  return pack(target.format, width, height, values);
}

export interface Difference {
  /** The share of samples that differ. */
  wrong: number;
  largest: number;
}

/** Compares the colour samples of two tight frames, and their alpha if `withAlpha`. */
export function difference(
  { format, width, height }: Omit<TightFrame, 'data'>,
  actual: Uint8Array,
  expected: Uint8Array,
  withAlpha = false,
): Difference {
  const [got, wanted] = [actual, expected].map((data) => unpack(format, width, height, data));
  let [samples, wrong, largest] = [0, 0, 0];
  for (const letter of Object.keys(got).filter((each) => withAlpha || !'AX'.includes(each))) {
    const [a, b] = [got[letter].values, wanted[letter].values];
    samples += a.length;
    for (let index = 0; index < a.length; index++) {
      const error = Math.abs(a[index] - b[index]);
      if (error) wrong++;
      if (error > largest) largest = error;
    }
  }
  return { wrong: wrong / samples, largest };
}
