// Every conversion that libyuv has between two of our formats, read off its function names.

import type { PixelFormat } from '../../src/index.js';
import { formatOf } from '../../test/oracle/formats.js';
import type { Labels, Task } from '../job.js';

export interface Routine extends Task {
  /** The exported function. */
  symbol: string;
  /** What libyuv would call this pair. Another pair's function may serve it. */
  name: string;
}

/** Each source, then the targets of its `<source>To<target>` functions. */
const FUNCTIONS = `
  AR30: ARGB ABGR AB30
  ARGB: AR30
  ARGB: ABGR BGRA RGBA RAW RGB24 RGB565 AB64 I400 I420 I422 I444 J400 J420 J422 NV12 NV21 UYVY YUY2
  ABGR: AR30 ARGB I420 J400 J420 J422 NV12 NV21
  BGRA: ARGB I420
  RGBA: ARGB I420 J400
  RAW: ARGB RGBA RGB24 I420 J400 J420 JNV21
  RGB24: ARGB I420 J400 J420
  RGB565: ARGB I420
  AB64: ARGB
  I400: ARGB I420 NV21
  I420: ARGB ABGR BGRA RGBA RAW RGB24 RGB565 I010 I012 I400 I422 I444 NV12 NV21 UYVY YUY2
  I420: AR30 AB30 ARGBMatrixFilter RGB24MatrixFilter
  I422: ARGB ABGR BGRA RGBA RAW RGB24 RGB565 I210 I420 I444 NV21 UYVY YUY2
  I422: ARGBMatrixFilter RGB24MatrixFilter
  I444: ARGB ABGR RAW RGB24 I420 NV12 NV21
  I420Alpha: ARGB ABGR ARGBMatrixFilter
  I422Alpha: ARGB ABGR ARGBMatrixFilter
  I444Alpha: ARGB ABGR
  NV12: ARGB ABGR RAW RGB24 RGB565 I420 NV24
  NV21: ARGB ABGR RAW RGB24 I420 NV12
  NV16: NV24
  YUY2: ARGB I420 I422 NV12 Y
  UYVY: ARGB I420 I422 NV12 Y
  I010: AR30 AB30 AR30MatrixFilter ARGB ABGR ARGBMatrixFilter I410 I420 P010
  I210: AR30 AB30 AR30MatrixFilter ARGB ABGR ARGBMatrixFilter I010 I410 I420 I422 P210
  I410: AR30Matrix ARGBMatrix ABGRMatrix I010 I420 I444
  I010Alpha: ARGBMatrix ABGRMatrix ARGBMatrixFilter
  I210Alpha: ARGBMatrix ABGRMatrix ARGBMatrixFilter
  I410Alpha: ARGBMatrix ABGRMatrix
  I012: AR30Matrix ARGBMatrix ABGRMatrix I420 P012
  I212: I422 P212
  I412: I444
  P010: AR30Matrix AR30MatrixFilter ARGBMatrix ARGBMatrixFilter I010 P410
  P210: AR30Matrix AR30MatrixFilter ARGBMatrix ARGBMatrixFilter P410
  P012: I012
  J400: ARGB
  J420: ARGB ABGR RAW RGB24 RGB565
  J422: ARGB ABGR
  J444: ARGB ABGR
  H420: ARGB ABGR RAW RGB24 RGB565
  H422: ARGB ABGR
  H444: ARGB ABGR
  H010: ARGB ABGR
  H210: ARGB ABGR
  U420: ARGB ABGR
  U422: ARGB ABGR
  U444: ARGB ABGR
  U010: ARGB ABGR
  U210: ARGB ABGR`;

/** Functions that serve a second pair just as they are. */
const ALIASES: Record<string, string> = {
  ABGRToAB64: 'ARGBToAR64',
  AB64ToABGR: 'AR64ToARGB',
  ABGRToRAW: 'ARGBToRGB24',
  ABGRToRGB24: 'ARGBToRAW',
  RAWToABGR: 'RGB24ToARGB',
  RGB24ToABGR: 'RAWToARGB',
  RGB24ToRAW: 'RAWToRGB24',
  NV12ToNV21: 'NV21ToNV12',
  I212ToI012: 'I210ToI010',
  I412ToI012: 'I410ToI010',
  I012ToI412: 'I010ToI410',
  I212ToI412: 'I210ToI410',
  P016ToARGBMatrix: 'P010ToARGBMatrix',
  P216ToARGBMatrix: 'P210ToARGBMatrix',
};

