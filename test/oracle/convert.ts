// A whole frame at its own size, the slow and obvious way. Shares nothing with src/.

import {
  applyTaps,
  clamp,
  DOWN_WEIGHT,
  downTaps,
  keptSamples,
  type Siting,
  type Span,
  sitingsOf,
  spansOf,
  type Taps,
  type Turn,
  UP_WEIGHT,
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
const AXIS_WEIGHT = DOWN_WEIGHT * UP_WEIGHT;

/** The source samples under one pixel of a span. */
export function upTaps(along: number, span: Span, from: Siting, bilinear: boolean): Taps {
  const pixel = span.start + (span.reversed ? span.pixels - 1 - along : along);
  if (from.step === 1 || !bilinear) return [[Math.floor(pixel / from.step), UP_WEIGHT]];
  const position = (pixel - (from.cosited ? 0 : (from.step - 1) / 2)) / from.step;
  const before = Math.floor(position);
  const [first, last] = keptSamples(span, from);
  return [
    [clamp(before, first, last), UP_WEIGHT * (before + 1 - position)],
    [clamp(before + 1, first, last), UP_WEIGHT * (position - before)],
  ];
}

function isUnmoved({ start, pixels, reversed }: Span, from: Siting, to: Siting): boolean {
  const inPhase = reversed
    ? (start + pixels) % from.step === 0 && !from.cosited
    : start % from.step === 0;
  return from.step > 1 && to.step === from.step && from.cosited === to.cosited && inPhase;
}

function axisTaps(span: Span, from: Siting, to: Siting, bilinear: boolean): Taps[] {
  const { pixels, reversed } = span;
  const unmoved = isUnmoved(span, from, to);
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
  const filter = (input: string, output: string): Int32Array => {
    const grid: Grid | undefined = grids[input];
    const [inputs, outputs] = [sitingsOf(source, input), sitingsOf(target, output)];
    const [columns, rows] = spans.map((span, axis) =>
      axisTaps(span, inputs[span.axis], outputs[axis], bilinear),
    );
    if (!grid) return new Int32Array(columns.length * rows.length);
    return new Int32Array(applyTaps(grid, columns, rows, spans[0].axis === 1));
  };

  const sumsAtSites: Record<string, Int32Array> = {};
  const filtered = (input: string, output: string): Int32Array => {
    const key = input + JSON.stringify(sitingsOf(target, output));
    sumsAtSites[key] ??= filter(input, output);
    return sumsAtSites[key];
  };

  /** The sums of a chroma sample's pixels times their alphas, and of those alphas, where they differ. */
  const weighted = (output: string): ([number[], number] | undefined)[] => {
    const outputs = sitingsOf(target, output);
    const inputs = sitingsOf(source, lettersOf(from.format)[1]);
    const stays = spans.map((span, axis) => isUnmoved(span, inputs[span.axis], outputs[axis]));
    const isAveraged = outputs.some(({ step }, axis) => step > 1 && !stays[axis]);
    if (!isAveraged || !grids.A || !to.format.channels.A || options.precision === 'datasheet')
      return [];
    const [a, b, c, alpha] = [...lettersOf(from.format), 'A'].map((input) => {
      const [columns, rows] = spans.map((span, axis) =>
        Array.from({ length: span.pixels }, (_, pixel) =>
          upTaps(pixel, span, sitingsOf(source, input)[span.axis], bilinear && !stays[axis]),
        ),
      );
      return applyTaps(grids[input] ?? grids.Y, columns, rows, spans[0].axis === 1);
    });
    const [columns, rows] = spans.map(({ pixels }, axis) =>
      Array.from({ length: Math.ceil(pixels / outputs[axis].step) }, (_, sample) =>
        downTaps(sample, stays[axis] ? { step: 2, cosited: false } : outputs[axis], pixels),
      ),
    );
    return rows.flatMap((down) =>
      columns.map((across) => {
        const taps = down.flatMap(([y, outer]) =>
          across.map(([x, inner]) => [y * width + x, outer * inner]),
        );
        if (taps.every(([at]) => alpha[at] === alpha[taps[0][0]])) return undefined;
        const sum = (valueAt: (at: number) => number): number =>
          taps.reduce((sofar, [at, weight]) => sofar + weight * alpha[at] * valueAt(at), 0);
        return [[a, b, c].map((values) => sum((at) => values[at])), sum(() => UP_WEIGHT ** 2)];
      }),
    );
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
      weighted(letter).forEach((sums, at) => {
        if (!sums) return;
        const [[x, y, z], weight] = [sums[0].map(BigInt), BigInt(sums[1])];
        values[letter][at] = roundAndClip(
          ka * x + kb * y + kc * z + map.base * weight,
          map.bottom * weight,
          most,
        );
      });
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
