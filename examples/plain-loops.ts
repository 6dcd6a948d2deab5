// What one would write without a library, to measure against. Sizes must be even.

import { MATRICES } from '../src/color/color-space.js';
import type { Frame } from '../src/index.js';

function constantsOf({ colorSpace }: Frame): Record<string, number> {
  const { kr, kb } = MATRICES[colorSpace.matrix as keyof typeof MATRICES];
  const [black, lumaScale, chromaScale] = colorSpace.fullRange
    ? [0, 1, 1]
    : [16, 219 / 255, 224 / 255];
  const [cbScale, crScale] = [kb, kr].map((weight) => chromaScale / (2 - 2 * weight));
  return { kr, kg: 1 - kr - kb, kb, black, lumaScale, cbScale, crScale };
}

function clamped({ data }: Frame): Uint8ClampedArray {
  return new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
}

/** Takes chroma from the first pixel of each four, which is less work than averaging them. */
export function rgbaToI420({ data, width, height }: Frame, i420: Frame): void {
  const { kr, kg, kb, black, lumaScale, cbScale, crScale } = constantsOf(i420);
  const [, cbPlane, crPlane] = i420.layout.map(({ offset }) => offset);
  const planes = clamped(i420);
  for (let y = 0, pixel = 0, chroma = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const red = data[4 * pixel];
      const blue = data[4 * pixel + 2];
      const luma = kr * red + kg * data[4 * pixel + 1] + kb * blue;
      planes[pixel] = black + lumaScale * luma;
      if ((x | y) & 1) continue;
      planes[cbPlane + chroma] = 128 + cbScale * (blue - luma);
      planes[crPlane + chroma++] = 128 + crScale * (red - luma);
    }
  }
}

export function i420ToRgba(i420: Frame, rgba: Frame): void {
  const { data, width, height } = i420;
  const { kr, kg, kb, black, lumaScale, cbScale, crScale } = constantsOf(i420);
  const [lumaGain, cbToBlue, crToRed] = [1 / lumaScale, 1 / cbScale, 1 / crScale];
  const [cbToGreen, crToGreen] = [(cbToBlue * kb) / kg, (crToRed * kr) / kg];
  const [, cbPlane, crPlane] = i420.layout.map(({ offset }) => offset);
  const pixels = clamped(rgba);
  for (let y = 0, pixel = 0; y < height; y++) {
    const chromaRow = (y >> 1) * (width >> 1);
    for (let x = 0; x < width; x++, pixel++) {
      const luma = lumaGain * (data[pixel] - black);
      const cb = data[cbPlane + chromaRow + (x >> 1)] - 128;
      const cr = data[crPlane + chromaRow + (x >> 1)] - 128;
      pixels[4 * pixel] = luma + crToRed * cr;
      pixels[4 * pixel + 1] = luma - cbToGreen * cb - crToGreen * cr;
      pixels[4 * pixel + 2] = luma + cbToBlue * cb;
      pixels[4 * pixel + 3] = 255;
    }
  }
}
