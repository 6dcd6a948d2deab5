import { checkFlag, checkKeys } from '../../support/checks.js';
import type { Source } from '../../types/frames.js';
import { checkAlike } from './alike.js';
import { comparisonOf } from './figures.js';
import { measure } from './measure.js';
import { operandOf } from './operand.js';
import type { CompareOptions, Comparison } from './types.js';

/**
 * How near two frames are, by the figures of ffmpeg's `psnr` and `ssim` filters. They must hold the
 * same kind of samples, in any layout.
 *
 * @example
 * const { psnr, ssim } = compare(original, decoded);
 */
export function compare(a: Source, b: Source, options?: { ssim?: true }): Comparison;
export function compare(
  a: Source,
  b: Source,
  options?: CompareOptions,
): Comparison<number | undefined>;
export function compare(
  a: Source,
  b: Source,
  options?: CompareOptions,
): Comparison<number | undefined> {
  checkKeys('INVALID_OPTION', 'options', options ?? {}, ['ssim']);
  const ssim = checkFlag('INVALID_OPTION', 'ssim', options?.ssim, true);
  const [first, second] = [a, b].map(operandOf);
  checkAlike(first, second);
  return comparisonOf(measure(first, second, { ssim }));
}
