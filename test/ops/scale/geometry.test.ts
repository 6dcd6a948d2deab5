import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { FILTERS } from '../../oracle/filters.js';
import { ALL_FORMATS, formatOf, pack, RGB8_FORMATS, unpack } from '../../oracle/formats.js';
import { oracleFit } from '../../oracle/scale.js';
import { runs, sides } from '../../support/arbitraries.js';
import { expectBytes, noiseFrame, solid, wordsOf } from '../../support/frames.js';
import { pictures, sourceOf, turns, upTo } from '../../support/geometry.js';

const SITINGS = ['center', 'left', 'topleft'];
const PRECISIONS = ['fast', 'exact'];
const FULL = { fullRange: true };

const greyRow = (codes) => ({ ...solid('I400', codes), width: codes.length, colorSpace: FULL });
const gridsOf = ({ format, width, height, data }) => unpack(format, width, height, data);

describe('turning in the call', () => {
  const eightBit = (formats) =>
    fc.record({
      format: fc.constantFrom(...formats.filter((name) => formatOf(name).bytes === 1)),
      chromaLocation: fc.constantFrom(...SITINGS),
    });
  const holds = (from, to, precision, check) =>
    fc.assert(
      fc.property(
        from,
        to,
        pictures(upTo(40), upTo(20)),
        turns,
        (side, target, picture, { upsample, ...turn }) =>
          check(sourceOf(side, picture), target, turn, { precision, upsample }),
      ),
      runs(20),
    );

  describe.each([...PRECISIONS, 'datasheet'])('with %s', (precision) => {
    const side = precision === 'datasheet' ? eightBit : sides;

    test('to RGB, is converting and then turning', () =>
      holds(side(ALL_FORMATS), side(RGB8_FORMATS), precision, (source, target, turn, options) => {
        const apart = convert(convert(source, target, options), target, turn);
        expectBytes(convert(source, target, { ...options, ...turn }).data, apart.data);
      }));

    test('from RGB, is turning and then converting', () =>
      holds(side(RGB8_FORMATS), side(ALL_FORMATS), precision, (source, target, turn, options) => {
        const turned = convert(
          source,
          { format: source.format, colorSpace: source.colorSpace },
          turn,
        );
        expectBytes(
          convert(source, target, { ...options, ...turn }).data,
          convert(turned, target, options).data,
        );
      }));

    test('after a crop at any pixel, is converting and then cropping', () =>
      holds(
        side(ALL_FORMATS),
        side(RGB8_FORMATS),
        precision,
        ({ visibleRect, ...whole }, target, turn) => {
          const apart = convert(
            { ...convert(whole, target, { precision }), visibleRect },
            target,
            turn,
          );
          expectBytes(
            convert({ ...whole, visibleRect }, target, { precision, ...turn }).data,
            apart.data,
          );
        },
      ));
  });

  test.each([
    [{ rotate: 90 }, [4, 1, 5, 2, 6, 3]],
    [{ rotate: -90 }, [3, 6, 2, 5, 1, 4]],
    [{ rotate: 180 }, [6, 5, 4, 3, 2, 1]],
    [{ mirror: true }, [3, 2, 1, 6, 5, 4]],
    [{ rotate: 90, mirror: true }, [1, 4, 2, 5, 3, 6]],
    [{ flip: true, rotate: 90 }, [1, 4, 2, 5, 3, 6]],
  ])('with %j, puts 1 2 3 over 4 5 6 as %j', (turn, expected) => {
    const source = { ...greyRow([1, 2, 3, 4, 5, 6]), width: 3, height: 2 };
    expect([...convert(source, 'I400', turn).data]).toEqual(expected);
  });

  test.each(['I420', 'NV12', 'I420AP10', 'P016'])('loses nothing of centred %s', (format) => {
    const source = convert(noiseFrame(format, 38, 22), format);
    const turned = convert(source, format, { rotate: 90, upsample: 'bilinear' });
    expectBytes(convert(turned, format, { rotate: 270, upsample: 'bilinear' }).data, source.data);
  });
});

