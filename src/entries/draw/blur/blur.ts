import { sharedWorkspace, trimShared } from '../../../engine/run/shared-pipelines.js';
import { withScratch } from '../../../engine/wasm/workspace.js';
import { checkKeys, unexpected } from '../../../support/checks.js';
import type { Rect, Source } from '../../../types/frames.js';
import { ENGINE } from '../../main/engine.js';
import { type Canvas, checkPlacedRect, intersect, resolveCanvas } from '../canvas.js';
import { checkMask, shownMask } from '../mask.js';
import { isBlendable, onPlainCopy } from '../plain-copy.js';
import type { DrawOptions } from '../types.js';
import { Blurrer } from './blurrer.js';

export interface BlurOptions {
  /** The Gaussian's standard deviation in pixels, as in CSS's `blur()`. */
  sigma: number;
  /** Pixels outside it neither change nor count. Default: the whole frame. */
  rect?: Partial<Rect> | null;
  /** How much of the blur shows, and how much each pixel counts in it. It is stretched over `rect`. */
  mask?: DrawOptions['mask'];
}

/** Far wider than any frame, so a wider blur would look the same. */
const WIDEST_SIGMA = 2 ** 24;

function checkSigma(sigma: number): number {
  if (Number.isFinite(sigma) && sigma >= 0) return Math.min(sigma, WIDEST_SIGMA);
  throw unexpected('INVALID_OPTION', 'sigma', 'a number of pixels, 0 or more', sigma);
}

/**
 * Blurs a frame in place, in its own format, and returns it.
 *
 * @example
 * blur(frame, { sigma: 20, rect: { x: 400, y: 120, width: 180, height: 240 } });
 * blur(camera, { sigma: 12, mask: { ...person, invert: true } });
 */
export function blur<Target extends Source>(target: Target, options: BlurOptions): Target {
  const canvas = resolveCanvas(target);
  checkKeys('INVALID_OPTION', 'the options', options, ['sigma', 'rect', 'mask']);
  const sigma = checkSigma(options.sigma);
  const rect = checkPlacedRect(canvas, options.rect ?? {});
  const mask =
    options.mask === undefined || options.mask === null ? undefined : checkMask(options.mask);
  const area = intersect(rect, canvas.visible);
  if (!area || sigma === 0) return target;

  // This may convert, so it comes before any scratch is allocated.
  const stencil = { opacity: 1, rect, mask: mask && shownMask(mask, rect, area, canvas) };
  const blurOn = (plain: Canvas): void => {
    const workspace = sharedWorkspace(ENGINE);
    withScratch(workspace, () => new Blurrer(workspace, plain, area, stencil, sigma).run());
  };
  if (isBlendable(canvas.format)) blurOn(canvas);
  else onPlainCopy(canvas, area, false, blurOn);
  trimShared(ENGINE.kernels);
  return target;
}
