// Chromium copies the pixels of a frame made from a canvas with premultiplied alpha, and those of
// other frames with straight alpha. No property tells them apart, but an ImageBitmap of them does.

import type { Frame } from '../types.js';
import { canvasSpaceOf } from './platform.js';

/** Codes between the two readings of a pixel: more than rounding, and enough to stop looking. */
const LEAST_GAP = 2;
const CLEAR_GAP = 16;

function brightest(pixels: ArrayLike<number>, offset: number): number {
  return Math.max(pixels[offset], pixels[offset + 1], pixels[offset + 2]);
}

/** The offset of a pixel whose readings differ, unless none does or one can only be straight. */
function findTranslucent(data: Uint8Array): number | undefined {
  let found: number | undefined;
  let widestGap = LEAST_GAP;
  for (let offset = 0; offset < data.length && widestGap < CLEAR_GAP; offset += 4) {
    const alpha = data[offset + 3];
    if (alpha === 255) continue;
    const color = brightest(data, offset);
    if (color > alpha) return undefined;
    const gap = color - (color * alpha) / 255;
    if (gap > widestGap) [found, widestGap] = [offset, gap];
  }
  return found;
}

/** The brightest channel of one pixel, as the browser draws its bitmap over black. */
async function drawnOverBlack(video: VideoFrame, x: number, y: number): Promise<number> {
  const context = new OffscreenCanvas(1, 1).getContext('2d', {
    colorSpace: canvasSpaceOf(video.colorSpace.primaries),
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  const bitmap = await createImageBitmap(video, x, y, 1, 1);
  context.fillRect(0, 0, 1, 1);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return brightest(context.getImageData(0, 0, 1, 1).data, 0);
}

/** Whether a bitmap can be made of the frame with each pixel where the copy has it. */
export function canProbeAlpha(video: VideoFrame & { rotation?: number; flip?: boolean }): boolean {
  const { width, height } = video.visibleRect as DOMRectReadOnly;
  const isScaled = video.displayWidth !== width || video.displayHeight !== height;
  return 'OffscreenCanvas' in globalThis && !isScaled && !video.rotation && !video.flip;
}

/** Gives straight alpha to a tight RGBA or BGRA copy of `video`. */
export async function straightenAlpha({ data, width }: Frame, video: VideoFrame): Promise<void> {
  const probe = findTranslucent(data);
  if (probe === undefined) return;
  const ifPremultiplied = brightest(data, probe);
  const ifStraight = (ifPremultiplied * data[probe + 3]) / 255;
  const drawn = await drawnOverBlack(video, (probe / 4) % width, Math.floor(probe / 4 / width));
  if (drawn < (ifPremultiplied + ifStraight) / 2) return;

  const clamped = new Uint8ClampedArray(data.buffer, data.byteOffset, data.length);
  for (let offset = 0; offset < data.length; offset += 4) {
    const alpha = data[offset + 3];
    if (alpha === 255 || alpha === 0) continue;
    for (let at = offset; at < offset + 3; at++) clamped[at] = (data[at] * 255) / alpha;
  }
}
