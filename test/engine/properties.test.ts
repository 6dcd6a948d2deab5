import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, createConverter } from '../../src/index.js';
import { difference, oracleConvert } from '../oracle/convert.js';
import {
  ALL_FORMATS,
  FFMPEG_FORMATS,
  formatOf,
  RGB8_FORMATS,
  YCBCR_FORMATS,
} from '../oracle/formats.js';
import { runs, shareOf, sides, spacing } from '../support/arbitraries.js';
import { expectBytes, noiseFrame } from '../support/frames.js';
import { spread } from '../support/padded.js';
import { expectExactPair, PAIR_WIDTHS } from '../support/pairs.js';

const cases = (
  from,
  to,
  widths = fc.integer({ min: 1, max: 70 }),
  heights = fc.integer({ min: 1, max: 9 }),
) =>
  fc.record({
    from,
    to,
    width: widths,
    height: heights,
    margins: fc.option(fc.tuple(fc.nat(3), fc.nat(3), fc.nat(3), fc.nat(3)), { freq: 2 }),
    sourceSpacing: spacing,
    targetSpacing: spacing,
    upsample: fc.constantFrom('nearest', 'bilinear'),
    flip: fc.boolean(),
    seed: fc.nat(),
  });

/** Every kernel and every way in gives the oracle's bytes, or within 1 of them for 'fast'. */
function checkCase(given, precisions = ['exact', 'fast']) {
  const { from, to, width, height, margins, sourceSpacing, targetSpacing, upsample, flip, seed } =
    given;
  const { subX, subY } = formatOf(from.format);
  const [left, top, right, bottom] = margins ?? [0, 0, 0, 0];
  const visibleRect = { x: left * subX, y: top * subY, width, height };
  const pixels = noiseFrame(
    from.format,
    visibleRect.x + width + right,
    visibleRect.y + height + bottom,
    seed,
  );
  const source = { ...pixels, ...from, visibleRect };
  const shape = { format: to.format, width, height };
  const spreadSource = { ...source, data: undefined, ...spread(pixels, ...sourceSpacing).storage };

  // The oracle has one result for 'exact' and 'fast'.
  const expected = oracleConvert(source, to, { precision: precisions[0], upsample, flip });

  for (const precision of precisions) {
    const options = { precision, upsample, flip };
    const { data } = convert(source, to, options);
    if (precision === 'fast')
      expect(difference(shape, data, expected, true).largest).toBeLessThan(2);
    else expectBytes(data, expected, precision);

    for (const kernel of ['auto', 'lut']) {
      const target = spread(shape, ...targetSpacing);
      convert(spreadSource, { ...to, ...target.storage }, { ...options, kernel });
      expectBytes(
        target.buffer,
        spread({ ...shape, data }, ...targetSpacing).buffer,
        `${precision} ${kernel}`,
      );
    }
    const converter = createConverter(source, to, options);
    converter.input.data.set(pixels.data);
    expectBytes(converter.run().data, data, `${precision} with no copy`);
  }
}

const holds = (arbitrary, numRuns, precisions?) =>
  fc.assert(
    fc.property(arbitrary, (given) => checkCase(given, precisions)),
    runs(numRuns),
  );

describe('any size, stride, crop and colour space', () => {
  test('from any format to any other', () =>
    holds(cases(sides(ALL_FORMATS), sides(ALL_FORMATS)), 600));
  test.each(shareOf(FFMPEG_FORMATS))("between ffmpeg's %s and any other", (format) => {
    const others = fc.oneof(sides(['RGBA', 'I420']), sides([...ALL_FORMATS, ...FFMPEG_FORMATS]));
    const settings = { ...runs(2), seed: FFMPEG_FORMATS.indexOf(format) };
    for (const each of [cases(sides([format]), others), cases(others, sides([format]))])
      fc.assert(
        fc.property(each, (given) => checkCase(given)),
        settings,
      );
  });
  test('from 8-bit RGB to YCbCr', () =>
    holds(cases(sides(RGB8_FORMATS), sides(YCBCR_FORMATS)), 400));
  test('from YCbCr to 8-bit RGB', () =>
    holds(cases(sides(YCBCR_FORMATS), sides(RGB8_FORMATS)), 400));

  test('between deep RGB and YCbCr', () => {
    const rgb = sides(['X2RGB10', 'X2BGR10', 'GBRP10', 'GBRP16', 'RGB48', 'RGBA64', 'RGB565']);
    holds(cases(sides(YCBCR_FORMATS), rgb), 100);
    holds(cases(rgb, sides(YCBCR_FORMATS)), 100);
  });

  test("with the data sheet's integers", () => {
    const side = fc.record({
      format: fc.constantFrom(...ALL_FORMATS.filter((name) => formatOf(name).bytes === 1)),
      chromaLocation: fc.constantFrom('center', 'left', 'topleft'),
    });
    holds(cases(side, side), 400, ['datasheet']);
  });

  test('across the edges of strips', () => {
    const side = sides(['I420', 'NV21', 'I420AP10', 'YUY2', 'RGBA', 'RGB']);
    holds(
      cases(side, side, fc.integer({ min: 3000, max: 3003 }), fc.integer({ min: 61, max: 64 })),
      12,
    );
  });
});

// The sweeps take every pair at both widths.
test.each(shareOf(ALL_FORMATS))('%s converts to every format', (format) => {
  const turn = ALL_FORMATS.indexOf(format);
  ALL_FORMATS.forEach((target, index) => {
    expectExactPair(format, target, PAIR_WIDTHS[(turn + index) % 2]);
  });
});
