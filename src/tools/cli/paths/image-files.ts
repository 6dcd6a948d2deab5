// The image files that the command line writes: sharp's, and PGM, PPM and PAM.

import { convert } from '../../../entries/main/api.js';
import { encodeImage, IMAGE_EXTENSIONS, imageTypeOf } from '../../../entries/sharp/encode.js';
import { flatten, type RgbCodes } from '../../../entries/sharp/flatten.js';
import { loadSharp } from '../../../entries/sharp/load.js';
import { formatInfo, type PixelFormat } from '../../../format/formats.js';
import { imageFormat } from '../../../format/image-format.js';
import type { Frame } from '../../../types/frames.js';
import { encodeNetpbm } from '../../netpbm/encode.js';
import { extensionOf } from '../../raw/file-names.js';

export interface ImageFile {
  /** What `--to` may be. Grey is full range. */
  formats: PixelFormat[];
  isOpaque?: boolean;
  holdsLabels?: boolean;
  /** May flatten `frame` in place. */
  encode(frame: Frame, background: RgbCodes, label: string): Promise<Uint8Array>;
}

const GREY: PixelFormat[] = ['I400', 'I400P10', 'I400P12', 'I400P16'];
const SHALLOW_RGB: PixelFormat[] = ['RGB', 'RGBA'];
const RGB: PixelFormat[] = [...SHALLOW_RGB, 'RGB48', 'RGBA64'];

async function encodeOpaque(frame: Frame, background: RgbCodes): Promise<Uint8Array> {
  const { alpha, depth } = formatInfo(frame.format);
  flatten(frame, background);
  return encodeNetpbm(alpha ? convert(frame, imageFormat(depth > 8, false)) : frame, false);
}

const NETPBM_FILES = new Map<string, ImageFile>([
  ['.pgm', { formats: GREY, isOpaque: true, encode: encodeOpaque }],
  ['.ppm', { formats: RGB, isOpaque: true, encode: encodeOpaque }],
  ['.pnm', { formats: [...RGB, ...GREY], isOpaque: true, encode: encodeOpaque }],
  ['.pam', { formats: [...RGB, ...GREY], encode: async (frame) => encodeNetpbm(frame, true) }],
]);

export const IMAGE_FILE_EXTENSIONS = [...IMAGE_EXTENSIONS, ...NETPBM_FILES.keys()];

export function imageFileOf(path: string, quality?: number): ImageFile | undefined {
  const type = imageTypeOf(path);
  if (!type) return NETPBM_FILES.get(extensionOf(path));
  return {
    formats: type.holds16Bits ? RGB : SHALLOW_RGB,
    isOpaque: type.isOpaque,
    holdsLabels: type.holdsLabels,
    encode(frame, background, label) {
      // Each frame is encoded once, so sharp's cache would only hold memory.
      loadSharp().cache(false);
      return encodeImage(frame, type, background, label, quality);
    },
  };
}

/** The format that keeps as much as the file can of grey or RGB with these traits. */
export function formatForFile(
  { formats }: ImageFile,
  { isGrey, isDeep, hasAlpha }: Record<'isGrey' | 'isDeep' | 'hasAlpha', boolean>,
): PixelFormat {
  const grey = isDeep ? 'I400P16' : 'I400';
  const rgb = [isDeep, false].map((deep) => imageFormat(deep, hasAlpha));
  const choices: PixelFormat[] = isGrey && !hasAlpha ? [grey, ...rgb] : rgb;
  return choices.find((format) => formats.includes(format)) ?? grey;
}
