import type { Color } from '../../color/color-space.js';
import { matrixLabel } from '../../color/color-space.js';
import type { SizedFormat } from '../../format/size.js';

/** One side of a conversion, checked and with nothing left unstated. */
export interface Side extends SizedFormat, Color {
  /** Set only between two steps: the bits of each channel that are a fraction of a code. */
  fractionBits?: number;
  /** Set where it is one field of an interlaced picture: 0 for the top one. */
  field?: number;
}

/** What a side's bytes mean, as text. Equal descriptions convert alike. */
export function describeSide({ format, colorSpace, chromaLocation, alphaMode }: Side): string {
  const range = colorSpace.fullRange ? 'full' : 'limited';
  return `${format.name} (${matrixLabel(colorSpace)}, ${range} range, ${chromaLocation}${alphaMode ? `, ${alphaMode}` : ''})`;
}

export function describeSized(side: Side): string {
  return `${side.width}×${side.height} ${describeSide(side)}`;
}
