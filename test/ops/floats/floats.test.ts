import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { oracleConvert } from '../../oracle/convert.js';
import {
  boundedPixel,
  FLOAT_FORMATS,
  floatFormatOf,
  floatFrame,
  floatPixels,
  halfValue,
  nearestHalf,
  unboundedPixel,
} from '../../oracle/floats.js';
import { oracleFit } from '../../oracle/scale.js';
import { errorOf, expectBytes, noise, noiseFrame, solid, wordsOf } from '../../support/frames.js';
import { HLG, hdrGrey, PQ } from '../../support/hdr.js';

const LINEAR = { primaries: 'bt709', transfer: 'linear' };
const SRGB = { primaries: 'bt709', transfer: 'iec61966-2-1' };
const P3 = { primaries: 'smpte432', transfer: 'iec61966-2-1' };
const WIDE = { primaries: 'bt2020', transfer: 'linear' };
const PRECISIONS = ['fast', 'exact'];

const clip = (value) => Math.min(Math.max(value || 0, 0), 1);
const labelled = (frame, colorSpace) => ({ ...frame, colorSpace });

/** Pixels with colours from `least` to `most`, which halves hold exactly. */
function noisePixels(count, least = 0, most = 1) {
  const shares = wordsOf(noise(8 * count, 5)).map((word) => word / 65_535);
  return Array.from({ length: count }, (_, at) =>
    shares
      .slice(4 * at, 4 * at + 4)
      .map((share, channel) => (channel < 3 ? least + share * (most - least) : share))
      .map((value) => halfValue(nearestHalf(value))),
  );
}

/** Each value may be off by `tolerance`, times its size if that is over 1 and it is `relative`. */
function expectNear(actual, expected, tolerance, relative = false) {
  const [got, wanted] = [actual, expected].map((values) => [...values].flat());
  expect(got.length).toBe(wanted.length);
  const at = wanted.findIndex((value, index) => {
    const limit = tolerance * (relative ? Math.max(Math.abs(value), 1) : 1);
    return got[index] !== value && !(Math.abs(got[index] - value) <= limit);
  });
  if (at >= 0) expect.fail(`Value ${at} is ${got[at]}, not ${wanted[at]}`);
}

describe('values', () => {
  const halves = Uint16Array.from({ length: 65_536 }, (_, bits) => bits);
  const everyHalf = { format: 'RGBAF16', width: 128, height: 128, data: halves };
  const values = [...halves].map((bits) => halfValue(bits) || 0);

  test.each(PRECISIONS)('every half is read rightly, with %s', (precision) => {
    for (const format of ['RGBAF32', 'RGBAF16'])
      expectNear(floatPixels(convert(everyHalf, format, { precision })), values, 0);
    const codes = (most) => values.map((value) => Math.round(most * clip(value)));
    expectNear(convert(everyHalf, 'RGBA', { precision }).data, codes(255), 0);
    const words = wordsOf(convert(everyHalf, 'RGBA64', { precision }).data);
    expectNear(words, codes(65_535), precision === 'fast' ? 1 : 0);
  });

  test('singles round to the nearest half, with ties to even', () => {
    const singles = [];
    for (let bits = 0; bits < 0x7c00; bits += 7) {
      const tie = (halfValue(bits) + Math.min(halfValue(bits + 1), 65_536)) / 2;
      singles.push(tie, -tie, tie * (1 + 2 ** -23), tie * (1 - 2 ** -23));
    }
    const data = Float32Array.from([...singles, 65_519, 65_520, -1e30, 1e-40]);
    const frame = { format: 'RGBAF32', width: data.length / 4, height: 1, data };
    const expected = [...data].map((value) => halfValue(nearestHalf(value)));
    expectNear(floatPixels(convert(frame, 'RGBAF16')), expected, 0);
  });

  test('singles keep their values, and NaN is 0', () => {
    const data = Float32Array.of(1e-45, -3.4e38, 0.1, 2, Infinity, -Infinity, Number.NaN, 1 / 3);
    const result = convert({ format: 'RGBAF32', width: 2, height: 1, data }, 'gbrapf32be');
    expect(floatPixels(result).flat()).toEqual([...data].map((value) => value || 0));
  });

  test('an integer target clips', () => {
    const frame = floatFrame('RGBAF32', [[1.5, 0.25, Number.NaN, 1]]);
    expect([...convert(frame, 'RGBA').data]).toEqual([255, 64, 0, 255]);
    const red = floatFrame('RGBAF32', [[Infinity, -Infinity, -2, 7]]);
    expect([...convert(red, 'I444A').data]).toEqual([81, 90, 240, 255]);
  });

  test.each(['RGBAF16', 'RGBAF32'])('YCbCr outside RGB survives in %s', (format) => {
    const data = Uint8Array.of(16, 235, 235, 128, 128, 128, 128, 128, 240);
    const [black, white, past] = floatPixels(
      convert({ format: 'I444', width: 3, height: 1, data }, format),
    );
    expect([black, white]).toEqual([
      [0, 0, 0, 1],
      [1, 1, 1, 1],
    ]);
    expectNear(past, [1.701, 1 - (0.701 * 0.299) / 0.587, 1, 1], 5e-4);
  });

  test('white divides the colours, and not alpha', () => {
    const frame = floatFrame('RGBAF32', [[255, 51, 510, 0.2]]);
    expect([...convert(frame, 'RGBA', { white: 255 }).data]).toEqual([255, 51, 255, 51]);
    expectNear(floatPixels(convert(frame, 'RGBAF32', { white: 255 })), [1, 0.2, 2, 0.2], 1e-8);
  });
});

