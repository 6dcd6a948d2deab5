import fc from 'fast-check';
import { expect, test } from 'vitest';
import { update } from '../../../src/entries/draw/index.js';
import { convert, createFrame, type Frame } from '../../../src/index.js';
import { ALL_FORMATS, FFMPEG_FORMATS, formatOf, pack, unpack } from '../../oracle/formats.js';
import { runs, sides, spacing } from '../../support/arbitraries.js';
import { errorOf, expectBytes, noiseFrame, solid } from '../../support/frames.js';
import { spread } from '../../support/padded.js';

const COMMON = ['BGRA', 'RGB', 'I420', 'NV12', 'I420A', 'YUY2', 'v210'];
const side = fc
  .tuple(
    fc.oneof(sides(COMMON), sides(ALL_FORMATS), sides([...ALL_FORMATS, ...FFMPEG_FORMATS])),
    fc.constantFrom(undefined, undefined, undefined, 'premultiplied'),
  )
  .map(([each, alphaMode]) => ({ ...each, alphaMode }));
const between = (min, max) => fc.integer({ min, max });
const rarely = (value) => fc.constantFrom(undefined, undefined, undefined, value);
const rects = fc.array(
  fc.record({
    x: between(-4, 90),
    y: between(-4, 60),
    width: between(0, 20),
    height: between(0, 12),
  }),
  { minLength: 1, maxLength: 3 },
);
const options = fc.record({
  precision: rarely('exact'),
  upsample: rarely('bilinear'),
  downsample: rarely('sharp'),
  dither: rarely('ordered'),
  interlaced: rarely(true),
  flatten: rarely({ r: 9, g: 99, b: 199 }),
  intent: rarely('perceptual'),
});

/** The frame with other noise in each sample that has a pixel in the rectangles. */
function repainted(frame, dirty, corner) {
  const { format, width, height } = frame;
  const { subX, subY } = formatOf(format);
  const [before, after] = [frame, noiseFrame(format, width, height, 2)].map(({ data }) =>
    unpack(format, width, height, data),
  );
  const values = Object.entries(before).map(([letter, grid]) => {
    const [across, down] = 'UV'.includes(letter) ? [subX, subY] : [1, 1];
    const isDirty = (at) => {
      const x = (at % grid.width) * across - corner.x;
      const y = Math.floor(at / grid.width) * down - corner.y;
      const meets = (start, size, from, length) =>
        Math.max(start, from, 0) < Math.min(start + size, from + length);
      return dirty.some(
        (rect) => meets(x, across, rect.x, rect.width) && meets(y, down, rect.y, rect.height),
      );
    };
    return [
      letter,
      grid.values.map((value, at) => (isDirty(at) ? after[letter].values[at] : value)),
    ];
  });
  return { ...frame, data: pack(format, width, height, Object.fromEntries(values)) };
}

test('the target has the bytes of a new conversion', () => {
  const size = fc.record({ width: between(60, 110), height: between(40, 70) });
  const corner = fc.record({ x: fc.constantFrom(0, 0, 1, 2, 5), y: fc.constantFrom(0, 0, 1, 4) });
  const property = fc.property(
    side,
    side,
    size,
    corner,
    rects,
    options,
    spacing,
    (from, to, { width, height }, at, dirty, given, gaps) => {
      const colorSpace = { ...from.colorSpace, primaries: 'bt2020', transfer: 'hlg' };
      const visibleRect = { ...at, width: width - at.x, height: height - at.y };
      const source = {
        ...noiseFrame(from.format, width, height),
        ...from,
        colorSpace,
        visibleRect,
      };
      let target: Frame;
      try {
        target = convert(source, to, given);
      } catch (error) {
        fc.pre(error.code !== 'INVALID_OPTION');
        throw error;
      }
      const changed = repainted(
        source,
        dirty.filter(({ x, y }) => x < visibleRect.width && y < visibleRect.height),
        at,
      );
      const { buffer, storage } = spread(target, ...gaps);
      update({ ...target, data: undefined, layout: undefined, ...storage }, changed, dirty, given);
      expectBytes(buffer, spread(convert(changed, to, given), ...gaps).buffer);
    },
  );
  fc.assert(property, runs(250));
});

test('a caret at an odd place is painted and erased, and only its block is written', () => {
  const screen = solid('BGRA', [255, 255, 255, 255], 16, 4);
  const caret = { x: 11, y: 0, width: 1, height: 2 };
  const marked = createFrame('I420', 16, 4);
  expect(update(marked, screen, caret)).toBe(marked);
  expect([...marked.data.keys()].filter((at) => marked.data[at])).toEqual([10, 11, 26, 27, 69, 85]);

  const i420 = convert(screen, 'I420');
  const white = i420.data.slice();
  for (const code of [0, 255]) {
    for (const row of [0, 1]) screen.data.fill(code, 64 * row + 44, 64 * row + 46);
    update(i420, screen, caret);
    expectBytes(i420.data, code ? white : convert(screen, 'I420').data);
  }
});

test.each([
  [
    [
      { x: 0, y: 0, width: 2, height: 2 },
      { x: 0, y: 0, width: -1, height: 1 },
    ],
    {},
    /negative/,
  ],
  [{ left: 0, top: 0, width: 2, height: 2 }, {}, /\{ x, y, width, height \}/],
  [undefined, {}, /a rectangle/],
  [[], { rotate: 180 }, /takes no rotate/],
  [[], { fit: 'fill' }, /takes no fit/],
  [[], { dither: true }, /dither/],
])('%j with %j is refused before a byte is written', (dirty, given, message) => {
  const target = createFrame('I420', 4, 4);
  const error = errorOf(() => update(target, solid('RGB', [9, 9, 9], 4, 4), dirty, given));
  expect(error.message).toMatch(message);
  expect(target.data.some(Boolean)).toBe(false);
});

test('a source of another size is refused', () => {
  const call = () => update(createFrame('I420', 4, 4), solid('RGB', [9, 9, 9], 6, 4), []);
  expect(errorOf(call).message).toMatch(/6×4.*4×4.*convert\(\)/);
});
