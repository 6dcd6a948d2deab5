import fc from 'fast-check';
import { expect, test } from 'vitest';
import { intersect } from '../../../src/entries/draw/canvas.js';
import { draw } from '../../../src/entries/draw/index.js';
import { shownMask } from '../../../src/entries/draw/mask.js';
import { resolveDrawing } from '../../../src/entries/draw/request.js';
import { shownPart } from '../../../src/entries/draw/shown-part.js';
import { convert, createFrame } from '../../../src/index.js';
import { runs } from '../../support/arbitraries.js';
import { expectBytes, noise, noiseFrame } from '../../support/frames.js';

const VIEW = 12;

const longDrawings = fc.record({
  from: fc.constantFrom('I420', 'NV12', 'RGBA', 'RGB', 'I420A', 'P010', 'YUY2', 'I444P16'),
  to: fc.constantFrom('I420', 'RGBA', 'I444P10'),
  length: fc.integer({ min: 400, max: 600 }),
  isTall: fc.boolean(),
  scale: fc.constantFrom(1, 1, 0.25, 0.5, 0.73, 1.01, 2),
  share: fc.integer({ min: 0, max: 20 }),
  maskFormat: fc.constantFrom(undefined, undefined, 'bytes', 'I400'),
  options: fc.record({
    rotate: fc.constantFrom(0, 90, 180, 270),
    mirror: fc.boolean(),
    precision: fc.constantFrom('fast', 'exact'),
    filter: fc.constantFrom('bilinear', 'box', 'lanczos3'),
    dither: fc.constantFrom('none', 'none', 'ordered'),
  }),
});

test('a picture that overhangs the target has the bytes of one that fits', () => {
  const property = fc.property(longDrawings, (job) => {
    const { from, to, length, isTall, scale, share, maskFormat, options } = job;
    const source = isTall ? noiseFrame(from, 14, length, 1) : noiseFrame(from, length, 14, 1);
    const isDown = isTall === (options.rotate % 180 === 0);
    const long = Math.round(length * scale);
    const size = isDown ? { width: 14, height: long } : { width: long, height: 14 };
    const mask = maskFormat && { format: maskFormat, data: noise(8100, 2), width: 90, height: 90 };
    const drawing = { ...options, ...size, mask, opacity: 0.9 };
    const start = (((long - VIEW) * share) / 20) & ~1;
    const [x, y] = isDown ? [0, start] : [start, 0];
    const viewOf = (frame) =>
      convert({ ...frame, visibleRect: { x, y, width: VIEW, height: VIEW } }, to);

    const whole = noiseFrame(to, size.width, size.height, 3);
    const part = draw(viewOf(whole), source, { ...drawing, x: -x, y: -y });
    expectBytes(part.data, viewOf(draw(whole, source, drawing)).data, 'the view');
  });
  fc.assert(property, runs(60));
});

test.each(['fast', 'exact'])('a part that is as wide as its source is scaled: %s', (precision) => {
  const source = { ...noiseFrame('RGBA', 400, 14, 1), alphaMode: 'premultiplied' };
  const options = { width: 640, height: 14, precision };
  const whole = noiseFrame('RGBA', 640, 14, 3);
  const viewOf = (frame) =>
    convert({ ...frame, visibleRect: { x: 200, y: 0, width: VIEW, height: VIEW } }, 'RGBA');

  const drawing = resolveDrawing(viewOf(whole), source, { ...options, x: -200 });
  const { request } = shownPart(drawing, intersect(drawing.picture, drawing.canvas.visible));
  expect(request.rect.width).toBe(request.target.width);
  const part = draw(viewOf(whole), source, { ...options, x: -200 });
  expectBytes(part.data, viewOf(draw(whole, source, options)).data, 'the view');
});

test.each([
  ['a wide source', 16_000, 240, { x: -9000 }],
  ['a tall source', 320, 16_000, { y: -9000 }],
  ['a turned source', 240, 16_000, { x: -9000, rotate: 90 }],
  ['a source that a turn makes tall', 16_000, 320, { y: -9000, rotate: 270 }],
  ['a scaled source', 16_000, 240, { x: -9000, width: 15_000, height: 240 }],
])('little more is read than shows of %s, and of its mask', (_, width, height, options) => {
  const mask = { data: new Uint8Array(width * height), width, height };
  const source = createFrame('I400', width, height);
  const drawing = resolveDrawing(createFrame('I420', 320, 240), source, { ...options, mask });
  const area = intersect(drawing.picture, drawing.canvas.visible);
  const { rect } = shownPart(drawing, area).request;
  const { part } = shownMask(drawing.mask, drawing.rect, area, drawing.canvas);
  for (const read of [rect, part]) expect(read.width * read.height).toBeLessThan(2 * 320 * 240);
});