const COPIES = 'ARGB I400 I420 I422 I444 NV12 NV21 I010 I210 I410';

/** libyuv names RGB by a little-endian word, so its letters run against the bytes. */
const FORMATS: Record<string, string> = {
  ARGB: 'BGRA',
  ABGR: 'RGBA',
  BGRA: 'ARGB',
  RGBA: 'ABGR',
  RAW: 'RGB',
  RGB24: 'BGR',
  AB64: 'RGBA64',
  AR30: 'X2RGB10',
  AB30: 'X2BGR10',
  Y: 'I400',
  JNV21: 'NV21',
  P012: 'P016',
  P212: 'P216',
};

/** The colour space that a format's first letter stands for. */
const COLORS: Record<string, { note: string; labels: Labels }> = {
  J: { note: 'full', labels: { colorSpace: { matrix: 'smpte170m', fullRange: true } } },
  H: { note: 'bt709', labels: { colorSpace: { matrix: 'bt709', fullRange: false } } },
  U: { note: 'bt2020', labels: { colorSpace: { matrix: 'bt2020-ncl', fullRange: false } } },
};

const SAMPLINGS: Record<string, string> = { 0: '420', 2: '422', 4: '444' };

function sideOf(name: string): { format: PixelFormat; note?: string; labels?: Labels } {
  const planar = /^[IJHU](\d)(\d\d)(A?)/.exec(name);
  let format = FORMATS[name] ?? name;
  if (planar) {
    const [, first, rest, alpha] = planar;
    format = /^1/.test(rest) ? `I${SAMPLINGS[first]}${alpha}P${rest}` : `I${first}${rest}${alpha}`;
  }
  return { format: format as PixelFormat, ...(name === 'UYVY' ? {} : COLORS[name[0]]) };
}

/** Between planes, libyuv enlarges chroma with its bilinear scaler. Elsewhere it repeats it. */
function enlargesPlanes(from: PixelFormat, to: PixelFormat): boolean {
  const [source, target] = [from, to].map(formatOf);
  return target.planes.length > 1 && source.subX * source.subY > target.subX * target.subY;
}

function routineOf(name: string, symbol: string): Routine {
  const [source, target] = name
    .replace(/Matrix(Filter)?$/, '')
    .split('To')
    .map(sideOf);
  const isBilinear = name.endsWith('Filter') || enlargesPlanes(source.format, target.format);
  return {
    name,
    symbol,
    from: source.format,
    to: target.format,
    source: source.labels,
    target: target.labels,
    options: isBilinear ? { upsample: 'bilinear' } : undefined,
    note: isBilinear ? 'bilinear' : (source.note ?? target.note),
  };
}

/** YV12 is I420 with two pointers swapped. */
function withYv12(routine: Routine): Routine[] {
  if (routine.note) return [routine];
  return [
    routine,
    ...(routine.from === 'I420' ? [{ ...routine, from: 'YV12' as const }] : []),
    ...(routine.to === 'I420' ? [{ ...routine, to: 'YV12' as const }] : []),
  ];
}

const names = FUNCTIONS.trim()
  .split('\n')
  .flatMap((line) => {
    const [source, ...targets] = line.trim().split(/:? /);
    return targets.map((target) => `${source}To${target}`);
  });

export const ROUTINES: Routine[] = [
  ...names.map((name) => routineOf(name, name.replace('ABGRMatrix', 'ARGBMatrix'))),
  ...Object.entries(ALIASES).map(([name, symbol]) => routineOf(name, symbol)),
  ...COPIES.split(' ').map((format) => routineOf(`${format}To${format}`, `${format}Copy`)),
].flatMap(withYv12);
