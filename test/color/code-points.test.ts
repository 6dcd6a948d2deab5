// Numbers are from ITU-T H.273, and names from ffmpeg's pixdesc.c and its options.

import { describe, expect, test } from 'vitest';
import { convert, createConverter } from '../../src/index.js';
import { difference } from '../oracle/convert.js';
import { ALL_PRIMARIES, oracleMapping, roundedBytes, toXyz } from '../oracle/hdr.js';
import { errorOf, expectBytes, noiseFrame, solid } from '../support/frames.js';

const yuv = noiseFrame('I420', 8, 4);
const rgb = noiseFrame('RGB', 16, 8);
const tagged = (colorSpace, frame = yuv) => ({ ...frame, colorSpace });
const refusal = (...args) => errorOf(() => convert(...args)).message;
const intent = 'colorimetric';

describe('a result names', () => {
  test.each([
    ['matrix', { 1: 'bt709', 4: 'fcc', 5: 'bt470bg', 6: 'smpte170m', 7: 'smpte240m' }],
    ['matrix', { 8: 'ycgco', 9: 'bt2020-ncl', 12: 'chroma-derived-nc' }],
    ['primaries', { 1: 'bt709', 4: 'bt470m', 5: 'bt470bg', 6: 'smpte170m', 7: 'smpte240m' }],
    ['primaries', { 8: 'film', 9: 'bt2020', 10: 'smpte428', 11: 'smpte431', 12: 'smpte432' }],
    ['primaries', { 22: 'ebu3213', 0: 'reserved', 3: 'reserved' }],
    ['transfer', { 1: 'bt709', 4: 'bt470m', 5: 'bt470bg', 6: 'smpte170m', 7: 'smpte240m' }],
    ['transfer', { 8: 'linear', 9: 'log100', 10: 'log316', 11: 'iec61966-2-4', 12: 'bt1361e' }],
    ['transfer', { 13: 'iec61966-2-1', 14: 'bt2020-10', 15: 'bt2020-12', 16: 'pq' }],
    ['transfer', { 17: 'smpte428', 18: 'hlg', 200: 'reserved' }],
  ])('the %s of %j', (key, names) => {
    for (const [code, name] of Object.entries(names)) {
      const other = key === 'matrix' && { primaries: 9 };
      const { colorSpace } = convert(tagged({ ...other, [key]: Number(code) }), 'NV12');
      expect(colorSpace[key]).toBe(name);
    }
  });

  test("ffmpeg's chroma locations", () => {
    const names = [0, 1, 2, 3].map(
      (chromaLocation) => convert({ ...yuv, chromaLocation }, 'NV12').chromaLocation,
    );
    expect(names).toEqual(['center', 'left', 'center', 'topleft']);
  });
});

test('a name that only passes through keeps its spelling', () => {
  const labels = { primaries: 'jedec-p22', transfer: 'my-log' };
  expect(convert(tagged(labels), 'RGB').colorSpace).toMatchObject(labels);
});

test.each([2, 'unspecified', 'unknown', ''])('%j is unstated', (none) => {
  const colorSpace = { matrix: none, primaries: none, transfer: none };
  const unstated = { colorSpace, chromaLocation: none };
  expect(convert({ ...yuv, ...unstated }, 'NV12')).toEqual(convert(yuv, 'NV12'));
  const source = { ...tagged({ matrix: 9, primaries: 9, transfer: 16 }), chromaLocation: 'left' };
  for (const options of [{}, { intent }]) {
    const expected = convert(source, 'NV12', options);
    expect(convert(source, { format: 'NV12', ...unstated }, options)).toEqual(expected);
  }
});

test('a converter takes the same labels by any name', () => {
  const frame = tagged({ matrix: 'bt2020', primaries: 'jedec-p22', transfer: 'gamma22' });
  const converter = createConverter(frame, 'RGB', { intent });
  const numbered = tagged({ matrix: 9, primaries: 22, transfer: 4 });
  expectBytes(converter.convert(numbered).data, convert(frame, 'RGB', { intent }).data);
});

describe("a decoder's matrix tag", () => {
  test.each([0, 'gbr', 1, 5, 10])('%j says nothing of RGB', (matrix) => {
    const expected = convert(rgb, 'I420');
    expect(convert(tagged({ matrix }, rgb), 'I420')).toEqual(expected);
    expectBytes(createConverter(rgb, 'I420').convert(tagged({ matrix }, rgb)).data, expected.data);
  });

  test.each([0, 'gbr'])('%j says nothing of grey', (matrix) => {
    const grey = noiseFrame('I400', 4, 4);
    expect(convert(tagged({ matrix }, grey), 'RGB')).toEqual(convert(grey, 'RGB'));
  });

  test('is not confused with a matrix on the wrong side', () => {
    expect(refusal(yuv, { format: 'RGB', colorSpace: { matrix: 1 } })).toMatch('YCbCr side');
    expect(refusal(tagged({ matrix: 'bt709' }, rgb), 'I420')).toMatch('YCbCr side');
    expect(refusal(tagged({ matrix: 0 }), 'RGB')).toMatch('GBRP');
  });
});

