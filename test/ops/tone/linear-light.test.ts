import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createPool } from '../../../src/entries/parallel/index.js';
import { convert } from '../../../src/index.js';
import { FILTERS } from '../../oracle/filters.js';
import { pack, unpack } from '../../oracle/formats.js';
import { oracleFit } from '../../oracle/scale.js';
import { runs } from '../../support/arbitraries.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';

// IEC 61966-2-1.
const toLight = (signal) =>
  signal <= 0.04045 ? signal / 12.92 : ((signal + 0.055) / 1.055) ** 2.4;
const toSignal = (light) =>
  light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;

const pair = (format, ...bytes) => ({ format, width: 2, height: 1, data: Uint8Array.from(bytes) });

describe.each(['fast', 'exact'])('%s', (precision) => {
  const options = { precision, fit: 'fill', linearLight: true };
  const halved = (source, target, more) => [
    ...convert(source, { width: 1, height: 1, ...target }, { ...options, ...more }).data,
  ];

  test('black and white shrink to half the light, by the curve of the source', () => {
    const checks = pair('RGB', 0, 0, 0, 255, 255, 255);
    expect(halved(checks, { format: 'RGB' })).toEqual([188, 188, 188]);
    expect(halved({ ...checks, colorSpace: { transfer: 'linear' } }, { format: 'RGB' })).toEqual([
      128, 128, 128,
    ]);
    // 16 + 219 · 0.5^(1/2.4)
    expect(halved(pair('I400', 16, 235), { format: 'I400' })).toEqual([180]);
    const labelled = { ...checks, colorSpace: { primaries: 'bt709', transfer: 'bt709' } };
    expect(halved(labelled, { format: 'RGB' }, { intent: 'colorimetric' })).toEqual([
      188, 188, 188,
    ]);
  });

  test('light is weighted by alpha, straight or premultiplied', () => {
    const source = pair('RGBA', 255, 0, 0, 153, 0, 255, 0, 51);
    const [red, green] = [0.75, 0.25].map((light) => 255 * toSignal(light));
    expect(halved(source, { format: 'RGBA' })).toEqual([red, green, 0, 102].map(Math.round));
    const premultiplied = {
      ...pair('RGBA', 153, 0, 0, 153, 0, 51, 0, 51),
      alphaMode: 'premultiplied',
    };
    expect(halved(premultiplied, { format: 'RGBA', alphaMode: 'premultiplied' })).toEqual(
      [0.4 * red, 0.4 * green, 0, 102].map(Math.round),
    );
  });

  test.each(['RGB', 'BGRA', 'I420', 'YUY2', 'P010', 'RGB48', 'RGB565'])(
    'flat %s stays flat',
    (format) => {
      for (const color of [
        [0, 0, 0],
        [1, 1, 1],
        [200, 100, 50],
        [255, 255, 255],
      ]) {
        const flat = (width, height) =>
          convert(
            {
              format: 'RGB',
              width,
              height,
              data: Uint8Array.from({ length: 3 * width * height }, (_, at) => color[at % 3]),
            },
            format,
          );
        expectBytes(
          convert(
            flat(20, 12),
            { format, width: 6, height: 18 },
            { ...options, filter: 'lanczos3' },
          ).data,
          flat(6, 18).data,
        );
      }
    },
  );

  test('noise is within 1 code of the filtered light', () => {
    const side = fc.integer({ min: 1, max: 40 });
    fc.assert(
      fc.property(
        fc.constantFrom('RGB', 'BGRX', 'XRGB', 'GBRP'),
        side,
        side,
        fc.constantFrom(...FILTERS),
        (format, width, height, filter) => {
          const source = noiseFrame(format, 23, 17);
          const grids = unpack(format, 23, 17, source.data);
          // Light in 16 bits, less its rounding, is fine enough for the oracle's filters once lifted off black.
          const light = [...'RGB'].map((letter) => [
            letter,
            grids[letter].values.map((code) => Math.round(16384 + 32768 * toLight(code / 255))),
          ]);
          const linear = {
            format: 'RGB48',
            width: 23,
            height: 17,
            data: pack('RGB48', 23, 17, Object.fromEntries(light)),
          };
          const real = oracleFit(
            linear,
            { format: 'RGB48', width, height },
            { fit: 'fill', filter },
          ).channels;
          const got = unpack(
            'RGB',
            width,
            height,
            convert(source, { format: 'RGB', width, height }, { ...options, filter }).data,
          );
          for (const letter of 'RGB') {
            const codeOf = (at) =>
              255 * toSignal(Math.min(Math.max((real[letter].codes[at] - 16384) / 32768, 0), 1));
            expect(got[letter].values.every((code, at) => Math.abs(code - codeOf(at)) < 0.6)).toBe(
              true,
            );
          }
        },
      ),
      runs(30),
    );
  });
});

test('a pool gives the same bytes', async () => {
  const pool = await createPool({ threads: 2 });
  const source = noiseFrame('RGBA', 200, 300);
  const call = [
    source,
    { format: 'I420A', width: 90, height: 140 },
    { fit: 'cover', linearLight: true, rotate: 90 },
  ];
  const converter = await pool.createConverter(...call);
  converter.input.data.set(source.data);
  expectBytes((await converter.run()).data, convert(...call).data);
  await pool.close();
});

test('it needs fit, and a curve that is known', () => {
  const frame = noiseFrame('RGB', 4, 4);
  expect(() => convert(frame, 'RGB', { linearLight: true })).toThrow('without fit');
  const options = { fit: 'fill', linearLight: true };
  expect(() =>
    convert({ ...frame, colorSpace: { transfer: 'log100' } }, { format: 'RGB', width: 2 }, options),
  ).toThrow('log100');
});
