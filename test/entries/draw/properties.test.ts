import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draw, fill } from '../../../src/entries/draw/index.js';
import { convert } from '../../../src/index.js';
import { ALL_FORMATS, formatOf, pack, unpack } from '../../oracle/formats.js';
import { runs, sides, spacing } from '../../support/arbitraries.js';
import { expectBytes, noise, noiseFrame, solid } from '../../support/frames.js';
import { spread } from '../../support/padded.js';
import { blended, hasAlphaLayer, largestError, layerOf } from './reference.js';

/** Rounding takes half a code, and the layer may be finer than the one that `convert` rounds. */
const MOST_ERROR = 1.02;
const WITH_ALPHA = ALL_FORMATS.filter((name) => formatOf(name).channels.A);

/** Noise, with runs of clear and of opaque pixels. */
function pictureOf({ side, width, height, seed, alphaMode }) {
  const frame = { ...side, ...noiseFrame(side.format, width, height, seed) };
  const { A } = formatOf(side.format).channels;
  if (!A) return frame;
  const grids = Object.entries(unpack(side.format, width, height, frame.data));
  const values = Object.fromEntries(grids.map(([letter, grid]) => [letter, grid.values]));
  const kinds = noise(width * height, seed + 1);
  const length = [1, 5, 40, 2 * width][seed & 3];
  values.A = values.A.map(
    (alpha, at) => [0, 2 ** A.bits - 1][kinds[Math.floor(at / length)] & 3] ?? alpha,
  );
  const straight = { ...frame, data: pack(side.format, width, height, values) };
  return alphaMode ? convert(straight, { ...side, alphaMode }) : straight;
}

const frames = (formats, width, height) =>
  fc
    .record({
      side: sides(formats),
      width: fc.integer({ min: 1, max: width }),
      height: fc.integer({ min: 1, max: height }),
      seed: fc.nat(1e6),
      alphaMode: fc.constantFrom(undefined, undefined, 'premultiplied'),
    })
    .map(pictureOf);

const masks = fc
  .tuple(fc.integer({ min: 1, max: 90 }), fc.integer({ min: 1, max: 12 }), fc.nat(999))
  .map(([width, height, seed]) => {
    const bytes = noise(width * height, seed).map((byte, at) => (at % 23 < 9 ? 0 : byte));
    const floats = Float32Array.from(bytes, (byte) => (byte === 7 ? Number.NaN : byte / 200 - 0.1));
    return { data: seed & 1 ? bytes : floats, width, height, invert: seed % 3 === 0 };
  });

const placings = fc.record({
  x: fc.oneof(fc.constant(0), fc.integer({ min: -20, max: 60 })),
  y: fc.oneof(fc.constant(0), fc.integer({ min: -6, max: 9 })),
  opacity: fc.constantFrom(1, 1, 0.8, 0.37),
  mask: fc.option(masks, { freq: 2, nil: undefined }),
});

const turns = fc.oneof(
  fc.constant({}),
  fc.record({
    rotate: fc.constantFrom(0, 90, 180, 270),
    mirror: fc.boolean(),
    precision: fc.constantFrom('fast', 'exact'),
    kernel: fc.constantFrom('auto', 'lut'),
  }),
);

/** Paints a tight copy, and one among guard bytes that must come out alike. */
function painted(target, [padding, gap], paint) {
  const tight = paint({ ...target, data: target.data.slice() });
  const { buffer, storage } = spread(target, padding, gap);
  paint({ ...target, data: undefined, layout: undefined, ...storage });
  expectBytes(buffer, spread(tight, padding, gap).buffer, 'spread');
  return tight;
}

function spreadSource(source, [padding, gap]) {
  return { ...source, data: undefined, layout: undefined, ...spread(source, padding, gap).storage };
}

function checkDraws(targets, sources, count) {
  const property = fc.property(
    frames(targets, 110, 14),
    frames(sources, 70, 12),
    placings,
    turns,
    spacing,
    spacing,
    (target, source, placing, turn, targetSpacing, sourceSpacing) => {
      fc.pre(!source.alphaMode || hasAlphaLayer(target));
      const given = spreadSource(source, sourceSpacing);
      const result = painted(target, targetSpacing, (frame) =>
        draw(frame, given, { ...placing, ...turn }),
      );
      const expected = blended(target, layerOf(target, source, {}, turn), placing);
      expect(largestError(result, expected)).toBeLessThanOrEqual(MOST_ERROR);
    },
  );
  fc.assert(property, runs(count));
}

test('any format is drawn on any other', () => checkDraws(ALL_FORMATS, ALL_FORMATS, 300));

