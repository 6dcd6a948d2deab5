import { compare } from '../src/entries/compare/index.js';
import { toImageData } from '../src/entries/web/index.js';
import { formatInfo } from '../src/format/formats.js';
import type { Frame, FrameShape, Source } from '../src/index.js';
import { byId, canvasWith, grouped, paint, setText } from './dom.js';
import { planePictures, type RoundTrip } from './round-trip.js';

const DIFFERENCE_GAIN = 8;

function sizeOf({ width, height }: FrameShape): string {
  return `${width}×${height}`;
}

/** The colours of an RGBA or RGBX frame. */
function colorsOf({ width, height, data }: Frame): Source {
  return { format: 'RGBX', width, height, data };
}

/** The canvas subtracts one picture from the other, and then doubles the result by adding it to itself. */
function paintDifference(before: Source, after: Source): void {
  paint('difference', toImageData(before));
  const canvas = byId<HTMLCanvasElement>('difference');
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.globalCompositeOperation = 'difference';
  context.drawImage(canvasWith(toImageData(after)), 0, 0);
  context.globalCompositeOperation = 'lighter';
  for (let gain = 1; gain < DIFFERENCE_GAIN; gain *= 2) context.drawImage(canvas, 0, 0);
}

/** Leaves no pixel of the last picture. */
export function clearViews(): void {
  for (const canvas of byId('views').querySelectorAll('canvas')) canvas.width = 0;
  for (const id of ['summary', 'idle']) setText(id, '');
}

/** Draws the six pictures and their captions. */
export function showViews(source: FrameShape, trip: RoundTrip): void {
  const { original, converted, restored, kernel, idleSwitches } = trip;
  const [before, after] = [original, restored].map(colorsOf);
  const { psnr } = compare(before, after, { ssim: false });
  byId('views').style.setProperty('--aspect', String(original.width / original.height));
  paint('original', toImageData(original));
  paint('round-trip', toImageData(restored));
  paintDifference(before, after);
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
