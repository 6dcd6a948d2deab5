import type { Color } from 'sharp';
import { formatInfo } from '../format/formats.js';
import { unexpected } from '../support/checks.js';
import type { Frame } from '../types/frames.js';
import type { Background } from '../types/options.js';
import { loadSharp } from './load.js';
import { settingsOf } from './settings.js';

/** Red, green and blue, from 0 to 255. */
export type RgbCodes = readonly number[];

const WHITE: RgbCodes = [255, 255, 255];

/** Reads a colour as sharp does: a CSS colour, or `{ r, g, b, alpha }`. */
export function parseBackground(color: Color | null | undefined): Background | undefined {
  if (color === undefined || color === null) return undefined;
  const sharp = loadSharp();
  try {
    const create = { width: 1, height: 1, channels: 4, background: color } as const;
    const channels = settingsOf(sharp({ create })).input.createBackground as number[];
    const [r, g, b, alpha] = channels.map(Math.round);
    return { r, g, b, alpha: alpha / 255 };
  } catch {
    const expected = 'a CSS colour such as "black" or "#336699"';
    throw unexpected('INVALID_OPTION', 'background', expected, color);
  }
}

/** The colour to flatten onto. */
export async function backgroundOf(color: Color | null | undefined): Promise<RgbCodes> {
  const parsed = parseBackground(color);
  return parsed ? [parsed.r, parsed.g, parsed.b] : WHITE;
}

/**
 * Blends a packed RGB frame onto `background`, in place, and leaves its alpha to be dropped. This
 * is not left to sharp, whose 16-bit white is 65280 and which has no colour to give a grey image.
 */
export function flatten(
  { format, width, height, data, layout }: Frame,
  background: RgbCodes,
): void {
  const { alpha, colors, depth, sampleBytes } = formatInfo(format);
  if (!alpha) return;
  const samples = depth > 8 ? new Uint16Array(data.buffer, data.byteOffset, data.length / 2) : data;
  const opaque = 2 ** depth - 1;
  const alphaAt = alpha.offset / sampleBytes;
  const colorsAt = colors.map(({ offset }) => offset / sampleBytes);
  const behind = background.map((value) => (value * opaque) / 255);
  for (let row = 0; row < height; row++) {
    const start = (row * layout[0].stride) / sampleBytes;
    for (let pixel = start; pixel < start + 4 * width; pixel += 4) {
      const cover = samples[pixel + alphaAt];
      if (cover === opaque) continue;
      for (let channel = 0; channel < 3; channel++) {
        const at = pixel + colorsAt[channel];
        samples[at] = (samples[at] * cover + behind[channel] * (opaque - cover)) / opaque + 0.5;
      }
    }
  }
}
