import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createPool } from '../../../src/entries/parallel/index.js';
import { convert, createConverter, createFrame, planesOf } from '../../../src/index.js';
import { formatOf, pack, unpack } from '../../oracle/formats.js';
import { oracleFit } from '../../oracle/scale.js';
import { runs } from '../../support/arbitraries.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';

const PRECISIONS = ['fast', 'exact'];
const WHITE = { r: 255, g: 255, b: 255 };
const PREMULTIPLIED = { alphaMode: 'premultiplied' };

const rgba = (width, ...pixels) => ({
  format: 'RGBA',
  width,
  height: pixels.length / width,
  data: Uint8Array.from(pixels.flat()),
});
const bytesOf = (...call) => [...convert(...call).data];

describe.each(PRECISIONS)('%s', (precision) => {
  const half = { ...rgba(1, [128, 64, 0, 128]), ...PREMULTIPLIED };

  test('a premultiplied pixel is straightened, flattened, or lies over black', () => {
    expect(bytesOf(half, 'RGBA', { precision })).toEqual([255, 128, 0, 128]);
    expect(bytesOf(half, 'RGB', { precision, flatten: WHITE })).toEqual([255, 191, 127]);
    expect(bytesOf(half, 'BGRA', { precision, flatten: WHITE })).toEqual([127, 191, 255, 255]);
    expect(bytesOf(half, 'RGB', { precision })).toEqual([128, 64, 0]);
  });

  test.each(['RGBA', 'ARGB'])('every colour and alpha of %s is rounded rightly', (format) => {
    const [A, R] = [(at) => at >> 8, (at) => at & 255].map((of) =>
      Int32Array.from({ length: 65536 }, (_, at) => of(at)),
    );
    const source = {
      format,
      width: 256,
      height: 256,
      data: pack(format, 256, 256, { R, G: R, B: R, A }),
    };
    const flatten = { r: 10, g: 100, b: 250 };
    const check = (from, target, options, real) => {
      const { data } = convert(from, { format, ...target }, { precision, ...options });
      const [red, green, blue] = [10, 100, 250].map((behind) =>
        R.map((color, at) => Math.min(Math.floor(real(color, A[at], behind) + 0.5), 255)),
      );
      expectBytes(
        data,
        pack(format, 256, 256, {
          R: red,
          G: green,
          B: blue,
          A: options.flatten ? A.map(() => 255) : A,
        }),
      );
    };
    check(source, PREMULTIPLIED, {}, (color, alpha) => (color * alpha) / 255);
    check(
      source,
      {},
      { flatten },
      (color, alpha, behind) => (color * alpha + behind * (255 - alpha)) / 255,
    );
    check(
      { ...source, ...PREMULTIPLIED },
      {},
      {},
      (color, alpha) => alpha && (color * 255) / alpha,
    );
    check(
      { ...source, ...PREMULTIPLIED },
      {},
      { flatten },
      (color, alpha, behind) => color + (behind * (255 - alpha)) / 255,
    );
  });

  test('an opaque colour beside transparent black keeps its chroma, scaled or not', () => {
    const [red, none] = [
      [255, 40, 40, 255],
      [0, 0, 0, 0],
    ];
    const corner = rgba(2, red, none, none, none);
    const large = convert(corner, { format: 'RGBA', width: 4 }, { fit: 'fill', filter: 'nearest' });
    const chromaOf = (...call) =>
      planesOf(convert(...call))
        .slice(1, 3)
        .map(({ data }) => data[0]);
    // BT.601 gives 96.13 and 222.43.
    expect(chromaOf(corner, 'I420A', { precision })).toEqual([96, 222]);
    expect(
      chromaOf(large, { format: 'I420A', width: 2 }, { precision, fit: 'fill', filter: 'box' }),
    ).toEqual([96, 222]);
    expect(chromaOf(corner, 'I420A', { precision: 'datasheet' })).toEqual([120, 152]);
  });

  test.each([0, 77, 255])('alphas that are all %i give the chroma of no alpha', (alpha) => {
    const source = noiseFrame('RGBA', 37, 9);
    for (let at = 3; at < source.data.length; at += 4) source.data[at] = alpha;
    const { data } = convert(source, 'I420', { precision });
    expectBytes(convert(source, 'I420A', { precision }).data.subarray(0, data.length), data);
  });

  test('an opaque picture is the same flattened or premultiplied', () => {
    const shape = { format: 'I420A', chromaLocation: 'left' };
    const source = convert({ ...noiseFrame('I420', 35, 11), chromaLocation: 'left' }, shape);
    expectBytes(convert(source, shape, { precision, flatten: WHITE }).data, source.data);
    expectBytes(convert(source, { ...shape, ...PREMULTIPLIED }, { precision }).data, source.data);
  });

  test('any operation, from and to any format, is that of 16-bit RGB in real numbers', () => {
    const cases = fc.record({
      from: fc.constantFrom('RGBA', 'ABGR', 'RGBA64', 'I444A', 'I444AP10'),
      to: fc.constantFrom('BGRA', 'RGB', 'I420', 'NV12', 'YUY2', 'I420A', 'I422AP10', 'RGB565'),
      flatten: fc.option(fc.record({ r: fc.nat(255), g: fc.nat(255), b: fc.nat(255) }), {
        nil: undefined,
      }),
      size: fc.constantFrom({}, {}, { width: 9, height: 6 }, { width: 30, height: 14 }),
      isPremultiplied: fc.boolean(),
      seed: fc.nat(),
    });
    fc.assert(
      fc.property(cases, ({ from, to, flatten, size, isPremultiplied, seed }) => {
        const target = { format: to, ...size };
        const stored = convert(noiseFrame('RGBA', 19, 11, seed), {
          format: from,
          ...(isPremultiplied && PREMULTIPLIED),
        });
        const real = oracleFit(stored, { format: 'RGBA64' }).channels;
        const shown = [...'RGB'].map((letter) => [
          letter,
          Int32Array.from(real[letter].codes, (code, at) => {
            const alpha = real.A.codes[at] / 65535;
            const behind = 257 * (flatten?.[letter.toLowerCase()] ?? 0);
            return Math.min(
              Math.round(code * (isPremultiplied ? 1 : alpha) + behind * (1 - alpha)),
              65535,
            );
          }),
        ]);
        fc.pre(Boolean(flatten || isPremultiplied || formatOf(to).channels.A));
        const opaque = {
          format: 'RGB48',
          width: 19,
          height: 11,
          data: pack('RGB48', 19, 11, Object.fromEntries(shown)),
        };
        const result = convert(
          stored,
          { ...target, ...PREMULTIPLIED },
          { precision, flatten, fit: 'fill' },
        );
        const wanted = oracleFit(opaque, target, { fit: 'fill' }).channels;
        const got = unpack(to, result.width, result.height, result.data);
        // YCbCr is scaled at its own places, and noise in it may lie a little outside RGB.
        fc.pre(formatOf(from).rgb || formatOf(to).rgb || (!size.width && !isPremultiplied));
        for (const letter of Object.keys(got).filter((each) => each !== 'A')) {
          const isRgb = formatOf(from).rgb || formatOf(to).rgb;
          const allowed = isRgb
            ? precision === 'fast' || !size.width
              ? 1.5
              : 0.53
            : 2 ** (formatOf(to).channels.Y.bits - 8) + 1;
          const errors = Array.from(got[letter].values, (code, at) =>
            Math.abs(code - wanted[letter].codes[at]),
          );
          expect(Math.max(...errors), letter).toBeLessThan(allowed);
        }
      }),
      runs(60),
    );
  });

  test('premultiplied 4:2:0 is straightened to its own colour', () => {
    const corner = rgba(2, [255, 40, 40, 255], [0, 0, 0, 0], [0, 0, 0, 0], [0, 0, 0, 0]);
    const stored = convert(corner, { format: 'I420AP12', ...PREMULTIPLIED }, { precision });
    expect(bytesOf(stored, 'RGBA', { precision }).slice(0, 4)).toEqual([255, 40, 40, 255]);
  });

  test.each([
    ['I420A', 'center', 2, 'I420A', 4, { filter: 'nearest' }],
    ['I420A', 'left', 4, 'RGBA', 16, { filter: 'box' }],
    ['I444A', 'center', 1, 'I420A', 16, {}],
    ['I444A', 'center', 3, 'I420A', 2, { antialias: false }],
  ])(
    '%s with %s chroma and %i columns that show scales to %s, %i wide, with no grey',
    (format, chromaLocation, columns, to, width, filtering) => {
      const source = createFrame({ format, width: 8, height: 4, chromaLocation });
      const [y, cb, cr, alpha] = planesOf(source);
      // BT.601's red.
      y.data.fill(81);
      cb.data.fill(90);
      cr.data.fill(240);
      alpha.data.set(alpha.data.map((_, at) => (at % 8 < columns ? 255 : 0)));
      const options = { precision, fit: 'fill', ...filtering };
      const shown = bytesOf(convert(source, { format: to, width, height: 4 }, options), 'RGBA');
      for (let at = 0; at < shown.length; at += 4)
        if (shown[at + 3]) expect(shown.slice(at, at + 3)).toEqual([254, 0, 0]);
    },
  );

  test('a picture is flattened and dithered at once', () => {
    const options = { precision, flatten: WHITE, dither: 'ordered' };
    expect(bytesOf(rgba(1, [0, 0, 0, 51]), 'BGRA', options)).toEqual([204, 204, 204, 255]);
  });

  test('mapped colours are straight in between, and lie over a colour of the target', () => {
    const colorSpace = { primaries: 'bt709', transfer: 'linear' };
    const options = { precision, intent: 'colorimetric' };
    // Linear 0.4 is sRGB 170.
    const source = { ...rgba(1, [20, 20, 20, 50]), colorSpace, ...PREMULTIPLIED };
    expect(bytesOf(source, 'RGBA', options)).toEqual([170, 170, 170, 50]);
    expect(bytesOf(source, { format: 'RGBA', ...PREMULTIPLIED }, options)).toEqual([
      33, 33, 33, 50,
    ]);
    expect(bytesOf(source, 'RGB', { ...options, flatten: { r: 100, g: 0, b: 255 } })).toEqual([
      114, 33, 238,
    ]);
  });
});

