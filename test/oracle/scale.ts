// A whole frame cropped, turned and fitted, in real numbers. Shares nothing with src/.

import {
  applyTaps,
  clamp,
  DOWN_WEIGHT,
  downTaps,
  type Span,
  sitingsOf,
  spansOf,
  type Taps,
  UP_WEIGHT,
} from './axes.js';
import { affineMaps, type Encoding, lettersOf } from './color.js';
import {
  type Description,
  encodingOf,
  type Options,
  oracleConvert,
  type TightFrame,
  upTaps,
} from './convert.js';
import { type Filtering, scalingTaps } from './filters.js';
import { type Placement, placementsOf } from './fits.js';
import { formatOf, type Grid, gridSize, unpack } from './formats.js';

export interface FitOptions extends Options, Filtering {
  fit?: string;
  background?: { r: number; g: number; b: number; alpha?: number };
}

/** Unrounded codes, and from 0 to 1 the opacity that each was divided by, if any. */
interface Channel {
  codes: Float64Array;
  opacity?: Float64Array;
}

export interface RealFrame {
  format: string;
  width: number;
  height: number;
  /** If not, and with no intent, the picture's codes are whole: those of the plain conversion. */
  isScaled: boolean;
  channels: Record<string, Channel>;
}

/** Changes one pixel's R′G′B′, from 0 to 1. */
type Relight = (signals: number[]) => number[];

const SIGNALS = encodingOf({ format: 'RGB48' });

const mostOf = ({ format }: Encoding, letter: string): number =>
  2 ** format.channels[letter].bits - 1;

/** A target channel's unrounded code, from the source's three. */
function formulaOf(from: Encoding, to: Encoding, letter: string, datasheet = false) {
  const { slopes, base, bottom } = affineMaps(from, to, datasheet)[
    lettersOf(to.format).indexOf(letter)
  ];
  const [ka, kb, kc, k] = [...slopes, base].map((top) => Number((top << 80n) / bottom) / 2 ** 80);
  const most = mostOf(to, letter);
  return (a: number, b: number, c: number): number => clamp(ka * a + kb * b + kc * c + k, 0, most);
}

/** Every pixel's new R′G′B′, as unrounded codes of `SIGNALS`. */
function relit(from: Encoding, [a, b = a, c = a]: Channel[], relight: Relight) {
  const most = mostOf(SIGNALS, 'R');
  const formulas = [...'RGB'].map((letter) => formulaOf(from, SIGNALS, letter));
  const opacity = a.opacity?.map((opacity, at) => Math.min(opacity, b.opacity?.[at] ?? 1));
  const [R, G, B] = formulas.map(() => ({ codes: new Float64Array(a.codes.length), opacity }));
  a.codes.forEach((code, at) => {
    const signals = formulas.map((formula) => formula(code, b.codes[at], c.codes[at]) / most);
    [R.codes[at], G.codes[at], B.codes[at]] = relight(signals).map((signal) => signal * most);
  });
  return { R, G, B };
}

function blackOf(encoding: Encoding, letter: string): number {
  const levels = mostOf(encoding, letter) + 1;
  if ('UV'.includes(letter)) return levels / 2;
  return encoding.fullRange ? 0 : levels / 16;
}

/** For each sample of a channel, the mean alpha of the visible pixels that share it. */
function sharedAlpha(source: TightFrame, alpha: Grid, letter: string): Float64Array {
  const sitings = sitingsOf(source, letter);
  const [columns, rows] = spansOf(source, {}).map(({ start, pixels }, axis) => {
    const { step } = sitings[axis];
    return Array.from(
      { length: Math.ceil((axis ? alpha.height : alpha.width) / step) },
      (_, sample): Taps => {
        const ends = [sample * step, sample * step + step - 1];
        return ends.map((pixel) => [clamp(pixel, start, start + pixels - 1), 0.5]);
      },
    );
  });
  return applyTaps(alpha, columns, rows);
}

