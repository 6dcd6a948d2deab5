// Sizes and formats that would explain the length of a raw file.

import { frameSize } from '../../engine/frames.js';
import type { PixelFormat } from '../../format/formats.js';
import { roundUp } from '../../format/geometry.js';
import { NAMED_SIZES, type Size } from '../../raw/file-names.js';
import { countOf } from '../reporter.js';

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
const MOST_SHOWN = 5;

type Candidate = [flag: string, frameBytes: number];

/** The fewer frames a candidate makes, the less likely it is to fit by chance. */
function fitting(candidates: Candidate[], fileBytes: number): string[] {
  return [...new Map(candidates)]
    .filter(([, bytes]) => fileBytes % bytes === 0)
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_SHOWN)
    .map(([flag, bytes]) => `${flag} (${countOf(fileBytes / bytes)})`);
}

/** The size as a decoder pads it, and the heights at which the file is one frame of this width. */
function sizesNear({ width, height }: Size, format: PixelFormat, fileBytes: number): Size[] {
  const padded = [16, 32, 64].flatMap((multiple) => [
    { width, height: roundUp(height, multiple) },
    { width: roundUp(width, multiple), height },
    { width: roundUp(width, multiple), height: roundUp(height, multiple) },
  ]);
  const rows = Math.round((2 * fileBytes) / frameSize(format, width, 2));
  return [...padded, ...(rows >= 1 && rows <= 2 * height ? [{ width, height: rows }] : [])];
}

function sizeCandidate(format: PixelFormat, { width, height }: Size): Candidate[] {
  try {
    return [[`--size ${width}x${height}`, frameSize(format, width, height)]];
  } catch {
    // Padding took it past the largest frame.
    return [];
  }
}

/** A sentence with the flags that would make the file a whole number of frames, if any would. */
export function fittingAdvice(fileBytes: number, format: PixelFormat, size?: Size): string {
  const sizes = [
    ...(size ? sizesNear(size, format, fileBytes) : []),
    ...NAMED_SIZES.values(),
    ...OTHER_COMMON_SIZES,
  ];
  const formats = size
    ? COMMON_FORMATS.map(
        (other): Candidate => [`--from ${other}`, frameSize({ ...size, format: other })],
      )
    : [];
  const flags = [
    ...fitting(formats, fileBytes),
    ...fitting(
      sizes.flatMap((each) => sizeCandidate(format, each)),
      fileBytes,
    ),
  ];
  return flags.length > 0 ? `These would fit: ${flags.join(', ')}.` : '';
}
