// ffmpeg's pixel formats, from the rules of their names.

import type { FormatRow } from './rows.js';

type Sampling = 420 | 422 | 444;
type Depth = 9 | 10 | 12 | 14 | 16;

const NAMED = {
  yuv410p: ['Y U V', 410, 8],
  yuv411p: ['Y U V', 411, 8],
  yuvj411p: ['Y U V', 411, 8],
  yuv440p: ['Y U V', 440, 8],
  yuvj440p: ['Y U V', 440, 8],
  yuv440p10: ['Y U V', 440, 10],
  yuv440p12: ['Y U V', 440, 12],
  nv12: ['Y UV', 420, 8],
  nv21: ['Y VU', 420, 8],
  nv16: ['Y UV', 422, 8],
  nv20: ['Y UV', 422, 10],
  nv24: ['Y UV', 444, 8],
  nv42: ['Y VU', 444, 8],
  yuyv422: ['YUYV', 422, 8],
  uyvy422: ['UYVY', 422, 8],
  yvyu422: ['YVYU', 422, 8],
  vuya: ['VUYA', 444, 8],
  vuyx: ['VUYX', 444, 8],
  ayuv: ['AYUV', 444, 8],
  uyva: ['UYVA', 444, 8],
  vyu444: ['VYU', 444, 8],
  ayuv64: ['AYUV', 444, 16],
  xv30: ['X2 V10 Y10 U10', 444, 10, 'fields'],
  v30x: ['V10 Y10 U10 X2', 444, 10, 'fields'],
  xv36: ['UYVX', 444, 12, 'high'],
  xv48: ['UYVX', 444, 16],
  ya8: ['YA', 444, 8],
  ya16: ['YA', 444, 16],
  monob: ['Y', 444, 1, 'bitmap'],
  monow: ['Y', 444, 1, 'inkmap'],
  pal8: ['BGRA', 444, 8, 'palette'],
  argb: ['ARGB', 444, 8],
  abgr: ['ABGR', 444, 8],
  rgb8: ['R3 G3 B2', 444, 3, 'fields'],
  bgr8: ['B2 G3 R3', 444, 3, 'fields'],
} satisfies Record<string, FormatRow>;

/** The planes of each family that comes in floats. */
const FLOATS = { rgba: 'RGBA', rgb: 'RGB', gbrp: 'G B R', gbrap: 'G B R A', gray: 'Y', ya: 'YA' };

type Stem =
  | keyof typeof NAMED
  | `${'yuv' | 'yuva'}${Sampling}p${'' | Depth}`
  | `yuvj${Sampling}p`
  | `${'gray' | 'gbrp' | 'gbrap'}${'' | Depth}`
  | `${'yuv444p' | 'gbrp'}${10 | 12}msb`
  | `${'p0' | 'p2' | 'p4' | 'y2'}${10 | 12 | 16}`
  | `${'rgb' | 'bgr'}${24 | 48 | 565 | 555 | 444 | 0 | 'a' | 'a64'}`
  | `${keyof typeof FLOATS}f${16 | 32}`
  | `0${'rgb' | 'bgr'}`
  | `x2${'rgb' | 'bgr'}10`;

export type FfmpegFormat = `${Stem}${'' | 'le' | 'be'}`;

/** Each name, without the byte order that ends it. */
function* stems(): Generator<[string, FormatRow]> {
  yield* Object.entries(NAMED);
  for (const bits of [8, 9, 10, 12, 14, 16]) {
    const depth = bits > 8 ? bits : '';
    const packing = bits < 16 ? 'high' : undefined;
    const isWordDepth = [10, 12, 16].includes(bits);
    for (const sampling of [420, 422, 444] as const) {
      yield [`yuv${sampling}p${depth}`, ['Y U V', sampling, bits]];
      if (bits === 8) yield [`yuvj${sampling}p`, ['Y U V', sampling, bits]];
      if (bits !== 14) yield [`yuva${sampling}p${depth}`, ['Y U V A', sampling, bits]];
      if (isWordDepth) yield [`p${sampling % 10}${bits}`, ['Y UV', sampling, bits, packing]];
    }
    yield [`gray${depth}`, ['Y', 444, bits]];
    yield [`gbrp${depth}`, ['G B R', 444, bits]];
    if (bits !== 9) yield [`gbrap${depth}`, ['G B R A', 444, bits]];
    if (isWordDepth) yield [`y2${bits}`, ['YUYV', 422, bits, packing]];
    if (!isWordDepth || !packing) continue;
    yield [`yuv444p${bits}msb`, ['Y U V', 444, bits, packing]];
    yield [`gbrp${bits}msb`, ['G B R', 444, bits, packing]];
  }
  for (const [name, planes] of Object.entries(FLOATS))
    for (const bits of [16, 32]) yield [`${name}f${bits}`, [planes, 444, bits, 'float']];
  for (const name of ['rgb', 'bgr']) {
    const order = name.toUpperCase();
    const fields = (...bits: number[]): string => bits.map((own, at) => order[at] + own).join(' ');
    yield [`${name}24`, [order, 444, 8]];
    yield [`${name}48`, [order, 444, 16]];
    yield [`${name}a`, [`${order}A`, 444, 8]];
    yield [`${name}a64`, [`${order}A`, 444, 16]];
    yield [`${name}0`, [`${order}X`, 444, 8]];
    yield [`0${name}`, [`X${order}`, 444, 8]];
    yield [`${name}565`, [fields(5, 6, 5), 444, 6, 'fields']];
    yield [`${name}555`, [fields(5, 5, 5), 444, 5, 'fields']];
    yield [`${name}444`, [fields(4, 4, 4), 444, 4, 'fields']];
    yield [`x2${name}10`, [`X2 ${fields(10, 10, 10)}`, 444, 10, 'fields']];
  }
}

let rows: Map<string, FormatRow> | undefined;

/** Every name as ffmpeg prints it. */
export function ffmpegRows(): Map<string, FormatRow> {
  if (rows) return rows;
  rows = new Map();
  for (const [stem, row] of stems()) {
    const [planes, sampling, bits, packing] = row;
    const hasByteOrder = packing === 'fields' ? bits > 3 : bits > 8;
    rows.set(hasByteOrder ? `${stem}le` : stem, row);
    if (hasByteOrder) rows.set(`${stem}be`, [planes, sampling, bits, packing, 'be']);
  }
  return rows;
}

/** To ffmpeg, these are full range whatever a frame's labels say. */
export function impliesFullRange(name: unknown): true | undefined {
  return /^(yuvj|gray|ya|mono)/.test(name as string) || undefined;
}

/** Those of ffmpeg's that stay out, and why. */
export const LEFT_OUT: [RegExp, string][] = [
  [/^bayer_/, 'Bayer data, which needs demosaicing'],
  [/^xyz12/, 'CIE XYZ'],
  [/^(rgba128|rgb96|gray32|gbrap32)/, 'made of 32-bit integers'],
  [/^(rgb|bgr)4(_byte)?$/, '4-bit RGB'],
  [/^uyyvyy411$/, 'packed 4:1:1'],
];
