import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import * as main from '../../../build/dist/index.js';
import * as lite from '../../../src/entries/lite/index.js';
import { WEIGHTS } from '../../oracle/color.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';

// A module of every kernel would serve the small entry too. So the main entry is the built copy,
// and what earlier test files have loaded is dropped.
vi.hoisted(() => vi.resetModules());

const FORMATS = 'I420 YV12 NV12 NV21 RGBA RGBX BGRA BGRX RGB BGR'.split(' ');
const PAIRS = FORMATS.flatMap((from) => FORMATS.map((to) => [from, to]));

const side = (format) =>
  fc.record({
    colorSpace: /^[RGB]{3}/.test(format)
      ? fc.record({ fullRange: fc.constantFrom(true, true, true, false) })
      : fc.record({
          matrix: fc.constantFrom(
            ...Object.keys(WEIGHTS),
            { kr: 0.25, kb: 0.1 },
            { kr: 0.3001, kb: 0.1234567 },
          ),
          fullRange: fc.boolean(),
        }),
    chromaLocation: fc.constantFrom('center', 'left', 'topleft'),
  });

test.each(PAIRS)("%s to %s has the main entry's bytes", (from, to) => {
  const length = fc.integer({ min: 2, max: 50 });
  fc.assert(
    fc.property(
      side(from),
      side(to),
      length,
      length,
      fc.nat(1),
      fc.nat(1),
      (stated, target, width, height, x, y) => {
        const visibleRect = { x, y, width: width - x, height: height - y };
        const source = { ...noiseFrame(from, width, height), ...stated, visibleRect };
        const { data } = main.convert(source, { format: to, ...target });
        expectBytes(lite.convert(source, { format: to, ...target }).data, data);
        const converter = lite.createConverter(source, { format: to, ...target });
        converter.input.data.set(source.data);
        expectBytes(converter.run().data, data);
      },
    ),
    { seed: 18 + PAIRS.findIndex(([a, b]) => a === from && b === to), numRuns: 8 },
  );
});

test('planes with gaps and padding convert as in the main entry', () => {
  const planes = (fill) =>
    [1, 2, 2].map((pixelStride) => ({
      data: Uint8Array.from({ length: 80 * 18 }, (_, at) => fill * at),
      stride: 80,
      pixelStride,
    }));
  const source = { format: 'I420', width: 35, height: 17, planes: planes(7) };
  const rgb = main.convert(source, 'RGB');
  expectBytes(lite.convert(source, 'RGB').data, rgb.data);
  const [ours, theirs] = [lite, main].map(({ convert }) =>
    convert(rgb, { format: 'I420', planes: planes(3) }),
  );
  expect(ours.planes).toEqual(theirs.planes);
});

test.each([1, 2, 3, 4, 5])('RGB and YCbCr with %i times the usual pixelStride', (times) => {
  const data = Uint8Array.from({ length: 800 * 18 }, (_, at) => (at * at) % 251);
  for (const [from, to] of PAIRS) {
    const sizes = { I: [1, 1, 1], Y: [1, 1, 1], N: [1, 2] }[from[0]] ?? [from.length];
    const planes = sizes.map((size) => ({ data, stride: 800, pixelStride: size * times }));
    const source = { format: from, width: 35, height: 17, planes };
    expectBytes(lite.convert(source, to).data, main.convert(source, to).data);
  }
});

test('a converter says when it runs on tables', () => {
  const shape = { format: 'RGBA', width: 32, height: 32 };
  expect(lite.createConverter(shape, 'I420').kernel).toBe('simd');
  expect(lite.createConverter(shape, { format: 'I420', chromaLocation: 'topleft' }).kernel).toBe(
    'lut',
  );
});

