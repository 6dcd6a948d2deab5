// Chromatic adaptation by the Bradford transform (ICC.1, annex E).

type Vector = number[];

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
export function mixtureOf(sum: Vector, vectors: Vector[]): Vector {
  const replacing = (at: number): Vector[] => vectors.map((own, n) => (n === at ? sum : own));
  return vectors.map((_, at) => determinant(replacing(at)) / determinant(vectors));
}

function conesOf([x, y, z]: Vector): Vector {
  return [0, 1, 2].map((at) => x * BRADFORD[0][at] + y * BRADFORD[1][at] + z * BRADFORD[2][at]);
}

/** The X, Y and Z of a chromaticity, scaled to add up to 1. */
export function xyzOf([x, y]: number[]): Vector {
  return [x, y, 1 - x - y];
}

/** The colour that looks, beside the white `to`, as `color` does beside `from`. All are X, Y and Z. */
export function adapted(color: Vector, from: Vector, to: Vector): Vector {
  const [fromCones, toCones] = [from, to].map(conesOf);
  const cones = conesOf(color).map((cone, at) => (cone * toCones[at]) / fromCones[at]);
  return mixtureOf(cones, BRADFORD);
}
