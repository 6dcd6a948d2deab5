// Every option with every other. Whatever they do, a picture of one colour keeps that colour.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { convert, LumachromaError } from '../../src/index.js';
import { ALL_FORMATS, formatOf } from '../oracle/formats.js';
import { runs } from '../support/arbitraries.js';
import { noise, painted } from '../support/frames.js';

const COLOR = { r: 200, g: 70, b: 110 };
const WITH_ALPHA = ALL_FORMATS.filter((name) => formatOf(name).channels.A);
const COLOURED = ALL_FORMATS.filter((name) => !/^I400|565/.test(name));

const sides = fc
  .record({
    format: fc.oneof(fc.constantFrom(...COLOURED), fc.constantFrom(...WITH_ALPHA)),
    matrix: fc.constantFrom('bt601', 'bt601', 'bt709'),
    chromaLocation: fc.constantFrom('center', 'left', 'topleft'),
    alphaMode: fc.constantFrom('straight', 'straight', 'premultiplied'),
    width: fc.integer({ min: 1, max: 24 }),
    height: fc.integer({ min: 1, max: 24 }),
  })
  .map(({ format, matrix, chromaLocation, alphaMode, width, height }) => ({
    format,
    width,
    height,
    ...(!formatOf(format).rgb && { colorSpace: { matrix }, chromaLocation }),
    ...(formatOf(format).channels.A && { alphaMode }),
  }));

const choices = (model) =>
  fc.record(
    Object.fromEntries(
      Object.entries(model).map(([key, values]) => [key, fc.constantFrom(...values)]),
    ),
  );

const options = choices({
  precision: ['fast', 'exact'],
  rotate: [0, 0, 0, 90, 180],
  upsample: ['nearest', 'bilinear'],
  downsample: ['average', 'average', 'average', 'sharp'],
  dither: ['none', 'none', 'ordered'],
  interlaced: [false, true],
  flatten: [undefined, undefined, undefined, COLOR],
});

const fitting = choices({
  fit: ['fill', 'cover', 'inside'],
  filter: ['nearest', 'box', 'bilinear', 'bicubic', 'lanczos3'],
  antialias: [true, false],
  linearLight: [false, false, true],
});

/** In patches that are opaque, translucent or transparent. Premultiplied, they would lose precision. */
function sourceOf(shape, varies, seed) {
  const patches = noise(64, seed);
  const alphaAt = (x, y) =>
    varies ? [0, 0, 128, 255][patches[8 * Math.floor(y / 3) + Math.floor(x / 3)] & 3] : 255;
  const picture = painted(shape.width, shape.height, (x, y) => [
    ...Object.values(COLOR),
    alphaAt(x, y),
  ]);
  return convert(picture, shape, { precision: 'exact' });
}

function unlessRefused(...given) {
  try {
    return convert(...given);
  } catch (error) {
    if (error instanceof LumachromaError && error.code === 'INVALID_OPTION') return undefined;
    throw error;
  }
}

test('a flat colour stays flat wherever it shows, or the options are refused', () => {
  let converted = 0;
  const property = (from, to, chosen, fit, seed) => {
    // A bottom field may lack its last row of chroma, and then borrows one that may be hidden.
    const hasAllChroma = !chosen.interlaced || (!fit && from.height % 4 === 0);
    const varies = hasAllChroma && ![from.alphaMode, to.alphaMode].includes('premultiplied');
    const target = fit ? to : { ...to, width: undefined, height: undefined };
    const result = unlessRefused(sourceOf(from, varies, seed), target, { ...chosen, ...fit });
    if (!result) return;
    converted++;
    const { data } = convert(result, 'RGBA', { precision: 'exact', interlaced: chosen.interlaced });
    const errors = data.map((code, at) =>
      at % 4 < 3 && data[at | 3] > 32 ? Math.abs(code - Object.values(COLOR)[at % 4]) : 0,
    );
    // Two roundings to 8-bit YCbCr, one of them dithered.
    expect(Math.max(...errors)).toBeLessThanOrEqual(5);
  };
  const settings = runs(800);
  fc.assert(
    fc.property(sides, sides, options, fc.option(fitting, { freq: 3 }), fc.nat(999), property),
    settings,
  );
  expect(converted).toBeGreaterThan(settings.numRuns / 2);
});
