import type { Request } from '../request/request.js';
import { type Picture, pictureOf } from './picture.js';

/** From one picture to another, and how carefully. */
export interface Job extends Pick<Request, 'precision' | 'kernel' | 'upsample'> {
  source: Picture;
  target: Picture;
  /** Whether a scaler has brought each channel to the target's places, so that no filter is left to run. */
  isPlaced?: boolean;
  /** Whether the codes only index a table, so that an error of one is no matter. */
  isRough?: boolean;
}

/** From the visible part of the source to the target. */
export function wholeJob({ source, rect, target, precision, kernel, upsample }: Request): Job {
  return {
    source: pictureOf(source, rect),
    target: pictureOf(target),
    precision,
    kernel,
    upsample,
  };
}
