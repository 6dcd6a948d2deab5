import type { Bytes, Source } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';

/**
 * How much of the source shows at each place. It is stretched over the rectangle. With a `format` it is a
 * frame, whose alpha counts, or else its luma.
 */
export interface Mask extends Partial<Omit<Source, 'format'>> {
  format?: string;
  /** Without a `format`, rows with no padding: bytes from 0 to 255, or a `Float32Array` from 0 to 1. */
  data?: Bytes;
  width: number;
  height: number;
  /** The value that stands for 1, if it is not the greatest. */
  max?: number;
  /** Shows the source where the mask is 0. Default: `false`. */
  invert?: boolean;
}

/** Those of `convert` that leave each pixel in its place. */
export type UpdateOptions = Omit<
  ConvertOptions,
  | 'flip'
  | 'mirror'
  | 'rotate'
  | 'fit'
  | 'filter'
  | 'antialias'
  | 'position'
  | 'background'
  | 'linearLight'
  | 'multipleOf'
  | 'withoutEnlargement'
>;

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
  /** Rounds the picture's corners, by up to half its shorter side. Default: 0. */
  radius?: number;
}
