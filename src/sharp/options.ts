import type { Color } from 'sharp';
import { checkKeys } from '../checks.js';
import type { ConvertOptions } from '../types.js';

/** The options of `convert`, with `'exact'` and `'bilinear'` as defaults. */
export interface ImageOptions extends Omit<ConvertOptions, 'background'> {
  /** What shows through transparency where the result has no alpha. Default: white. */
  background?: Color;
}

const CONVERT_KEYS = ['precision', 'kernel', 'upsample', 'flip'];

/** A still picture is worth the best arithmetic, unless the SIMD kernels were asked for. */
export function stillOptions(options: ImageOptions, otherKeys: string[] = []): ConvertOptions {
  checkKeys('INVALID_OPTION', 'options', options, [...CONVERT_KEYS, ...otherKeys]);
  const { precision, kernel, upsample, flip } = options;
  return {
    precision: precision ?? (kernel === 'simd' ? 'fast' : 'exact'),
    upsample: upsample ?? 'bilinear',
    kernel,
    flip,
  };
}