describe('scaling', () => {
  test.each([
    [[0, 40, 80, 240], {}, [28.57, 142.86]],
    [[0, 40, 80, 240], { filter: 'bicubic' }, [19.01, 151.57]],
    [[0, 40, 80, 240], { filter: 'lanczos3' }, [13.21, 154.18]],
    [[0, 40, 80, 240], { antialias: false }, [20, 160]],
    [[100, 200], {}, [100, 125, 175, 200]],
    [[100, 200], { filter: 'bicubic' }, [91.18, 120.71, 179.29, 208.82]],
    [[100, 200], { filter: 'lanczos3' }, [82.45, 123.29, 176.71, 217.55]],
    [[100, 200], { antialias: false }, [100, 125, 175, 200]],
  ])('%j with %j gives %j', (row, filtering, expected) => {
    const target = { format: 'I400P16', width: expected.length, height: 1, colorSpace: FULL };
    const options = { fit: 'fill', precision: 'exact', ...filtering };
    const ours = wordsOf(convert(greyRow(row), target, options).data);
    const oracles = oracleFit(greyRow(row), target, options).channels.Y.codes;
    expected.forEach((code, at) => {
      expect(Math.abs(ours[at] / 257 - code)).toBeLessThan(0.007);
      expect(oracles[at] / 257).toBeCloseTo(code, 2);
    });
  });

  test.each([2, 6, 10, 14])("'exact' rounds a tie among %i samples up", (count) => {
    const codes = Array.from({ length: 255 * count }, (_, at) => Math.floor(at / count) + (at % 2));
    const target = { format: 'I400', width: 255, height: 1 };
    const { data } = convert(greyRow(codes), target, {
      fit: 'fill',
      filter: 'box',
      precision: 'exact',
    });
    expectBytes(
      data,
      data.map((_, at) => at + 1),
    );
  });

  test.each(['fill', 'cover', 'contain', 'inside'])(
    'by %s to the same size is the plain conversion',
    (fit) => {
      const source = noiseFrame('I420', 37, 21);
      const { data } = convert(
        source,
        { format: 'RGBA', width: 37, height: 21 },
        { fit, filter: 'lanczos3' },
      );
      expectBytes(data, convert(source, 'RGBA').data);
    },
  );

  const scalings = fc.record({
    width: upTo(60),
    height: upTo(30),
    filter: fc.constantFrom(...FILTERS),
    precision: fc.constantFrom(...PRECISIONS),
  });
  const formats = fc.constantFrom(...ALL_FORMATS);

  test('keeps a flat picture flat', () => {
    const property = fc.property(
      formats,
      formats,
      scalings,
      fc.nat(),
      (from, format, given, seed) => {
        const { width, height, ...options } = given;
        const pixel = Object.entries(gridsOf(noiseFrame(from, 1, 1, seed)));
        const values = pixel.map(([letter, grid]) => [
          letter,
          new Int32Array(31 * 17).fill(grid.values[0]),
        ]);
        const source = {
          format: from,
          width: 31,
          height: 17,
          data: pack(from, 31, 17, Object.fromEntries(values)),
        };
        const result = convert(source, { format, width, height }, { fit: 'fill', ...options });
        for (const grid of Object.values(gridsOf(result)))
          expect(new Set(grid.values).size).toBe(1);
        if (format === from)
          expect(gridsOf(result).Y?.values[0]).toBe(gridsOf(source).Y?.values[0]);
      },
    );
    fc.assert(property, runs(50));
  });

  test('keeps grey grey', () => {
    const deep = formats.filter((name) => !name.startsWith('RGB565'));
    const property = fc.property(deep, deep, scalings, fc.nat(), (from, format, given, seed) => {
      const { width, height, ...options } = given;
      const source = convert(noiseFrame('I400', 31, 17, seed), from, { precision: 'exact' });
      const { R, G, B, U, V } = gridsOf(
        convert(source, { format, width, height }, { fit: 'fill', ...options }),
      );
      if (R) expect([G.values, B.values]).toEqual([R.values, R.values]);
      if (U)
        expect([...new Set([...U.values, ...V.values])]).toEqual([
          2 ** (formatOf(format).channels.U.bits - 1),
        ]);
    });
    fc.assert(property, runs(50));
  });

  test.each(PRECISIONS)('with %s, transparent yellow leaves no halo on blue', (precision) => {
    const source = { ...solid('RGBA', [0, 0, 255, 255, 255, 255, 0, 0]), width: 2 };
    for (const filter of FILTERS.filter((name) => name !== 'nearest')) {
      const { data } = convert(
        source,
        { format: 'RGBA', width: 1, height: 1 },
        { fit: 'fill', filter, precision },
      );
      expect([...data], filter).toEqual([0, 0, 255, 128]);
    }
  });
});

