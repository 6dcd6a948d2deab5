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
  bigEndian?: boolean;
  /** Three 10-bit samples share a 32-bit word, lowest first. Its top two bits have this value. */
  spareBits?: number;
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
  NV61: ['422', 'VU', 8, 0],
  NV24: ['444', 'UV', 8, 0],
  NV42: ['444', 'VU', 8, 0],
  P010: ['420', 'UV', 10, 6],
  P210: ['422', 'UV', 10, 6],
  P410: ['444', 'UV', 10, 6],
  P016: ['420', 'UV', 16, 0],
  P216: ['422', 'UV', 16, 0],
};

/** Named after their bits a pixel. */
const V_FIRST: Record<string, string> = { YV12: '420', YV16: '422', YV24: '444' };
export const GROUPED_FORMATS = ['YUY2', 'UYVY', 'YVYU', 'VYUY', 'Y210', 'v210'];

const planar = ['420', '422', '444'].flatMap((sampling) =>
  ['', 'P10', 'P12', 'P16', 'A', 'AP10', 'AP12'].map((suffix) => `I${sampling}${suffix}`),
);
export const YCBCR_FORMATS = [
  ...planar,
  ...['I400', 'I400P10', 'I400P12', 'I400P16', ...Object.keys(V_FIRST), ...GROUPED_FORMATS],
  ...Object.keys(INTERLEAVED),
];
export const RGB8_FORMATS = [
  'RGBA',
  'RGBX',
  'BGRA',
  'BGRX',
  'ARGB',
  'ABGR',
  'XRGB',
  'XBGR',
  'RGB',
  'BGR',
];
export const ALL_FORMATS = [
  ...YCBCR_FORMATS,
  ...RGB8_FORMATS,
  ...['RGB565', 'RGB565BE', 'X2RGB10', 'X2BGR10', 'RGB48', 'RGBA64'],
  ...['GBRP', 'GBRP10', 'GBRP12', 'GBRP16'],
];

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
  if (name in V_FIRST) return build(['Y', 'V', 'U'], V_FIRST[name], 8);
  if (name.startsWith('GBRP')) return build(['G', 'B', 'R'], '444', Number(name.slice(4) || 8));
  if (name === 'Y210') return build(['YUYV'], '422', 10, 6);
  if (name === 'v210') {
    const planes = [{ samples: 64, spanX: 48, spanY: 1 }];
    return { ...build(['UYVY'], '422', 10), planes, spareBits: 0 };
  }
  if (name.startsWith('X2')) {
    const planes = [{ samples: 2, spanX: 1, spanY: 1 }];
    const lowestFirst = [...name.slice(2, 5)].reverse().join('');
    return { ...build([lowestFirst], '444', 10), planes, spareBits: 3 };
  }
  if (name === 'YUY2') return build(['YUYV'], '422', 8);
  if (GROUPED_FORMATS.includes(name)) return build([name], '422', 8);
  if (name === 'RGB48' || name === 'RGBA64') return build([name.slice(0, -2)], '444', 16);
  if (!name.startsWith('RGB565')) return build([name], '444', 8);
  const field = (bits: number, shift: number): Place => ({
    plane: 0,
    first: 0,
    every: 1,
    bits,
    shift,
  });
  const channels = { R: field(5, 11), G: field(6, 5), B: field(5, 0) };
  return { ...build(['R'], '444', 16), channels, bigEndian: name.endsWith('BE') };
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
  visit: (index: number, byte: number, shift: number) => void,
): void {
  const { plane, first, every, shift } = format.channels[letter];
  const { offset, elementBytes, columns, rows } = planeSizes(format, width, height)[plane];
  const [gridWidth] = gridSize(format, letter, width, height);
  // This takes in the spare luma of a YUYV row of odd width, which stands for the last pixel.
  const isGrouped = letter === 'Y' && format.channels.U?.plane === plane;
  const slots = gridWidth + (isGrouped ? width % 2 : 0);
  for (let y = 0; y < rows; y++) {
    for (let x = slots - 1; x >= 0; x--) {
      const index = y * gridWidth + Math.min(x, gridWidth - 1);
      const [row, sample] = [offset + y * columns * elementBytes, first + x * every];
      if (format.spareBits === undefined) visit(index, row + sample * format.bytes, shift);
      // The three fields start at bits 0, 10 and 20, so each lies within two bytes.
      else visit(index, row + 4 * Math.floor(sample / 3) + (sample % 3), 2 * (sample % 3));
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
  for (const [letter, { bits }] of Object.entries(format.channels)) {
    const [gridWidth, gridHeight] = gridSize(format, letter, width, height);
    const values = new Int32Array(gridWidth * gridHeight);
    const most = 2 ** bits - 1;
    const sharesWord = bits < 8 || format.spareBits !== undefined;
    eachSample(format, letter, width, height, (index, byte, shift) => {
      const [low, high] = format.bigEndian ? [byte + 1, byte] : [byte, byte + 1];
      const word = (format.bytes === 1 ? data[byte] : data[low] + 256 * data[high]) >> shift;
      values[index] = sharesWord ? word & most : Math.min(word, most);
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
  for (const letter of Object.keys(format.channels)) {
    eachSample(format, letter, width, height, (index, byte, shift) => {
      const [low, high] = format.bigEndian ? [byte + 1, byte] : [byte, byte + 1];
      const word = values[letter][index] << shift;
      data[low] |= word & 255;
      if (format.bytes === 2) data[high] |= word >> 8;
    });
  }
  for (let top = 3; format.spareBits && top < data.length; top += 4) {
    data[top] |= format.spareBits << 6;
  }
  return data;
}
