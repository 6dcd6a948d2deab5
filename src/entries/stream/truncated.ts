import { grouped } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';

/** The error for input that stops inside frame `index`, counted from 0. */
export function truncated(
  index: number,
  received: number,
  needed: number,
  cause = 'It was cut off, or its size or format is wrong.',
): LumachromaError {
  return new LumachromaError(
    'TRUNCATED_STREAM',
    `The input ends in frame ${index} (counting from 0), after ${grouped(received)} of its ${grouped(needed)} bytes. ${cause}`,
  );
}
