// An intent in doubles, from ITU-R BT.2100, BT.2390, BT.2408 and H.273. Shares nothing with src/.

import { clamp } from './axes.js';
import type { Description, TightFrame } from './convert.js';
import { formatOf, pack } from './formats.js';
import { type FitOptions, oracleFit, type RealFrame } from './scale.js';

export interface Labels {
  primaries: string;
  transfer: string;
}

export interface LightOptions extends FitOptions {
  intent?: string;
  peak?: number;
}

type Labelled = { colorSpace?: Description['colorSpace'] & Partial<Labels> };
type Matrix = number[][];

/** The x, then the y, of red, green and blue. */
const CHROMATICITIES: Record<string, number[]> = {
  bt709: [0.64, 0.3, 0.15, 0.33, 0.6, 0.06],
  bt470bg: [0.64, 0.29, 0.15, 0.33, 0.6, 0.06],
  smpte170m: [0.63, 0.31, 0.155, 0.34, 0.595, 0.07],
  bt2020: [0.708, 0.17, 0.131, 0.292, 0.797, 0.046],
  smpte432: [0.68, 0.265, 0.15, 0.32, 0.69, 0.06],
  bt470m: [0.67, 0.21, 0.14, 0.33, 0.71, 0.08],
  smpte240m: [0.63, 0.31, 0.155, 0.34, 0.595, 0.07],
  film: [0.681, 0.243, 0.145, 0.319, 0.692, 0.049],
  smpte428: [1, 0, 0, 0, 1, 0],
  smpte431: [0.68, 0.265, 0.15, 0.32, 0.69, 0.06],
  ebu3213: [0.63, 0.295, 0.155, 0.34, 0.605, 0.077],
};
const WHITES: Record<string, number[]> = {
  bt470m: [0.31, 0.316],
  film: [0.31, 0.316],
  smpte428: [1 / 3, 1 / 3],
  smpte431: [0.314, 0.351],
};
const CONES = [
  [0.8951, 0.2664, -0.1614],
  [-0.7502, 1.7135, 0.0367],
  [0.0389, -0.0685, 1.0296],
];
/** The exponent, and the light of the top signal. Other SDR video has BT.1886's display. */
const POWERS: Record<string, number[]> = {
  bt470m: [2.2, 1],
  bt470bg: [2.8, 1],
  smpte428: [2.6, 52.37 / 48],
};

function whiteXyz(primaries: string): number[] {
  const [x, y] = WHITES[primaries] ?? [0.3127, 0.329];
  return [x / y, 1, (1 - x - y) / y];
}

export const ALL_PRIMARIES = Object.keys(CHROMATICITIES);
export const ALL_TRANSFERS = [
  'bt709',
  'smpte170m',
  'iec61966-2-1',
  'linear',
  'pq',
  'hlg',
  'smpte240m',
  ...Object.keys(POWERS),
];

const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const times = (matrix: Matrix, vector: number[]): number[] => matrix.map((row) => dot(row, vector));

function inverse(matrix: Matrix): Matrix {
  const at = (row: number, column: number): number => matrix[row % 3][column % 3];
  const cofactors = matrix.map((row, r) =>
    row.map((_, c) => at(r + 1, c + 1) * at(r + 2, c + 2) - at(r + 1, c + 2) * at(r + 2, c + 1)),
  );
  const determinant = dot(matrix[0], cofactors[0]);
  return matrix.map((row, r) => row.map((_, c) => cofactors[c][r] / determinant));
}

export function toXyz(primaries: string): Matrix {
  const [xs, ys] = [0, 3].map((at) => CHROMATICITIES[primaries].slice(at, at + 3));
  const xyz = [xs, ys, xs.map((x, at) => 1 - x - ys[at])];
  const scales = times(inverse(xyz), whiteXyz(primaries));
  return xyz.map((row) => row.map((value, at) => value * scales[at]));
}

/** Bradford's: each cone's response is scaled from one white's to the other's. */
function adaptation(from: string, to: string): (xyz: number[]) => number[] {
  const [before, after] = [from, to].map((primaries) => times(CONES, whiteXyz(primaries)));
  const back = inverse(CONES);
  return (xyz) =>
    times(
      back,
      times(CONES, xyz).map((cone, at) => (cone * after[at]) / before[at]),
    );
}

// Light is in cd/m² throughout.
const SDR_WHITE = 203;
const [m1, m2] = [0.1593017578125, 78.84375];
const [c1, c2, c3] = [0.8359375, 18.8515625, 18.6875];
const a = 0.17883277;
const [b, c] = [1 - 4 * a, 0.5 - a * Math.log(4 * a)];

function pqLight(signal: number): number {
  const power = signal ** (1 / m2);
  return 10000 * (Math.max(power - c1, 0) / (c2 - c3 * power)) ** (1 / m1);
}