test('alpha is drawn on any format', () => checkDraws(ALL_FORMATS, WITH_ALPHA, 200));

test('alpha is drawn on alpha', () => checkDraws(WITH_ALPHA, WITH_ALPHA, 100));

test('RGBA and video are drawn on 8-bit 4:2:0', () =>
  checkDraws(['I420', 'YV12', 'NV12', 'NV21'], ['RGBA', 'BGRA', 'ARGB', 'I420', 'NV12'], 300));

test('a scaled layer is the one that convert gives', () => {
  const property = fc.property(
    frames(ALL_FORMATS, 110, 14),
    frames(['RGBA', 'BGRX', 'I444', 'I420A', 'I420', 'P010', 'UYVY'], 40, 20),
    placings,
    fc.record({
      width: fc.integer({ min: 1, max: 80 }),
      height: fc.integer({ min: 1, max: 16 }),
    }),
    fc.record({
      fit: fc.constantFrom('fill', 'cover', 'inside'),
      filter: fc.constantFrom('bilinear', 'nearest', 'lanczos3'),
    }),
    (target, source, placing, size, fitting) => {
      const [{ subX, subY }, from] = [target, source].map(({ format }) => formatOf(format));
      fc.pre(!from.channels.A || hasAlphaLayer(target));
      const copy = { ...target, data: target.data.slice() };
      const result = draw(copy, source, { ...placing, ...size, ...fitting });
      // Opaque video that lines up is scaled straight to the target's chroma.
      const samplings =
        subX === 2 && !from.channels.A ? ['444', subY === 2 ? '420' : '422'] : ['444'];
      const errors = samplings.map((sampling) =>
        largestError(
          result,
          blended(target, layerOf(target, source, size, fitting, sampling), placing),
        ),
      );
      expect(Math.min(...errors)).toBeLessThanOrEqual(MOST_ERROR);
    },
  );
  fc.assert(property, runs(200));
});

test('a frame is drawn on itself as a copy of it would be', () => {
  const property = fc.property(
    frames(ALL_FORMATS, 60, 150),
    placings,
    turns,
    (frame, placing, turn) => {
      const copyOf = () => ({ ...frame, data: frame.data.slice() });
      const [same, options] = [copyOf(), { ...placing, ...turn }];
      expectBytes(draw(same, same, options).data, draw(copyOf(), frame, options).data);
    },
  );
  fc.assert(property, runs(100));
});

test('where nothing is covered, even stray bits stay', () => {
  for (const format of ALL_FORMATS) {
    const target = noiseFrame(format, 53, 5);
    const before = noise(target.data.length, 5);
    target.data.set(before);
    // One pixel shows in each row, so all rows are staged and written back.
    const source = solid('RGBA', [9, 200, 90, 0], 53, 5);
    for (let row = 0; row < 5; row++) source.data[4 * 53 * row + 3] = 255;
    draw(target, source);
    const changed = target.data.filter((byte, at) => byte !== before[at]).length;
    const { channels, bytes } = formatOf(format);
    expect(changed, format).toBeGreaterThan(0);
    expect(changed, format).toBeLessThanOrEqual(5 * bytes * Object.keys(channels).length);
  }
});

test('fill replaces the pixels of any rectangle', () => {
  const byte = fc.integer({ min: 0, max: 255 });
  const property = fc.property(
    frames(ALL_FORMATS, 150, 12),
    fc.record({ r: byte, g: byte, b: byte, alpha: fc.constantFrom(1, 1, 0.4, 0) }),
    fc.record({
      x: fc.integer({ min: -9, max: 50 }),
      y: fc.integer({ min: -3, max: 5 }),
      width: fc.integer({ min: 0, max: 160 }),
      height: fc.integer({ min: 0, max: 14 }),
    }),
    spacing,
    (target, color, rect, targetSpacing) => {
      const result = painted(target, targetSpacing, (frame) => fill(frame, color, rect));
      const { r, g, b, alpha } = color;
      const scale = target.alphaMode ? alpha : 1;
      const words = Uint16Array.of(r, g, b).map((value) => Math.round(257 * value * scale));
      const pixel = { format: 'RGB48', width: 1, height: 1, data: words };
      const one = layerOf(target, pixel, {}, { precision: 'exact' });
      const layer = { ...rect, color: (letter) => one.color(letter, 0, 0), alpha: () => 1 };
      const expected = blended(target, layer, { ...rect, goal: alpha });
      expect(largestError(result, expected)).toBeLessThanOrEqual(MOST_ERROR);
    },
  );
  fc.assert(property, runs(300));
});
