// The float formats, and an intent on values past 0 and 1, in doubles. Shares nothing with src/.

import { type Labels, type LightOptions, oraclePixel } from './hdr.js';

/** Each family's planes, with their channels in memory order. */
const FAMILIES = {
  rgba: ['RGBA'],
  rgb: ['RGB'],
  gbrp: ['G', 'B', 'R'],
  gbrap: ['G', 'B', 'R', 'A'],
  gray: ['Y'],
  ya: ['YA'],
};

export const FLOAT_FORMATS = Object.keys(FAMILIES).flatMap((family) =>
  ['f16le', 'f16be', 'f32le', 'f32be'].map((ending) => family + ending),
);

export function floatFormatOf(name: string) {
  const [, family, bits, order] = /^(.*)f(16|32)(le|be)?$/.exec(name.toLowerCase()) as string[];
  const planes: string[] = FAMILIES[family as keyof typeof FAMILIES];
  return { planes, letters: planes.join(''), bytes: Number(bits) / 8, isLittle: order !== 'be' };
}

export function halfValue(bits: number): number {
  const [sign, exponent, fraction] = [bits >> 15 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction ? Number.NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * 2 ** (exponent - 25) : fraction * 2 ** -24);
}

/** The bits of the nearest half, found by bisection. A tie goes to the even one. */
export function nearestHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const size = Math.abs(value);
  let below = 0;
  for (let step = 0x4000; step; step >>= 1)
    if (below + step < 0x7c00 && halfValue(below + step) <= size) below += step;
  const middle = (halfValue(below) + Math.min(halfValue(below + 1), 65_536)) / 2;
  const bits = size > middle || (size === middle && below % 2) ? below + 1 : below;
  return value < 0 ? bits | 0x8000 : bits;
}

/** Calls `visit` for each sample of a tight frame, in memory order. */
function eachSample(
  format: string,
  pixels: number,
  visit: (pixel: number, channel: number, at: number) => void,
): void {
  const { planes, bytes } = floatFormatOf(format);
  let at = 0;
  for (const letters of planes) {
    for (let pixel = 0; pixel < pixels; pixel++) {
      for (const letter of letters) visit(pixel, Math.max('RGBA'.indexOf(letter), 0), bytes * at++);
    }
  }
}

/** A tight frame of pixels that are [R, G, B, A]. Grey is taken from R. */
export function floatFrame(format: string, pixels: number[][], width = pixels.length) {
  const { letters, bytes, isLittle } = floatFormatOf(format);
  const data = new Uint8Array(pixels.length * letters.length * bytes);
  const view = new DataView(data.buffer);
  eachSample(format, pixels.length, (pixel, channel, at) => {
    const value = pixels[pixel][channel] ?? 1;
    if (bytes === 2) view.setUint16(at, nearestHalf(value), isLittle);
    else view.setFloat32(at, value, isLittle);
  });
  return { format, width, height: pixels.length / width, data };
}

/** The pixels of a tight frame, as [R, G, B, A]. */
export function floatPixels(frame: {
  format: string;
  width: number;
  height: number;
  data: Uint8Array;
}): number[][] {
  const { format, width, height, data } = frame;
  const { letters, bytes, isLittle } = floatFormatOf(format);
  const view = new DataView(data.buffer, data.byteOffset);
  const pixels = Array.from({ length: width * height }, () => [0, 0, 0, 1]);
  eachSample(format, pixels.length, (pixel, channel, at) => {
    pixels[pixel][channel] =
      bytes === 2 ? halfValue(view.getUint16(at, isLittle)) : view.getFloat32(at, isLittle);
  });
  return letters.includes('Y') ? pixels.map(([y, , , alpha]) => [y, y, y, alpha]) : pixels;
}

const mirrored = (curve: (size: number) => number) => (value: number) =>
  Math.sign(value) * curve(Math.abs(value));

/** To light and back, for any value. */
const CURVES: Record<string, ((value: number) => number)[]> = {
  linear: [(value) => value, (value) => value],
  bt709: [mirrored((e) => e ** 2.4), mirrored((light) => light ** (1 / 2.4))],
  'iec61966-2-1': [
    mirrored((e) => (e <= 0.04045 ? e / 12.92 : ((e + 0.055) / 1.055) ** 2.4)),
    mirrored((light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055)),
  ],
};

/** From a float source's R′G′B′, with an SDR curve, to light in other primaries. Nothing is clipped. */
function lightIn(primaries: string, from: Labels): (signals: number[]) => number[] {
  const linear = (name: string): Labels => ({ primaries: name, transfer: 'linear' });
  const map = oraclePixel(linear(from.primaries), linear(primaries), {});
  // Near grey nothing clips, so a small step of each channel shows its column of the matrix.
  const columns = [0, 1, 2].map((column) =>
    map([0, 1, 2].map((at) => 0.5 + (at === column ? 0.125 : 0))).map((value) => 8 * (value - 0.5)),
  );
  return (signals) => {
    const light = signals.slice(0, 3).map(CURVES[from.transfer][0]);
    return [0, 1, 2].map((row) => light.reduce((sum, own, at) => sum + own * columns[at][row], 0));
  };
}

/** From floats to floats, both with SDR curves. */
export function unboundedPixel(from: Labels, to: Labels): (signals: number[]) => number[] {
  const lightOf = lightIn(to.primaries, from);
  return (signals) => lightOf(signals).map(CURVES[to.transfer][1]);
}

/** From floats with an SDR curve to an integer target's signals, from 0 to 1. */
export function boundedPixel(
  from: Labels,
  to: Labels,
  options: LightOptions,
): (signals: number[]) => number[] {
  const lightOf = lightIn(to.primaries, from);
  // PQ holds all the light that any target shows.
  const pq = { ...to, transfer: 'pq' };
  const [toPq, toTarget] = [
    oraclePixel({ ...to, transfer: 'linear' }, pq, {}),
    oraclePixel(pq, to, options),
  ];
  return (signals) => toTarget(toPq(lightOf(signals)));
}
