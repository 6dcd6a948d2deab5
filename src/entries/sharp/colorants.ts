// From chromaticities to the colorants of an ICC profile (ICC.1, annex E).

import { adapted, mixtureOf, xyzOf } from '../../color/bradford.js';

/** The X, Y and Z of a profile's white. */
const D50 = [0.9642, 1, 0.8249];

/**
 * Takes the x and y of white, red, green and blue. Gives the X, Y and Z of the last three, adapted to
 * D50, or undefined if white is no mixture of them.
 */
export function colorantsOf(chromaticities: number[]): number[] | undefined {
  const [white, ...primaries] = [0, 2, 4, 6].map((at) => xyzOf(chromaticities.slice(at)));
  const shares = mixtureOf(white, primaries);
  const colorants = primaries.flatMap((primary, at) =>
    adapted(primary, white, D50).map((value) => value * shares[at]),
  );
  const fitsProfile = colorants.every((value) => Math.abs(value) < 2 ** 15);
  return fitsProfile && shares.every((share) => share > 0) ? colorants : undefined;
}
