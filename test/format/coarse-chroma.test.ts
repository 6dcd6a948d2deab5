// 4:1:1, 4:1:0 and 4:4:0.

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createPool } from '../../src/entries/parallel/index.js';
import { convert, convertStream } from '../../src/index.js';
import { formatOf, unpack } from '../oracle/formats.js';
import { runs, sides } from '../support/arbitraries.js';
import { errorOf, expectBytes, noiseFrame } from '../support/frames.js';
import { fittings, pictures, UNSCALED, upTo } from '../support/geometry.js';
import { callOf, cases, holds } from '../support/geometry-cases.js';

const BYTES = ['yuv411p', 'yuv410p', 'yuv440p'];
const COARSE = sides([...BYTES, ...BYTES, 'yuv440p10le', 'yuv440p12be']);
const OTHERS = sides([
  ...['RGBA', 'BGR', 'RGB565', 'RGB48', 'X2RGB10'],
  ...['I420', 'NV12', 'YUY2', 'I444', 'I400', 'I422A', 'P010', 'I420P16', 'v210'],
]);
const SMALL = pictures(upTo(80), upTo(24));
const TO_SMALL = fittings(upTo(50), upTo(24));

const SIDES = {
  from: { from: COARSE, to: OTHERS },
  to: { from: OTHERS, to: COARSE },
  between: { from: COARSE, to: COARSE },
};

const casesOf = (pair, picture, fitting) =>
  fc
    .tuple(cases(COARSE, picture, fitting), fc.record(pair))
    .map(([given, chosen]) => ({ ...given, ...chosen }));
const anyCases = (picture, fitting) =>
  fc.oneof(...Object.values(SIDES).map((pair) => casesOf(pair, picture, fitting)));

describe.each(Object.entries(SIDES))('%s these formats', (_, pair) => {
  test('with any crop and turn', () => holds(casesOf(pair, SMALL, UNSCALED), 30));
  test('with any fit and filter', () => holds(casesOf(pair, SMALL, TO_SMALL), 20));
});

test('across strips', () =>
  holds(anyCases(pictures(upTo(1503, 1500), upTo(76, 70)), UNSCALED), 2, ['exact']));

test("with the data sheet's integers", () => {
  const side = fc.record({
    format: fc.constantFrom(...BYTES, 'RGBA', 'I420'),
    chromaLocation: fc.constantFrom('center', 'left', 'topleft'),
  });
  holds(cases(side, SMALL, UNSCALED), 15, ['datasheet']);
});

test('in place, in a stream and in a pool, the bytes are those of convert', async () => {
  const pool = await createPool({ threads: 3 });
  const fitting = fc.oneof(
    UNSCALED,
    fittings(upTo(300), upTo(400)).filter(({ size }) => size.width && size.height),
  );
  const property = fc.asyncProperty(
    anyCases(pictures(upTo(900), upTo(400)), fitting),
    async (given) => {
      const [source, target, options] = callOf(given);
      const { data } = convert(source, target, options);

      const both = new Uint8Array(Math.max(data.length, source.data.length));
      both.set(source.data);
      const [from, into] = [source.data, data].map(({ length }) => both.subarray(0, length));
      convert({ ...source, data: from }, { ...target, data: into }, options);
      expectBytes(into, data, 'in place');

      const stream = new Blob([source.data]).stream();
      const streamed = new Response(stream.pipeThrough(convertStream(source, target, options)));
      expectBytes(new Uint8Array(await streamed.arrayBuffer()), data, 'stream');

      const converter = await pool.createConverter(source, target, options);
      converter.input.data.set(source.data);
      expectBytes((await converter.run()).data, data, 'pool');
      converter.dispose();
    },
  );
  await fc.assert(property, runs(12)).finally(() => pool.close());
});

describe('the filters', () => {
  const row = (format, luma, cb, chromaLocation) => ({
    format,
    width: luma,
    height: 1,
    chromaLocation,
    data: Uint8Array.from([...Array(luma).fill(100), ...cb, ...cb]),
  });
  const cbOf = ({ format, width, height, data }) => [
    ...unpack(format, width, height, data).U.values,
  ];

  test.each([
    ['center', [0, 0, 10, 30, 50, 70, 80, 80]],
    ['left', [0, 20, 40, 60, 80, 80, 80, 80]],
  ])('bilinear chroma at %s is a straight line between samples', (location, expected) => {
    const source = row('yuv411p', 8, [0, 80], location);
    expect(cbOf(convert(source, 'I444', { upsample: 'bilinear' }))).toEqual(expected);
  });

  test.each([
    ['center', [40, 0]],
    ['left', [10, 30]],
  ])('chroma at %s is a box or a triangle of its pixels', (location, expected) => {
    const source = row('I444', 8, [0, 0, 0, 160, 0, 0, 0, 0], location);
    expect(cbOf(convert(source, 'yuv411p'))).toEqual(expected);
  });
});