function pqSignal(light: number): number {
  const power = (light / 10000) ** m1;
  return ((c1 + c2 * power) / (1 + c3 * power)) ** m2;
}

function displayed(transfer: string, signals: number[], luminance: number[]): number[] {
  if (transfer === 'pq') return signals.map(pqLight);
  if (transfer === 'hlg') {
    const scene = signals.map((e) => (e <= 0.5 ? e ** 2 / 3 : (Math.exp((e - c) / a) + b) / 12));
    const gain = 1000 * dot(luminance, scene) ** (1.2 - 1);
    return scene.map((light) => gain * light);
  }
  return signals.map((e) => {
    if (transfer === 'linear') return SDR_WHITE * e;
    const [gamma, top] = POWERS[transfer] ?? [2.4, 1];
    if (transfer !== 'iec61966-2-1') return SDR_WHITE * top * e ** gamma;
    return SDR_WHITE * (e <= 0.04045 ? e / 12.92 : ((e + 0.055) / 1.055) ** 2.4);
  });
}

function signalled(transfer: string, lights: number[], luminance: number[]): number[] {
  if (transfer === 'pq') return lights.map(pqSignal);
  if (transfer === 'hlg') {
    const gain = (dot(luminance, lights) / 1000) ** ((1 - 1.2) / 1.2);
    return lights.map((light) => {
      const scene = light && (gain * light) / 1000;
      return scene <= 1 / 12 ? Math.sqrt(3 * scene) : a * Math.log(12 * scene - b) + c;
    });
  }
  return lights.map((light) => {
    const share = light / SDR_WHITE;
    if (transfer === 'linear') return share;
    const [gamma, top] = POWERS[transfer] ?? [2.4, 1];
    if (transfer !== 'iec61966-2-1') return (share / top) ** (1 / gamma);
    return share <= 0.0031308 ? 12.92 * share : 1.055 * share ** (1 / 2.4) - 0.055;
  });
}

/** BT.2390's EETF, with no lift of black. */
function eetf(peak: number): (light: number) => number {
  const top = pqSignal(peak);
  const maxLum = pqSignal(SDR_WHITE) / top;
  const kneeStart = 1.5 * maxLum - 0.5;
  return (light) => {
    const e1 = Math.min(pqSignal(light) / top, 1);
    if (e1 < kneeStart) return light;
    const t = (e1 - kneeStart) / (1 - kneeStart);
    const e2 =
      (2 * t ** 3 - 3 * t ** 2 + 1) * kneeStart +
      (t ** 3 - 2 * t ** 2 + t) * (1 - kneeStart) +
      (-2 * t ** 3 + 3 * t ** 2) * maxLum;
    return pqLight(e2 * top);
  };
}

/** From one pixel's R′G′B′ to the target's, all from 0 to 1. */
export function oraclePixel(
  from: Labels,
  to: Labels,
  { intent, peak = 1000 }: LightOptions,
): (signals: number[]) => number[] {
  const [source, target] = [from, to].map(({ primaries }) => toXyz(primaries));
  const fromXyz = inverse(target);
  const adapt = adaptation(from.primaries, to.primaries);
  const [fromHdr, toHdr] = [from, to].map(({ transfer }) => ['pq', 'hlg'].includes(transfer));
  const rollsOff = intent === 'perceptual' && fromHdr && !toHdr && peak > SDR_WHITE;
  const compress = rollsOff ? eetf(Math.min(peak, 10000)) : (light: number) => light;
  return (signals) => {
    const shown = displayed(from.transfer, signals, source[1]);
    const matched =
      from.primaries === to.primaries ? shown : times(fromXyz, adapt(times(source, shown)));
    const lights = matched.map((light) => compress(Math.max(light, 0)));
    return signalled(to.transfer, lights, target[1]).map((signal) => clamp(signal, 0, 1));
  };
}

/** What a conversion with an intent should give, before rounding. Ranges are never inherited. */
export function oracleMapping(
  source: TightFrame & Labelled,
  target: Description & Labelled & { width?: number; height?: number },
  options: LightOptions,
): RealFrame {
  const transfer = formatOf(target.format).rgb ? 'iec61966-2-1' : 'bt709';
  const colorSpace = { matrix: 'bt709', primaries: 'bt709', transfer, ...target.colorSpace };
  const relight = oraclePixel(source.colorSpace as Labels, colorSpace, options);
  return oracleFit(source, { ...target, colorSpace }, options, relight);
}

/** The tight bytes of a real frame. */
export function roundedBytes({ format, width, height, channels }: RealFrame): Uint8Array {
  const rounded = Object.entries(channels).map(([letter, { codes }]) => [
    letter,
    codes.map(Math.round),
  ]);
  return pack(format, width, height, Object.fromEntries(rounded));
}
