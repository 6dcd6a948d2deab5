import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createPool } from '../../../src/entries/parallel/index.js';
import { convert, createConverter, planesOf } from '../../../src/index.js';
import { ALL_FORMATS } from '../../oracle/formats.js';
import { runs } from '../../support/arbitraries.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';

/** Two pixels wide, with one Cb for each row of chroma. */
function column(format, height, cb) {
  const across = format === 'I444' ? 2 : 1;
  const chroma = cb.flatMap((code) => Array(across).fill(code));
  return {
    format,
    width: 2,
    height,
    data: Uint8Array.from([...Array(2 * height).fill(100), ...chroma, ...chroma]),
  };
}

const cbOf = (frame) => {
  const { data, stride, height } = planesOf(frame)[1];
  return Array.from({ length: height }, (_, y) => data[y * stride]);
};

describe.each(['fast', 'exact'])('%s', (precision) => {
  const options = { precision, interlaced: true };

  test('deep 4:2:0 is enlarged down as it is for 4:2:2, whatever happens across', () => {
    const deep = convert(column('I420', 16, [29, 45, 61, 77, 93, 109, 125, 141]), 'I420P10');
    const [full, half] = ['I444P10', 'I422P10'].map((format) => {
      const { data, stride } = planesOf(
        convert(deep, format, { ...options, upsample: 'bilinear' }),
      )[1];
      return [2, 3, 4, 5, 6].map((y) => data[y * stride] + 256 * data[y * stride + 1]);
    });
    // Chroma row n lies at row 2n + ½, so the ramp rises by 32 in each row.
    expect(full).toEqual([164, 196, 228, 260, 292]);
    expect(half).toEqual(full);
  });

  test.each([3, 5])('a picture scales to %i rows', (height) => {
    const source = column('I420', 48, Array(24).fill(90));
    const scaled = convert(
      source,
      { format: 'I420', width: 2, height },
      { ...options, fit: 'fill' },
    );
    expect(cbOf(scaled)).toEqual(Array((height + 1) / 2).fill(90));
  });

  test('each field keeps its own chroma', () => {
    const { data } = convert(column('I420', 4, [90, 240]), 'UYVY', options);
    expect([...data.filter((_, at) => at % 4 === 0)]).toEqual([90, 240, 90, 240]);
  });

  test("chroma goes down to a quarter of the way between a top field's rows, and three quarters in a bottom field", () => {
    expect(cbOf(convert(column('I422', 4, [0, 100, 40, 180]), 'I420', options))).toEqual([10, 160]);
  });

  test('and comes up from there in eighths', () => {
    const source = column('I420', 8, [0, 100, 80, 180]);
    expect(cbOf(convert(source, 'I444', { ...options, upsample: 'bilinear' }))).toEqual([
      0, 100, 30, 110, 70, 150, 80, 180,
    ]);
  });

  test("chroma at the top left lies on a top field's first row, and midway in a bottom field", () => {
    const ramp = Array.from({ length: 16 }, (_, row) => 16 + 12 * row);
    const source = { ...column('I420', 32, ramp), chromaLocation: 'topleft' };
    const enlarged = (more) =>
      cbOf(convert(source, 'I444', { ...options, upsample: 'bilinear', ...more }));
    // From zimg.
    expect(enlarged().slice(8, 12)).toEqual([64, 70, 76, 82]);
    expect(enlarged({ flip: true }).reverse()).toEqual(enlarged());
    // Chroma row n lies on row 2n, whichever way it is made.
    const tall = column(
      'I422',
      32,
      Array.from({ length: 32 }, (_, y) => 16 + 6 * y),
    );
    for (const [from, more] of [[tall], [source, { fit: 'fill' }]]) {
      const target = { format: 'I420', chromaLocation: 'topleft', width: more && 4, height: 32 };
      expect(cbOf(convert(from, target, { ...options, ...more })).slice(2, 14)).toEqual(
        ramp.slice(2, 14),
      );
    }
  });

  test('a scaled ramp has each row where it lies in the frame', () => {
    const data = Uint8Array.from({ length: 64 }, (_, y) => 4 * y);
    const result = convert(
      { format: 'I400', width: 1, height: 64, data },
      { format: 'I400', width: 1, height: 32 },
      { ...options, fit: 'fill' },
    );
    expect([...result.data.subarray(4, 28)]).toEqual(
      Array.from({ length: 24 }, (_, y) => 8 * (y + 4) + 2),
    );
  });

  test('no field takes anything from the other, in any conversion', () => {
    const format = fc.constantFrom(
      ...ALL_FORMATS.filter((name) => !name.startsWith('I400')),
      'I420',
      'NV12',
      'I420',
      'P010',
    );
    const cases = fc.record({
      from: format,
      to: format,
      height: fc.integer({ min: 4, max: 30 }),
      toHeight: fc.option(fc.integer({ min: 4, max: 30 }), { nil: undefined }),
      upsample: fc.constantFrom('nearest', 'bilinear'),
      kernel: fc.constantFrom('auto', 'lut'),
      mirror: fc.boolean(),
    });
    fc.assert(
      fc.property(cases, ({ from, to, height, toHeight, ...rest }) => {
        const call = (source) =>
          convert(
            source,
            { format: to, width: toHeight && 14, height: toHeight },
            { ...options, ...rest, fit: toHeight && 'fill' },
          );
        const rowsOf = (frame, field) =>
          planesOf(frame).flatMap(({ data, stride, height: rows }) =>
            Array.from({ length: rows }, (_, y) =>
              data.subarray(y * stride, (y + 1) * stride),
            ).filter((_, y) => y % 2 === field),
          );
        const [first, second] = [1, 2].map((seed) => noiseFrame(from, 18, height, seed));
        for (const field of [0, 1]) {
          const mixed = { ...second, data: second.data.slice() };
          rowsOf(mixed, field).forEach((row, at) => {
            row.set(rowsOf(first, field)[at]);
          });
          expect(rowsOf(call(mixed), field)).toEqual(rowsOf(call(first), field));
        }
      }),
      runs(50),
    );
  });

  test.each(['RGBA I420', 'RGB48 P010', 'I420 RGB', 'I420P10 RGB48', 'UYVY NV12', 'RGBA I420A'])(
    '%s is, from every kernel, what 16-bit 4:4:4 between gives',
    (pair) => {
      const [from, to] = pair.split(' ');
      const source = noiseFrame(from, 34, 12);
      const both = { ...options, upsample: from === 'UYVY' ? 'nearest' : 'bilinear' };
      const result = convert(source, to, both);
      expectBytes(convert(source, to, { ...both, kernel: 'lut' }).data, result.data);
      if (to === 'I420A') return;
      const between = convert(source, 'I444P16', { ...both, precision: 'exact' });
      const Samples = /48|010/.test(to) ? Uint16Array : Uint8Array;
      const [got, wanted] = [result, convert(between, to, { ...options, precision: 'exact' })].map(
        ({ data }) => new Samples(data.buffer),
      );
      const step = { P010: 64, RGB48: 3 }[to] ?? 1;
      expect(got.every((code, at) => Math.abs(code - wanted[at]) <= step)).toBe(true);
    },
  );
});

