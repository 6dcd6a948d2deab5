// A picture's way to YCbCr and back. Nothing here touches the page.

import { SRGB } from '../src/features/hdr/srgb.js';
import { formatInfo } from '../src/format/formats.js';
import {
  type ConvertOptions,
  convert,
  createConverter,
  createFrame,
  type Frame,
  type Kernel,
  planesOf,
  type Source,
} from '../src/index.js';
import type { PageSettings } from './controls.js';
import type { Picture } from './sources/picture.js';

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

/** The frame as a screen should show it. Only light that the user has labelled is converted. */
export function forScreen(
  frame: Source,
  format: 'RGBA' | 'RGBX',
  mapsColors: boolean | undefined,
  options: ConvertOptions = { precision: mapsColors ? 'fast' : 'exact', upsample: 'bilinear' },
): Frame {
  const intent = mapsColors ? 'perceptual' : 'none';
  return convert(frame, { format, colorSpace: SRGB }, { ...options, intent });
}

/** The picture, with its alpha only if the target keeps that. An image lies on white, as in the command line. */
export function originalOf(
  { frame, isImage, mapsColors }: Picture,
  { target, options }: PageSettings,
): Frame {
  const keepsAlpha = formatInfo(target.format).alpha !== undefined;
  // Upsampled as the round trip is, or a conversion that loses nothing would show a difference.
  const original = forScreen(frame, keepsAlpha || isImage ? 'RGBA' : 'RGBX', mapsColors, {
    precision: mapsColors ? 'fast' : 'exact',
    upsample: options.upsample,
  });
  if (isImage && !keepsAlpha) flattenOntoWhite(original);
  return original;
}

/** Converts the source's own samples, so that none changes needlessly. */
export function roundTrip(picture: Picture, original: Frame, settings: PageSettings): RoundTrip {
  const { target, options } = settings;
  const source = picture.isImage ? original : picture.frame;
  // The data sheet defines nothing between two YCbCr formats, so it has only the way back.
  const skipsDatasheet = options.precision === 'datasheet' && !formatInfo(source.format).isRgb;
  const forward: ConvertOptions = skipsDatasheet ? { ...options, precision: 'exact' } : options;
  const converter = createConverter(source, target, forward);
  const converted = converter.convert(source);
  const restored = forScreen(converted, 'RGBA', picture.mapsColors, options);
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
