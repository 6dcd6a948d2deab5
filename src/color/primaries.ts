// Matrices between sets of primaries, from their chromaticities.

/** The x and y of red, green and blue, from ITU-T H.273. All have D65 for white. */
export const PRIMARIES = {
  bt709: [0.64, 0.33, 0.3, 0.6, 0.15, 0.06],
  bt470bg: [0.64, 0.33, 0.29, 0.6, 0.15, 0.06],
  smpte170m: [0.63, 0.34, 0.31, 0.595, 0.155, 0.07],
  bt2020: [0.708, 0.292, 0.17, 0.797, 0.131, 0.046],
  smpte432: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06],
};

export type PrimariesName = keyof typeof PRIMARIES;

type Chromaticity = number[];

const D65 = [0.3127, 0.329];

function cornersOf(name: PrimariesName): Chromaticity[] {
  return [0, 2, 4].map((at) => PRIMARIES[name].slice(at, at + 2));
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
  const corners = cornersOf(name);
  return sharesOf(D65, corners).map((share, at) => (share * corners[at][1]) / D65[1]);
}

/** A row of weights for each of the target's channels. Each adds up to 1. */
export function primariesMatrix(from: PrimariesName, to: PrimariesName): number[][] {
  const [sources, targets] = [from, to].map(cornersOf);
  const [sourceWhite, targetWhite] = [sources, targets].map((corners) => sharesOf(D65, corners));
  return targetWhite.map((white, row) =>
    sources.map((corner, column) => (sharesOf(corner, targets)[row] * sourceWhite[column]) / white),
  );
}