test('strips, a converter and a pool give the same bytes', async () => {
  const pool = await createPool({ threads: 2 });
  for (const [from, target, options] of [
    ['I420', { format: 'RGBA' }, { upsample: 'bilinear', flip: true }],
    ['RGBA', { format: 'NV12' }, { dither: 'ordered' }],
    ['UYVY', { format: 'I420', width: 500, height: 500 }, { fit: 'contain', filter: 'lanczos3' }],
  ]) {
    const source = noiseFrame(from, 720, 304);
    const call = [source, target, { ...options, interlaced: true }];
    for (const converter of [createConverter(...call), await pool.createConverter(...call)]) {
      converter.input.data.set(source.data);
      expectBytes((await converter.run()).data, convert(...call).data, from);
    }
  }
  await pool.close();
});

test('what would mix the fields is refused, and a frame may say interlaced of itself', () => {
  const frame = noiseFrame('I420', 8, 10);
  const interlaced = true;
  expect(() => convert(frame, 'RGB', { interlaced, rotate: 90 })).toThrow('quarter turn');
  expect(() => convert(frame, 'RGB', { interlaced, flip: true })).toThrow('multiple of 4');
  expect(() =>
    convert({ ...frame, visibleRect: { x: 0, y: 2, width: 8, height: 8 } }, 'RGB', { interlaced }),
  ).toThrow('multiple of 4');
  expectBytes(convert({ ...frame, interlaced }, 'RGB').data, convert(frame, 'RGB').data);
});
