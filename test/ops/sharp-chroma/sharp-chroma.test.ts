import { describe, expect, test } from 'vitest';
import { createPool } from '../../../src/entries/parallel/index.js';
import { FORMAT_NAMES, formatInfo } from '../../../src/format/formats.js';
import { convert, createConverter } from '../../../src/index.js';
import { difference } from '../../oracle/convert.js';
import { unpack } from '../../oracle/formats.js';
import { psnrOf } from '../../oracle/psnr.js';
import { errorOf, expectBytes, noise, noiseFrame, painted, solid } from '../../support/frames.js';

const SHARP = { downsample: 'sharp' };
const SUBSAMPLED = FORMAT_NAMES.filter((name) => formatInfo(name).shiftX);
const LOCATIONS = ['center', 'left', 'topleft'];
const CODINGS = [
  { matrix: 'bt709' },
  { matrix: 'bt2020', fullRange: true },
  { matrix: { kr: 0.4, kb: 0.3 } },
];

const INKS = [
  [255, 0, 0],
  [0, 0, 255],
  [0, 160, 0],
  [200, 0, 200],
];
const strokes = painted(45, 31, (x, y) => [
  ...(x % 7 === 1 || y % 9 < 2 || (x + y) % 13 === 0 ? INKS[(x >> 4) + (y >> 4)] : [255, 255, 255]),
  255,
]);

const shown = (frame) => convert(frame, 'RGBA', { upsample: 'bilinear', precision: 'exact' }).data;

function expectGain(source, target, options = {}) {
  const { width, height } = target;
  const wanted = convert(source, { format: 'RGBA', width, height }, options).data;
  const [plain, sharp] = [options, { ...options, ...SHARP }].map((each) =>
    psnrOf(wanted, shown(convert(source, target, each))),
  );
  const label = JSON.stringify([source.format, target, options]);
  expect(sharp.luminance - plain.luminance, label).toBeGreaterThan(1.5);
  expect(sharp.rgb - plain.rgb, label).toBeGreaterThan(0.3);
}

function expectAsDefault(source, target, options = {}) {
  const [plain, sharp] = [options, { ...options, ...SHARP }].map((each) =>
    convert(source, target, each),
  );
  const label = JSON.stringify([source.format, source.width, target, options]);
  expect(difference(plain, sharp.data, plain.data).largest, label).toBeLessThanOrEqual(1);
}

describe('a bilinear decoder shows coloured strokes better', () => {
  test('in every subsampled format', () => {
    for (const format of SUBSAMPLED) expectGain(strokes, { format });
  });

  test.each(LOCATIONS)('with %s chroma, in any matrix and range', (chromaLocation) => {
    for (const colorSpace of CODINGS)
      for (const format of ['I420', 'P210'])
        expectGain(strokes, { format, colorSpace, chromaLocation });
  });

  test('from any source with colour at every pixel', () => {
    for (const format of ['BGR', 'ARGB', 'GBRP', 'RGB565', 'X2RGB10', 'RGBA64', 'I444', 'P410'])
      expectGain(convert(strokes, format), { format: 'I420' });
  });

  test.each(['fast', 'exact'])('with the other options, at %s precision', (precision) => {
    const sized = { format: 'I420', width: 40, height: 34 };
    const visibleRect = { x: 3, y: 1, width: 37, height: 27 };
    expectGain(
      { ...strokes, visibleRect },
      { format: 'NV12' },
      { precision, rotate: 90, flip: true },
    );
    expectGain(strokes, sized, { precision, fit: 'fill' });
    expectGain(strokes, sized, { precision, fit: 'cover', linearLight: true });
    expectGain(strokes, { format: 'I420A' }, { precision, dither: 'ordered' });
    const colorSpace = { primaries: 'smpte432', transfer: 'iec61966-2-1' };
    const srgb = { format: 'I420', colorSpace: { transfer: 'iec61966-2-1' } };
    expectGain({ ...strokes, colorSpace }, srgb, { precision, intent: 'colorimetric' });
  });
});

describe('within 1 code of the default', () => {
  test('flat colours, in every format and at any width', () => {
    SUBSAMPLED.forEach((format, index) => {
      const target = {
        format,
        colorSpace: CODINGS[index % 3],
        chromaLocation: LOCATIONS[(index >> 1) % 3],
      };
      for (const color of [noise(3, index), [0, 0, 255], [255, 255, 0], [255, 255, 255]])
        expectAsDefault(solid('RGB', color, index + 1, 1 + (index % 5)), target);
    });
  });

  test('flat YCbCr outside RGB', () => {
    const data = new Uint8Array(3 * 36).map((_, at) => [250, 3, 240][Math.floor(at / 36)]);
    expectAsDefault({ format: 'I444', width: 6, height: 6, data }, 'I420');
  });

  test('any picture of greys', () => {
    const greys = noise(35 * 9);
    const source = painted(35, 9, (x, y) => [...Array(3).fill(greys[35 * y + x]), 255]);
    for (const format of ['I420', 'YUY2', 'P010', 'I420P16']) expectAsDefault(source, format);
  });
});