test.each([
  [{ matrix: 3 }, 'reserved'],
  [{ matrix: 10 }, 'bt2020c'],
  [{ matrix: 13 }, 'chroma-derived-c'],
  [{ matrix: 14 }, 'ictcp'],
  [{ matrix: 16 }, 'ycgco-re'],
  [{ matrix: 12, primaries: 2 }, /primaries.*chroma-derived-nc/],
  [{ primaries: 3 }, /primaries.*reserved/],
  [{ primaries: 1.5 }, /primaries.*1\.5/],
  [{ transfer: -1 }, /transfer.*-1/],
  [{ transfer: 9 }, 'log100'],
  [{ transfer: 12 }, 'bt1361e'],
])('%j is refused by name', (labels, name) => {
  const frame = tagged({ primaries: 1, transfer: 1, ...labels });
  expect(refusal(frame, 'RGB', { intent })).toMatch(name);
});

test.each([
  [4, 'top', 'center'],
  [5, 'bottomleft', 'left'],
  [6, 'bottom', 'center'],
])('chroma location %i, %s, is refused only where rows share chroma', (code, name, across) => {
  for (const chromaLocation of [code, name]) {
    expect(refusal({ ...yuv, chromaLocation }, 'RGB')).toMatch(`"${name}"`);
    const frame = { ...noiseFrame('I422', 4, 4), chromaLocation };
    expect(convert(frame, 'YUY2').chromaLocation).toBe(across);
  }
});

test('YCgCo has the codes of H.273, and no sharp chroma', () => {
  const target = { format: 'I444', colorSpace: { matrix: 8 } };
  expect([...convert(solid('RGB', [255, 0, 0]), target).data]).toEqual([71, 73, 238]);
  const subsampled = { ...target, format: 'I420' };
  expect(refusal(rgb, subsampled, { downsample: 'sharp' })).toMatch(/sharp.*ycgco/);
});

test.each(ALL_PRIMARIES)('a matrix is derived from %s', (primaries) => {
  const [kr, , kb] = toXyz(primaries)[1];
  const derived = { format: 'I444P16', colorSpace: { matrix: 12, primaries, fullRange: true } };
  const result = convert(rgb, derived, { precision: 'exact' });
  const lumas = new Uint16Array(result.data.buffer, result.data.byteOffset, 128);
  lumas.forEach((luma, at) => {
    const [r, g, b] = rgb.data.subarray(3 * at);
    expect(Math.abs(luma - 257 * (kr * r + (1 - kr - kb) * g + kb * b))).toBeLessThan(0.501);
  });
  for (const kernel of ['simd', 'lut'])
    expectBytes(convert(result, 'RGB', { kernel }).data, rgb.data);
  const sharp = convert(
    solid('RGB', [200, 90, 30], 4, 4),
    { ...derived, format: 'I420' },
    { downsample: 'sharp' },
  );
  const plain = convert(solid('RGB', [200, 90, 30], 4, 4), { ...derived, format: 'I420' });
  expect(difference(plain, plain.data, sharp.data).largest).toBeLessThanOrEqual(1);
});

describe.each([
  ['bt470m', 'bt470m'],
  ['film', 'bt470bg'],
  ['smpte240m', 'smpte240m'],
  ['smpte428', 'smpte428'],
  ['smpte431', 'hlg'],
  ['ebu3213', 'linear'],
])('%s primaries with the %s transfer', (primaries, transfer) => {
  const [own, wide] = [
    { primaries, transfer },
    { primaries: 'bt2020', transfer: 'bt470bg' },
  ];
  test.each([
    ['RGB', 'fast'],
    ['GBRP10', 'fast'],
    ['RGB48', 'exact'],
  ])('map to and from %s, %s', (format, precision) => {
    const options = { intent, precision };
    for (const [from, colorSpace] of [
      [own, wide],
      [{ ...wide, primaries: 'bt709' }, own],
    ]) {
      const [source, target] = [tagged(from, rgb), { format, colorSpace }];
      const result = convert(source, target, options);
      const expected = roundedBytes(oracleMapping(source, target, options));
      expect(difference(result, result.data, expected).largest).toBeLessThanOrEqual(1);
    }
  });
});

test("DCI-P3's white becomes sRGB's, and its red has Bradford's weights", () => {
  const toLinear = (pixel) => {
    const source = tagged({ primaries: 11, transfer: 8 }, solid('RGB', pixel));
    const target = { format: 'RGB', colorSpace: { primaries: 12, transfer: 8 } };
    return [...convert(source, target, { intent }).data];
  };
  expect(toLinear([255, 255, 255])).toEqual([255, 255, 255]);
  // From P3-DCI to P3-D65, red's column is 0.9446, -0.0017 and 0.0003.
  expect(toLinear([255, 0, 0])).toEqual([241, 0, 0]);
});
