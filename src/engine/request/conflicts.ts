// Options that can't be honoured together, or for these two sides.

import { LumachromaError } from '../../support/errors.js';
import type { Request } from './request.js';

/** Each gives the reason for a refusal, if it applies. */
const CONFLICTS: ((request: Request) => unknown)[] = [
  ({ dithers, target: { format } }) =>
    dithers &&
    format.isFloat &&
    `${format.name} holds floats, so it can't be dithered. Leave dither out.`,
  ({ dithers, target: { format } }) =>
    dithers &&
    format.depth === 16 &&
    `Nothing is finer than the 16 bits of ${format.name}, so it can't be dithered. Leave dither out.`,
  ({ interlaced, transposes }) =>
    interlaced &&
    transposes &&
    'With interlaced, a quarter turn would make columns of the fields. Deinterlace first.',
  ({ interlaced, source, target }) => {
    const format = [source.format, target.format].find(({ shiftY }) => shiftY > 1);
    return (
      interlaced &&
      format &&
      `${format.name} has no interlaced form: four rows, of both fields, share each row of chroma. Leave interlaced out.`
    );
  },
  // Both fields have a row of 4:2:0 chroma in every four rows.
  ({ interlaced, source: { format }, rect }) =>
    interlaced &&
    format.shiftY &&
    rect.y % 4 &&
    `With interlaced, the visibleRect of ${format.name} must start at a multiple of 4 rows, not at ${rect.y}.`,
  ({ interlaced, source: { format }, rect, reversesRows }) =>
    interlaced &&
    format.shiftY &&
    reversesRows &&
    rect.height % 4 &&
    `With interlaced, ${format.name} turns upside down only at a multiple of 4 rows, not ${rect.height}.`,
  ({ interlaced, sharpensChroma }) =>
    interlaced &&
    sharpensChroma &&
    'downsample "sharp" is for progressive pictures, as it would mix the two fields. Leave it out with interlaced.',
  ({ sharpensChroma, target }) =>
    sharpensChroma &&
    target.colorSpace.matrix === 'ycgco' &&
    'downsample "sharp" works on blue and red differences, which the ycgco matrix does not have. Leave it out, or state another matrix for the target.',
  ({ sharpensChroma, target: { format } }) =>
    sharpensChroma &&
    format.shiftX !== 1 &&
    `downsample "sharp" makes only 4:2:0 and 4:2:2, not ${format.name}. Leave it out.`,
];

export function checkDatasheetDefines(precision: unknown, work: string): void {
  if (precision !== 'datasheet') return;
  const message = `The data sheet does not define ${work}. Use precision "exact" or "fast".`;
  throw new LumachromaError('UNSUPPORTED_PRECISION', message);
}

export function checkConflicts(request: Request): void {
  if (request.dithers) checkDatasheetDefines(request.precision, 'dither');
  for (const conflict of CONFLICTS) {
    const reason = conflict(request);
    if (reason) throw new LumachromaError('INVALID_OPTION', String(reason));
  }
}
