import type { Bytes } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';

/** How much of the source shows at each place. It is stretched over the rectangle. */
export interface Mask {
  /** Rows with no padding: bytes from 0 to 255, or a `Float32Array` from 0 to 1. */
  data: Bytes;
  width: number;
  height: number;
  /** Shows the source where the mask is 0. Default: `false`. */
  invert?: boolean;
}

export interface DrawOptions extends Omit<ConvertOptions, 'background'> {
  /** The rectangle's top left corner, which may lie outside the target. Default: 0. */
  x?: number;
  y?: number;
  /** The rectangle's size. One alone keeps the proportions. Default: the turned source's. */
  width?: number;
  height?: number;
  /** From 0 to 1. Default: 1. */
  opacity?: number;
  mask?: Mask | null;
}
