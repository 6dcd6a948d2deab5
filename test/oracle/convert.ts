// A whole frame at its own size, the slow and obvious way. Shares nothing with src/.

import {
  applyTaps,
  clamp,
  downTaps,
  keptSamples,
  type Siting,
  type Span,
  sitingsOf,
  spansOf,
  type Taps,
  type Turn,
} from './axes.js';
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

export interface Options extends Turn {
  precision?: string;
  upsample?: string;
}

/** Each axis's weights add up to this. */
const AXIS_WEIGHT = 16;

/** The source samples under one pixel of a span, in quarters. */
export function upTaps(along: number, span: Span, from: Siting, bilinear: boolean): Taps {
  const pixel = span.start + (span.reversed ? span.pixels - 1 - along : along);
  if (from.step === 1 || !bilinear) return [[Math.floor(pixel / from.step), 4]];
  const position = (pixel - (from.cosited ? 0 : 0.5)) / 2;
  const before = Math.floor(position);
  const [first, last] = keptSamples(span, from);
  return [
    [clamp(before, first, last), 4 * (before + 1 - position)],
    [clamp(before + 1, first, last), 4 * (position - before)],
  ];
}

function axisTaps(span: Span, from: Siting, to: Siting, bilinear: boolean): Taps[] {
  const { start, pixels, reversed } = span;
  const inPhase = reversed ? (start + pixels) % 2 === 0 && !from.cosited : start % 2 === 0;
  const unmoved = from.step === 2 && to.step === 2 && from.cosited === to.cosited && inPhase;
  const [first, last] = keptSamples(span, from);
  return Array.from({ length: Math.ceil(pixels / to.step) }, (_, sample): Taps => {
    if (unmoved) return [[reversed ? last - sample : first + sample, AXIS_WEIGHT]];
    return downTaps(sample, to, pixels).flatMap(([pixel, outer]) =>
      upTaps(pixel, span, from, bilinear).map(([index, inner]): Taps[0] => [index, inner * outer]),
    );
  });
}

export function encodingOf({ format, colorSpace }: Description): Encoding {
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
  const spans = spansOf(source, options);
  const [width, height] = spans.map(({ pixels }) => pixels);
  const [from, to] = [encodingOf(source), encodingOf(target)];
  const grids = unpack(source.format, source.width, source.height, source.data);
  const bilinear = options.upsample === 'bilinear';

  /** A source channel at a target channel's positions, as sums. */
  const filtered = (input: string, output: string): Int32Array => {
    const grid: Grid | undefined = grids[input];
    const [inputs, outputs] = [sitingsOf(source, input), sitingsOf(target, output)];
    const [columns, rows] = spans.map((span, axis) =>
      axisTaps(span, inputs[span.axis], outputs[axis], bilinear),
    );
    if (!grid) return new Int32Array(columns.length * rows.length);
    return new Int32Array(applyTaps(grid, columns, rows, spans[0].axis === 1));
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
