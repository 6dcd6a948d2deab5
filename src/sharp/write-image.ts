import { fileURLToPath } from 'node:url';
import type { Sharp } from 'sharp';
import { SIZE_KEYS } from '../engine/request/sized-options.js';
import { resolveSource } from '../engine/request/source.js';
import { quote } from '../files/file-errors.js';
import { PendingFile } from '../files/pending-file.js';
import { formatInfo } from '../format/formats.js';
import { imageFormat } from '../format/image-format.js';
import { convert } from '../main/api.js';
import { unexpected } from '../support/checks.js';
import { LumachromaError } from '../support/errors.js';
import type { Frame, Source } from '../types/frames.js';
import { withColoursOf8Bits } from './deep-instance.js';
import {
  encodeImage,
  formatForImage,
  IMAGE_EXTENSIONS,
  imageTypeOf,
  instanceOf,
} from './encode.js';
import { backgroundOf } from './flatten.js';
import { stillOptions, type WriteImageOptions } from './options.js';

function rgbOf(frame: Source, holds16Bits: boolean | undefined, given: WriteImageOptions): Frame {
  const options = stillOptions(given, SIZE_KEYS);
  const kept = formatInfo(formatForImage(resolveSource(frame).format.name, holds16Bits));
  const hasClearBars = options.fit === 'contain' && (options.background?.alpha ?? 1) < 1;
  const format = hasClearBars ? imageFormat(kept.depth > 8, true) : kept.name;
  return convert(frame, { format, width: given.width, height: given.height }, options);
}

/**
 * A sharp instance with a copy of the frame as RGB: 16-bit if the frame is deep, and with alpha if
 * it or its bars have any.
 *
 * @example
 * await toSharp(frame).resize(320).jpeg({ quality: 70 }).toFile('thumbnail.jpg');
 */
export function toSharp(frame: Source, options: WriteImageOptions = {}): Sharp {
  const rgb = rgbOf(frame, true, options);
  if (options.background && !options.fit) {
    const message =
      "In toSharp, background has no effect without fit. Call the instance's flatten().";
    throw new LumachromaError('INVALID_OPTION', message);
  }
  const instance = instanceOf(rgb);
  return formatInfo(rgb.format).depth > 8 ? withColoursOf8Bits(instance) : instance;
}

/**
 * Writes a frame as the kind of image that the path's extension names. A file that is already
 * there is replaced only once the new one is whole.
 *
 * @example
 * await writeImage({ format: 'NV21', width: 4000, height: 1824, data }, 'camera.png');
 * await writeImage(frame, 'thumbnail.jpg', { rotate: 90, fit: 'inside', width: 320 });
 */
export async function writeImage(
  frame: Source,
  path: string | URL,
  options: WriteImageOptions = {},
): Promise<void> {
  const name = path instanceof URL ? fileURLToPath(path) : path;
  if (typeof name !== 'string') throw unexpected('INVALID_ARGUMENT', 'the path', 'a string', name);
  const type = imageTypeOf(name);
  if (!type) {
    throw new LumachromaError(
      'UNSUPPORTED_FORMAT',
      `Expected ${quote(name)} to end in one of ${IMAGE_EXTENSIONS.join(', ')}. For other kinds, use toSharp().`,
    );
  }
  const rgb = rgbOf(frame, type.holds16Bits, options);
  const bytes = await encodeImage(rgb, type, await backgroundOf(options.background), quote(name));
  const file = new PendingFile(name);
  try {
    await file.write(bytes);
    file.commit();
  } finally {
    file.discard();
  }
}
