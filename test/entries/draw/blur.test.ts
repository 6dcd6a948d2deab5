import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sharedWorkspace } from '../../../src/engine/run/shared-pipelines.js';
import { blur } from '../../../src/entries/draw/index.js';
import { ENGINE } from '../../../src/entries/main/engine.js';
import { convert } from '../../../src/index.js';
import { ALL_FORMATS, FFMPEG_FORMATS, formatOf, unpack } from '../../oracle/formats.js';
import { runs } from '../../support/arbitraries.js';
import { errorOf, expectBytes, noise, noiseFrame, solid } from '../../support/frames.js';
import { spread } from '../../support/padded.js';
import { decibelsOf, gaussianOf } from './blur-reference.js';

const copyOf = (frame) => ({ ...frame, data: frame.data.slice() });

function rgbaOf(width, height, pixelAt) {
  const data = new Uint8Array(4 * width * height);
  for (let at = 0; at < width * height; at++)
    data.set(pixelAt(at % width, Math.floor(at / width)), 4 * at);
  return { format: 'RGBA', width, height, data };
}

/** Harsher than a photograph: tiles of any colour and alpha, with grain, and a black first row and column. */
function scene(format, width, height, alphaMode = undefined) {
  const [tiles, grain] = [noise(4096, 3), noise(width * height, 4)];
  const picture = rgbaOf(width, height, (x, y) => {
    const tile = 4 * ((Math.floor(x / 13) + 37 * Math.floor(y / 9)) % 1024);
    return [0, 1, 2, 3].map((at) =>
      at < 3 && x * y === 0 ? 0 : 0.85 * tiles[tile + at] + 0.15 * grain[y * width + x],
    );
  });
  return convert(picture, { format, alphaMode: formatOf(format).channels.A && alphaMode });
}

/** 1 within a disc, and 0 far from it. */
const PERSON = {
  width: 20,
  height: 16,
  data: new Float32Array(320).map((_, at) => 3 - Math.hypot((at % 20) - 9, at / 20 - 9) / 2),
};
const BACKGROUND = { ...PERSON, invert: true };

function expectGaussian(frame, options, least) {
  const { data } = blur(copyOf(frame), options);
  expect(decibelsOf(data, gaussianOf(frame, options))).toBeGreaterThan(least);
}

// Each size of cell is tried at its least sigma, where it is coarsest.
test.each([0.1, 0.5, 1, 1.49, 1.5, 2.2, 3, 4, 8, 11.9, 12, 24, 48, 96, 192])(
  'sigma %d is a Gaussian with repeated edges',
  (sigma) => {
    const frame = scene('I420', 151, 117);
    expectGaussian(frame, { sigma }, 42);
    expectGaussian(frame, { sigma, mask: BACKGROUND }, 42);
  },
);

test('a tall frame is read before it is overwritten', () => {
  for (const sigma of [1, 3, 13]) expectGaussian(scene('RGBA64', 70, 600), { sigma }, 44);
});

test.each([...ALL_FORMATS, ...FFMPEG_FORMATS])('%s is blurred within a rectangle', (format) => {
  const frame = scene(format, 59, 24);
  const options = { sigma: 2.5, rect: { x: 4, y: 4, width: 48, height: 16 } };
  const bits = Math.min(...Object.values(formatOf(format).channels).map((each) => each.bits));
  // Where codes are coarse, a few that round the other way are the whole error.
  expectGaussian(frame, options, Math.min(44, 6 * bits + 8));
});

const cases = fc.record({
  format: fc.constantFrom(...ALL_FORMATS.filter((name) => !name.includes('565'))),
  alphaMode: fc.constantFrom(undefined, 'premultiplied'),
  width: fc.integer({ min: 1, max: 70 }),
  height: fc.integer({ min: 1, max: 50 }),
  sigma: fc.constantFrom(0.7, 1.2, 2.5, 6, 20),
  mask: fc.constantFrom(undefined, PERSON, BACKGROUND),
  rect: fc.option(
    fc.record({
      x: fc.integer({ min: -5, max: 20 }),
      y: fc.integer({ min: -5, max: 20 }),
      width: fc.integer({ min: 1, max: 70 }),
      height: fc.integer({ min: 1, max: 50 }),
    }),
    { nil: undefined },
  ),
  gap: fc.constantFrom(0, 3),
});

test('any size, rectangle, mask and layout gives the Gaussian, and touches no padding', () => {
  const property = fc.property(cases, ({ format, alphaMode, width, height, gap, ...options }) => {
    const frame = scene(format, width, height, alphaMode);
    const tight = blur(copyOf(frame), options);
    expect(decibelsOf(tight.data, gaussianOf(frame, options))).toBeGreaterThan(40);
    const { buffer, storage } = spread(frame, 6, gap);
    blur({ ...frame, data: undefined, layout: undefined, ...storage }, options);
    expectBytes(buffer, spread(tight, 6, gap).buffer);
  });
  fc.assert(property, runs(600));
});

test.each(['I420', 'NV12', 'YUY2', 'v210', 'P010', 'RGB', 'RGBA', 'RGB565', 'X2RGB10'])(
  'in %s, pixels outside an odd rectangle neither change nor count',
  (format) => {
    const rect = { x: 3, y: 5, width: 22, height: 14 };
    const inside = (x, y) => x >= 3 && x < 25 && y >= 5 && y < 19;
    const colorAt = (x, y) => (inside(x, y) ? [200, 90, 30, 255] : [7 * x, 9 * y, 255, 255]);
    const frame = convert(rgbaOf(33, 24, colorAt), { format, chromaLocation: 'center' });
    for (const sigma of [1, 5, 1e300]) {
      expectBytes(blur(copyOf(frame), { sigma, rect }).data, frame.data);
      expectBytes(blur({ ...copyOf(frame), visibleRect: rect }, { sigma }).data, frame.data);
    }
  },
);