test('centred chroma treats left and right, and top and bottom, alike', () => {
  const source = noiseFrame('RGBX', 278, 14);
  const target = { format: 'I420', chromaLocation: 'center' };
  const turned = convert(convert(source, target, { ...SHARP, rotate: 180 }), 'I420', {
    rotate: 180,
  });
  expect(
    difference(turned, turned.data, convert(source, target, SHARP).data).largest,
  ).toBeLessThanOrEqual(1);
});

test('limited range keeps off the timing codes', () => {
  const corners = noiseFrame('RGB', 64, 64);
  const { data } = convert(
    { ...corners, data: corners.data.map((code) => (code & 1) * 255) },
    'UYVY',
    SHARP,
  );
  expect(data.filter((code) => code === 0 || code === 255)).toHaveLength(0);
});

test.each(LOCATIONS)('transparent pixels leave no fringe in %s chroma', (chromaLocation) => {
  const isSeen = (x, y) => x > 4 && x < 38 && y > 2 && y < 27;
  const cutOut = (hidden) =>
    painted(45, 31, (x, y) =>
      isSeen(x, y) ? [...strokes.data.subarray(4 * (45 * y + x)).slice(0, 4)] : hidden,
    );
  const target = { format: 'I420A', chromaLocation };
  const [overGreen, overBlack, plain] = [
    convert(cutOut([0, 255, 0, 0]), target, SHARP),
    convert(cutOut([0, 0, 0, 0]), target, SHARP),
    convert(cutOut([0, 0, 0, 0]), target),
  ].map(({ data }) => {
    const grids = unpack('I420A', 45, 31, data);
    const [Y, U, V, A] = [...'YUVA'].map((letter) => grids[letter].values);
    const seenChroma = (_, at) => isSeen(2 * (at % 23) + 1, 2 * Math.floor(at / 23) + 1);
    return { Y: Y.filter((_, at) => A[at]), U: U.filter(seenChroma), V: V.filter(seenChroma), A };
  });
  expect(overGreen).toEqual(overBlack);
  expect(overGreen.A).toEqual(plain.A);
  expect(overGreen.U).not.toEqual(plain.U);
});

test('strips, converters, the pool and both kernels give the same bytes', async () => {
  const pool = await createPool({ threads: 2 });
  for (const [source, target, options] of [
    [noiseFrame('BGRA', 701, 203), { format: 'I420' }, {}],
    [noiseFrame('RGBA', 90, 131), { format: 'I420A', chromaLocation: 'topleft' }, { flip: true }],
    [noiseFrame('RGBA64', 61, 130), { format: 'I422AP10' }, { dither: 'ordered' }],
    [noiseFrame('RGB', 90, 130), { format: 'P010', width: 71, height: 140 }, { fit: 'contain' }],
    [noiseFrame('YUY2', 90, 130), { format: 'NV12' }, { rotate: 180 }],
  ]) {
    const sharp = { ...options, ...SHARP };
    const { data } = convert(source, target, sharp);
    expectBytes(convert(source, target, { ...sharp, kernel: 'lut' }).data, data, 'lut');
    for (const converter of [
      createConverter(source, target, sharp),
      await pool.createConverter(source, target, sharp),
    ]) {
      converter.input.data.set(source.data);
      expectBytes((await converter.run()).data, data, target.format);
    }
  }
  await pool.close();
});

test('a frame can be converted on top of itself', () => {
  const source = noiseFrame('RGBX', 40, 60);
  const { data } = convert(source, 'I420', SHARP);
  convert(source, { format: 'I420', data: source.data.subarray(0, data.length) }, SHARP);
  expectBytes(source.data.subarray(0, data.length), data);
});

test.each([
  ['RGBA', 'I444'],
  ['RGBA', 'I400'],
  ['I420', 'RGBA'],
  ['I420', 'NV12'],
  ['I420', 'YUY2'],
  ['I400', 'I420'],
])('%s to %s subsamples nothing, and is left alone', (from, to) => {
  const source = noiseFrame(from, 18, 10);
  expectBytes(convert(source, to, SHARP).data, convert(source, to).data);
});

test.each([
  [{ precision: 'datasheet' }, 'UNSUPPORTED_PRECISION', /data sheet/],
  [{ interlaced: true }, 'INVALID_OPTION', /fields/],
  [{ downsample: 'crisp' }, 'INVALID_OPTION', /average/],
])('%o is refused', (options, code, reason) => {
  const error = errorOf(() =>
    convert(solid('RGB', [1, 2, 3], 4, 4), 'I420', { ...SHARP, ...options }),
  );
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(reason)]);
});