test('only a premultiplied result has alphaMode, and a target does not inherit it', () => {
  const frame = createFrame({ format: 'BGRA', width: 2, height: 2, ...PREMULTIPLIED });
  expect(frame.alphaMode).toBe('premultiplied');
  expect(convert(frame, 'RGBA')).not.toHaveProperty('alphaMode');
  expect(convert(frame, { format: 'RGB', ...PREMULTIPLIED })).not.toHaveProperty('alphaMode');
  expect(() => convert({ ...frame, alphaMode: 'premul' }, 'RGBA')).toThrow('alphaMode');
  const converter = createConverter({ format: 'BGRA', width: 2, height: 2 }, 'RGBA');
  expect(() => converter.convert(frame)).toThrow('premultiplied');
});

test("a frame's own keys stay its own", () => {
  const frame = rgba(1, [128, 64, 0, 128]);
  const own = { premultiplied: true, position: 'top', flatten: WHITE, alphaMode: 'opaque' };
  expect(bytesOf({ ...frame, ...own }, { format: 'RGBA', ...own })).toEqual([128, 64, 0, 128]);
});

test('bars are premultiplied with the picture, or flattened with it', () => {
  const [source, target] = [rgba(1, [0, 0, 0, 0]), { format: 'RGBA', width: 3, height: 1 }];
  const options = { fit: 'contain', background: { r: 200, g: 100, b: 0, alpha: 0.4 } };
  expect(bytesOf(source, { ...target, ...PREMULTIPLIED }, options).slice(0, 4)).toEqual([
    80, 40, 0, 102,
  ]);
  expect(bytesOf(source, target, { ...options, flatten: WHITE }).slice(0, 8)).toEqual([
    233, 193, 153, 255, 255, 255, 255, 255,
  ]);
});