describe.each(FLOAT_FORMATS)('%s', (format) => {
  const { letters, bytes } = floatFormatOf(format);
  const frame = floatFrame(format, noisePixels(19 * 9, -0.5, 1.5), 19);
  const pixels = floatPixels(frame);

  test('is read', () => {
    expectNear(floatPixels(convert(frame, 'RGBAF32')), pixels, 0);
    const codes = pixels.flat().map((value) => Math.round(255 * clip(value)));
    expectNear(convert(frame, 'RGBA').data, codes, 0);
  });

  test('is written', () => {
    const rgba = noiseFrame('RGBA', 19, 9);
    const expected = Array.from({ length: 19 * 9 }, (_, at) => {
      const [r, g, b, alpha] = [...rgba.data.subarray(4 * at, 4 * at + 4)].map(
        (code) => code / 255,
      );
      const colors = letters.includes('Y')
        ? Array(3).fill(0.299 * r + 0.587 * g + 0.114 * b)
        : [r, g, b];
      return [...colors, letters.includes('A') ? alpha : 1];
    });
    const exact = convert(rgba, format, { precision: 'exact' });
    expectBytes(exact.data, floatFrame(format, expected).data);
    expectNear(floatPixels(convert(rgba, format)), expected, bytes === 2 ? 2.5e-4 : 3e-8);
  });

  test('is cropped, turned and given bars', () => {
    const source = { ...frame, visibleRect: { x: 3, y: 1, width: 13, height: 8 } };
    const at = (x, y) => pixels[19 * (y + 1) + x + 3];
    const grid = (width, height, pixelAt) =>
      Array.from({ length: width * height }, (_, n) => pixelAt(n % width, Math.floor(n / width)));
    const background = { r: 51, g: 51, b: 51, alpha: 0.5 };
    const bar = floatPixels(floatFrame(format, [[0.2, 0.2, 0.2, 0.5]]))[0];
    const cases = [
      [{ rotate: 90 }, {}, grid(8, 13, (x, y) => at(y, 7 - x))],
      [{ rotate: 180, interlaced: true }, {}, grid(13, 8, (x, y) => at(12 - x, 7 - y))],
      [
        { fit: 'contain', background },
        { width: 15, height: 8 },
        grid(15, 8, (x, y) => (x % 14 ? at(x - 1, y) : bar)),
      ],
    ];
    for (const [options, size, expected] of cases)
      expectNear(floatPixels(convert(source, { format, ...size }, options)), expected, 0);
  });
});

