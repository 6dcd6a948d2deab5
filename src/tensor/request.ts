// A tensor as the target of a conversion: 8-bit codes, and then one more table for each.

import type { Request } from '../engine/request/request.js';
import { resolveRequest } from '../engine/request/resolve.js';
import { convertOptionsOf, SIZE_KEYS } from '../engine/request/sized-options.js';
import { forSrgb, SRGB } from '../engine/request/srgb.js';
import type { PlaneInfo } from '../format/formats.js';
import { ENGINE } from '../main/engine.js';
import type { FrameShape, TargetShape } from '../types/frames.js';
import type { ConvertOptions } from '../types/options.js';
import { ARRAYS, ENCODING_KEYS, type Encoding, resolveEncoding } from './encoding.js';
import type { Tensor, TensorOptions } from './types.js';

/** The frame whose codes a tensor's values stand for. The fused kernels write four bytes fastest. */
const CODES: Record<Encoding['channels'], TargetShape> = {
  RGB: { format: 'RGBX' },
  BGR: { format: 'BGRX' },
  gray: { format: 'I400', colorSpace: { matrix: 'smpte170m', fullRange: true, ...SRGB } },
};

export interface TensorRequest {
  request: Request;
  statedOptions: ConvertOptions;
  /** With the defaults for a tensor. */
  convertOptions: ConvertOptions;
  encoding: Encoding;
  dims: Tensor['dims'];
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

  const { format, width, height } = codes.target;
  const count = encoding.terms.length;
  const isPlanar = encoding.layout === 'NCHW';
  const elementBytes = ARRAYS[encoding.type].BYTES_PER_ELEMENT * (isPlanar ? 1 : count);
  const planes = Array<PlaneInfo>(isPlanar ? count : 1).fill({
    name: 'tensor',
    elementBytes,
    span: 1,
    shiftY: 0,
  });
  const request: Request = {
    ...codes,
    target: { ...codes.target, format: { ...format, planes } },
    encoding,
  };
  return {
    request,
    statedOptions,
    convertOptions,
    encoding,
    dims: isPlanar ? [1, count, height, width] : [1, height, width, count],
  };
}
