import type { TransferName } from '../../color/transfers.js';
import type { Rect } from '../../types/frames.js';
import type { ConvertOptions, RgbColor } from '../../types/options.js';
import { describePicture, pictureOf } from '../plan/picture.js';
import type { Fitting } from './fitting.js';
import type { ColorMapping } from './mapping.js';
import type { Side } from './side.js';

/** Any turn is three moves, in this order. */
export interface Turn {
  /** This one costs nothing: the source's planes are placed upside down. */
  reversesRows?: boolean;
  reversesColumns?: boolean;
  /** Whether columns become rows. */
  transposes?: boolean;
}

/** A conversion, checked, apart from its buffers. It is plain data, as equal requests share a pipeline. */
export interface Request
  extends Turn,
    Required<Pick<ConvertOptions, 'precision' | 'kernel' | 'upsample'>> {
  source: Side;
  rect: Rect;
  target: Side;
  /** Set where `fit` is. */
  fitting?: Fitting;
  /** Set where `linearLight` is: the source's curve. */
  linearLight?: TransferName;
  /** Set where `intent` is. Without it, primaries and transfer are only labels. */
  mapping?: ColorMapping;
  flatten?: RgbColor;
  /** Set where `downsample` is `'sharp'` and the target has subsampled chroma. */
  sharpensChroma?: boolean;
  dithers?: boolean;
  interlaced?: boolean;
}

/** Equal keys mean equal plans. */
export function keyOf({ source, target, rect, ...settings }: Request): string {
  const start = `${source.format.name} ${rect.x % source.format.planes[0].span}`;
  const [from, to] = [pictureOf(source, rect), pictureOf(target)].map(describePicture);
  return `${start} ${from} ${to} ${JSON.stringify(settings)}`;
}
