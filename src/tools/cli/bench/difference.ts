import { addSums, withoutAlpha } from '../../../entries/compare/figures.js';
import { measure } from '../../../entries/compare/measure.js';
import { operandOf } from '../../../entries/compare/operand.js';
import { convert } from '../../../entries/main/api.js';
import { formatInfo } from '../../../format/formats.js';
import type { Frame } from '../../../types/frames.js';
import type { Difference } from './measure.js';

function inCodes(frame: Frame): Frame {
  const { isFloat, depth } = formatInfo(frame.format);
  // Near 1, halves lie half a 10-bit code apart.
  return isFloat ? convert(frame, depth === 16 ? 'GBRP10' : 'GBRP16') : frame;
}

/** Compares the colour samples of two frames of one shape. */
export function differenceOf(actual: Frame, expected: Frame): Difference {
  const [a, b] = [actual, expected].map(inCodes).map(operandOf);
  const colors = withoutAlpha(measure(a, b, { differing: true }));
  const { differing, samples, maxDifference } = colors.reduce(addSums);
  return { wrong: differing / samples, largest: maxDifference };
}
