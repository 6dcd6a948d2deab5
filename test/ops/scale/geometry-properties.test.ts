import fc from 'fast-check';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { createPool, type Pool } from '../../../src/entries/parallel/index.js';
import { convert, convertStream } from '../../../src/index.js';
import { ALL_FORMATS, FFMPEG_FORMATS, formatOf, RGB8_FORMATS } from '../../oracle/formats.js';
import { runs, sides } from '../../support/arbitraries.js';
import { expectBytes } from '../../support/frames.js';
import { fittings, pictures, UNSCALED, upTo } from '../../support/geometry.js';
import { callOf, cases, holds } from '../../support/geometry-cases.js';

const ANY = fc.oneof(sides(ALL_FORMATS), sides([...ALL_FORMATS, ...FFMPEG_FORMATS]));
const COMMON = sides([
  'I420',
  'NV12',
  'NV21',
  'I422',
  'I444',
  'YUY2',
  'I400',
  'I420A',
  'I420',
  ...RGB8_FORMATS,
]);
const SMALL = pictures(upTo(50), upTo(24));
const TO_SMALL = fittings(upTo(50), upTo(24));

describe('any crop and turn', () => {
  test('from any format to any other', () => holds(cases(ANY, SMALL, UNSCALED), 40));
  test('between common formats', () => holds(cases(COMMON, SMALL, UNSCALED), 40));
  test("with the data sheet's integers", () => {
    const side = fc.record({
      format: fc.constantFrom(...ALL_FORMATS.filter((name) => formatOf(name).bytes === 1)),
      chromaLocation: fc.constantFrom('center', 'left', 'topleft'),
    });
    holds(cases(side, SMALL, UNSCALED), 40, ['datasheet']);
  });
  test('across strips', () =>
    holds(cases(COMMON, pictures(upTo(1503, 1500), upTo(124, 121)), UNSCALED), 2));
});

describe('any crop, turn, fit and filter', () => {
  test('from any format to any other', () => holds(cases(ANY, SMALL, TO_SMALL), 60));
  test('between common formats', () => holds(cases(COMMON, SMALL, TO_SMALL), 60));
  test("with alpha, in ffmpeg's formats", () => {
    const withAlpha = FFMPEG_FORMATS.filter((name) => formatOf(name).channels.A);
    holds(cases(sides(['RGBA', 'gbrap10le', 'gbrap12le']), SMALL, TO_SMALL), 20);
    holds(cases(sides(withAlpha), SMALL, TO_SMALL), 40);
  });
  test('of a few pixels', () =>
    holds(cases(COMMON, pictures(upTo(6), upTo(6)), fittings(upTo(6), upTo(6))), 40));
  test('by whole ratios', () => {
    const multiples = fc.tuple(upTo(24), upTo(6), fc.constantFrom(2, 2, 2, 3, 4));
    const whole = multiples.chain(([columns, rows, ratio]) => {
      const [width, height] = [2 * columns, 2 * rows];
      const picture = pictures(fc.constant(ratio * width), fc.constant(ratio * height));
      const options = fc.record({
        fit: fc.constant('fill'),
        filter: fc.constantFrom('box', 'box', 'bilinear'),
      });
      return fc
        .tuple(cases(COMMON, picture, fc.record({ options })), fc.boolean())
        .map(([given, keepsFormat]) => {
          const size =
            given.turn.rotate % 180 ? { width: height, height: width } : { width, height };
          return {
            ...given,
            to: keepsFormat ? given.from : given.to,
            fitting: { ...given.fitting, size },
          };
        });
    });
    holds(whole, 40);
  });
  test('from turned groups, and from gapped pixels with alpha', () => {
    holds(cases(sides(['YUY2', 'UYVY']), SMALL, TO_SMALL), 15);
    holds(cases(sides(['RGBA', 'ARGB']), SMALL, TO_SMALL), 15);
  });
  test('shrinking many times', () =>
    holds(cases(COMMON, pictures(upTo(300, 100), upTo(90, 40)), fittings(upTo(9), upTo(9))), 25));
  test('across strips', () =>
    holds(
      cases(
        COMMON,
        pictures(upTo(900, 700), upTo(400, 300)),
        fittings(upTo(500, 40), upTo(300, 40)),
      ),
      4,
    ));
});

describe('the bytes of convert', () => {
  const either = (fitting) => fc.oneof(UNSCALED, fitting, fitting);
  let pool: Pool;
  beforeAll(async () => {
    pool = await createPool({ threads: 3 });
  });
  afterAll(() => pool.close());

  test('come in place', () => {
    const property = fc.property(
      cases(COMMON, pictures(upTo(700), upTo(500)), either(fittings(upTo(700), upTo(500)))).filter(
        isModest,
      ),
      (given) => {
        const [source, target, options] = callOf(given);
        const { data } = convert(source, target, options);
        const both = new Uint8Array(Math.max(data.length, source.data.length));
        both.set(source.data);
        const into = both.subarray(0, data.length);
        convert(
          { ...source, data: both.subarray(0, source.data.length) },
          { ...target, data: into },
          options,
        );
        expectBytes(into, data);
      },
    );
    fc.assert(property, runs(15));
  });

  test('come from convertStream', async () => {
    const property = fc.asyncProperty(cases(ANY, SMALL, either(TO_SMALL)), async (given) => {
      const [source, target, options] = callOf(given);
      const frames = [source.data, source.data.toReversed()];
      const stream = new Blob(frames).stream().pipeThrough(convertStream(source, target, options));
      expectBytes(
        new Uint8Array(await new Response(stream).arrayBuffer()),
        Buffer.concat(frames.map((data) => convert({ ...source, data }, target, options).data)),
      );
    });
    await fc.assert(property, runs(15));
  });

  test('come from the bands of a pool', async () => {
    const tall = cases(
      fc.oneof(ANY, COMMON),
      pictures(upTo(300), upTo(400)),
      either(fittings(upTo(300), upTo(400))),
    );
    const precisions = fc.constantFrom('fast', 'exact');
    const property = fc.asyncProperty(
      tall.filter(isModest),
      precisions,
      async (given, precision) => {
        const [source, target, geometry] = callOf(given);
        const options = { ...geometry, precision };
        const converter = await pool.createConverter(source, target, options);
        for (const data of [source.data, source.data.toReversed()]) {
          converter.input.data.set(data);
          expectBytes(
            (await converter.run()).data,
            convert({ ...source, data }, target, options).data,
          );
        }
        converter.dispose();
      },
    );
    await fc.assert(property, runs(20));
  });
});

/** A sliver with one side stated would make a huge result. */
function isModest({ picture: { width, height }, fitting: { size } }) {
  return !size.width === !size.height || Math.max(width / height, height / width) < 4;
}
