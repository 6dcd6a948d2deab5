// From chromaticities to the colorants of an ICC profile (ICC.1, annex E).

type Vector = number[];

/** The X, Y and Z of a profile's white. */
const D50 = [0.9642, 1, 0.8249];

/** The columns of the Bradford matrix, which takes X, Y and Z to the responses of the eye's cones. */
const BRADFORD = [
  [0.8951, -0.7502, 0.0389],
  [0.2664, 1.7135, -0.0685],
  [-0.1614, 0.0367, 1.0296],
];

function determinant([a, b, c]: Vector[]): number {
  const minor = (i: number, j: number): number => b[i] * c[j] - b[j] * c[i];
  return a[0] * minor(1, 2) + a[1] * minor(2, 0) + a[2] * minor(0, 1);
}

/** The weights by which three vectors add up to `sum`, by Cramer's rule. */
function weightsOf(sum: Vector, vectors: Vector[]): Vector {
  return vectors.map((_, at) => determinant(vectors.with(at, sum)) / determinant(vectors));
}

function conesOf([x, y, z]: Vector): Vector {
  return [0, 1, 2].map((at) => x * BRADFORD[0][at] + y * BRADFORD[1][at] + z * BRADFORD[2][at]);
}

/**
 * Takes the x and y of white, red, green and blue. Gives the X, Y and Z of the last three, adapted to
 * D50, or undefined if white is no mixture of them.
 */
export function colorantsOf(chromaticities: number[]): number[] | undefined {
  const [white, ...primaries] = [0, 2, 4, 6].map((at) => {
    const [x, y] = chromaticities.slice(at);
    return [x, y, 1 - x - y];
  });
  const shares = weightsOf(white, primaries);
  const [whiteCones, d50Cones] = [white, D50].map(conesOf);
  const colorants = primaries.flatMap((primary, at) => {
    const adapted = conesOf(primary).map((cone, n) => (cone * d50Cones[n]) / whiteCones[n]);
    return weightsOf(adapted, BRADFORD).map((value) => value * shares[at]);
  });
  const fitsProfile = colorants.every((value) => Math.abs(value) < 2 ** 15);
  return fitsProfile && shares.every((share) => share > 0) ? colorants : undefined;
}
