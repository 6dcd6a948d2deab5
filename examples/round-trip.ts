// A picture's way to YCbCr and back. Nothing here touches the page.

import { formatInfo } from '../src/format/formats.js';
import {
  convert,
  createConverter,
  createFrame,
  type Frame,
  type Kernel,
  planesOf,
  type Source,
} from '../src/index.js';
import type { Settings } from './controls.js';

export interface RoundTrip {
  original: Frame;
  converted: Frame;
  restored: Frame;
  kernel: Kernel;
}

const DIFFERENCE_GAIN = 8;

function flattenOntoWhite({ data }: Frame): void {
  for (let pixel = 0; pixel < data.length; pixel += 4) {
    const alpha = data[pixel + 3];
    if (alpha === 255) continue;
    for (let at = pixel; at < pixel + 3; at++) {
      data[at] = Math.round(255 - ((255 - data[at]) * alpha) / 255);
    }
    data[pixel + 3] = 255;
  }
}

export function roundTrip(source: Source, { target, options }: Settings): RoundTrip {
  const original = convert(source, 'RGBA', { precision: 'exact', upsample: 'bilinear' });
  if (!formatInfo(target.format).alpha) flattenOntoWhite(original);
  const converter = createConverter(original, target, options);
  const converted = converter.convert(original);
  const restored = convert(converted, 'RGBA', options);
  return { original, converted, restored, kernel: converter.kernel };
}

/** Y, Cb and Cr as grey pictures, each at the size that it is stored in. */
export function planePictures(frame: Frame): Source[] {
  const { shiftX, shiftY } = formatInfo(frame.format);
  const planar = convert(frame, shiftY ? 'I420' : shiftX ? 'I422' : 'I444');
  return planesOf(planar).map(({ data, width, height }) => ({
    format: 'I400',
    width,
    height,
    data,
    colorSpace: { fullRange: true },
  }));
}

/** The amplified difference, and the PSNR in dB over R, G and B. */
export function compare({ original, restored }: RoundTrip): { difference: Frame; psnr: number } {
  const difference = createFrame('RGBX', original.width, original.height);
  const [before, after, amplified] = [original.data, restored.data, difference.data];
  let squares = 0;
  for (let pixel = 0; pixel < before.length; pixel += 4) {
    for (let at = pixel; at < pixel + 3; at++) {
      const error = Math.abs(before[at] - after[at]);
      squares += error * error;
      amplified[at] = Math.min(255, error * DIFFERENCE_GAIN);
    }
  }
  const meanSquare = squares / (3 * original.width * original.height);
  return { difference, psnr: 10 * Math.log10(255 ** 2 / meanSquare) };
}