function scaledChannels(
  source: TightFrame,
  target: Description,
  spans: Span[],
  placements: Placement[],
  options: FitOptions,
  relight?: Relight,
): Record<string, Channel> {
  const [from, to] = [encodingOf(source), encodingOf(target)];
  const grids = unpack(source.format, source.width, source.height, source.data);
  const isScaled = placements.some(({ pixels }, axis) => pixels !== spans[axis].pixels);

  /** Values that lie as `input` does, at the places of `output`. */
  const filter = (values: ArrayLike<number>, input: string, output: string): Float64Array => {
    const [inputs, outputs] = [sitingsOf(source, input), sitingsOf(target, output)];
    const [columns, rows] = spans.map((span, axis) =>
      isScaled
        ? scalingTaps(span, inputs[span.axis], placements[axis], outputs[axis], options)
        : Array.from(
            { length: span.pixels },
            (_, pixel): Taps =>
              upTaps(pixel, span, inputs[span.axis], options.upsample === 'bilinear').map(
                ([at, weight]) => [at, weight / UP_WEIGHT],
              ),
          ),
    );
    return applyTaps({ width: grids[input].width, values }, columns, rows, spans[0].axis === 1);
  };

  /** The mean of the target's pixels at each place of `output`. */
  const meanOfPixels = (values: Float64Array, output: string): Float64Array => {
    const [columns, rows] = sitingsOf(target, output).map((siting, axis) => {
      const { pixels } = placements[axis];
      return Array.from({ length: Math.ceil(pixels / siting.step) }, (_, at) =>
        downTaps(at, siting, pixels),
      );
    });
    return applyTaps({ width: placements[0].pixels, values }, columns, rows).map(
      (sum) => sum / DOWN_WEIGHT ** 2,
    );
  };

  /** For samples whose own taps see only transparency: the chroma of their pixels that show. */
  const chromaByPixels = (input: string, output: string): Float64Array => {
    const [{ step: stepX }, { step: stepY }] = sitingsOf(source, input);
    const { width, values: alphas } = grids.A;
    const products = Float64Array.from(alphas, (alpha, at) => {
      const [x, y] = [Math.floor((at % width) / stepX), Math.floor(at / width / stepY)];
      return alpha * grids[input].values[y * grids[input].width + x];
    });
    const [sums, weights] = [products, alphas].map((values) => filter(values, 'A', 'A'));
    const shown = weights.map((weight) => clamp(weight, 0, mostOf(from, 'A')));
    const weighted = sums.map((sum, at) =>
      weights[at] > 1e-9 ? shown[at] * clamp(sum / weights[at], 0, mostOf(from, input)) : 0,
    );
    const total = meanOfPixels(shown, output);
    return meanOfPixels(weighted, output).map((sum, at) =>
      total[at] > 1e-9 ? sum / total[at] : blackOf(from, input),
    );
  };

  const straight = (input: string, output: string): Channel => {
    const { values } = grids[input];
    const clip = (code: number): number => clamp(code, 0, mostOf(from, input));
    if (!isScaled || input === 'A' || !grids.A || !to.format.channels.A) {
      return { codes: filter(values, input, output).map(clip) };
    }
    const weights = sharedAlpha(source, grids.A, input);
    const alpha = filter(weights, input, output);
    const weighted = filter(
      weights.map((weight, at) => weight * values[at]),
      input,
      output,
    );
    const unweighted = 'UV'.includes(input) ? chromaByPixels(input, output) : undefined;
    return {
      codes: weighted.map((sum, at) =>
        alpha[at] > 1e-9 ? clip(sum / alpha[at]) : (unweighted?.[at] ?? blackOf(from, input)),
      ),
      opacity: alpha.map((code) => clamp(code / mostOf(from, 'A'), 0, 1)),
    };
  };

  const inputs = lettersOf(from.format).filter((input) => grids[input]);
  const pixelsOf: Record<string, Channel> = relight
    ? relit(
        from,
        inputs.map((input) => straight(input, 'Y')),
        relight,
      )
    : {};
  const averaged = (input: string, output: string): Channel => {
    pixelsOf[input] ??= straight(input, 'Y');
    const { codes, opacity } = pixelsOf[input];
    const average = (values: Float64Array): Float64Array => meanOfPixels(values, output);
    if (grids.A && to.format.channels.A && sitingsOf(target, output)[0].step === 2) {
      const alpha = straight('A', 'A').codes.map((code) => code / mostOf(from, 'A'));
      const [weights, plain] = [average(alpha), average(codes)];
      const sums = average(codes.map((code, at) => code * alpha[at]));
      return {
        codes: sums.map((sum, at) => (weights[at] > 0 ? sum / weights[at] : plain[at])),
        opacity: weights,
      };
    }
    // Each pixel's error may be as large as 1 over its opacity, so theirs is a harmonic mean.
    const inverse = (values: Float64Array): Float64Array =>
      values.map((value) => 1 / (value || 1e-9));
    return { codes: average(codes), opacity: opacity && inverse(average(inverse(opacity))) };
  };

  const channelOf = (letter: string): Channel => {
    const most = mostOf(to, letter);
    if (letter === 'A' && grids.A) {
      return { codes: straight('A', 'A').codes.map((code) => (code * most) / mostOf(from, 'A')) };
    }
    if ('AX'.includes(letter)) {
      return { codes: new Float64Array(placements[0].pixels * placements[1].pixels).fill(most) };
    }
    const formula = formulaOf(relight ? SIGNALS : from, to, letter);
    const [a, b = a, c = a] = (relight ? [...'RGB'] : inputs).map((input) =>
      (relight || from.format.rgb ? averaged : straight)(input, letter),
    );
    return {
      codes: a.codes.map((code, at) => formula(code, b.codes[at], c.codes[at])),
      opacity: a.opacity?.map((opacity, at) => Math.min(opacity, b.opacity?.[at] ?? 1)),
    };
  };
  return Object.fromEntries(
    Object.keys(to.format.channels).map((letter) => [letter, channelOf(letter)]),
  );
}

