import { MATRICES, sameWeights, weightsOf } from '../../../color/color-space.js';
import {
  datasheetFormula,
  FORWARD_EQUATIONS,
  INVERSE_EQUATIONS,
} from '../../../color/datasheet.js';
import type { Formula } from '../../../color/formula.js';
import { realFormulas } from '../../../color/matrix.js';
import type { Job } from '../../../engine/plan/job.js';
import { describePicture, isRgb8, type Picture } from '../../../engine/plan/picture.js';
import { LumachromaError } from '../../../support/errors.js';

export function checkInDatasheet(side: Picture): void {
  const isBt601 = sameWeights(weightsOf(side.colorSpace), MATRICES.smpte170m);
  if (!isRgb8(side) && !(isBt601 && side.depth === 8 && !side.colorSpace.fullRange)) {
    throw new LumachromaError(
      'UNSUPPORTED_PRECISION',
      `The data sheet defines only 8-bit RGB and 8-bit BT.601 limited-range YCbCr, not ${describePicture(side)}. Use precision "exact" or "fast".`,
    );
  }
}

/** A formula for each of the target's colours, at any precision. */
export function formulasOf({ source, target, precision }: Job): Formula[] {
  if (precision !== 'datasheet') return realFormulas(source, target);
  for (const side of [source, target]) checkInDatasheet(side);
  if (source.isRgb === target.isRgb) return realFormulas(source, target);
  return (source.isRgb ? FORWARD_EQUATIONS : INVERSE_EQUATIONS)
    .slice(0, target.bits.length)
    .map((equation) => datasheetFormula(equation, source.bits.length));
}
