// From RGB samples to the bytes of an image file.

import { extname } from 'node:path';
import type { Sharp } from 'sharp';
import { formatInfo, type PixelFormat } from '../../format/formats.js';
import { imageFormat } from '../../format/image-format.js';
import { writeFailed } from '../../tools/files/file-errors.js';
import type { Frame } from '../../types/frames.js';
import { flattenInSlices, type RgbCodes } from './flatten.js';
import { cicpOf, labelsToWrite } from './labels/cicp.js';
import { withCicp } from './labels/png.js';
import { loadSharp } from './load.js';

export interface ImageType {
  holds16Bits?: boolean;
  isOpaque?: boolean;
  /** Whether it can state primaries and transfer. */
  holdsLabels?: boolean;
  takesQuality?: boolean;
  encoder(image: Sharp, quality?: number): Sharp;
}

const JPEG: ImageType = {
  isOpaque: true,
  takesQuality: true,
  encoder: (image, quality = 95) => image.jpeg({ quality, chromaSubsampling: '4:4:4' }),
};

const WEBP: ImageType = {
  takesQuality: true,
  // Without `exact`, the colour of transparent pixels is thrown away.
  encoder: (image, quality) =>
    image.webp(quality ? { quality, smartSubsample: true } : { lossless: true, exact: true }),
};

// sharp's own default for TIFF is JPEG compression, which is lossy and has 8 bits.
const TIFF: ImageType = {
  holds16Bits: true,
  encoder: (image) => image.tiff({ compression: 'lzw' }),
};

const IMAGE_TYPES = new Map<string, ImageType>([
  ['.png', { holds16Bits: true, holdsLabels: true, encoder: (image) => image.png() }],
  ['.tif', TIFF],
  ['.tiff', TIFF],
  ['.jpg', JPEG],
  ['.jpeg', JPEG],
  ['.webp', WEBP],
  ['.avif', { takesQuality: true, encoder: (image, quality = 80) => image.avif({ quality }) }],
  ['.gif', { encoder: (image) => image.gif() }],
]);

export const IMAGE_EXTENSIONS = [...IMAGE_TYPES.keys()];

export function imageTypeOf(path: string): ImageType | undefined {
  return IMAGE_TYPES.get(extname(path).toLowerCase());
}

/** The RGB format that keeps as much of `source` as the file can. Alpha stays, to be flattened. */
export function formatForImage(source: PixelFormat, holds16Bits = false): PixelFormat {
  const { depth, alpha } = formatInfo(source);
  return imageFormat(holds16Bits && depth > 8, alpha !== undefined);
}

/** Wraps a tight frame in one of the four image formats, with no copy. */
export function instanceOf({ format, width, height, data }: Frame): Sharp {
  const { depth, alpha } = formatInfo(format);
  const raw = { width, height, channels: alpha ? 4 : 3 } as const;
  const samples = depth > 8 ? new Uint16Array(data.buffer, data.byteOffset, data.length / 2) : data;
  const image = loadSharp()(samples, { raw, limitInputPixels: false });
  return depth > 8 ? image.toColourspace('rgb16') : image;
}

/** Flattens `frame` in place if the type has no alpha. */
export async function encodeImage(
  frame: Frame,
  type: ImageType,
  background: RgbCodes,
  label: string,
  quality?: number,
): Promise<Uint8Array> {
  try {
    if (type.isOpaque) await flattenInSlices(frame, background);
    const image = instanceOf(frame);
    const file = await type
      .encoder(type.isOpaque ? image.removeAlpha() : image, quality)
      .toBuffer();
    const labels = type.holdsLabels && labelsToWrite(frame.colorSpace);
    return labels ? await withCicp(file, cicpOf(labels)) : file;
  } catch (cause) {
    throw writeFailed(label, cause);
  }
}