describe.each(BYTES)('%s with', (format) => {
  const planesOf = (frame) =>
    Object.values(unpack(frame.format, frame.width, frame.height, frame.data)).map(
      ({ values }) => values,
    );
  const largestDifference = (a, b) => {
    const others = planesOf(b);
    return Math.max(
      ...planesOf(a).flatMap((values, plane) =>
        [...values].map((code, at) => Math.abs(code - others[plane][at])),
      ),
    );
  };
  const coarse = noiseFrame(format, 37, 23);
  const deep = noiseFrame('RGB48', 37, 23);

  test('dither moves no code by more than 1', () => {
    for (const [source, target] of [
      [deep, format],
      [noiseFrame('yuv440p10le', 37, 23), format],
      [coarse, 'RGB565'],
      [coarse, 'RGB'],
    ]) {
      const [dithered, plain] = ['ordered', 'none'].map((dither) =>
        convert(source, target, { dither, precision: 'exact' }),
      );
      expect(largestDifference(dithered, plain)).toBe(1);
    }
  });

  test.each(['fast', 'exact'])('an intent, %s, gives what it does by way of 4:4:4', (precision) => {
    const options = { intent: 'colorimetric', precision };
    const colorSpace = { primaries: 'bt2020', transfer: 'bt709' };
    const source = { ...coarse, colorSpace };
    const direct = convert(source, 'RGB', options);
    expect(largestDifference(direct, convert(convert(source, 'I444'), 'RGB', options))).toBe(0);

    const mapped = convert({ ...deep, colorSpace }, 'I444P16', { ...options, precision: 'exact' });
    const coarsened = convert({ ...deep, colorSpace }, format, options);
    expect(largestDifference(coarsened, convert(mapped, format))).toBeLessThanOrEqual(1);
  });

  test('flatten and linearLight give what they do by way of 4:4:4', () => {
    const flatten = { r: 200, g: 30, b: 90 };
    for (const [source, size, options] of [
      [noiseFrame('RGBA', 37, 23), {}, { flatten }],
      [noiseFrame('I422A', 37, 23), {}, { flatten }],
      [coarse, { width: 21, height: 13 }, { fit: 'fill', linearLight: true }],
    ]) {
      const [direct, full] = [format, 'I444P16'].map((name) =>
        convert(source, { format: name, ...size }, { ...options, precision: 'exact' }),
      );
      expect(largestDifference(direct, convert(full, format))).toBeLessThanOrEqual(1);
    }
  });

  test('sharp chroma is refused for the target, and works from the source', () => {
    const options = { downsample: 'sharp' };
    expect(errorOf(() => convert(deep, format, options)).message).toMatch(/only 4:2:0 and 4:2:2/);
    const flat = { ...coarse, data: coarse.data.map(() => 90) };
    expect(new Set(convert(flat, 'I420', options).data)).toEqual(new Set([90]));
  });
});

describe('interlaced', () => {
  const options = { interlaced: true, upsample: 'bilinear' };

  test.each(['yuv411p', 'yuv440p'])('keeps the colours of the fields of %s apart', (format) => {
    const { subX, subY } = formatOf(format);
    const [width, height] = [12, 16];
    const striped = (columns, rows) =>
      Array.from({ length: columns * rows }, (_, at) => (Math.floor(at / columns) % 2 ? 200 : 60));
    const frameOf = (name, chroma) => ({
      format: name,
      width,
      height,
      data: Uint8Array.from([...striped(width, height), ...chroma, ...chroma]),
    });
    const coarse = frameOf(format, striped(width / subX, height / subY));
    for (const other of [frameOf('I444', striped(12, 16)), frameOf('I420', striped(6, 8))]) {
      expectBytes(convert(coarse, other.format, options).data, other.data);
      expectBytes(convert(other, format, options).data, coarse.data);
    }
  });

  test('is refused for 4:1:0 on either side', () => {
    for (const [from, to] of [
      ['yuv410p', 'RGBA'],
      ['RGBA', 'yuv410p'],
    ]) {
      const error = errorOf(() => convert(noiseFrame(from, 8, 8), to, options));
      expect(error.message).toMatch(/yuv410p has no interlaced form/);
    }
  });
});
