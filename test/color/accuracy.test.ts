import { describe, expect, test } from 'vitest';
import { convert, createConverter, planesOf } from '../../src/index.js';
import { WEIGHTS } from '../oracle/color.js';
import { difference, oracleConvert } from '../oracle/convert.js';
import { formatOf, pack, unpack } from '../oracle/formats.js';
import { errorOf, expectBytes, noiseFrame, solid, wordsOf } from '../support/frames.js';

const COLOR_SPACES = Object.keys(WEIGHTS).flatMap((matrix) =>
  [false, true].map((fullRange) => ({ matrix, fullRange })),
);
const KERNELS = ['simd', 'lut'];

describe.each(
  ['fast', 'exact'].flatMap((precision) => KERNELS.map((kernel) => ({ precision, kernel }))),
)('$precision on $kernel', (options) => {
  test.each([
    [{}, [81, 90, 240]],
    [{ matrix: 'bt709' }, [63, 102, 240]],
    [{ fullRange: true }, [76, 85, 255]],
  ])('red in %j is %j', (colorSpace, expected) => {
    expect([
      ...convert(solid('RGB', [255, 0, 0]), { format: 'I420', colorSpace }, options).data,
    ]).toEqual(expected);
  });

  test('a colour outside the RGB cube clips channel by channel', () => {
    expect([...convert(solid('I444', [235, 128, 240]), 'RGB', options).data]).toEqual([
      255, 164, 255,
    ]);
  });

  test('luma beyond the limited range is white or black, never wrapped', () => {
    const data = pack('I420', 32, 2, {
      Y: Array(64).fill(255, 0, 32).fill(0, 32),
      U: Array(16).fill(128),
      V: Array(16).fill(128),
    });
    const rgb = convert({ format: 'I420', width: 32, height: 2, data }, 'RGB', options);
    expect([...rgb.data]).toEqual(Array(192).fill(255, 0, 96).fill(0, 96));
  });

  test('10-bit BT.709 luma of green, red, white and black, at every width', () => {
    const target = { format: 'I420P10', colorSpace: { matrix: 'bt709' } };
    const colours = [
      [[0, 255, 0], 691],
      [[255, 0, 0], 250],
      [[255, 255, 255], 940],
      [[0, 0, 0], 64],
    ];
    for (let width = 1; width <= 65; width++) {
      for (const [rgb, luma] of colours) {
        const [y] = planesOf(convert(solid('RGBA', [...rgb, 255], width, 2), target, options));
        expect(wordsOf(y.data)).toEqual(Array(2 * width).fill(luma));
      }
    }
  });

  test.each(COLOR_SPACES)('greys stay neutral, and black and white exact, in %j', (colorSpace) => {
    for (const format of ['I420', 'I444', 'I422P10', 'I444P12']) {
      const { bits } = formatOf(format).channels.Y;
      const [codes, step] = [2 ** bits, 2 ** (bits - 8)];
      const [black, white] = colorSpace.fullRange ? [0, codes - 1] : [16 * step, 235 * step];
      const ramp = (length) => Array.from({ length }, (_, at) => at);

      const greys = pack('RGB', 256, 1, { R: ramp(256), G: ramp(256), B: ramp(256) });
      const yuv = convert(
        { format: 'RGB', width: 256, height: 1, data: greys },
        { format, colorSpace },
        options,
      );
      const { Y, U, V } = unpack(format, 256, 1, yuv.data);
      expect(new Set([...U.values, ...V.values])).toEqual(new Set([codes / 2]));
      expect([Y.values[0], Y.values[255]]).toEqual([black, white]);

      const neutral = Array(codes).fill(codes / 2);
      const data = pack(format, codes, 1, { Y: ramp(codes), U: neutral, V: neutral });
      for (const upsample of ['nearest', 'bilinear']) {
        const rgb = convert({ format, width: codes, height: 1, data, colorSpace }, 'RGB', {
          ...options,
          upsample,
        });
        const { R, G, B } = unpack('RGB', codes, 1, rgb.data);
        expectBytes(Uint8Array.from(G.values), Uint8Array.from(R.values), format);
        expectBytes(Uint8Array.from(B.values), Uint8Array.from(R.values), format);
        expect([R.values[black], R.values[white]]).toEqual([0, 255]);
      }
    }
  });
});

test.each(COLOR_SPACES)(
  "'fast' is 99 in 100 equal through the filters too, in %j",
  (colorSpace) => {
    const jobs = [
      [{ format: 'RGBA' }, { format: 'I420', colorSpace }],
      [{ format: 'RGBA' }, { format: 'I420P10', colorSpace, chromaLocation: 'left' }],
      [{ format: 'I420', colorSpace }, { format: 'RGBA' }],
      [{ format: 'P010', colorSpace }, { format: 'RGBA' }],
    ];
    for (const [from, to] of jobs) {
      const source = { ...noiseFrame(from.format, 192, 128), ...from };
      const options = { upsample: 'bilinear' };
      const result = convert(source, to, options);
      const { wrong, largest } = difference(
        result,
        result.data,
        oracleConvert(source, to, options),
      );
      expect(wrong).toBeLessThan(0.01);
      expect(largest).toBeLessThan(2);
    }
  },
);

test.each(KERNELS)('a tie rounds up on %s even where no table can hold the weights', (kernel) => {
  // With red equal to green, Cb is (B - R) / 2 + 128 in every matrix: a tie for each odd difference.
  const colorSpace = {
    matrix: { kr: 0.2126390058715104, kb: 0.07219231536073371 },
    fullRange: true,
  };
  const blue = Array.from({ length: 255 }, (_, at) => at);
  const data = pack('RGB', 255, 1, { R: Array(255).fill(100), G: Array(255).fill(100), B: blue });
  const [, cb] = planesOf(
    convert(
      { format: 'RGB', width: 255, height: 1, data },
      { format: 'I444', colorSpace },
      { kernel },
    ),
  );
  expect([...cb.data]).toEqual(blue.map((b) => Math.floor((b - 100) / 2 + 128.5)));
});

test.each(KERNELS)('a sum a hair below a tie rounds down on %s', (kernel) => {
  // Red 2 gives luma 0.49999999999999994, which a double rounds to 1 when it adds a half.
  const colorSpace = { matrix: { kr: 0.24999999999999997, kb: 0.25 }, fullRange: true };
  const { data } = convert(solid('RGB', [2, 0, 0], 20), { format: 'I400', colorSpace }, { kernel });
  expect([...data]).toEqual(Array(20).fill(0));
});

test('weights too large for SIMD lanes run on the tables', () => {
  const shape = {
    format: 'I444P16',
    width: 4,
    height: 4,
    colorSpace: { matrix: { kr: 0.6, kb: 0.398 } },
  };
  expect(createConverter(shape, 'RGB48').kernel).toBe('lut');
  expect(errorOf(() => createConverter(shape, 'RGB48', { kernel: 'simd' })).code).toBe(
    'UNSUPPORTED_KERNEL',
  );
});
