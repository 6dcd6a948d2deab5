import { describe, expect, test } from 'vitest';
import { draw } from '../../../src/entries/draw/index.js';
import { convert, createFrame } from '../../../src/index.js';
import { errorOf, expectBytes, solid } from '../../support/frames.js';
import { spread } from '../../support/padded.js';

/** The share of a pixel that a rounded rectangle covers, from 32 × 32 points. */
function covered(x, y, { left, top, width, height, radius }) {
  let inside = 0;
  for (let at = 0; at < 1024; at++) {
    const across = Math.abs(x + ((at & 31) + 0.5) / 32 - left - width / 2) - width / 2;
    const down = Math.abs(y + ((at >> 5) + 0.5) / 32 - top - height / 2) - height / 2;
    inside += +(Math.hypot(Math.max(across + radius, 0), Math.max(down + radius, 0)) <= radius);
  }
  return inside / 1024;
}

describe('radius', () => {
  const [WIDTH, HEIGHT] = [40, 30];
  const lumasOf = (frame) => convert(frame, { format: 'gray' }).data;

  test.each([
    ['I420', 'RGB', { x: 3, y: 1, width: 24, height: 24, radius: 12 }],
    ['NV12', 'RGBA', { x: -5, y: 9, width: 31, height: 25, radius: 7.5 }],
    ['RGBA64', 'I420', { x: 20, y: -3, width: 30, height: 17, radius: 5 }],
    ['BGRX', 'RGB', { x: 2, y: 2, width: 30, height: 11, radius: Infinity }],
  ])('on %s, %s covers each pixel by its area, with %j', (to, from, options) => {
    const { x: left, y: top, width, height } = options;
    const radius = Math.min(options.radius, width / 2, height / 2);
    const target = convert(solid('RGB', [0, 0, 0], WIDTH, HEIGHT), to);
    draw(target, convert(solid('RGB', [255, 255, 255], width, height), from), options);
    const errors = [...lumasOf(target)].map((luma, at) =>
      Math.abs(
        luma / 255 -
          covered(at % WIDTH, Math.floor(at / WIDTH), { left, top, width, height, radius }),
      ),
    );
    expect(Math.max(...errors)).toBeLessThan(0.07);
  });

  test('rounds the picture, and not the bars around it', () => {
    const white = solid('RGB', [255, 255, 255], 10, 10);
    const drawn = (options) =>
      draw(createFrame('RGB', 30, 10), white, { radius: 5, ...options }).data;
    expectBytes(drawn({ width: 30, height: 10, fit: 'contain' }), drawn({ x: 10 }));
  });

  test.each([-1, Number.NaN, '50%'])('of %s is refused', (radius) => {
    const call = () => draw(createFrame('RGB', 2, 2), solid('RGB', [1, 1, 1]), { radius });
    expect(errorOf(call).message).toMatch(/radius/);
  });
});

describe('a mask', () => {
  const SHARES = [0, 85, 255, 170];
  const through = (mask) => [
    ...draw(createFrame('gray', 4, 1), solid('gray', [255], 4, 1), { mask }).data,
  ];
  const size = { width: 4, height: 1 };
  const alphas = {
    format: 'RGBA',
    ...size,
    data: Uint8Array.from(SHARES.flatMap((a) => [9, 200, 90, a])),
  };
  const greys = { format: 'gray', ...size, data: Uint8Array.from(SHARES) };

  test.each(['RGBA', 'ARGB', 'I420A', 'RGBA64', 'I444AP10', 'ya8', 'yuva420p16be'])(
    'in %s counts by its alpha',
    (format) => {
      expect(through(convert(alphas, format))).toEqual(SHARES);
    },
  );

  test.each(['RGB', 'BGRX', 'yuv420p', 'P010', 'YUY2', 'I400P16'])(
    'in %s counts by its luma',
    (format) => {
      expect(
        through(convert(greys, { format, colorSpace: { fullRange: /RGB|BGR/.test(format) } })),
      ).toEqual(SHARES);
    },
  );

  test.each([greys, alphas])('in $format may be padded and cropped', (frame) => {
    const tight = convert(frame, frame.format);
    const padded = { ...tight, data: undefined, layout: undefined, ...spread(tight, 7, 0).storage };
    expect(through(padded)).toEqual(SHARES);
    expect(through({ ...padded, visibleRect: { x: 1, y: 0, width: 1, height: 1 } })).toEqual([
      85, 85, 85, 85,
    ]);
  });

  test.each([{}, { format: 'I400' }, { format: 'gray' }])(
    'of 0 and 1 takes max: 1, as %j',
    (more) => {
      const mask = { ...size, data: Uint8Array.of(0, 1, 1, 7), max: 1, ...more };
      expect(through(mask)).toEqual([0, 255, 255, 255]);
      expect(through({ ...mask, invert: true })).toEqual([255, 0, 0, 0]);
    },
  );

  test('of floats or deep codes takes max too', () => {
    const values = [0, 100, 300, 200];
    expect(through({ ...size, data: Float32Array.from(values), max: 300 })).toEqual(SHARES);
    expect(
      through({ ...size, format: 'I400P10', data: Uint16Array.from(values), max: 300 }),
    ).toEqual(SHARES);
  });

  test.each([
    [{ ...greys, max: 0 }, /mask.max/],
    [{ ...alphas, format: undefined }, /state its format/],
    [{ ...alphas, height: 2 }, /needs 32 bytes/],
  ])('that is wrong is refused', (mask, message) => {
    expect(errorOf(() => through(mask)).message).toMatch(message);
  });
});
