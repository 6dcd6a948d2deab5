import { expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { noise } from '../../support/frames.js';

test.each([2, 4])(
  'blocks of %i with alpha that is nearly opaque are within 1 of their weighted mean',
  (side) => {
    const [width, rows] = [side, 64];
    // Each row of blocks has one black pixel among white, whose alpha is from 224 to 255.
    const alphas = noise(rows, side).map((byte, y) => 255 - (byte & (y & 1 ? 31 : 3)));
    const data = new Uint8Array(4 * side * side * rows).fill(255);
    for (const [y, alpha] of alphas.entries()) data.set([0, 0, 0, alpha], 4 * side * side * y);
    const source = { format: 'RGBA', width, height: side * rows, data };
    const scaled = convert(
      source,
      { format: 'RGBA', width: 1, height: rows },
      { fit: 'fill', filter: 'box' },
    );
    const white = 255 * (side * side - 1);
    for (const [y, alpha] of alphas.entries()) {
      expect(Math.abs(scaled.data[4 * y] - (255 * white) / (white + alpha))).toBeLessThanOrEqual(1);
      expect(scaled.data[4 * y + 3]).toBe(Math.round((white + alpha) / side ** 2));
    }
  },
);
