// The headers of PBM, PGM, PPM and PAM files.

export interface NetpbmHeader {
  width: number;
  height: number;
  /** Grey, grey and alpha, RGB, or RGB and alpha. */
  channels: number;
  /** The value of white. */
  maxValue: number;
  /** PBM has a bit for each pixel, set for black. */
  isBitmap: boolean;
  /** Whether the samples are decimal text. */
  isPlain: boolean;
  /** The header's own bytes. */
  length: number;
}

export const NETPBM_SIGNATURE = /^P[1-7][\s#]/;
export const NETPBM_NAME = /\.p[abgnp]m$/i;
export const MOST_HEADER_BYTES = 2 ** 16;

const GAP = String.raw`(?:[ \t-\r]|#[^\r\n]*[\r\n])`;
const NUMBER = String.raw`${GAP}+(\d+)`;
const BITMAP = new RegExp(`^P[14]${NUMBER.repeat(2)}${GAP}`);
const PIXMAP = new RegExp(`^P[2356]${NUMBER.repeat(3)}${GAP}`);
const CHANNELS = new Map([
  ['BLACKANDWHITE', 1],
  ['GRAYSCALE', 1],
  ['BLACKANDWHITE_ALPHA', 2],
  ['GRAYSCALE_ALPHA', 2],
  ['RGB', 3],
  ['RGB_ALPHA', 4],
]);

export function isNetpbm(file: Uint8Array): boolean {
  return NETPBM_SIGNATURE.test(String.fromCharCode(...file.subarray(0, 3)));
}

export function tupleTypeOf(channels: number): string | undefined {
  return [...CHANNELS].findLast(([, count]) => count === channels)?.[0];
}

function pamHeader(text: string): NetpbmHeader | undefined {
  const [header] = /^[\s\S]*?\n[ \t]*ENDHDR[ \t\r]*\n/.exec(text) ?? [];
  if (!header) return undefined;
  const field = (name: string): string | undefined =>
    new RegExp(String.raw`^[ \t]*${name}[ \t]+(.*\S)`, 'm').exec(header)?.[1];
  const [width, height, channels, maxValue] = ['WIDTH', 'HEIGHT', 'DEPTH', 'MAXVAL'].map((name) => {
    if (!/^\d+$/.test(field(name) ?? '')) throw new Error(`its header has no number for ${name}`);
    return Number(field(name));
  });
  const type = field('TUPLTYPE') ?? tupleTypeOf(channels) ?? 'no tuple type';
  if (CHANNELS.get(type) !== channels) {
    throw new Error(
      `it has ${type.slice(0, 40)} in ${channels} channels, but only grey and RGB, with or without alpha, are read`,
    );
  }
  const { length } = header;
  return { width, height, channels, maxValue, isBitmap: false, isPlain: false, length };
}

function pnmHeader(text: string): NetpbmHeader | undefined {
  const match = BITMAP.exec(text) ?? PIXMAP.exec(text);
  if (!match) return undefined;
  const [header, width, height, maxValue = 1] = match;
  // One byte ends the header, unless a program on Windows ended all its lines with two.
  const hasTwoByteLines = header.includes('\r\n') && header.endsWith('\r');
  if (hasTwoByteLines && text.length === header.length) return undefined;
  return {
    width: Number(width),
    height: Number(height),
    channels: '36'.includes(text[1]) ? 3 : 1,
    maxValue: Number(maxValue),
    isBitmap: '14'.includes(text[1]),
    isPlain: text[1] <= '3',
    length: header.length + (hasTwoByteLines && text[header.length] === '\n' ? 1 : 0),
  };
}

/** Undefined if `bytes` hold no whole header. Throws the reason why a whole one can't be followed. */
export function headerOf(bytes: Uint8Array): NetpbmHeader | undefined {
  const text = new TextDecoder('latin1').decode(bytes.subarray(0, MOST_HEADER_BYTES));
  const header = text.startsWith('P7') ? pamHeader(text) : pnmHeader(text);
  if (header && (header.maxValue < 1 || header.maxValue > 65535)) {
    throw new Error(`its largest value is ${header.maxValue}, but must be from 1 to 65,535`);
  }
  return header;
}

/** The bytes of the samples of a binary file. */
export function rasterBytes({ width, height, channels, maxValue, isBitmap }: NetpbmHeader): number {
  return height * (isBitmap ? Math.ceil(width / 8) : width * channels * (maxValue > 255 ? 2 : 1));
}
