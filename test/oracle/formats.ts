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
  /** Set where a pixel is one word of fields: the bits of it that are always 1. */
  fieldsOnes?: number;
  /** Set where a pixel is a bit: the value of a white one. */
  whiteBit?: number;
}

const SUBSAMPLING: Record<string, number[]> = {
  420: [2, 2],
  422: [2, 1],
  444: [1, 1],
  440: [1, 2],
  411: [4, 1],
  410: [4, 4],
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
      const every = letter === 'Y' && letters.length === 4 && subX > 1 ? 2 : letters.length;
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

const inBothOrders = (stems: string[]): string[] =>
  stems.flatMap((stem) => [`${stem}le`, `${stem}be`]);
const each = (stems: string, endings: (string | number)[]): string[] =>
  stems.split(' ').flatMap((stem) => endings.map((ending) => stem + ending));

/** The integer formats of ffmpeg that have no name of ours, and can be written. */
export const FFMPEG_FORMATS = [
  ...'yuv410p yuv411p yuv440p vuya vuyx ayuv uyva vyu444 gbrap ya8 rgb8 bgr8 monob monow'.split(
    ' ',
  ),
  ...inBothOrders([
    ...each('yuv420p yuv422p yuv444p gbrp gray', [9, 14]),
    ...each('yuva420p yuva422p yuva444p', [9, 16]),
    ...each('yuv440p', [10, 12]),
    ...each('gbrap', [10, 12, 14, 16]),
    ...each('yuv444p gbrp', ['10msb', '12msb']),
    ...each('rgb bgr', [555, 444]),
    ...'p012 p212 p412 p416 nv20 y212 y216 xv30 v30x xv36 xv48 ayuv64 ya16'.split(' '),
    ...'bgr565 bgr48 bgra64'.split(' '),
  ]),
  ...each('yuv420p yuv422p yuv444p gbrp gray', ['10be', '12be', '16be']),
  ...each('yuva422p yuva444p', ['10be', '12be']),
  ...each('yuva420p10 p010 p016 p210 p216 p410 y210 rgb48 rgba64 x2rgb10 x2bgr10', ['be']),
];

/** From ffmpeg's pixfmt.h. Fields are listed from the lowest bit. */
const FFMPEG_FIELDS: Record<string, [bytes: number, fields: string, ones: number]> = {
  rgb8: [1, 'B2 G3 R3', 0],
  bgr8: [1, 'R3 G3 B2', 0],
  rgb444: [2, 'B4 G4 R4', 0],
  bgr444: [2, 'R4 G4 B4', 0],
  rgb555: [2, 'B5 G5 R5', 0],
  bgr555: [2, 'R5 G5 B5', 0],
  bgr565: [2, 'R5 G6 B5', 0],
  x2rgb10: [4, 'B10 G10 R10', 0xc0000000],
  x2bgr10: [4, 'R10 G10 B10', 0xc0000000],
  xv30: [4, 'U10 Y10 V10', 0xc0000000],
  v30x: [4, '-2 U10 Y10 V10', 3],
};

const FFMPEG_PACKED: Record<string, [letters: string, bits: number, shift?: number]> = {
  vuya: ['VUYA', 8],
  vuyx: ['VUYX', 8],
  ayuv: ['AYUV', 8],
  uyva: ['UYVA', 8],
  vyu444: ['VYU', 8],
  ayuv64: ['AYUV', 16],
  xv36: ['UYVX', 12, 4],
  xv48: ['UYVX', 16],
  ya8: ['YA', 8],
  ya16: ['YA', 16],
  rgb48: ['RGB', 16],
  bgr48: ['BGR', 16],
  rgba64: ['RGBA', 16],
  bgra64: ['BGRA', 16],
};

function ffmpegFormatOf(stem: string): Format {
  if (stem in FFMPEG_PACKED) {
    const [letters, bits, shift] = FFMPEG_PACKED[stem];
    return build([letters], '444', bits, shift);
  }
  if (stem in FFMPEG_FIELDS) {
    const [bytes, fields, fieldsOnes] = FFMPEG_FIELDS[stem];
    const channels: Record<string, Place> = {};
    let shift = 0;
    for (const field of fields.split(' ')) {
      const bits = Number(field.slice(1));
      if (field[0] !== '-') channels[field[0]] = { plane: 0, first: 0, every: 1, bits, shift };
      shift += bits;
    }
    return { ...build(['R'], '444', 8), rgb: 'R' in channels, bytes, channels, fieldsOnes };
  }
  if (stem.startsWith('mono')) {
    const planes = [{ samples: 1, spanX: 8, spanY: 1 }];
    return { ...build(['Y'], '444', 1), planes, whiteBit: +(stem === 'monob') };
  }
  if (stem === 'nv20') return build(['Y', 'UV'], '422', 10);
  const [, family, digit, depth] = /^([py])(\d)(\d\d)$/.exec(stem) ?? [];
  if (family) {
    const sampling = { 0: '420', 2: '422', 4: '444' }[digit] as string;
    return build(family === 'p' ? ['Y', 'UV'] : ['YUYV'], sampling, +depth, 16 - +depth);
  }
  const [, word, sampling = '444', bits = 8, msb] =
    /^(\D+?)(4\d\d)?p?(\d+)?(msb)?$/.exec(stem) ?? [];
  const letters = word === 'gray' ? 'Y' : word.toUpperCase();
  return build([...letters], sampling, +bits, msb ? 16 - +bits : 0);
}

export function formatOf(name: string): Format {
  if (/^[a-z]/.test(name) && name !== 'v210')
    return { ...ffmpegFormatOf(name.replace(/[lb]e$/, '')), bigEndian: name.endsWith('be') };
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
  const isGrouped = letter === 'Y' && format.subX > 1 && format.channels.U?.plane === plane;
  const slots = gridWidth + (isGrouped ? width % 2 : 0);
  for (let y = 0; y < rows; y++) {
    for (let x = slots - 1; x >= 0; x--) {
      const index = y * gridWidth + Math.min(x, gridWidth - 1);
      const [row, sample] = [offset + y * columns * elementBytes, first + x * every];
      if (format.whiteBit !== undefined) visit(index, row + (x >> 3), 7 - (x & 7));
      else if (format.spareBits === undefined) visit(index, row + sample * format.bytes, shift);
      // The three fields start at bits 0, 10 and 20, so each lies within two bytes.
      else visit(index, row + 4 * Math.floor(sample / 3) + (sample % 3), 2 * (sample % 3));
    }
  }
}

/** The lowest bit of a word that its byte `at` holds. */
function placeOf({ bytes, bigEndian }: Format, at: number): number {
  return 8 * (bigEndian ? bytes - 1 - at : at);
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
    const sharesWord = bits < 8 || format.spareBits !== undefined || format.bytes === 4;
    eachSample(format, letter, width, height, (index, byte, shift) => {
      let word = 0;
      for (let at = 0; at < format.bytes; at++) word |= data[byte + at] << placeOf(format, at);
      word >>>= shift;
      values[index] = sharesWord ? (word & most) ^ +(format.whiteBit === 0) : Math.min(word, most);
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
      const word =
        ((values[letter][index] ^ +(format.whiteBit === 0)) << shift) | (format.fieldsOnes ?? 0);
      for (let at = 0; at < format.bytes; at++) data[byte + at] |= word >>> placeOf(format, at);
    });
  }
  for (let top = 3; format.spareBits && top < data.length; top += 4) {
    data[top] |= format.spareBits << 6;
  }
  return data;
}
