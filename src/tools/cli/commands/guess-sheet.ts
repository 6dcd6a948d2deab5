// The first frame of each reading, side by side under its name.

import type { OverlayOptions } from 'sharp';
import { convert } from '../../../entries/main/api.js';
import type { ImageType } from '../../../entries/sharp/encode.js';
import { loadSharp } from '../../../entries/sharp/load.js';
import { writeFailed } from '../../files/file-errors.js';
import type { Reading } from '../../raw/guess/guess.js';
import { rawLayout } from '../../raw/layout.js';

const [CELL, CAPTION, GAP, COLUMNS] = [480, 28, 12, 3];

function fittedSize({ width, height }: Reading): { width: number; height: number } {
  const scale = CELL / Math.max(width, height);
  return { width: Math.ceil(width * scale), height: Math.ceil(height * scale) };
}

function thumbnailOf(head: Uint8Array, reading: Reading): OverlayOptions {
  const { format, width, height } = reading;
  const { layout, frameBytes: end } = rawLayout(reading);
  // Of a frame that is longer than what was read, the rest shows as grey.
  const data = end <= head.length ? head.subarray(0, end) : new Uint8Array(end).fill(128);
  if (end > head.length) data.set(head);
  const size = fittedSize(reading);
  const picture = convert(
    { format, width, height, data, layout },
    { format: 'RGB', ...size },
    { fit: 'fill' },
  );
  return { input: Buffer.from(picture.data), raw: { ...size, channels: 3 } };
}

function captionOf({ format, width, height }: Reading, rank: number): Buffer {
  const text = `<text y="19" font-family="sans-serif" font-size="18" fill="white">${rank}. ${format} ${width}x${height}</text>`;
  return Buffer.from(`<svg width="${CELL}" height="${CAPTION}">${text}</svg>`);
}

export async function drawSheet(
  head: Uint8Array,
  readings: Reading[],
  type: ImageType,
  label: string,
): Promise<Uint8Array> {
  const across = CELL + GAP;
  const down = CAPTION + Math.max(...readings.map((reading) => fittedSize(reading).height)) + GAP;
  const layers = readings.flatMap((reading, index) => {
    const left = GAP + (index % COLUMNS) * across;
    const top = GAP + Math.floor(index / COLUMNS) * down;
    return [
      { input: captionOf(reading, index + 1), left, top },
      { ...thumbnailOf(head, reading), left, top: top + CAPTION },
    ];
  });
  const width = GAP + Math.min(COLUMNS, readings.length) * across;
  const height = GAP + Math.ceil(readings.length / COLUMNS) * down;
  try {
    const canvas = loadSharp()({ create: { width, height, channels: 3, background: '#222' } });
    return await type.encoder(canvas.composite(layers)).toBuffer();
  } catch (cause) {
    throw writeFailed(label, cause);
  }
}
