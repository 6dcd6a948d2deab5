// zscale (the zimg library) works in floating point, so it may differ by a tie in rounding.

import { describe, expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { ffmpegName } from '../../src/tools/raw/format-names.js';
import { difference } from '../oracle/convert.js';
import { noiseFrame } from '../support/frames.js';
import { ffmpeg, rawInput } from './ffmpeg.js';

const [WIDTH, HEIGHT] = [128, 64];

/** The numbers of ITU-T H.273, as zscale's names change from version to version. */
const MATRICES = { bt709: 1, fcc: 4, bt470bg: 5, smpte170m: 6, smpte240m: 7, 'bt2020-ncl': 9 };

function planarName({ format }) {
  return { RGB: 'gbrp', RGB48: 'gbrp16le' }[format] ?? ffmpegName(format);
}

function settings({ format, colorSpace = {}, chromaLocation = 'center' }, suffix) {
  const isRgb = format.startsWith('RGB');
  const matrix = isRgb ? 0 : MATRICES[colorSpace.matrix ?? 'smpte170m'];
  const range = isRgb || colorSpace.fullRange ? 'full' : 'limited';
  const values = { m: matrix, r: range, c: chromaLocation, t: 'bt709', p: 'bt709' };
  return Object.entries(values)
    .map(([key, value]) => `${key}${suffix}=${value}`)
    .join(':');
}

function expectAgreement(from, target) {
  const source = {
    ...convert(noiseFrame(from.format, WIDTH, HEIGHT), from.format),
    colorSpace: undefined,
    ...from,
  };
  const filters = [
    `format=${planarName(from)}`,
    `zscale=${settings(from, 'in')}:${settings(target, '')}:f=bilinear:d=none`,
    `format=${planarName(target)}`,
  ];
  const theirs = ffmpeg(
    `${rawInput(ffmpegName(from.format), WIDTH, HEIGHT)} -vf ${filters} -f rawvideo -pix_fmt ${ffmpegName(target.format)} -`,
    source.data,
  );
  const ours = convert(source, target, { precision: 'exact', upsample: 'bilinear' });
  const { largest, wrong } = difference(ours, ours.data, theirs);
  expect(largest).toBeLessThanOrEqual(1);
  expect(wrong).toBeLessThanOrEqual(0.01);
}

const colorSpaces = Object.keys(MATRICES).flatMap((matrix) =>
  [false, true].map((fullRange) => ({ matrix, fullRange })),
);

describe.each(colorSpaces)('$matrix, full range $fullRange', (colorSpace) => {
  test.each([
    ['RGB', 'I444'],
    ['RGB48', 'I444P10'],
  ])('%s to %s and back', (rgb, format) => {
    expectAgreement({ format: rgb }, { format, colorSpace });
    expectAgreement({ format, colorSpace }, { format: rgb });
  });
});

test('a change of matrix, range and depth', () => {
  expectAgreement(
    { format: 'I444', colorSpace: { matrix: 'smpte170m', fullRange: true } },
    { format: 'I444P12', colorSpace: { matrix: 'bt709', fullRange: false } },
  );
});

test.each(['center', 'left', 'topleft'])('bilinear chroma from %s', (chromaLocation) => {
  expectAgreement({ format: 'I420', chromaLocation }, { format: 'RGB' });
});

test('co-sited chroma is made with the same weights', () => {
  // A centred axis differs by design: zscale's triangle spans four pixels, and ours two.
  const source = noiseFrame('RGB', WIDTH, HEIGHT);
  const target = { format: 'I422', chromaLocation: 'left' };
  // The two treat the left edge differently, unless it is flat.
  for (let row = 0; row < source.data.length; row += 3 * WIDTH) source.data.fill(99, row, row + 6);
  expectAgreement(source, target);
});
