// A tensor as the target of a conversion: 8-bit codes, and then one more table for each.

import type { Request } from '../../engine/request/request.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import { convertOptionsOf, SIZE_KEYS } from '../../engine/request/sized-options.js';
import { forSrgb } from '../../engine/request/srgb.js';
import type { FormatInfo, PixelFormat } from '../../format/formats.js';
import type { FrameShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { ENGINE } from '../main/engine.js';
import { ARRAYS, ENCODING_KEYS, type Encoding, resolveEncoding } from './encoding.js';
import { CODES, type EncodingRequest } from './engine.js';
import type { Tensor, TensorOptions } from './types.js';

export interface TensorRequest {
  request: Request;
  statedOptions: ConvertOptions;
  /** With the defaults for a tensor. */
  convertOptions: ConvertOptions;
  encoding: Encoding;
  dims: Tensor['dims'];
}

/** How a tensor's values lie, so that the engine can write them as it does a frame's. */
function formatOf({ layout, type, terms }: Encoding): FormatInfo {
  const isPlanar = layout === 'NCHW';
  const sampleBytes = ARRAYS[type].BYTES_PER_ELEMENT;
  const [step, bits] = [sampleBytes * (isPlanar ? 1 : terms.length), 8 * sampleBytes];
  const plane = { name: 'tensor', elementBytes: step, span: 1, shiftY: 0 };
  return {
    name: `${layout} ${type}` as PixelFormat,
    isRgb: terms.length > 1,
    depth: bits,
    sampleBytes,
    shiftX: 0,
    shiftY: 0,
    planes: Array(isPlanar ? terms.length : 1).fill(plane),
    colors: terms.map((_, at) =>
      isPlanar
        ? { plane: at, offset: 0, step, bits, shift: 0 }
        : { plane: 0, offset: at * sampleBytes, step, bits, shift: 0 },
    ),
    alpha: undefined,
    filler: undefined,
  };
}

export function resolveTensorRequest(shape: FrameShape, options: TensorOptions): TensorRequest {
  const statedOptions = convertOptionsOf(options, [...ENCODING_KEYS, ...SIZE_KEYS, 'into']);
  const encoding = resolveEncoding(options);
  const [source, convertOptions] = forSrgb(shape, { ...statedOptions, fit: options.fit ?? 'fill' });
  const codes = resolveRequest(
    ENGINE,
    source,
    { ...CODES[encoding.channels], width: options.width, height: options.height },
    convertOptions,
  );

  const { width, height } = codes.target;
  const count = encoding.terms.length;
  const isPlanar = encoding.layout === 'NCHW';
  const target = { ...codes.target, format: formatOf(encoding) };
  const request: EncodingRequest = { ...codes, target, encoding };
  return {
    request,
    statedOptions,
    convertOptions,
    encoding,
    dims: isPlanar ? [1, count, height, width] : [1, height, width, count],
  };
}
