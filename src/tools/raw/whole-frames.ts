// Padding, sizes and formats that would explain the length of a raw file.

import { formatInfo, type PixelFormat } from '../../format/formats.js';
import { roundUp, tightRowBytes } from '../../format/size.js';
import { NAMED_SIZES, type Size } from './file-names.js';
import { framesIn, type RawLayout, type RawShape, rawLayout } from './layout.js';

export type Change = Partial<RawShape>;
export type PartialShape = Change & Pick<RawShape, 'format'>;

export interface WholeFrames {
  change: Change;
  frames: number;
}

const OTHER_COMMON_SIZES = [
  [416, 240],
  [512, 512],
  [640, 360],
  [720, 480],
  [720, 576],
  [768, 512],
  [800, 600],
  [832, 480],
  [854, 480],
  [960, 540],
  [1024, 768],
  [1280, 960],
  [1600, 1200],
  [1920, 1088],
  [1920, 1200],
  [2048, 1080],
  [4000, 3000],
  [4032, 3024],
  [4096, 2160],
  [7680, 4320],
].map(([width, height]) => ({ width, height }));

const COMMON_FORMATS: PixelFormat[] = [
  'I420',
  'YUY2',
  'I444',
  'I420P10',
  'RGB',
  'RGBA',
  'I400',
  'RGB48',
  'RGBA64',
];
const ROW_ALIGNMENTS = [2, 4, 8, 16, 32, 64, 128, 256, 512];
const HEIGHT_ALIGNMENTS = [2, 8, 16, 32, 64];
const PAGE_BYTES = 4096;
const MOST_OF_A_KIND = 4;

function layoutIfValid(shape: PartialShape): RawLayout | undefined {
  try {
    return rawLayout(shape as RawShape);
  } catch {
    return undefined;
  }
}

/** The frames that fill the file, or 0 if they don't. */
export function framesThatFit(fileBytes: number, shape: PartialShape): number {
  const stored = layoutIfValid(shape);
  if (!stored || stored.offset >= fileBytes) return 0;
  const { count, rest } = framesIn(fileBytes - stored.offset, stored);
  return rest === 0 ? count : 0;
}

/** The fewer frames a change makes, the less likely it is to fit by chance. */
function thoseThatFit(changes: Change[], fileBytes: number, shape: PartialShape): WholeFrames[] {
  const fits = new Map<string, WholeFrames>();
  for (const change of changes) {
    const changed = { ...shape, ...change };
    const frames = framesThatFit(fileBytes, changed);
    const key = JSON.stringify([change.format, layoutIfValid(changed)]);
    if (frames > 0 && !fits.has(key)) fits.set(key, { change, frames });
  }
  return [...fits.values()].sort((a, b) => a.frames - b.frames).slice(0, MOST_OF_A_KIND);
}

/** The value, near `now`, that makes a frame this many times as long. */
function grown(now: number, ratio: number): number[] {
  return ratio > 1 && ratio <= 2 ? [Math.round(now * ratio)] : [];
}

/** Aligned as hardware does it, or just what makes the file one frame. */
function paddings(shape: RawShape, fileBytes: number): Change[] {
  const { format, width, height } = shape;
  const { layout, offset, frameBytes } = rawLayout(shape);
  const ratio = (fileBytes - offset) / frameBytes;
  const rows = formatInfo(format).planes.map((plane) => tightRowBytes(plane, width));
  const strides = [
    ...ROW_ALIGNMENTS.map((multiple) => roundUp(rows[0], multiple)),
    ...ROW_ALIGNMENTS.map((multiple) => rows.map((bytes) => roundUp(bytes, multiple))),
  ];
  const heights = HEIGHT_ALIGNMENTS.map((multiple) => roundUp(height, multiple));
  const rest = (fileBytes - offset) % frameBytes;
  return [
    ...[...strides, ...grown(layout[0].stride, ratio)].map((stride) => ({ stride })),
    ...[...heights, ...grown(shape.storedHeight ?? height, ratio)].map((storedHeight) => ({
      storedHeight,
    })),
    ...strides.flatMap((stride) => heights.map((storedHeight) => ({ stride, storedHeight }))),
    { frameBytes: roundUp(frameBytes, PAGE_BYTES) },
    ...(rest <= PAGE_BYTES && rest < frameBytes / 8 ? [{ offset: offset + rest }] : []),
  ];
}

/** The size as a decoder pads it, and the height at which the file is one frame of this width. */
function sizesNear(shape: RawShape, fileBytes: number): Size[] {
  const { format, width, height, offset = 0 } = shape;
  const padded = [16, 32, 64].flatMap((multiple) => [
    { width, height: roundUp(height, multiple) },
    { width: roundUp(width, multiple), height },
    { width: roundUp(width, multiple), height: roundUp(height, multiple) },
  ]);
  const pairBytes = rawLayout({ format, width, height: 2, stride: shape.stride }).frameBytes;
  const rows = Math.round((2 * (fileBytes - offset)) / pairBytes);
  return [...padded, ...(rows <= 2 * height ? [{ width, height: rows }] : [])];
}

/** Changes to `shape` that make the file a whole number of frames, likeliest first. */
export function changesThatFit(fileBytes: number, shape: PartialShape): WholeFrames[] {
  const commonSizes = [...NAMED_SIZES.values(), ...OTHER_COMMON_SIZES];
  const kinds: Change[][] = shape.width
    ? [
        paddings(shape as RawShape, fileBytes),
        COMMON_FORMATS.map((format) => ({ format })),
        [...sizesNear(shape as RawShape, fileBytes), ...commonSizes],
      ]
    : [commonSizes];
  return kinds.flatMap((changes) => thoseThatFit(changes, fileBytes, shape));
}
