// Where floats are too coarse for a deep target.

import { primariesMatrix, whiteOf } from '../../color/primaries.js';
import { isExtended, type TransferName } from '../../color/transfers.js';
import type { Picture } from '../../engine/plan/picture.js';
import type { ColorMapping } from '../../engine/request/mapping.js';
import { type Filters, isConvex, mostTaps } from '../reals/taps.js';

/** These are straight lines near black. The others are flat there on the way to light, and vertical on the way back. */
const STRAIGHT: TransferName[] = ['iec61966-2-1', 'linear'];

/** Rounding adds up along a filter, and PQ's highlights are steep. */
const MOST_TAPS = 32;

/**
 * Signals of 14 bits end at 0 and 1. And their kernel finds HLG's luminance in the target's primaries,
 * which a change of white alters.
 */
export function needsReals({ from, to }: ColorMapping): boolean {
  if (isExtended(from.transfer) || isExtended(to.transfer)) return true;
  return from.transfer === 'hlg' && whiteOf(from.primaries) !== whiteOf(to.primaries);
}

/** How the source was scaled or upsampled. */
interface Filtered {
  source: Picture;
  isWeighted: boolean;
  filtersOf(from: number, to: number): Filters;
}

/**
 * Whether a float's rounding could grow to a code of 16 bits. It does where a value near black is a
 * difference of large ones, and a steep curve follows.
 */
export function magnifiesRounding(
  { from, to }: ColorMapping,
  { source, isWeighted, filtersOf }: Filtered,
): boolean {
  const weights = primariesMatrix(from.primaries, to.primaries).flat();
  const filters = [...filtersOf(0, 0), ...filtersOf(1, 0)];
  const subtractsLight = weights.some((weight) => weight < 0);
  if (subtractsLight || filters.some((taps) => mostTaps(taps) > MOST_TAPS)) return true;
  const hasLobes = !filters.every(isConvex);
  const subtractsSignals = hasLobes || !source.isRgb || !source.colorSpace.fullRange;
  const steepens = STRAIGHT.includes(from.transfer) && !STRAIGHT.includes(to.transfer);
  return (subtractsSignals && steepens) || (hasLobes && isWeighted);
}
