// Matrices between sets of primaries, from their chromaticities.

import { adapted, xyzOf } from './bradford.js';

type Chromaticity = number[];

/** The x and y of red, green and blue, from ITU-T H.273. */
export const PRIMARIES = {
  bt709: [0.64, 0.33, 0.3, 0.6, 0.15, 0.06],
  bt470m: [0.67, 0.33, 0.21, 0.71, 0.14, 0.08],
  bt470bg: [0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  smpte170m: [0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  smpte240m: [0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  film: [0.681, 0.319, 0.243, 0.692, 0.145, 0.049],
  bt2020: [0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  smpte428: [1, 0, 0, 1, 0, 0],
  smpte431: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
  smpte432: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
  ebu3213: [0.63, 0.34, 0.295, 0.605, 0.155, 0.077],
};

export type PrimariesName = keyof typeof PRIMARIES;

const D65 = [0.3127, 0.329];
const ILLUMINANT_C = [0.31, 0.316];

const OTHER_WHITES: Partial<Record<PrimariesName, Chromaticity>> = {
  bt470m: ILLUMINANT_C,
  film: ILLUMINANT_C,
  smpte428: [1 / 3, 1 / 3],
  smpte431: [0.314, 0.351],
};

export function whiteOf(name: PrimariesName): Chromaticity {
  return OTHER_WHITES[name] ?? D65;
}

function cornersOf(name: PrimariesName): Chromaticity[] {
  return [0, 2, 4].map((at) => PRIMARIES[name].slice(at, at + 2));
}

/** Where the primaries lie once their white has been adapted to another. */
function cornersBeside(white: Chromaticity, name: PrimariesName): Chromaticity[] {
  if (white === whiteOf(name)) return cornersOf(name);
  return cornersOf(name).map((corner) => {
    const [x, y, z] = adapted(xyzOf(corner), xyzOf(whiteOf(name)), xyzOf(white));
    return [x / (x + y + z), y / (x + y + z)];
  });
}

/** How much of each primary's X + Y + Z mixes to a chromaticity: the triangle that it makes with the other two. */
function sharesOf([x, y]: Chromaticity, corners: Chromaticity[]): number[] {
  const areas = corners.map((_, at) => {
    const [a, b] = [corners[(at + 1) % 3], corners[(at + 2) % 3]];
    return (a[0] - x) * (b[1] - y) - (b[0] - x) * (a[1] - y);
  });
  return areas.map((area) => area / (areas[0] + areas[1] + areas[2]));
}

/** The weights of R, G and B in luminance. */
export function luminanceOf(name: PrimariesName): number[] {
  const [corners, white] = [cornersOf(name), whiteOf(name)];
  return sharesOf(white, corners).map((share, at) => (share * corners[at][1]) / white[1]);
}

/** A row of weights for each of the target's channels. Each adds up to 1, so white stays white. */
export function primariesMatrix(from: PrimariesName, to: PrimariesName): number[][] {
  const [sources, targets] = [from, to].map((name) => cornersBeside(whiteOf(to), name));
  const [sourceWhite, targetWhite] = [sources, targets].map((corners) =>
    sharesOf(whiteOf(to), corners),
  );
  return targetWhite.map((white, row) =>
    sources.map((corner, column) => (sharesOf(corner, targets)[row] * sourceWhite[column]) / white),
  );
}
