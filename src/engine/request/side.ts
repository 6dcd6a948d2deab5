import { type Color, describeMatrix } from '../../color/color-space.js';
import type { SizedFormat } from '../../format/size.js';

/** One side of a conversion, checked and with nothing left unstated. */
export interface Side extends SizedFormat, Color {}

/** What a side's bytes mean, in a user's terms. */
export function describeSide({ format, colorSpace, chromaLocation, alphaMode }: Side): string {
  const range = colorSpace.fullRange ? 'full' : 'limited';
  return `${format.name} (${describeMatrix(colorSpace)}, ${range} range, ${chromaLocation}${alphaMode ? `, ${alphaMode}` : ''})`;
}

export function describeSized(side: Side): string {
  return `${side.width}×${side.height} ${describeSide(side)}`;
}