function barCode(
  target: Description,
  letter: string,
  { background, precision }: FitOptions,
): number {
  const { r, g, b, alpha = 1 } = background ?? { r: 0, g: 0, b: 0 };
  const to = encodingOf(target);
  if ('AX'.includes(letter)) return mostOf(to, letter) * (letter === 'A' ? alpha : 1);
  return formulaOf(encodingOf({ format: 'RGB' }), to, letter, precision === 'datasheet')(r, g, b);
}

/** What any conversion should give, before rounding. */
export function oracleFit(
  source: TightFrame,
  target: Description & { width?: number; height?: number },
  options: FitOptions = {},
  relight?: Relight,
): RealFrame {
  const spans = spansOf(source, options);
  const size = spans.map(({ pixels }) => pixels);
  const placements = placementsOf(size, target, options.fit ?? 'fill');
  const [across, down] = placements;
  const isScaled = placements.some(({ pixels }, axis) => pixels !== size[axis]);
  const isPlain = !isScaled && !relight;
  const channels = isPlain
    ? {}
    : scaledChannels(source, target, spans, placements, options, relight);
  if (isPlain) {
    const plain = unpack(target.format, size[0], size[1], oracleConvert(source, target, options));
    for (const letter in plain)
      channels[letter] = { codes: new Float64Array(plain[letter].values) };
  }

  const format = formatOf(target.format);
  for (const [letter, { codes, opacity }] of Object.entries(channels)) {
    const [width, height] = gridSize(format, letter, across.total, down.total);
    const [columns, rows] = gridSize(format, letter, across.pixels, down.pixels);
    const [left, top] = gridSize(format, letter, across.offset, down.offset);
    if (columns === width && rows === height) continue;
    const framed = (values: Float64Array, bar: number): Float64Array => {
      const all = new Float64Array(width * height).fill(bar);
      for (let y = 0; y < rows; y++) {
        all.set(values.subarray(y * columns, (y + 1) * columns), (top + y) * width + left);
      }
      return all;
    };
    channels[letter] = {
      codes: framed(codes, barCode(target, letter, options)),
      opacity: opacity && framed(opacity, 1),
    };
  }
  return { format: target.format, width: across.total, height: down.total, isScaled, channels };
}
