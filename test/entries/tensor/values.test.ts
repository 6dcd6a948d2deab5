import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createTensorConverter, fromTensor, toTensor } from '../../../src/entries/tensor/index.js';
import { convert } from '../../../src/index.js';
import { oracleConvert } from '../../oracle/convert.js';
import { ALL_FORMATS, formatOf } from '../../oracle/formats.js';
import { oracleFit } from '../../oracle/scale.js';
import { runs } from '../../support/arbitraries.js';
import { expectBytes, noiseFrame, solid } from '../../support/frames.js';
import {
  expectPromise,
  fittings,
  pictures,
  sourceOf,
  turns,
  UNSCALED,
  upTo,
} from '../../support/geometry.js';
import {
  ARRAYS,
  bytesOf,
  CHANNELS,
  halfValue,
  IMAGENET,
  LAYOUTS,
  nearestHalf,
  TYPES,
  valuesOf,
} from './reference.js';

const GRAY = { format: 'I400', colorSpace: { matrix: 'smpte170m', fullRange: true } };
const ENCODINGS = TYPES.flatMap((type) =>
  LAYOUTS.flatMap((layout) =>
    CHANNELS.map((channels) => {
      const terms = channels === 'gray' ? { mean: 0.45, std: 0.22 } : IMAGENET;
      return { type, layout, channels, ...(type.startsWith('float') && terms) };
    }),
  ),
);

describe('toTensor', () => {
  test("normalises red by ImageNet's mean and std", () => {
    const { type, dims, data } = toTensor(solid('RGB', [255, 0, 0]), IMAGENET);
    expect([type, dims]).toEqual(['float32', [1, 3, 1, 1]]);
    expect([...data].map((value) => value.toFixed(4))).toEqual(['2.2489', '-2.0357', '-1.8044']);
  });

  test('contains 1080p in 640×640 between normalised bars of 140 rows', () => {
    const data = new Uint8Array(1920 * 1620).fill(235).fill(128, 1920 * 1080);
    const tensor = toTensor(
      { format: 'NV12', width: 1920, height: 1080, data },
      {
        width: 640,
        height: 640,
        fit: 'contain',
        background: { r: 114, g: 114, b: 114 },
        ...IMAGENET,
      },
    );
    const codes = new Uint8Array(640 * 640 * 3).fill(114).fill(255, 140 * 1920, 500 * 1920);
    expectBytes(bytesOf(tensor.data), bytesOf(valuesOf(codes, IMAGENET)));
    expect(tensor.toSource({ x: 320, y: 140 })).toEqual({ x: 960, y: 0 });
  });

  test("holds the oracle's codes, by every route, and writes nothing around into", () => {
    const sides = fc.constantFrom(...ALL_FORMATS).chain((format) =>
      fc.record({
        format: fc.constant(format),
        colorSpace: formatOf(format).rgb
          ? fc.constant(undefined)
          : fc.record({ matrix: fc.constantFrom('smpte170m', 'bt709'), fullRange: fc.boolean() }),
      }),
    );
    const cases = fc.record({
      side: sides,
      picture: pictures(upTo(40), upTo(20)),
      turn: turns,
      fitting: fc.oneof(fittings(upTo(40), upTo(20)), fittings(upTo(9), upTo(9)), UNSCALED),
      encoding: fc.constantFrom(...ENCODINGS),
      precision: fc.constantFrom('fast', 'exact'),
    });
    const holds = ({ side, picture, turn, fitting, encoding, precision }) => {
      const source = sourceOf(side, picture);
      const geometry = { ...turn, ...fitting.options, precision };
      const target = {
        ...(encoding.channels === 'gray' ? GRAY : { format: encoding.channels }),
        ...fitting.size,
      };
      const codes = convert(source, target, geometry);
      expectPromise(codes, oracleFit(source, target, geometry), precision);

      const expected = bytesOf(valuesOf(codes.data, encoding));
      const options = { ...geometry, ...fitting.size, ...encoding };
      const { length } = codes.data;
      const batch = new ARRAYS[encoding.type](length + 6).fill(77);
      const into = batch.subarray(3, -3);
      const tensor = toTensor(source, { ...options, into });
      expect(tensor.data).toBe(into);
      expectBytes(bytesOf(into), expected, 'into');
      expect([...batch.subarray(0, 3), ...batch.subarray(-3)]).toEqual(Array(6).fill(77));
      const { width, height } = codes;
      const count = length / width / height;
      expect(tensor.dims).toEqual(
        encoding.layout === 'NCHW' ? [1, count, height, width] : [1, height, width, count],
      );

      const converter = createTensorConverter(source, options);
      converter.input.data.set(source.data);
      expectBytes(bytesOf(converter.run().data), expected, 'run');
      expectBytes(bytesOf(converter.convert(source.data).data), expected, 'convert');
    };
    fc.assert(fc.property(cases, holds), { seed: 12, numRuns: runs(150).numRuns });
  });

  test.each(['NV12', 'I420', 'RGBA'])('takes a large %s frame that it need not scale', (format) => {
    const source = noiseFrame(format, 322, 242);
    const codes = oracleConvert(source, { format: 'RGB' }, { precision: 'exact' });
    const { data } = toTensor(source, { precision: 'exact' });
    expectBytes(bytesOf(data), bytesOf(valuesOf(codes, {})));
  });

  test('keeps apart calls that differ only in their terms or their bars', () => {
    const source = solid('RGB', [10, 20, 30]);
    for (const [mean, r] of [
      [1, 5],
      [2, 5],
      [2, 6],
    ]) {
      const options = { width: 1, height: 2, fit: 'contain', scale: [1, 2, 3], mean } as const;
      const { data } = toTensor(source, { ...options, background: { r, g: 0, b: 0 } });
      expect([...data]).toEqual([10, r, 40, 0, 90, 0].map((value) => value - mean));
    }
  });
});