test('bad options are refused, and background without fit names flatten', () => {
  const call = (options) => () => convert(rgba(1, [1, 2, 3, 4]), 'RGB', options);
  expect(call({ background: WHITE })).toThrow('use flatten');
  expect(call({ flatten: { r: 1, g: 2 } })).toThrow('flatten.b');
  expect(call({ flatten: WHITE, precision: 'datasheet' })).toThrow('data sheet');
  expect(call({ position: 'top' })).toThrow('without fit');
  expect(call({ position: 'top', fit: 'fill' })).toThrow('"cover" or "contain"');
  expect(() => convert({ ...rgba(1, [1, 2, 3, 4]), alphaMode: 'premul' }, 'RGB')).toThrow(
    'premultiplied',
  );
  expect(call({ position: 'entropy', fit: 'cover' })).toThrow('position');
});

describe('position', () => {
  const grey = (width, ...codes) => ({
    format: 'I400',
    width,
    height: codes.length / width,
    data: Uint8Array.from(codes),
    colorSpace: { fullRange: true },
  });
  test.each([
    ['left', [1], [9, 0, 0]],
    ['center', [2], [0, 9, 0]],
    ['right bottom', [3], [0, 0, 9]],
    ['northeast', [3], [0, 0, 9]],
    ['top', [2], [0, 9, 0]],
  ])('%s', (position, covered, contained) => {
    const to = (width) => ({ format: 'I400', width, height: 1 });
    expect(bytesOf(grey(3, 1, 2, 3), to(1), { fit: 'cover', position })).toEqual(covered);
    expect(bytesOf(grey(1, 9), to(3), { fit: 'contain', position })).toEqual(contained);
  });
  test('bottom', () => {
    const target = { format: 'I400', width: 1, height: 3 };
    expect(bytesOf(grey(1, 9), target, { fit: 'contain', position: 'bottom' })).toEqual([0, 0, 9]);
  });
});

test('a pool gives the same bytes', async () => {
  const source = { ...noiseFrame('RGBA', 90, 130), ...PREMULTIPLIED };
  const pool = await createPool({ threads: 2 });
  for (const [target, options] of [
    [{ format: 'I420A', chromaLocation: 'topleft' }, {}],
    [{ format: 'I420AP10', ...PREMULTIPLIED }, {}],
    [
      { format: 'NV12', width: 70, height: 140 },
      { flatten: WHITE, fit: 'contain', position: 'bottom' },
    ],
  ]) {
    const converter = await pool.createConverter(source, target, options);
    converter.input.data.set(source.data);
    expectBytes((await converter.run()).data, convert(source, target, options).data);
  }
  await pool.close();
});
