import { describe, it } from 'vitest';
import { convert, createConverter, type PixelFormat } from '../../../src/index.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';

describe('a converter that joins rows', () => {
  it.each<[PixelFormat, PixelFormat]>([
    ['I420', 'NV12'],
    ['NV21', 'I420'],
    ['P010', 'I420P10'],
    ['I420P10', 'I420'],
    ['BGRA', 'RGB'],
    ['RGB565', 'BGRA'],
  ])('gives the bytes of single rows from %s to %s', (from, to) => {
    for (const width of [7, 34, 67]) {
      const source = noiseFrame(from, width, 71);
      const whole = { x: 0, y: 0, width, height: 71 };
      for (const visibleRect of [whole, { ...whole, x: 2, width: width - 2 }]) {
        for (const flip of [false, true]) {
          const converter = createConverter({ ...source, visibleRect }, to, { flip });
          converter.input.data.set(source.data);
          converter.run();
          const expected = convert({ ...source, visibleRect }, to, { flip, kernel: 'lut' });
          expectBytes(converter.output.data, expected.data);
        }
      }
    }
  });
});

describe('fused kernels', () => {
  const tenBits = (['I420', 'NV21', 'YUY2', 'I444', 'I422P10', 'I420P12', 'P010'] as const).flatMap(
    (from) => (['X2RGB10', 'X2BGR10'] as const).map((to) => [from, to] as const),
  );
  it.each([...tenBits, ['I444', 'NV12'] as const, ['I444', 'NV21'] as const])(
    'give the bytes of the tables from %s to %s',
    (from, to) => {
      for (const width of [5, 32, 75]) {
        for (const upsample of ['nearest', 'bilinear'] as const) {
          const [simd, lut] = (['simd', 'lut'] as const).map(
            (kernel) => convert(noiseFrame(from, width, 5), to, { kernel, upsample }).data,
          );
          expectBytes(simd, lut);
        }
      }
    },
  );
});