describe('float16', () => {
  const ramp = {
    ...GRAY,
    width: 256,
    height: 1,
    data: Uint8Array.from({ length: 256 }, (_, code) => code),
  } as const;
  const halves = (scale, mean) => [
    ...toTensor(ramp, { type: 'float16', channels: 'gray', scale, mean }).data,
  ];

  test('rounds ties to even', () => {
    expect(halves(1, -2048).slice(0, 6)).toEqual([0x6800, 0x6800, 0x6801, 0x6802, 0x6802, 0x6802]);
    expect(halves(1, -65519).slice(0, 2)).toEqual([0x7bff, 0x7c00]);
  });

  test('rounds once, not through a float32', () => {
    expect(halves(1, -(2049 + 2 ** -20))[0]).toBe(0x6801);
  });

  test('is the nearest half at every exponent, subnormals too', () => {
    for (let exponent = -27; exponent <= 7; exponent++) {
      for (const start of [-128, 3968, -4224]) {
        const scale = 2 ** exponent;
        const expected = [...ramp.data].map((code) => nearestHalf((code + start) * scale));
        expect(halves(scale, -start * scale)).toEqual(expected);
      }
    }
  });

  test('is read rightly, whatever its bits', () => {
    const data = Uint16Array.from({ length: 65536 }, (_, bits) => bits);
    for (const scale of [2 ** -24, 2 ** -8, -256]) {
      const expected = Uint8Array.from(data, (bits) => {
        const size = bits & 0x7fff;
        const value = halfValue(bits) * (size === 0x7c00 ? Infinity : 1);
        return size > 0x7c00 ? 0 : Math.min(255, Math.max(0, Math.round(value / scale)));
      });
      expectBytes(fromTensor({ data, dims: [1, 1, 256, 256] }, GRAY, { scale }).data, expected);
    }
  });
});

describe('fromTensor', () => {
  test.each(ENCODINGS)('undoes $type $layout $channels', (encoding) => {
    const side = encoding.channels === 'gray' ? GRAY : { format: 'RGB' };
    const source = { ...noiseFrame(side.format, 151, 113), ...side };
    const back = fromTensor(toTensor(source, encoding), side, encoding);
    expect([back.width, back.height]).toEqual([151, 113]);
    expectBytes(back.data, source.data);
  });

  test('rounds and saturates, and takes NaN as 0', () => {
    const data = Float32Array.of(0.49, 0.5, 254.6, -3, 300, NaN, Infinity, -Infinity, 1e30);
    const frame = fromTensor({ data, dims: [1, 1, 3, 3] }, 'RGB', { layout: 'NHWC', scale: 1 });
    expect([...frame.data]).toEqual([0, 1, 255, 0, 255, 0, 255, 0, 255]);
  });

  test('reads the layout off the dims, and converts and turns as convert does', () => {
    const source = noiseFrame('RGB', 6, 4);
    const options = { rotate: 90, precision: 'exact' } as const;
    const frame = fromTensor({ data: source.data, dims: [4, 6, 3] }, 'I420', options);
    expectBytes(frame.data, oracleConvert(source, { format: 'I420' }, options));
  });
});

describe('a converter', () => {
  const source = noiseFrame('NV12', 8, 6);
  const options = { precision: 'exact' } as const;
  const expected = valuesOf(oracleConvert(source, { format: 'RGB' }, options), {});

  test('gives one tensor on every run, in one buffer', () => {
    const converter = createTensorConverter(source, options);
    const first = converter.run();
    const { data } = first;
    converter.input.data.set(source.data);
    expect(converter.run()).toBe(first);
    expect(converter.output.data).toBe(data);
    expect(data).toEqual(expected);
  });

  test('fills its own into, or that of a call', () => {
    const batch = new Float32Array(3 * 144).fill(7);
    const converter = createTensorConverter(source, { ...options, into: batch.subarray(0, 144) });
    converter.input.data.set(source.data);
    converter.run();
    converter.convert(source, batch.subarray(288));
    expect([...batch]).toEqual([...expected, ...Array(144).fill(7), ...expected]);
  });
});
