// Browsers copy the pixels of a frame made from a canvas with premultiplied alpha, except for some on
// a GPU, and those of one made from bytes with straight alpha. No property tells them apart.

import type { FormatInfo } from '../../format/formats.js';
import type { Frame } from '../../types/frames.js';
import { convert } from '../main/api.js';
import { canvasSpaceOf, type TurnedFrame } from './platform.js';
import { canvasFormat, drawOverBlack, drawsStraightAlpha, hasCanvas } from './quirks.js';

/** Codes between the two readings of a pixel that rounding could account for. */
const LEAST_GAP = 2;

/** The frames of `toVideoFrame`, whose alpha needs no finding out. */
export const knownStraight = new WeakSet<VideoFrame>();

function brightest(pixels: ArrayLike<number>, offset: number): number {
  return Math.max(pixels[offset], pixels[offset + 1], pixels[offset + 2]);
}

/** The offset of the pixel whose readings differ most, unless none does or one must be straight. */
function findTranslucent(data: Uint8Array): number | undefined {
  let found: number | undefined;
  let widestGap = LEAST_GAP;
  for (let offset = 0; offset < data.length; offset += 4) {
    const alpha = data[offset + 3];
    if (alpha === 255) continue;
    const color = brightest(data, offset);
    if (color > alpha) return undefined;
    const gap = color - (color * alpha) / 255;
    if (gap > widestGap) [found, widestGap] = [offset, gap];
  }
  return found;
}

function hasColorWithoutAlpha(data: Uint8Array): boolean {
  for (let offset = 0; offset < data.length; offset += 4) {
    if (data[offset + 3] === 0 && brightest(data, offset) > 0) return true;
  }
  return false;
}

/** The sum of each pixel's brightest channel, times its alpha if that is `straight`. */
function totalLight(pixels: ArrayLike<number>, straight = false): number {
  let total = 0;
  for (let offset = 0; offset < pixels.length; offset += 4) {
    total += brightest(pixels, offset) * (straight ? pixels[offset + 3] / 255 : 1);
  }
  return total;
}

/** Chromium's bitmap of a frame remembers the canvas, unless the frame is cropped or scaled. */
async function bitmapIsPremultiplied(
  { data, width, height }: Frame,
  video: TurnedFrame,
  probe: number,
): Promise<boolean> {
  const [across, down] = (video.rotation ?? 0) % 180 ? [height, width] : [width, height];
  if (video.displayWidth !== across || video.displayHeight !== down) return false;
  // Turning moves the probed pixel, but leaves the total of them all.
  const isTurned = video.rotation || video.flip;
  const pixels = isTurned ? data : data.subarray(probe, probe + 4);
  const bitmap = await (isTurned
    ? createImageBitmap(video)
    : createImageBitmap(video, (probe / 4) % width, Math.floor(probe / 4 / width), 1, 1));
  const drawn = totalLight(drawOverBlack(bitmap, canvasSpaceOf(video.colorSpace.primaries)));
  return drawn >= (totalLight(pixels) + totalLight(pixels, true)) / 2;
}

function couldBeCanvas({ colorSpace: { matrix } }: VideoFrame, format: FormatInfo): boolean {
  const canvases = [canvasFormat(true), canvasFormat(false)];
  const hasOrder = canvases.some(({ colors }) => colors[0].offset === format.colors[0].offset);
  return hasOrder && (matrix ?? 'rgb') === 'rgb';
}

/** Pixels with the alpha that `alpha: 'discard'` hid. Chromium leaves it in the X bytes. */
async function withHiddenAlpha({ data, format }: Frame, video: VideoFrame): Promise<Uint8Array> {
  if (!hasCanvas() || drawsStraightAlpha()) return data;
  const pixels = new Uint8Array(data.length);
  await video.copyTo(pixels, { format: format === 'BGRX' ? 'BGRA' : 'RGBA' });
  return pixels;
}

/**
 * Gives straight colours to a tight copy of `video`, if that is RGB. Where neither the caller nor the
 * browser says, pixels that a canvas could have made are taken to be a canvas's.
 */
export async function straightenAlpha(
  frame: Frame,
  format: FormatInfo,
  video: VideoFrame,
  premultiplied: boolean | undefined,
): Promise<void> {
  if (!format.isRgb || premultiplied === false) return;
  const isStated = premultiplied === true;
  const bitmapTells = format.alpha && hasCanvas() && drawsStraightAlpha();
  if (!isStated && !bitmapTells && !(hasCanvas() && couldBeCanvas(video, format))) return;
  const pixels = format.alpha ? frame.data : await withHiddenAlpha(frame, video);
  // X bytes of 0 under colours are padding. Taken for alpha, they would leave the picture black.
  if (!format.alpha && isStated && hasColorWithoutAlpha(pixels)) return;
  if (!isStated) {
    const probe = findTranslucent(pixels);
    if (probe === undefined) return;
    if (bitmapTells && !(await bitmapIsPremultiplied(frame, video, probe))) return;
  }

  const { width, height, data } = frame;
  // Red and blue are treated alike, so this serves for BGRA too.
  const shape = { format: 'RGBA', width, height } as const;
  convert({ ...shape, data: pixels, alphaMode: 'premultiplied' }, { ...shape, data });
}