test('a rectangle counts from the corner of a visibleRect', () => {
  const frame = scene('I420', 40, 30);
  const visibleRect = { x: 4, y: 2, width: 30, height: 20 };
  expectBytes(
    blur({ ...copyOf(frame), visibleRect }, { sigma: 3, rect: { x: 6, y: 8 } }).data,
    blur(copyOf(frame), { sigma: 3, rect: { x: 10, y: 10, width: 24, height: 12 } }).data,
  );
});

test.each(['I420', 'I420P16', 'BGRA'])('in %s, a masked person leaves no halo', (format) => {
  const isPerson = (x, y) => x >= 20 && x < 50 && y >= 10;
  const colorAt = (x, y) => (isPerson(x, y) ? [255, 4 * x, 0, 255] : [20, 60, 200, 255]);
  const frame = convert(rgbaOf(80, 60, colorAt), { format, chromaLocation: 'center' });
  const data = new Uint8Array(4800).map((_, at) => 255 * +isPerson(at % 80, Math.floor(at / 80)));
  const mask = { data, width: 80, height: 60, invert: true };
  for (const sigma of [1, 2, 12, 100])
    expectBytes(blur(copyOf(frame), { sigma, mask }).data, frame.data);
});

test('transparent colours leave no fringe, and are blurred where there are no others', () => {
  const edge = rgbaOf(20, 4, (x) => (x < 10 ? [255, 0, 0, 255] : [0, 255, 0, 0]));
  const mask = { data: Float32Array.of(0.5), width: 1, height: 1 };
  for (const options of [{ sigma: 3 }, { sigma: 3, mask }]) {
    const [r, g, b, alpha] = blur(copyOf(edge), options).data.subarray(44, 48);
    expect([r, g, b, alpha > 30 && alpha < 128]).toEqual([255, 0, 0, true]);
  }
  const clear = rgbaOf(20, 4, (x) => [12 * x * (x & 1), 0, 0, 0]);
  const opaque = blur({ ...copyOf(clear), format: 'RGBX' }, { sigma: 3 });
  expectBytes(blur(clear, { sigma: 3 }).data, opaque.data);
});

test('a flat frame stays flat at 16 bits', () => {
  for (const sigma of [0.8, 3, 50, 5000]) {
    const { data } = blur(solid('I400P16', [0xfd, 0xff], 300, 200), { sigma });
    expect(new Set(unpack('I400P16', 300, 200, data).Y.values)).toEqual(new Set([0xfffd]));
  }
});

test('it returns the target, and has nothing to do for a sigma of 0 or an empty rectangle', () => {
  const frame = noiseFrame('I420', 16, 8);
  for (const options of [
    { sigma: 0 },
    { sigma: 3, rect: { x: 16 } },
    { sigma: 3, rect: { width: 0 } },
  ])
    expect(blur(frame, options)).toBe(frame);
  expectBytes(frame.data, noiseFrame('I420', 16, 8).data);
});

test('no call keeps any memory', () => {
  const frame = noiseFrame('I420', 64, 48);
  const { top } = sharedWorkspace(ENGINE);
  for (let sigma = 1; sigma < 50; sigma++) blur(frame, { sigma, mask: BACKGROUND });
  expect(sharedWorkspace(ENGINE).top).toBe(top);
});

test.each([
  [undefined, 'INVALID_OPTION', /options/],
  [12, 'INVALID_OPTION', /options/],
  [{}, 'INVALID_OPTION', /sigma/],
  [{ sigma: -1 }, 'INVALID_OPTION', /sigma/],
  [{ sigma: '3' }, 'INVALID_OPTION', /sigma/],
  [{ sigma: Number.NaN }, 'INVALID_OPTION', /sigma/],
  [{ sigma: Number.POSITIVE_INFINITY }, 'INVALID_OPTION', /sigma/],
  [{ sigma: 3, radius: 3 }, 'INVALID_OPTION', /radius/],
  [{ sigma: 3, rect: { x: 0.5 } }, 'INVALID_RECT', /x/],
  [{ sigma: 3, rect: { left: 2 } }, 'INVALID_RECT', /left/],
  [{ sigma: 3, rect: { width: -1 } }, 'INVALID_RECT', /width/],
  [{ sigma: 0, mask: { ...PERSON, width: 21 } }, 'BUFFER_TOO_SMALL', /mask/],
])('bad options %# fail before a byte is written', (options, code, cause) => {
  const frame = noiseFrame('I420', 16, 8);
  const error = errorOf(() => blur(frame, options));
  expect([error.code, error.message]).toEqual([code, expect.stringMatching(cause)]);
  expectBytes(frame.data, noiseFrame('I420', 16, 8).data);
});

test.each([
  ['pal8', 1028],
  ['RGBAF32', 64],
])('%s is refused, with the way out', (format, bytes) => {
  const frame = { format, width: 2, height: 2, data: new Uint8Array(bytes) };
  expect(errorOf(() => blur(frame, { sigma: 1 })).message).toMatch(/Convert it/);
});