describe.each(PRECISIONS)('with other options, and %s', (precision) => {
  // Mid-range codes, which no filter lifts past the ends.
  const words = Uint16Array.from(wordsOf(noise(8 * 24 * 12, 3)), (word) => 24_576 + (word >> 2));
  const deep = { format: 'RGBA64', width: 24, height: 12, data: new Uint8Array(words.buffer) };
  const stretch = (code, at) => (at % 4 < 3 ? (code - 32_768) / 2048 : code / 65_535);
  const unit = { ...deep, format: 'RGBAF32', data: Float32Array.from(words, (w) => w / 65_535) };

  test.each(['bilinear', 'lanczos3'])('%s scales values past 0 and 1', (filter) => {
    const options = { fit: 'fill', filter, precision };
    const size = { width: 17, height: 15 };
    const { R, G, B, A } = oracleFit(deep, { format: 'RGBA64', ...size }, options).channels;
    const expected = [...R.codes].map((_, at) =>
      [R, G, B, A].map(({ codes }) => codes[at]).map(stretch),
    );
    const source = { ...unit, data: Float32Array.from(words, stretch) };
    const [singles, halves] = ['RGBAF32', 'RGBAF16'].map((format) => ({ format, ...size }));
    expectNear(floatPixels(convert(source, singles, options)), expected, 1e-6);
    expectNear(floatPixels(convert(source, halves, options)), expected, 5e-4, true);
    const linear = convert(labelled(source, LINEAR), singles, { ...options, linearLight: true });
    expectNear(floatPixels(linear), expected, 1e-6);
  });

  test.each([
    ['NV12', {}],
    ['I420A', {}],
    ['I400', {}],
    ['BGR', { flatten: { r: 9, g: 200, b: 77 } }],
    ['I420', { downsample: 'sharp' }],
    ['RGBA', { dither: 'ordered' }],
    ['I420', { dither: 'ordered', interlaced: true }],
    [{ format: 'RGBA', alphaMode: 'premultiplied' }, {}],
    [{ format: 'I420', width: 10, height: 6 }, { fit: 'cover' }],
    [
      { format: 'RGBA', width: 10, height: 10 },
      { fit: 'contain', linearLight: true },
    ],
  ])('floats go to %j with %j as words do', (target, given) => {
    const options = { ...given, precision };
    expectNear(convert(unit, target, options).data, convert(deep, target, options).data, 1);
  });

  test.each(['I420', 'NV12', 'YUY2', 'P010', 'RGB565', 'I400'])(
    '%s is read into floats',
    (format) => {
      const frame = noiseFrame(format, 21, 7);
      const options = { upsample: 'bilinear', precision };
      const expected = wordsOf(oracleConvert(frame, { format: 'RGBA64' }, options));
      const shares = expected.map((word) => word / 65_535);
      expectNear(
        floatPixels(convert(frame, 'RGBAF32', options))
          .flat()
          .map(clip),
        shares,
        8e-6,
      );
      expectNear(
        floatPixels(convert(frame, 'RGBAF16', options))
          .flat()
          .map(clip),
        shares,
        2.6e-4,
      );
    },
  );

  test('alpha is applied to values past 0 and 1', () => {
    const straight = labelled(floatFrame('RGBAF16', [[4, -1, 0.5, 0.25]]), LINEAR);
    const premultiplied = {
      ...labelled(floatFrame('RGBAF16', [[1, -0.25, 0.125, 0.25]]), LINEAR),
      alphaMode: 'premultiplied',
    };
    for (const intent of ['none', 'colorimetric']) {
      const target = { format: 'RGBAF16', colorSpace: LINEAR };
      const run = (frame, alphaMode, flatten?) =>
        floatPixels(convert(frame, { ...target, alphaMode }, { intent, precision, flatten }));
      expect(run(straight, 'premultiplied')).toEqual(floatPixels(premultiplied));
      expect(run(premultiplied, 'straight')).toEqual(floatPixels(straight));
      for (const frame of [straight, premultiplied])
        expect(run(frame, 'straight', { r: 255, g: 0, b: 0 })).toEqual([[1.75, -0.25, 0.125, 1]]);
    }
  });

  test('an infinity spoils only the pixels that it reaches', () => {
    const pixels = [Infinity, -Infinity, Infinity, 1, 2, 2, 3, 3].map((value) => [value]);
    const options = { fit: 'fill', filter: 'box', precision };
    const target = { format: 'grayf16le', width: 4, height: 1 };
    const scaled = floatPixels(convert(floatFrame('grayf16le', pixels), target, options));
    expect(scaled.map(([value]) => value)).toEqual([0, Infinity, 2, 3]);
  });
});

