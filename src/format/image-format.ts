import type { PixelFormat } from './formats.js';

/** The one of the four formats that image files are decoded to and encoded from. */
export function imageFormat(isDeep: boolean, hasAlpha: boolean): PixelFormat {
  if (isDeep) return hasAlpha ? 'RGBA64' : 'RGB48';
  return hasAlpha ? 'RGBA' : 'RGB';
}