describe('anything else fails before a byte is written, and names the main entry', () => {
  test.each([
    ['I422', {}, {}],
    ['I420', { format: 'ARGB' }, {}],
    ['I420', { width: 8 }, {}],
    ['I420', {}, { rotate: 180 }],
    ['I420', {}, { flip: true }],
    ['I420', {}, { fit: 'fill' }],
    ['I420', {}, { precision: 'exact' }],
    ['I420', {}, { upsample: 'bilinear' }],
    ['I420', {}, { intent: 'perceptual' }],
  ])('%s to %j with %j', (format, target, options) => {
    const data = new Uint8Array(16 * 16 * 4).fill(9);
    const call = () =>
      lite.convert(noiseFrame(format, 16, 16), { format: 'RGBA', data, ...target }, options);
    expect(call).toThrow(lite.LumachromaError);
    expect(call).toThrow("import from 'lumachroma'");
    expect(data.every((byte) => byte === 9)).toBe(true);
  });
});

test('options that ask for nothing are taken', () => {
  const frame = noiseFrame('I420', 16, 16);
  const options = { precision: 'fast', rotate: 0, mirror: false, fit: undefined };
  expectBytes(lite.convert(frame, 'RGB', options).data, main.convert(frame, 'RGB').data);
});

describe("ffmpeg's names and H.273's numbers are refused, with the main entry's name", () => {
  const frame = noiseFrame('I420', 16, 16);
  const converter = lite.createConverter(frame, 'RGBA');
  test.each([
    ['UNKNOWN_FORMAT', { format: 'yuv420p' }],
    ['UNKNOWN_FORMAT', { format: 'yuvj420p' }],
    ['INVALID_COLOR_SPACE', { colorSpace: { matrix: 1 } }],
    ['INVALID_COLOR_SPACE', { colorSpace: { matrix: 2 } }],
    ['INVALID_COLOR_SPACE', { colorSpace: { matrix: 'ycgco' } }],
    ['INVALID_COLOR_SPACE', { colorSpace: { matrix: 'chroma-derived-nc', primaries: 'bt709' } }],
    ['INVALID_COLOR_SPACE', { colorSpace: { primaries: 0 } }],
    ['INVALID_COLOR_SPACE', { colorSpace: { transfer: 18 } }],
    ['INVALID_COLOR_SPACE', { chromaLocation: 1 }],
  ])('%s for %j', (code, stated) => {
    const source = { ...frame, ...stated };
    const message = expect.stringContaining("import from 'lumachroma'");
    expect(main.convert(source, 'RGBA').width).toBe(16);
    for (const call of [
      () => lite.convert(source, 'RGBA'),
      () => lite.convert(frame, { format: 'I420', ...stated }),
      () => converter.convert(source),
      () => lite.createFrame(source),
      () => lite.frameSize(source),
      () => lite.planesOf(source),
    ])
      expect(call).toThrow(expect.objectContaining({ code, message }));
  });

  test('and so is describe()', () => {
    expect(() => converter.describe()).toThrow("import from 'lumachroma'");
  });
});

test.each([
  ['bt601', 'smpte170m'],
  ['bt2020', 'bt2020-ncl'],
  ['bt2020nc', 'bt2020-ncl'],
  ['unknown', 'smpte170m'],
  [null, 'smpte170m'],
])('the matrix %j is %s, and other labels are carried', (matrix, name) => {
  const labels = { fullRange: false, primaries: 'bt2020', transfer: 'smpte2084' };
  const source = { ...noiseFrame('I420', 4, 4), colorSpace: { matrix, ...labels } };
  expect(lite.convert(source, 'NV12').colorSpace).toEqual({ matrix: name, ...labels });
});

test('frames are sized and made in formats that it does not convert', () => {
  expect(lite.frameSize('v210', 48, 2)).toBe(256);
  expect(lite.planesOf(lite.createFrame('RGB565', 3, 2))[0].data).toHaveLength(12);
});

test.each(Object.keys(WEIGHTS))("full-range %s has the main entry's bytes", (matrix) => {
  const source = { ...noiseFrame('I420', 128, 128), colorSpace: { matrix, fullRange: true } };
  expectBytes(lite.convert(source, 'RGB').data, main.convert(source, 'RGB').data);
});
