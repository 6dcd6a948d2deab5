import { expect } from 'vitest';
import { LumachromaError } from '../../src/index.js';
import { tightBytes } from '../oracle/formats.js';
import { noise } from './noise.js';

export { noise };

/** A tight frame of noise. Most samples of a 10- or 12-bit format are within their range. */
export function noiseFrame(format, width, height, seed = 1) {
  const floatBits = /^RGBAF(16|32)$/.exec(format)?.[1];
  if (floatBits)
    return { format, width, height, data: noise((width * height * floatBits) / 2, seed) };
  const data = noise(tightBytes(format, width, height), seed);
  const bits = /^(?:[IG].*P|yuva?4..p|gbra?p|gray|(?=nv20))(9|1[024]|nv20)([lb]e)?$/
    .exec(format)?.[1]
    .replace('nv20', '10');
  const swap = () => format.endsWith('be') && Buffer.from(data.buffer).swap16();
  if (bits) {
    for (let at = 1; at < data.length; at += 2) {
      if (data[at] > 3 || data[at - 1] % 2) data[at] &= 2 ** (Number(bits) - 8) - 1;
      else data[at] += 128;
    }
    swap();
  }
  return { format, width, height, data };
}

export function solid(format, pixel, width = 1, height = 1) {
  const data = new Uint8Array(pixel.length * width * height).map(
    (_, at) => pixel[at % pixel.length],
  );
  return { format, width, height, data };
}

export function wordsOf(bytes) {
  return [...new Uint16Array(bytes.slice().buffer)];
}

/** Like toEqual, but quick on large buffers, and it names the first difference. */
export function expectBytes(actual, expected, label = '') {
  expect(actual.length, label).toBe(expected.length);
  if (Buffer.compare(actual, expected) === 0) return;
  const at = actual.findIndex((byte, index) => byte !== expected[index]);
  expect.fail(`${label} byte ${at} is ${actual[at]}, not ${expected[at]}`);
}

/** The error that `call` throws, which must be ours. */
export function errorOf(call) {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(LumachromaError);
    return error;
  }
  return expect.fail('Nothing was thrown');
}

/** An RGBA frame, from the four channels of each pixel. */
export function painted(width, height, colorAt) {
  const pixels = Array.from({ length: width * height }, (_, at) =>
    colorAt(at % width, Math.floor(at / width)),
  );
  return { format: 'RGBA', width, height, data: Uint8Array.from(pixels.flat()) };
}
