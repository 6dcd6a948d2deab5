import { frameOf } from '../../engine/frames.js';
import { convertOptionsOf, type FitSize, SIZE_KEYS } from '../../engine/request/sized-options.js';
import { resolveSource } from '../../engine/request/source.js';
import { forSrgb, hasIntent } from '../../engine/request/srgb.js';
import { toBytes } from '../../format/containers.js';
import { viewsOfData } from '../../format/planes.js';
import { isObject, tagOf, unexpected } from '../../support/checks.js';
import type { Frame, Source } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { convert } from '../main/api.js';
import { canvasSpaceOf, P3_PRIMARIES, requireGlobal, SRGB_TRANSFER } from './platform.js';

export interface ToImageDataOptions extends ConvertOptions, FitSize {}

/**
 * Views an `ImageData` as an RGBA frame, or as RGBAF16 if it is float16. Nothing is copied, so the
 * frame also serves as a target that writes into the `ImageData`.
 *
 * @example
 * const yuv = convert(fromImageData(context.getImageData(0, 0, width, height)), 'I420');
 */
export function fromImageData(image: ImageData): Frame {
  if (!isObject(image) || !ArrayBuffer.isView(image.data)) {
    const advice = 'A 2D canvas context gives one from getImageData().';
    throw unexpected('INVALID_ARGUMENT', 'the image', 'an ImageData', image, advice);
  }
  const isFloat = tagOf(image.data) === 'Float16Array';
  if (!isFloat && !tagOf(image.data).startsWith('Uint8')) {
    const advice = 'Ask getImageData() for the pixelFormat "rgba-unorm8" or "rgba-float16".';
    throw unexpected(
      'INVALID_ARGUMENT',
      "the image's data",
      'bytes or float16',
      image.data,
      advice,
    );
  }
  // A float16 canvas may also be 'srgb-linear' or 'display-p3-linear'.
  const space: string = image.colorSpace ?? 'srgb';
  const primaries = space.startsWith('display-p3') ? P3_PRIMARIES : 'bt709';
  const side = resolveSource({
    format: isFloat ? 'RGBAF16' : 'RGBA',
    width: image.width,
    height: image.height,
    colorSpace: { primaries, transfer: space.endsWith('-linear') ? 'linear' : SRGB_TRANSFER },
  });
  const data = toBytes(image.data, "the image's data");
  viewsOfData(side, data, undefined, 'source');
  return frameOf(side, data);
}

/** Whether the frame has the primaries of Display P3, and this browser an `ImageData` for them. */
function staysP3({ colorSpace }: Source): boolean {
  if (colorSpace?.primaries !== P3_PRIMARIES) return false;
  return new ImageData(1, 1, { colorSpace: 'display-p3' }).colorSpace === 'display-p3';
}

/**
 * Converts a frame of any format to a new `ImageData`: Display P3 if the frame has those
 * primaries, and otherwise sRGB. For PQ, HLG and BT.2020, `intent` defaults to `'perceptual'`.
 *
 * @example
 * context.putImageData(toImageData(yuv, { upsample: 'bilinear' }), 0, 0);
 * context.putImageData(toImageData(yuv, { fit: 'cover', width: 320, height: 320 }), 0, 0);
 */
export function toImageData(frame: Source, options?: ToImageDataOptions): ImageData {
  requireGlobal('ImageData');
  const [source, convertOptions] = forSrgb(frame, convertOptionsOf(options ?? {}, SIZE_KEYS));
  const primaries = hasIntent(convertOptions) && staysP3(source) ? P3_PRIMARIES : undefined;
  const target = {
    format: 'RGBA',
    width: options?.width,
    height: options?.height,
    colorSpace: { primaries },
  } as const;
  const { data, width, height, colorSpace } = convert(source, target, convertOptions);
  const pixels = new Uint8ClampedArray(data.buffer as ArrayBuffer, data.byteOffset, data.length);
  return new ImageData(pixels, width, height, { colorSpace: canvasSpaceOf(colorSpace.primaries) });
}
