import type { TransferName } from '../../color/transfers.js';
import { phaseOf } from '../../format/size.js';
import type { Rect } from '../../types/frames.js';
import type { ConvertOptions, RgbColor } from '../../types/options.js';
import type { Fitting } from './fitting.js';
import type { ColorMapping } from './mapping.js';
import { describeSide, type Side } from './side.js';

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
  /** A float source's value for SDR white. */
  white?: number;
  flatten?: RgbColor;
  /** Set where `downsample` is `'sharp'` and the target has subsampled chroma. */
  sharpensChroma?: boolean;
  dithers?: boolean;
  interlaced?: boolean;
}

/** Most settings are off in most calls, and those are left out. */
function settingsKey(request: Request): string {
  let key = '';
  for (const name in request) {
    const value = request[name as keyof Request];
    if (value === undefined || value === false) continue;
    if (name === 'source' || name === 'target' || name === 'rect') continue;
    key += ` ${name} ${typeof value === 'object' ? JSON.stringify(value) : value}`;
  }
  return key;
}

/**
 * Equal keys mean equal plans. Every call of `convert` needs one, so it is made from the two sides,
 * which is much quicker than describing their pictures.
 */
export function keyOf(request: Request): string {
  const { source, target, rect } = request;
  const { planes, shiftX, shiftY } = source.format;
  const phase = `${rect.x % planes[0].span} ${phaseOf(rect.x, shiftX)} ${phaseOf(rect.y, shiftY)}`;
  const sizes = `${rect.width} ${rect.height} ${target.width} ${target.height}`;
  return `${describeSide(source)} ${describeSide(target)} ${sizes} ${phase}${settingsKey(request)}`;
}
