// ICC display profiles: three colorants and a curve. Their numbers have 16 bits of fraction.

import { tagsOf } from './icc.js';

/** The X, Y and Z of red, green and blue, adapted to D50. */
const COLORANTS = {
  bt709: [0x6fa0, 0x38f2, 0x038f, 0x6296, 0xb789, 0x18da, 0x24a0, 0x0f85, 0xb6c4],
  smpte432: [0x83df, 0x3dbf, -0x45, 0x4abf, 0xb137, 0x0ab9, 0x2838, 0x110b, 0xc8b9],
  bt2020: [0xac69, 0x476f, -0x7f, 0x2a69, 0xace3, 0x07ad, 0x2003, 0x0bad, 0xcbfe],
};

type Primaries = keyof typeof COLORANTS;

/** Makers round and adapt the same primaries a little differently. */
const TOLERANCE = 0.003 * 65536;

/** Undefined for other primaries, and for a profile with only lookup tables. */
export function primariesOfProfile(icc: Buffer): Primaries | undefined {
  const tags = tagsOf(icc);
  const own = ['rXYZ', 'gXYZ', 'bXYZ'].flatMap((name) => {
    const tag = tags.get(name);
    return tag && tag.length >= 20 ? [8, 12, 16].map((at) => tag.readInt32BE(at)) : [];
  });
  return (Object.keys(COLORANTS) as Primaries[]).find((name) =>
    COLORANTS[name].every((value, at) => Math.abs(value - own[at]) < TOLERANCE),
  );
}

/** Big-endian words, with each string as its own four letters. */
function words(...values: (string | number)[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => {
    if (typeof value === 'string') bytes.write(value, 4 * index, 'latin1');
    else bytes.writeInt32BE(value, 4 * index);
  });
  return bytes;
}

const SRGB_CURVE = [2.4, 1 / 1.055, 0.055 / 1.055, 1 / 12.92, 0.04045];

function fixedPoint(value: number): number {
  return Math.min(Math.round(value * 65536), 2 ** 31 - 1);
}

/**
 * A version 4 profile. `primaries` is a name, or the X, Y and Z of red, green and blue under D50.
 * The curve is sRGB's, unless there is an exponent.
 */
export function displayProfile(primaries: Primaries | number[], exponent?: number): Buffer {
  const colorants = Array.isArray(primaries) ? primaries.map(fixedPoint) : COLORANTS[primaries];
  const d50 = [0xf6d6, 0x10000, 0xd32d];
  const [curveType, curve] = exponent ? [0, [exponent]] : [3, SRGB_CURVE];
  const transfer = words('para', 0, curveType << 16, ...curve.map(fixedPoint));
  const tags = Object.entries({
    wtpt: words('XYZ ', 0, ...d50),
    rXYZ: words('XYZ ', 0, ...colorants.slice(0, 3)),
    gXYZ: words('XYZ ', 0, ...colorants.slice(3, 6)),
    bXYZ: words('XYZ ', 0, ...colorants.slice(6)),
    rTRC: transfer,
    gTRC: transfer,
    bTRC: transfer,
  });
  const header = Buffer.alloc(128);
  let size = header.length + 4 + 12 * tags.length;
  const table = tags.map(([name, { length }]) => {
    size += length;
    return words(name, size - length, length);
  });
  words(size, 0, 0x04200000, 'mntr', 'RGB ', 'XYZ ', 0, 0, 0, 'acsp').copy(header);
  words(...d50).copy(header, 68);
  return Buffer.concat([header, words(tags.length), ...table, ...tags.map(([, data]) => data)]);
}