describe.each(SITINGS)('a coloured edge in %s 4:2:0', (chromaLocation) => {
  const SIDE = 96;
  /** Where a channel's samples lie, in pixels. */
  const placesOf = (letter, siting) => {
    if (letter === 'Y' || !siting) return [1, 0.5, 0.5];
    return [2, siting === 'center' ? 1 : 0.5, siting === 'topleft' ? 0.5 : 1];
  };
  /** A soft round patch, alike in luma and chroma. Its centroid moves with any of its edges. */
  const patch = (letter) => {
    const [step, left, top] = placesOf(letter, chromaLocation);
    const count = SIDE / step;
    return Array.from({ length: count ** 2 }, (_, at) => {
      const radius = Math.hypot(
        (at % count) * step + left - 44.3,
        Math.floor(at / count) * step + top - 50.6,
      );
      return Math.round(64 + 128 / (1 + Math.exp((radius - 20) / 2)));
    });
  };
  const data = pack('I420', SIDE, SIDE, { Y: patch('Y'), U: patch('U'), V: patch('V') });
  const source = { format: 'I420', width: SIDE, height: SIDE, data, chromaLocation };

  function centroid(frame, letter) {
    const [step, left, top] = placesOf(letter, frame.format === 'I420' && frame.chromaLocation);
    const { width, values } = gridsOf(frame)[letter];
    const moment = (of) => values.reduce((sum, code, at) => sum + (code - 64) * of(at), 0);
    const mass = moment(() => 1);
    return [
      left + (step * moment((at) => at % width)) / mass,
      top + (step * moment((at) => Math.floor(at / width))) / mass,
    ];
  }

  const targets = [
    { format: 'I444' },
    ...SITINGS.map((siting) => ({ format: 'I420', chromaLocation: siting })),
  ];
  test.each(targets)('stays on its luma in %j', (target) => {
    const crops = [undefined, { x: 1, y: 3, width: 92, height: 91 }];
    const sizes = [
      undefined,
      { width: 48, height: 48 },
      { width: 61, height: 40 },
      { width: 130, height: 111 },
    ];
    for (const turn of [{}, { mirror: true }, { rotate: 90 }, { rotate: 180 }, { rotate: 270 }]) {
      for (const [visibleRect, size] of crops.flatMap((crop) =>
        sizes.map((each) => [crop, each]),
      )) {
        const options = { ...turn, upsample: 'bilinear', fit: size && 'cover' };
        const result = convert({ ...source, visibleRect }, { ...target, ...size }, options);
        const [[x, y], [u, v]] = ['Y', 'U'].map((letter) => centroid(result, letter));
        expect(Math.hypot(u - x, v - y), JSON.stringify([turn, visibleRect, size])).toBeLessThan(
          0.05,
        );
      }
    }
  });
});
