import type { Rect } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import type { Side } from './side.js';
import { describeSide, describeSized } from './side.js';

/**
 * A conversion, checked, apart from its buffers. Each feature declares its own fields beside its
 * checks. They are plain data, as equal requests share a pipeline.
 */
export interface Request
  extends Required<Pick<ConvertOptions, 'precision' | 'kernel' | 'upsample'>> {
  source: Side;
  rect: Rect;
  target: Side;
  /** The source's planes are placed upside down, which costs nothing. */
  reversesRows: boolean;
  /** Whether primaries and transfer are converted. Otherwise they are only labels. */
  heedsLabels: boolean;
}

/** Equal keys mean equal plans. */
export function keyOf({ source, target, rect, ...settings }: Request): string {
  const phase = `${rect.x % Math.max(source.format.planes[0].span, 2)} ${rect.y & 1}`;
  return `${describeSide(source)} ${rect.width} ${rect.height} ${phase} ${describeSized(target)} ${JSON.stringify(settings)}`;
}
