// Pixel formats, read off their names. Shares nothing with src/.

export interface Place {
  plane: number;
  /** In samples of `bytes` each. */
  first: number;
  every: number;
  bits: number;
  shift: number;
}

export interface Format {
  rgb: boolean;
  bytes: number;
  subX: number;
  subY: number;
  /** Samples in an element, and the pixels that it spans. */
  planes: { samples: number; spanX: number; spanY: number }[];
  channels: Record<string, Place>;
}

const SUBSAMPLING: Record<string, number[]> = {
  420: [2, 2],
  422: [2, 1],
  444: [1, 1],
  400: [1, 1],
};

const INTERLEAVED: Record<string, [string, string, number, number]> = {
  NV12: ['420', 'UV', 8, 0],
  NV21: ['420', 'VU', 8, 0],
  NV16: ['422', 'UV', 8, 0],
  NV24: ['444', 'UV', 8, 0],
  P010: ['420', 'UV', 10, 6],
  P210: ['422', 'UV', 10, 6],
  P016: ['420', 'UV', 16, 0],
};

const planar = ['420', '422', '444'].flatMap((sampling) =>
  ['', 'P10', 'P12', 'P16', 'A', 'AP10', 'AP12'].map((suffix) => `I${sampling}${suffix}`),
);
export const YCBCR_FORMATS = [
  ...planar,
  ...['I400', 'I400P10', 'I400P12', 'I400P16', 'YV12', 'YUY2', 'UYVY', 'YVYU'],
  ...Object.keys(INTERLEAVED),
];
export const RGB8_FORMATS = ['RGBA', 'RGBX', 'BGRA', 'BGRX', 'ARGB', 'ABGR', 'RGB', 'BGR'];
export const ALL_FORMATS = [...YCBCR_FORMATS, ...RGB8_FORMATS, 'RGB565', 'RGB48', 'RGBA64'];

function build(planes: string[], sampling: string, bits: number, shift = 0): Format {
  const [subX, subY] = SUBSAMPLING[sampling];
  const channels: Record<string, Place> = {};
  planes.forEach((letters, plane) => {
    for (const letter of new Set(letters)) {
      const every = letter === 'Y' && letters.length === 4 ? 2 : letters.length;
      channels[letter] = { plane, first: letters.indexOf(letter), every, bits, shift };
    }
  });
  return {
    rgb: 'R' in channels,
    bytes: bits > 8 ? 2 : 1,
    subX,
    subY,
    channels,
    planes: planes.map((letters) => {
      const chroma = letters.includes('U') || letters.includes('V');
      return { samples: letters.length, spanX: chroma ? subX : 1, spanY: chroma ? subY : 1 };
    }),
  };
}

export function formatOf(name: string): Format {
  const match = /^I(\d{3})(A?)(?:P(\d+))?$/.exec(name);
  if (match) {
    const letters = match[1] === '400' ? 'Y' : `YUV${match[2]}`;
    return build([...letters], match[1], Number(match[3] ?? 8));
  }
  if (name in INTERLEAVED) {
    const [sampling, chroma, bits, shift] = INTERLEAVED[name];
    return build(['Y', chroma], sampling, bits, shift);
  }
  if (name === 'YV12') return build(['Y', 'V', 'U'], '420', 8);
  if (name === 'YUY2') return build(['YUYV'], '422', 8);
  if (name === 'UYVY' || name === 'YVYU') return build([name], '422', 8);
  if (name === 'RGB48' || name === 'RGBA64') return build([name.slice(0, -2)], '444', 16);
  if (name !== 'RGB565') return build([name], '444', 8);
  const field = (bits: number, shift: number): Place => ({
    plane: 0,
    first: 0,
    every: 1,
    bits,
    shift,
  });
  const channels = { R: field(5, 11), G: field(6, 5), B: field(5, 0) };
  return { ...build(['R'], '444', 16), channels };
}

export interface PlaneSize {
  offset: number;
  elementBytes: number;
  columns: number;
  rows: number;
}

export function planeSizes(format: Format, width: number, height: number): PlaneSize[] {
  let end = 0;
  return format.planes.map(({ samples, spanX, spanY }) => {
    const [columns, rows] = [Math.ceil(width / spanX), Math.ceil(height / spanY)];
    const size = { offset: end, elementBytes: samples * format.bytes, columns, rows };
    end += size.elementBytes * columns * rows;
    return size;
  });
}

export function tightBytes(name: string, width: number, height: number): number {
  const sizes = planeSizes(formatOf(name), width, height);
  return sizes.reduce((sum, size) => sum + size.elementBytes * size.columns * size.rows, 0);
}

/** One channel's values, row by row. */
export interface Grid {
  width: number;
  height: number;
  values: Int32Array;
}

export function gridSize(format: Format, letter: string, width: number, height: number): number[] {
  const chroma = letter === 'U' || letter === 'V';
  return chroma
    ? [Math.ceil(width / format.subX), Math.ceil(height / format.subY)]
    : [width, height];
}

function eachSample(
  format: Format,
  letter: string,
  width: number,
  height: number,
  visit: (index: number, byte: number) => void,
): void {
  const { plane, first, every } = format.channels[letter];
  const { offset, elementBytes, columns, rows } = planeSizes(format, width, height)[plane];
  const [gridWidth] = gridSize(format, letter, width, height);
  // This takes in the spare luma of a YUYV row of odd width, which stands for the last pixel.
  const slots = (columns * elementBytes) / (every * format.bytes);
  for (let y = 0; y < rows; y++) {
    for (let x = slots - 1; x >= 0; x--) {
      const byte = offset + y * columns * elementBytes + (first + x * every) * format.bytes;
      visit(y * gridWidth + Math.min(x, gridWidth - 1), byte);
    }
  }
}

export function unpack(
  name: string,
  width: number,
  height: number,
  data: Uint8Array,
): Record<string, Grid> {
  const format = formatOf(name);
  const grids: Record<string, Grid> = {};
  for (const [letter, { bits, shift }] of Object.entries(format.channels)) {
    const [gridWidth, gridHeight] = gridSize(format, letter, width, height);
    const values = new Int32Array(gridWidth * gridHeight);
    const most = 2 ** bits - 1;
    eachSample(format, letter, width, height, (index, byte) => {
      const word = (format.bytes === 1 ? data[byte] : data[byte] + 256 * data[byte + 1]) >> shift;
      values[index] = bits < 8 ? word & most : Math.min(word, most);
    });
    grids[letter] = { width: gridWidth, height: gridHeight, values };
  }
  return grids;
}

export function pack(
  name: string,
  width: number,
  height: number,
  values: Record<string, ArrayLike<number>>,
): Uint8Array {
  const format = formatOf(name);
  const data = new Uint8Array(tightBytes(name, width, height));
  for (const [letter, { shift }] of Object.entries(format.channels)) {
    eachSample(format, letter, width, height, (index, byte) => {
      const word = values[letter][index] << shift;
      data[byte] |= word & 255;
      if (format.bytes === 2) data[byte + 1] |= word >> 8;
    });
  }
  return data;
}
