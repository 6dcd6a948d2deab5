// Premultiplied colour above its alpha adds light: a sample t under s becomes s + (1 − a)·t.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draw } from '../../../src/entries/draw/index.js';
import { convert } from '../../../src/index.js';
import { ALL_FORMATS, formatOf } from '../../oracle/formats.js';
import { runs } from '../../support/arbitraries.js';
import { expectBytes, noiseFrame, solid } from '../../support/frames.js';
import { blended, largestError } from './reference.js';

const premultiplied = (frame) => ({ ...frame, alphaMode: 'premultiplied' });
const GLOW = premultiplied(solid('RGBA', [200, 100, 0, 64], 4, 4));
const grey = () => solid('RGB', [40, 40, 40], 4, 4);
const lastPixel = (frame) => [...convert(frame, 'RGB').data.slice(-3)];
const near = (values) => values.map((value) => expect.closeTo(value, -0.7));

test.each([
  [[200, 100, 0, 64], {}, [230, 130, 30]],
  [[200, 100, 0, 0], {}, [240, 140, 40]],
  [[250, 100, 0, 0], {}, [255, 140, 40]],
  [[200, 100, 0, 64], { opacity: 0.5 }, [135, 85, 35]],
  [[200, 100, 0, 64], { mask: { data: Uint8Array.of(51), width: 1, height: 1 } }, [78, 58, 38]],
  [[200, 100, 0, 64], { rotate: 90, x: 1 }, [230, 130, 30]],
  [[200, 100, 0, 64], { width: 9, height: 7 }, [230, 130, 30]],
  [[200, 100, 0, 0], { width: 9, height: 7 }, [240, 140, 40]],
  [[200, 100, 0, 64], { width: 9, height: 7, filter: 'lanczos3' }, [230, 130, 30]],
])('%j with %j over grey 40 is %j', (pixel, options, expected) => {
  const source = premultiplied(solid('RGBA', pixel, 4, 4));
  expect(lastPixel(draw(grey(), source, options))).toEqual(expected);
});

const WITH_ALPHA = ALL_FORMATS.filter((name) => formatOf(name).channels.A);

test.each(WITH_ALPHA)('a glow in %s is drawn', (format) => {
  const source = convert(GLOW, premultiplied({ format }));
  expect(lastPixel(draw(grey(), source))).toEqual(near([230, 130, 30]));
});

test('a glow is drawn on any format', () => {
  for (const format of ALL_FORMATS) {
    const target = convert(grey(), format);
    const expected = convert(solid('RGB', [230, 130, 30], 4, 4), format);
    const gaps = lastPixel(draw(target, GLOW)).map((code, at) => code - lastPixel(expected)[at]);
    const step = formatOf(format).channels.R?.bits < 8 ? 9 : 2;
    expect(Math.max(...gaps.map(Math.abs)), format).toBeLessThanOrEqual(step);
  }
});

test('a premultiplied target keeps a glow, and a straight one as much as it can hold', () => {
  const clear = () => solid('RGBA', [0, 0, 0, 0], 4, 4);
  expectBytes(draw(premultiplied(clear()), GLOW).data, GLOW.data);
  expect([...draw(clear(), GLOW).data.slice(-4)]).toEqual([255, 255, 0, 64]);
});

test.each(['RGBA', 'ARGB', 'RGBA64'])('one glowing pixel of %s is found anywhere', (format) => {
  for (let at = 0; at < 21; at++) {
    const source = premultiplied(solid('RGBA', [0, 0, 0, 0], 7, 3));
    source.data[4 * at + (at % 3)] = 9;
    const target = draw(solid('RGB', [0, 0, 0], 7, 3), convert(source, premultiplied({ format })));
    expect(target.data[3 * at + (at % 3)]).toBe(9);
  }
});

/** A channel's code from RGB that may pass 255, by BT.601 in limited range. */
function codeOf(letter, [r, g, b]) {
  const luma = 0.299 * r + 0.587 * g + 0.114 * b;
  const [U, V] = [(b - luma) / 1.772, (r - luma) / 1.402].map((part) => 128 + (part * 224) / 255);
  return { R: r, G: g, B: b, Y: 16 + (luma * 219) / 255, U, V }[letter];
}

test('noise, which glows in most pixels, is blended by the formula', () => {
  const size = fc.tuple(fc.integer({ min: 2, max: 70 }), fc.integer({ min: 2, max: 9 }));
  const property = fc.property(
    fc.constantFrom('RGB', 'BGRA', 'I420', 'NV12', 'YUY2', 'I444', 'I420A'),
    fc.boolean(),
    size,
    size,
    fc.record({
      x: fc.integer({ min: -9, max: 9 }),
      y: fc.integer({ min: -3, max: 3 }),
      opacity: fc.constantFrom(1, 0.37),
    }),
    fc.nat(1e6),
    (format, isStraight, targetSize, [width, height], placing, seed) => {
      const frame = noiseFrame(format, ...targetSize, seed);
      const target = isStraight || !formatOf(format).channels.A ? frame : premultiplied(frame);
      const source = premultiplied(noiseFrame('RGBA', width, height, seed + 1));
      // The reference divides by alpha.
      source.data = source.data.map((byte, at) => (at % 4 === 3 ? byte || 1 : byte));
      const pixel = (x, y) => [...source.data.subarray(4 * (y * width + x)).slice(0, 4)];
      const alpha = (x, y) => pixel(x, y)[3] / 255;
      const straight = (x, y) => pixel(x, y).map((code) => code / alpha(x, y));
      const color = (letter, x, y) => codeOf(letter, straight(x, y));
      const expected = blended(target, { width, height, alpha, color }, placing);
      for (const blend of Object.values(expected))
        blend.values = blend.values.map((value) => Math.min(Math.max(value, 0), 255));
      const result = draw({ ...target, data: target.data.slice() }, source, placing);
      expect(largestError(result, expected)).toBeLessThanOrEqual(1.02);
    },
  );
  fc.assert(property, runs(100));
});
