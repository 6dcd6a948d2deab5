import type { Color } from 'sharp';
import { convertOptionsOf, type FitSize } from '../../engine/request/sized-options.js';
import type { ConvertOptions } from '../../types/options.js';
import { parseBackground } from './flatten.js';

/** The options of `convert`, with `'exact'` and `'bilinear'` as defaults. */
export interface ImageOptions extends Omit<ConvertOptions, 'background'> {
  /**
   * What shows through transparency where the result has no alpha (default: white), and the bars of
   * `fit: 'contain'` (default: black). With `flatten`, it is for the bars alone.
   */
  background?: Color;
}

export interface ReadImageOptions extends ImageOptions {
  /**
   * With `fit`, decodes a JPEG or WebP at a reduced size that is still at least twice the result's.
   * That saves time and memory, and the result differs slightly. Default: false.
   */
  shrinkOnLoad?: boolean;
}

export interface WriteImageOptions extends ImageOptions, FitSize {
  /** For `writeImage`, from 1 to 100. Default: 95 for JPEG, 80 for AVIF, and lossless for WebP. */
  quality?: number;
}

/** A still picture is worth the best arithmetic, unless the SIMD kernels were asked for. */
export function stillOptions(options: ImageOptions, otherKeys: string[] = []): ConvertOptions {
  const given = convertOptionsOf(options, otherKeys);
  const { precision, kernel, upsample, fit, background } = options;
  return {
    ...given,
    precision: precision ?? (kernel === 'simd' ? 'fast' : 'exact'),
    upsample: upsample ?? 'bilinear',
    // Without `fit` it serves only to flatten, which is a step of its own.
    background: fit ? parseBackground(background) : undefined,
  };
}
