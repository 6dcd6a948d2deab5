import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createPool } from '../../../src/entries/parallel/index.js';
import { convert, createConverter, planesOf } from '../../../src/index.js';
import { affineMaps, lettersOf } from '../../oracle/color.js';
import { encodingOf } from '../../oracle/convert.js';
import { ALL_FORMATS, formatOf, gridSize, pack, unpack } from '../../oracle/formats.js';
import { oracleFit } from '../../oracle/scale.js';
import { runs } from '../../support/arbitraries.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';

const ORDERED = { dither: 'ordered' };
const TARGETS = ALL_FORMATS.filter((name) =>
  Object.values(formatOf(name).channels).every(({ bits }) => bits < 16),
);

/** A frame of one colour, given as shares of each channel's codes. */
function flat(format, side, shares) {
  const info = formatOf(format);
  const codes = {};
  const values = Object.entries(info.channels).map(([letter, { bits }]) => {
    const [columns, rows] = gridSize(info, letter, side, side);
    codes[letter] = Math.round((shares[lettersOf(info).indexOf(letter)] ?? 1) * (2 ** bits - 1));
    return [letter, new Int32Array(columns * rows).fill(codes[letter])];
  });
  return [
    {
      format,
      width: side,
      height: side,
      data: pack(format, side, side, Object.fromEntries(values)),
    },
    codes,
  ];
}

function expectFlat(from, to, shares, options, side = 16) {
  const [source, codes] = flat(from, side, shares);
  const result = convert(source, { format: to, width: 16, height: 16 }, { ...ORDERED, ...options });
  const grids = unpack(to, 16, 16, result.data);
  const inputs = lettersOf(formatOf(from)).map((letter) => BigInt(codes[letter] ?? 0));
  affineMaps(encodingOf(source), encodingOf({ format: to }), false).forEach(
    ({ slopes, base, bottom }, index) => {
      const letter = lettersOf(formatOf(to))[index];
      if (!grids[letter]) return;
      const top = slopes.reduce((sum, slope, at) => sum + slope * inputs[at], base);
      const real = Math.min(
        Math.max(Number((top << 40n) / bottom) / 2 ** 40, 0),
        2 ** formatOf(to).channels[letter].bits - 1,
      );
      const values = [...grids[letter].values];
      expect(Math.min(...values), letter).toBeGreaterThanOrEqual(Math.floor(real));
      expect(Math.max(...values), letter).toBeLessThanOrEqual(Math.ceil(real));
      expect(
        Math.abs(values.reduce((sum, value) => sum + value) / values.length - real),
        letter,
      ).toBeLessThan(0.1);
    },
  );
}

test('10-bit grey 401 becomes 100 and 101, with a mean of 100.25', () => {
  const [source] = flat('I420P10', 64, [401 / 1023, 0.5, 0.5]);
  const luma = [...planesOf(convert(source, 'I420', ORDERED))[0].data];
  expect(new Set(luma)).toEqual(new Set([100, 101]));
  expect(luma.reduce((sum, code) => sum + code) / luma.length).toBe(100.25);
});

describe.each(['fast', 'exact'])('%s', (precision) => {
  const share = fc.oneof(
    fc.constantFrom(0, 1, 0.5),
    fc.nat(10_000).map((value) => value / 10_000),
  );
  const colors = fc.tuple(share, share, share);

  test('a flat colour keeps its mean between the two nearest codes, for any pair', () => {
    fc.assert(
      fc.property(
        fc.constantFrom(...ALL_FORMATS),
        fc.constantFrom(...TARGETS),
        colors,
        fc.boolean(),
        (from, to, shares, scales) =>
          expectFlat(
            from,
            to,
            shares,
            scales ? { precision, fit: 'fill' } : { precision },
            scales ? 22 : 16,
          ),
      ),
      runs(120),
    );
  });

  test.each([
    'I420P10 I420',
    'P010 NV12',
    'Y210 I422',
    'P010 RGBA',
    'I420 ARGB',
    'NV12 RGB565',
    'YUY2 BGR',
    'RGBA RGB565',
    'BGR RGB565BE',
  ])('and for %s', (pair) => {
    const [from, to] = pair.split(' ');
    fc.assert(
      fc.property(colors, (shares) => expectFlat(from, to, shares, { precision })),
      runs(40),
    );
  });

  test('PQ goes to the codes around those of 16 bits', () => {
    const [grey] = flat('I420P10', 16, [0.45, 0.5, 0.5]);
    const source = {
      ...grey,
      colorSpace: { matrix: 'bt2020-ncl', primaries: 'bt2020', transfer: 'pq' },
    };
    const options = { precision, intent: 'perceptual' };
    const real =
      new Uint16Array(convert(source, 'RGB48', { ...options, precision: 'exact' }).data.buffer)[0] /
      257;
    const { data } = convert(source, 'RGB', { ...options, ...ORDERED });
    expect(Math.abs(data.reduce((sum, code) => sum + code) / data.length - real)).toBeLessThan(0.1);
  });
});

test('noise is within 1 code of its rounding, with the same bytes from every kernel and thread', async () => {
  const pool = await createPool({ threads: 2 });
  for (const pair of ['P010 I420', 'I420P10 RGBA', 'RGBA RGB565', 'RGBA64 I420A', 'I444P12 v210']) {
    const [from, to] = pair.split(' ');
    const source = noiseFrame(from, 99, 301);
    const { data } = convert(source, to, ORDERED);
    const rounded = oracleFit(source, { format: to }).channels;
    for (const [letter, { values }] of Object.entries(unpack(to, 99, 301, data)))
      expect(
        values.every((code, at) => Math.abs(code - rounded[letter].codes[at]) <= 1),
        `${pair} ${letter}`,
      ).toBe(true);
    expectBytes(convert(source, to, { ...ORDERED, kernel: 'lut' }).data, data);
    for (const converter of [
      createConverter(source, to, ORDERED),
      await pool.createConverter(source, to, ORDERED),
    ]) {
      converter.input.data.set(source.data);
      expectBytes((await converter.run()).data, data, pair);
    }
  }
  await pool.close();
});

test('the pattern lies by the coordinates of the target, bars included', () => {
  const [source] = flat('I400P10', 16, [401 / 1023]);
  const whole = convert(
    source,
    { format: 'I400', width: 22, height: 16 },
    { ...ORDERED, fit: 'fill' },
  ).data;
  const framed = convert(
    source,
    { format: 'I400', width: 22, height: 16 },
    { ...ORDERED, fit: 'contain' },
  ).data;
  const inside = (data) => data.filter((_, at) => at % 22 >= 3 && at % 22 < 19);
  expectBytes(inside(framed), inside(whole));
});

test('what has nothing to dither is refused', () => {
  const frame = noiseFrame('RGBA', 4, 4);
  expect(() => convert(frame, 'RGB48', ORDERED)).toThrow('16 bits');
  expect(() => convert(frame, 'I420', { ...ORDERED, precision: 'datasheet' })).toThrow(
    'data sheet',
  );
  expect(() => convert(frame, 'I420', { dither: true })).toThrow('dither');
});

test.each([
  ['I400', [235]],
  ['I400P10', [172, 3]],
])('white in %s is white in RGB565', (format, bytes) => {
  const source = { format, width: 1, height: 1, data: Uint8Array.from(bytes) };
  expect([...convert(source, 'RGB565', { dither: 'ordered' }).data]).toEqual([255, 255]);
});
