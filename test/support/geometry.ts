// Random crops, turns and fits, and the promise that each precision makes of them.

import fc from 'fast-check';
import { expect } from 'vitest';
import { FILTERS } from '../oracle/filters.js';
import { FITS } from '../oracle/fits.js';
import { formatOf, pack, unpack } from '../oracle/formats.js';
import { noiseFrame } from './frames.js';

export const upTo = (max, min = 1) => fc.integer({ min, max });

export const turns = fc.record({
  flip: fc.boolean(),
  rotate: fc.constantFrom(0, 0, 90, 180, 270, -90, 450),
  mirror: fc.boolean(),
  upsample: fc.constantFrom('nearest', 'bilinear'),
});

const backgrounds = fc.record(
  { r: fc.nat(255), g: fc.nat(255), b: fc.nat(255), alpha: fc.constantFrom(0, 0.3, 1) },
  { requiredKeys: ['r', 'g', 'b'] },
);

/** A target's size, of which a side may be left out, and the options that scale to it. */
export const fittings = (widths, heights) =>
  fc
    .record({
      width: widths,
      height: heights,
      stated: fc.constantFrom('both', 'both', 'both', 'both', 'width', 'height'),
      fit: fc.constantFrom(...FITS),
      filter: fc.constantFrom(...FILTERS),
      antialias: fc.constantFrom(true, true, false),
      background: fc.option(backgrounds, { nil: undefined }),
    })
    .map(({ width, height, stated, background, ...options }) => ({
      size: { both: { width, height }, width: { width }, height: { height } }[stated],
      options: options.fit === 'contain' ? { ...options, background } : options,
    }));

export const UNSCALED = fc.constant({ size: {}, options: {} });

/** A source's visible size, the pixels around that, and what it shows. */
export const pictures = (widths, heights) =>
  fc.record({
    width: widths,
    height: heights,
    margins: fc.option(fc.tuple(fc.nat(3), fc.nat(3), fc.nat(3), fc.nat(3)), { freq: 2 }),
    // Black and white noise rings the most, and has wholly transparent pixels.
    isHarsh: fc.constantFrom(false, false, true),
    seed: fc.nat(),
  });

export function sourceOf(side, { width, height, margins, isHarsh, seed }) {
  const [x, y, right, bottom] = margins ?? [0, 0, 0, 0];
  const frame = noiseFrame(side.format, x + width + right, y + height + bottom, seed);
  if (isHarsh) {
    const grids = unpack(side.format, frame.width, frame.height, frame.data);
    const values = Object.entries(formatOf(side.format).channels).map(([letter, { bits }]) => [
      letter,
      grids[letter].values.map((code) => (code & 4 ? 2 ** bits - 1 : 0)),
    ]);
    frame.data = pack(side.format, frame.width, frame.height, Object.fromEntries(values));
  }
  return { ...frame, ...side, ...(margins && { visibleRect: { x, y, width, height } }) };
}

/** Doubles can't tell on which side of a tie a value this near to it lies. */
const NEAR_TIE = 1e-6;

/** 'fast' is within 1 code of the real result, once multiplied by alpha. The others round it. */
export function expectPromise(frame, real, precision, label = precision) {
  const { format, width, height } = real;
  expect([frame.width, frame.height], label).toEqual([width, height]);
  const isFast = precision === 'fast';
  const allowed = (isFast ? 1 : 0.5) + NEAR_TIE;
  for (const [letter, grid] of Object.entries(unpack(format, width, height, frame.data))) {
    const { codes, opacity } = real.channels[letter];
    const at = grid.values.findIndex(
      (code, index) =>
        !(Math.abs(code - codes[index]) * (isFast && opacity ? opacity[index] : 1) <= allowed),
    );
    if (at < 0) continue;
    const place = `${letter}(${at % grid.width}, ${Math.floor(at / grid.width)})`;
    const alpha = opacity ? ` at opacity ${opacity[at]}` : '';
    expect.fail(`${label}: ${place} is ${grid.values[at]}, not ${codes[at]}${alpha}`);
  }
}
