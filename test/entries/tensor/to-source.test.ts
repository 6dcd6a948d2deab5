import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createTensorConverter, toTensor } from '../../../src/entries/tensor/index.js';
import { FITS } from '../../oracle/fits.js';
import { runs } from '../../support/arbitraries.js';
import { solid } from '../../support/frames.js';
import { pictures, turns, upTo } from '../../support/geometry.js';

test('every pixel of a tensor maps back to the pixel that it shows', () => {
  const cases = fc.record({
    picture: pictures(upTo(24), upTo(24)),
    turn: turns,
    size: fc.record({ width: upTo(40), height: upTo(40) }, { requiredKeys: [] }),
    fit: fc.constantFrom(...FITS),
    place: fc.constantFrom('center', 'left top', 'right', 'bottom'),
  });
  const holds = ({ picture: { width, height, margins }, turn, size, fit, place }) => {
    const position = fit === 'cover' || fit === 'contain' ? place : undefined;
    const [left, top, right, bottom] = margins ?? [0, 0, 0, 0];
    const frame = solid('RGB', [0, 0, 255], left + width + right, top + height + bottom);
    // Each pixel is marked with its own place, and blue tells it from a bar.
    for (let at = 0; at < frame.width * frame.height; at++)
      frame.data.set([at % frame.width, Math.floor(at / frame.width)], at * 3);
    const { data, dims, toSource } = toTensor(
      { ...frame, visibleRect: { x: left, y: top, width, height } },
      { ...turn, ...size, fit, position, filter: 'nearest', type: 'uint8', layout: 'NHWC' },
    );
    for (let at = 0; at < data.length / 3; at++) {
      const { x, y } = toSource({ x: (at % dims[2]) + 0.5, y: Math.floor(at / dims[2]) + 0.5 });
      const [column, row, blue] = data.subarray(at * 3);
      const isRight = blue
        ? Math.max(Math.abs(x - column - 0.5), Math.abs(y - row - 0.5)) <= 0.5 + 1e-9
        : x < left || y < top || x > left + width || y > top + height;
      if (!isRight) expect.fail(`Pixel ${at} is ${[column, row, blue]}, but maps to ${[x, y]}`);
    }
  };
  fc.assert(fc.property(cases, holds), { seed: 12, numRuns: runs(300).numRuns });
});

test('a turned box keeps a positive size', () => {
  const { toSource } = toTensor(solid('RGB', [0, 0, 0], 40, 20), { rotate: 90, width: 10 });
  expect(toSource({ x: 1, y: 2, width: 3, height: 5 })).toEqual({
    x: 4,
    y: 12,
    width: 10,
    height: 6,
  });
});

test("a converter follows each frame's own rectangle", () => {
  const frame = solid('RGB', [0, 0, 0], 40, 20);
  const at = (x) => ({ ...frame, visibleRect: { x, y: 3, width: 8, height: 8 } });
  const converter = createTensorConverter(at(0), { width: 4, height: 4 });
  expect(converter.convert(at(11)).toSource({ x: 1, y: 1 })).toEqual({ x: 13, y: 5 });
});
