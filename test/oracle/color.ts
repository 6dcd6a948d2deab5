// ITU-T H.273 and the data sheet for one pixel, in exact fractions. Shares nothing with src/.

import type { Format } from './formats.js';

class Fraction {
  readonly top: bigint;
  readonly bottom: bigint;

  constructor(top: bigint, bottom: bigint) {
    let [a, b] = [top < 0n ? -top : top, bottom];
    while (b) [a, b] = [b, a % b];
    this.top = top / a;
    this.bottom = bottom / a;
  }

  plus(other: Fraction): Fraction {
    return new Fraction(
      this.top * other.bottom + other.top * this.bottom,
      this.bottom * other.bottom,
    );
  }

  minus(other: Fraction): Fraction {
    return this.plus(new Fraction(-other.top, other.bottom));
  }

  times(other: Fraction): Fraction {
    return new Fraction(this.top * other.top, this.bottom * other.bottom);
  }

  over(positive: Fraction): Fraction {
    return new Fraction(this.top * positive.bottom, this.bottom * positive.top);
  }
}

function n(decimal: number): Fraction {
  const [whole, places = ''] = String(decimal).split('.');
  return new Fraction(BigInt(whole + places), 10n ** BigInt(places.length));
}

export const WEIGHTS: Record<string, { kr: number; kb: number }> = {
  smpte170m: { kr: 0.299, kb: 0.114 },
  bt470bg: { kr: 0.299, kb: 0.114 },
  bt709: { kr: 0.2126, kb: 0.0722 },
  'bt2020-ncl': { kr: 0.2627, kb: 0.0593 },
  smpte240m: { kr: 0.212, kb: 0.087 },
  fcc: { kr: 0.3, kb: 0.11 },
};

export interface Encoding {
  format: Format;
  matrix: string | { kr: number; kb: number };
  fullRange: boolean;
}

export function lettersOf({ rgb }: Format): string[] {
  return rgb ? ['R', 'G', 'B'] : ['Y', 'U', 'V'];
}

function rangeOf(
  { format, fullRange, matrix }: Encoding,
  letter: string,
): [span: Fraction, zero: Fraction] {
  const { bits } = format.channels[letter] ?? format.channels.Y;
  const s = 2 ** (bits - 8);
  const chroma = letter === 'U' || letter === 'V';
  if (fullRange) return [n(2 ** bits - 1), n(chroma ? 2 ** (bits - 1) : 0)];
  if (chroma && matrix === 'ycgco') return [n(219 * s), n(128 * s)];
  return chroma ? [n(224 * s), n(128 * s)] : [n(219 * s), n(16 * s)];
}

function weightsOf({ matrix }: Encoding): Fraction[] {
  const { kr, kb } = typeof matrix === 'string' ? WEIGHTS[matrix] : matrix;
  return [n(kr), n(1).minus(n(kr)).minus(n(kb)), n(kb)];
}

function twiceRest(weight: Fraction): Fraction {
  return n(2).times(n(1).minus(weight));
}

function realCodes(from: Encoding, to: Encoding, codes: number[]): Fraction[] {
  let signals = lettersOf(from.format).map((letter, index) => {
    const [span, zero] = rangeOf(from, letter);
    return letter in from.format.channels ? n(codes[index]).minus(zero).over(span) : n(0);
  });
  if (!from.format.rgb && from.matrix === 'ycgco') {
    const [y, cg, co] = signals;
    signals = [y.minus(cg).plus(co), y.plus(cg), y.minus(cg).minus(co)];
  } else if (!from.format.rgb) {
    const [kr, kg, kb] = weightsOf(from);
    const [y, cb, cr] = signals;
    const r = y.plus(cr.times(twiceRest(kr)));
    const b = y.plus(cb.times(twiceRest(kb)));
    signals = [r, y.minus(kr.times(r)).minus(kb.times(b)).over(kg), b];
  }
  if (!to.format.rgb && to.matrix === 'ycgco') {
    const [r, g, b] = signals.map((signal) => signal.over(n(2)));
    const purple = r.plus(b).over(n(2));
    signals = [g.plus(purple), g.minus(purple), r.minus(b)];
  } else if (!to.format.rgb) {
    const [kr, kg, kb] = weightsOf(to);
    const [r, g, b] = signals;
    const y = kr.times(r).plus(kg.times(g)).plus(kb.times(b));
    signals = [y, b.minus(y).over(twiceRest(kb)), r.minus(y).over(twiceRest(kr))];
  }
  return lettersOf(to.format).map((letter, index) => {
    const [span, zero] = rangeOf(to, letter);
    return signals[index].times(span).plus(zero);
  });
}

export function forwardWords(r: number, g: number, b: number): number[] {
  return [
    66 * r + 129 * g + 25 * b + 4096,
    -19 * r - 37 * g + 56 * b + 16384,
    56 * r - 47 * g - 9 * b + 16384,
  ];
}

export function inverseWords(y: number, cb: number, cr: number): number[] {
  return [
    149 * (y - 16) + 204 * (cr - 128),
    149 * (y - 16) - 104 * (cr - 128) - 50 * (cb - 128),
    149 * (y - 16) + 258 * (cb - 128),
  ];
}

function datasheetCodes(from: Encoding, [a, b, c]: number[]): Fraction[] {
  if (from.format.rgb) {
    return forwardWords(a, b, c).map((word, index) => n(word).over(n(index === 0 ? 256 : 128)));
  }
  const words = 'U' in from.format.channels ? inverseWords(a, b, c) : inverseWords(a, 128, 128);
  return words.map((word) => n(word).over(n(128)));
}

/** An unrounded code: `(slopes · inputs + base) / bottom`. */
export interface Affine {
  slopes: bigint[];
  base: bigint;
  bottom: bigint;
}

/** The conversion is affine, so its values at four inputs give all the others. */
function solveMaps(from: Encoding, to: Encoding, datasheet: boolean): Affine[] {
  const usesSheet = datasheet && from.format.rgb !== to.format.rgb;
  const at = (codes: number[]): Fraction[] =>
    usesSheet ? datasheetCodes(from, codes) : realCodes(from, to, codes);
  const steps = [at([1, 0, 0]), at([0, 1, 0]), at([0, 0, 1])];
  return at([0, 0, 0]).map((base, channel) => {
    const parts = [...steps.map((step) => step[channel].minus(base)), base];
    const bottom = parts.reduce(
      (common, part) => common * new Fraction(common, part.bottom).bottom,
      1n,
    );
    const tops = parts.map((part) => (part.top * bottom) / part.bottom);
    return { slopes: tops.slice(0, 3), base: tops[3], bottom };
  });
}

const solvedMaps = new Map<string, Affine[]>();

/** Exact fractions are slow, so each pair of encodings is solved once. */
export function affineMaps(from: Encoding, to: Encoding, datasheet = false): Affine[] {
  const sides = [from, to].map(({ format, ...colors }) => [
    colors,
    Object.entries(format.channels).map(([letter, { bits }]) => letter + bits),
  ]);
  const key = JSON.stringify([sides, datasheet]);
  if (!solvedMaps.has(key)) solvedMaps.set(key, solveMaps(from, to, datasheet));
  return solvedMaps.get(key) as Affine[];
}

/** Half up, then clipped. A negative quotient clips to 0 whichever way it was cut. */
export function roundAndClip(top: bigint, bottom: bigint, most: number): number {
  return Math.max(0, Math.min(most, Number((2n * top + bottom) / (2n * bottom))));
}