describe.each(PRECISIONS)('with an intent, and %s', (precision) => {
  const pixels = noisePixels(37 * 8, -0.25, 3);
  const frame = floatFrame('RGBAF16', pixels, 37);

  test('an HDR desktop becomes sRGB', () => {
    const desktop = labelled(floatFrame('RGBAF16', [[2.5, 0.54, 0]]), LINEAR);
    const options = { white: 2.5, intent: 'colorimetric', precision };
    expect([...convert(desktop, 'RGBA', options).data]).toEqual([255, 128, 0, 255]);
  });

  test.each([
    [LINEAR, SRGB, 'perceptual'],
    [LINEAR, P3, 'colorimetric'],
    [SRGB, P3, 'perceptual'],
    [SRGB, SRGB, 'perceptual'],
    [WIDE, SRGB, 'colorimetric'],
    [LINEAR, PQ, 'perceptual'],
    [SRGB, HLG, 'colorimetric'],
  ])('%j goes to integers in %j, %s', (from, to, intent) => {
    const options = { intent, precision, white: 1.25, peak: 600 };
    const map = boundedPixel(from, to, options);
    const signals = pixels.flatMap((pixel) => [
      ...map(pixel.map((value) => value / 1.25)),
      pixel[3],
    ]);
    const run = (format) =>
      convert(labelled(frame, from), { format, colorSpace: to }, options).data;
    expectNear(
      run('RGBA'),
      signals.map((signal) => 255 * signal),
      precision === 'fast' ? 0.75 : 0.51,
    );
    // Past 1 the curve's table is coarser, and a change of primaries can subtract such values.
    expectNear(
      wordsOf(run('RGBA64')),
      signals.map((signal) => 65_535 * signal),
      from === SRGB ? 4 : 1,
    );
  });

  test.each([
    [LINEAR, WIDE],
    [WIDE, SRGB],
    [P3, LINEAR],
    [LINEAR, { primaries: 'bt709', transfer: 'bt709' }],
  ])('a float target keeps every value from %j to %j', (from, to) => {
    const map = unboundedPixel(from, to);
    const expected = pixels.map((pixel) => [...map(pixel), pixel[3]]);
    const options = { intent: 'perceptual', precision };
    const run = (format) =>
      floatPixels(convert(labelled(frame, from), { format, colorSpace: to }, options));
    expectNear(run('RGBAF32'), expected, 4e-5, true);
    expectNear(run('RGBAF16'), expected, 5.5e-4, true);
  });

  test('PQ becomes light that is 1 at 203 cd/m², and goes back', () => {
    const options = { intent: 'perceptual', precision };
    const light = convert(hdrGrey(940, PQ), { format: 'RGBAF32', colorSpace: LINEAR }, options);
    expectNear(floatPixels(light), [...Array(3).fill(10_000 / 203), 1], 1e-5);
    const back = convert(light, { format: 'I444P10', colorSpace: PQ }, options);
    expect(wordsOf(back.data)).toEqual([940, 512, 512]);
  });

  test.each([PQ, HLG])('floats in %j are signals from 0 to 1', (labels) => {
    const signals = labelled(
      floatFrame('RGBAF32', [
        [0.5, 9, -1],
        [0.4, 0.5, 0.6],
      ]),
      labels,
    );
    const options = { intent: 'perceptual', precision };
    const words = convert(signals, 'RGB48');
    expectNear(convert(signals, 'RGB', options).data, convert(words, 'RGB', options).data, 1);
  });

  test.each([LINEAR, SRGB])('special values in %j stay within the tables', (labels) => {
    const greys = [Infinity, -Infinity, Number.NaN, 3e38, 1e-44].map((value) =>
      Array(3).fill(value),
    );
    const source = labelled(floatFrame('RGBAF32', greys), labels);
    for (const colorSpace of [P3, PQ, HLG]) {
      const { data } = convert(
        source,
        { format: 'RGB', colorSpace },
        { intent: 'perceptual', precision },
      );
      expect([...data]).toEqual([255, 0, 0, 255, 0].flatMap((code) => [code, code, code]));
    }
  });

  test('highlights last through scaling', () => {
    const source = labelled(
      floatFrame('RGBAF16', [
        [3, 1.5, 0],
        [0, 0, 0],
      ]),
      SRGB,
    );
    const target = { format: 'I444', width: 1, height: 1, colorSpace: SRGB };
    const options = { fit: 'fill', intent: 'colorimetric', precision };
    // (1, 0.75, 0) by BT.709.
    expect([...convert(source, target, options).data]).toEqual([180, 38, 164]);
  });
});

describe('refusals', () => {
  const frame = floatFrame('RGBAF16', [[0, 0, 0]]);
  const withData = (format, data) => ({ format, width: 1, height: 1, data });
  test.each([
    [withData('RGBA', new Float32Array(4)), 'I420', {}, /format RGBAF32/],
    [withData('RGB48', new Float32Array(3)), 'I420', {}, /format rgbf32le/],
    [withData('I400', new Float64Array(1)), 'I420', {}, /Float32Array and the format grayf32le/],
    [withData('RGBAF16', new Float32Array(4)), 'I420', {}, /16-bit floats.*format RGBAF32/],
    [withData('gbrpf32be', new Float32Array(3)), 'I420', {}, /big-endian.*format gbrpf32le/],
    [frame, 'RGBAF32', { dither: 'ordered' }, /holds floats/],
    [frame, 'I420', { precision: 'datasheet' }, /does not define floats/],
    [frame, { format: 'grayf32le', colorSpace: { fullRange: false } }, {}, /no limited range/],
    [frame, 'RGBA', { white: 0 }, /white/],
    [frame, 'RGBA', { white: '2' }, /white/],
    [labelled(frame, PQ), 'RGBA', { white: 2, intent: 'perceptual' }, /white of its own/],
    [solid('RGB', [0, 0, 0]), 'RGBAF16', { white: 2 }, /RGB holds integers/],
  ])('case %#', (source, target, options, message) => {
    expect(errorOf(() => convert(source, target, options)).message).toMatch(message);
  });
});
