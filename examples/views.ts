import { toImageData } from '../src/entries/web/index.js';
import { formatInfo } from '../src/format/formats.js';
import type { FrameShape } from '../src/index.js';
import { byId, grouped, paint, setText } from './dom.js';
import { compare, planePictures, type RoundTrip } from './round-trip.js';

function sizeOf({ width, height }: FrameShape): string {
  return `${width}×${height}`;
}

/** Leaves no pixel of the last picture. */
export function clearViews(): void {
  for (const canvas of byId('views').querySelectorAll('canvas')) canvas.width = 0;
  for (const id of ['summary', 'idle']) setText(id, '');
}

/** Draws the six pictures and their captions. */
export function showViews(source: FrameShape, trip: RoundTrip): void {
  const { original, converted, restored, kernel, idleSwitches } = trip;
  const { difference, psnr } = compare(trip);
  byId('views').style.setProperty('--aspect', String(original.width / original.height));
  paint('original', toImageData(original));
  paint('round-trip', toImageData(restored));
  paint('difference', toImageData(difference));
  setText('original-detail', `${sizeOf(original)} ${source.format}`);
  setText('round-trip-detail', `through ${converted.format}`);
  setText('psnr', Number.isFinite(psnr) ? `PSNR ${psnr.toFixed(2)} dB` : 'PSNR ∞, identical');

  const { colors, depth } = formatInfo(converted.format);
  planePictures(converted).forEach((plane, index) => {
    const id = ['y', 'cb', 'cr'][index];
    paint(id, toImageData(plane));
    setText(`${id}-detail`, colors[index] ? `${sizeOf(plane)}, ${depth} bits` : 'not stored');
  });
  const size = `${grouped(converted.data.length)} bytes of ${converted.format}`;
  setText('summary', `${size}, by the ${kernel.toUpperCase()} kernel`);
  const idle = idleSwitches.join(' or ');
  setText('idle', idle && `No sample of this ${converted.format} frame is changed by ${idle}.`);
}
