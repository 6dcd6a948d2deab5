import { expect, test } from 'vitest';
import { convert, createConverter, createFrame, frameSize, planesOf } from '../../src/index.js';
import { oracleConvert } from '../oracle/convert.js';
import { ALL_FORMATS, tightBytes } from '../oracle/formats.js';
import { errorOf, expectBytes, noise, noiseFrame, solid, wordsOf } from '../support/frames.js';

const EXACT = { precision: 'exact' };

test.each([
  [678, 381, 387_816],
  [3, 3, 17],
  [1, 1, 3],
])('I420 %i×%i has %i bytes, right to the last row and column', (width, height, bytes) => {
  expect(frameSize({ format: 'I420', width, height })).toBe(bytes);
  const rgba = noiseFrame('RGBA', width, height);
  const yuv = convert(rgba, 'I420', EXACT);
  expectBytes(yuv.data, oracleConvert(rgba, { format: 'I420' }));
  expectBytes(convert(yuv, 'RGBA', EXACT).data, oracleConvert(yuv, { format: 'RGBA' }));
});

test.each(ALL_FORMATS)('%s has its size, and its planes are a source', (format) => {
  expect(frameSize(format, 7, 5)).toBe(tightBytes(format, 7, 5));
  expect(createFrame({ format, width: 7, height: 5 }).data).toEqual(
    new Uint8Array(tightBytes(format, 7, 5)),
  );
  const frame = noiseFrame(format, 7, 5);
  const fromPlanes = convert(
    { format, width: 7, height: 5, planes: planesOf(frame) },
    'RGBA64',
    EXACT,
  );
  expectBytes(fromPlanes.data, oracleConvert(frame, { format: 'RGBA64' }));
});

test.each([
  ['RGB', [0xff, 0, 0]],
  ['BGRA', [0, 0, 0xff, 0xff]],
  ['ARGB', [0xff, 0xff, 0, 0]],
  ['BGRX', [0, 0, 0xff, 0xff]],
  ['RGB565', [0, 0xf8]],
  ['RGB565BE', [0xf8, 0]],
  ['XRGB', [0xff, 0xff, 0, 0]],
  ['XBGR', [0xff, 0, 0, 0xff]],
  ['X2RGB10', [0, 0, 0xf0, 0xff]],
  ['X2BGR10', [0xff, 0x03, 0, 0xc0]],
  ['GBRP', [0, 0, 0xff]],
])('red as %s is %j', (format, bytes) => {
  expect([...convert(solid('RGBX', [255, 0, 0, 7]), format).data]).toEqual(bytes);
});

test('white is 940 and 512 in I420P10, the same in the high bits in P010', () => {
  const white = solid('RGB', [255, 255, 255]);
  expect(wordsOf(convert(white, 'I420P10').data)).toEqual([940, 512, 512]);
  expect(wordsOf(convert(white, 'P010').data)).toEqual([60160, 32768, 32768]);
});

test.each([
  ['P010', 'I420P10'],
  ['I420', 'NV21'],
  ['I422', 'YVYU'],
  ['RGBA', 'ABGR'],
  ['I420P16', 'P016'],
])('%s repacks to %s and back with no loss', (format, other) => {
  const frame = convert(noiseFrame('RGBA64', 37, 5), { format, colorSpace: { fullRange: true } });
  expect(convert(convert(frame, other), format)).toEqual(frame);
});

test.each(['simd', 'lut'])('P010 data labelled as I420P10 is clamped on %s', (kernel) => {
  const data = noise(frameSize('I420P10', 40, 4));
  const clamped = new Uint16Array(data.buffer).map((word) => Math.min(word, 1023));
  for (const target of ['RGBA', 'I420', 'P010', 'RGB48']) {
    const [wild, tame] = [data, clamped].map((each) =>
      convert({ format: 'I420P10', width: 40, height: 4, data: each }, target, { kernel }),
    );
    expect(wild).toEqual(tame);
  }
});

test.each([
  ['center', [100, 125, 175, 200]],
  ['left', [100, 150, 200, 200]],
])('bilinear chroma [100, 200] sited %s is %j', (chromaLocation, expected) => {
  const data = Uint8Array.of(0, 0, 0, 0, 100, 200, 100, 200);
  const [, cb] = planesOf(
    convert({ format: 'I422', width: 4, height: 1, data, chromaLocation }, 'I444', {
      upsample: 'bilinear',
    }),
  );
  expect([...cb.data]).toEqual(expected);
});

function androidFrame(shortPlane = -1) {
  const chroma = noise(215_008, 2);
  const views = [noise(430_048), chroma.subarray(1), chroma.subarray(0, -1)];
  const planes = views.map((data, index) => ({
    data: index === shortPlane ? data.subarray(1) : data,
    stride: 896,
    pixelStride: index ? 2 : 1,
  }));
  return { format: 'I420', width: 864, height: 480, planes };
}

test('an Android camera frame converts on SIMD', () => {
  const frame = androidFrame();
  const samples = frame.planes.flatMap(({ data, pixelStride }) => [
    ...data.filter((_, at) => at % 896 < 864 && at % pixelStride === 0),
  ]);
  const expected = oracleConvert({ ...frame, data: Uint8Array.from(samples) }, { format: 'RGBA' });
  const converter = createConverter(frame, 'RGBA', { ...EXACT, kernel: 'simd' });
  expectBytes(converter.convert(frame).data, expected);
});

test.each([
  [0, 'Y'],
  [1, 'U'],
  [2, 'V'],
])('an Android frame one byte short in plane %i names %s', (index, name) => {
  const error = errorOf(() => convert(androidFrame(index), 'RGBA'));
  expect(error).toMatchObject({
    code: 'BUFFER_TOO_SMALL',
    message: expect.stringContaining(`${name} plane`),
  });
});

test('a target may be Android-style planes that interleave in one buffer', () => {
  const rgba = noiseFrame('RGBA', 34, 6);
  const data = new Uint8Array(frameSize('NV21', 34, 6));
  const planes = [
    { data },
    ...[205, 204].map((start) => ({ data: data.subarray(start), stride: 34, pixelStride: 2 })),
  ];
  expect(convert(rgba, { format: 'I420', planes }, EXACT)).toMatchObject({
    format: 'I420',
    width: 34,
    height: 6,
    planes,
  });
  expectBytes(data, oracleConvert(rgba, { format: 'NV21' }));
});

test('a layout with no data gets a new buffer with that layout', () => {
  const layout = [{ offset: 2, stride: 5 }];
  const result = convert(solid('RGB', [1, 2, 3], 1, 2), { format: 'BGR', layout });
  expect(result.layout).toEqual(layout);
  expect([...result.data]).toEqual([0, 0, 3, 2, 1, 0, 0, 3, 2, 1, 0, 0]);
});

test.each([
  ['I420', 1920, 1080, 3_133_440, 'That fits 1920×1088'],
  ['RGB', 101, 10, 3040, 'rows padded to 304 bytes'],
  ['RGB', 10, 10, 400, 'That fits RGBA'],
  ['NV12', 64, 64, 7 * 6144, 'That fits 7 frames'],
  ['RGBA', 10, 10, 401, 'pass a layout'],
])('%s %i×%i in %i bytes is ambiguous: %s', (format, width, height, bytes, advice) => {
  const error = errorOf(() =>
    convert({ format, width, height, data: new Uint8Array(bytes) }, 'BGRA'),
  );
  expect(error).toMatchObject({
    code: 'AMBIGUOUS_LAYOUT',
    message: expect.stringContaining(advice),
  });
});
