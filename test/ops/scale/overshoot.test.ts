import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { unpack } from '../../oracle/formats.js';
import { noiseFrame, painted } from '../../support/frames.js';

const PREMULTIPLIED = { alphaMode: 'premultiplied' };

describe.each(
  ['fast', 'exact'].flatMap((precision) =>
    ['bicubic', 'lanczos3'].map((filter) => ({ precision, filter, fit: 'fill' })),
  ),
)('premultiplied pixels, $precision with $filter', (options) => {
  const scaled = (source, format, width, height) =>
    convert(source, { format, width, height, ...PREMULTIPLIED }, options);

  test('an edge keeps its colour within its alpha', () => {
    const edge = painted(4, 1, (x) => (x < 2 ? [0, 0, 0, 255] : [128, 128, 128, 128]));
    const { data } = scaled({ ...edge, ...PREMULTIPLIED }, 'RGBA', 8, 1);
    const [red, , , alpha] = data.subarray(20, 24);
    expect(alpha).toBeLessThan(128);
    expect(red).toBe(alpha);
  });

  test.each(['RGBA BGRA', 'ARGB RGBA64', 'RGBA64 RGBA', 'I444A RGBA', 'I420AP10 ARGB'])(
    'valid noise stays valid from %s',
    (pair) => {
      const [from, to] = pair.split(' ');
      const straight = noiseFrame('RGBA', 38, 22);
      for (const source of [straight, convert(straight, { format: from, ...PREMULTIPLIED })]) {
        for (const [width, height] of [
          [61, 37],
          [25, 15],
        ]) {
          const { R, G, B, A } = unpack(to, width, height, scaled(source, to, width, height).data);
          const passing = A.values.filter((alpha, at) =>
            [R, G, B].some(({ values }) => values[at] > alpha),
          );
          expect(passing).toHaveLength(0);
        }
      }
    },
  );

  test.each(['RGBA', 'RGBA64'])('a glow stays, in %s', (format) => {
    const glow = { ...painted(9, 9, () => [200, 100, 0, 64]), ...PREMULTIPLIED };
    const source = convert(glow, { format, ...PREMULTIPLIED });
    expect([...scaled(source, 'RGBA', 14, 14).data.subarray(0, 4)]).toEqual([200, 100, 0, 64]);
  });
});
