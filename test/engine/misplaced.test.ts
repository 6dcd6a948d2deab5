import { describe, expect, test } from 'vitest';
import { convert, createConverter, createFrame } from '../../src/index.js';
import { errorOf, solid } from '../support/frames.js';

const clear = solid('RGBA', [10, 20, 30, 0], 4, 2);
const WHITE = { r: 255, g: 255, b: 255 };

describe('what can only be an option of ours', () => {
  test.each([
    [{ flatten: WHITE }, 'flatten'],
    [{ flaten: WHITE }, 'flatten'],
    [{ dither: 'ordered' }, 'dither'],
    [{ down_sample: 'sharp' }, 'downsample'],
    [{ background: WHITE }, 'background'],
    [{ position: 'top' }, 'position'],
    [{ linearLight: true }, 'linearLight'],
  ])('%j is refused on a target', (stray, name) => {
    const target = { format: 'I420', width: 8, height: 8, ...stray };
    const { message } = errorOf(() => convert(clear, target, { fit: 'contain' }));
    expect(message).toContain(`Pass ${name} in the options`);
  });

  test('following that advice gives white', () => {
    expect([...convert(clear, 'RGB', { flatten: WHITE }).data]).toEqual(Array(24).fill(255));
  });

  test('a key that could change nothing is let through', () => {
    const own = { background: WHITE, position: 'top', dither: true, flatten: 'yes' };
    expect(convert(clear, { format: 'RGBA', ...own }).data).toEqual(clear.data);
  });

  test.each(['alpha_mode', 'alphamode', 'alphaMod', 'alphaType'])('%s is refused', (key) => {
    const stray = { [key]: 'premultiplied' };
    expect(errorOf(() => convert({ ...clear, ...stray }, 'RGBA')).message).toMatch(/alphaMode/);
    expect(errorOf(() => convert(clear, { format: 'RGBA', ...stray })).message).toMatch(
      /alphaMode/,
    );
  });
});

describe('alphaMode', () => {
  test.each(['ALPHA_OPAQUE', 'ALPHA_BLEND', 'add', 'none', 'unpremultiplied', 2, true, {}])(
    "%j is the user's own",
    (alphaMode) => {
      const { data } = convert({ ...clear, alphaMode }, { format: 'RGBA', alphaMode });
      expect(data).toEqual(clear.data);
    },
  );

  test.each(['premultiply', 'Premultiplied', 'pre-multiplied', 'ALPHA_PREMULTIPLIED', 'straigt'])(
    '%j is a near miss',
    (alphaMode) => {
      expect(errorOf(() => convert({ ...clear, alphaMode }, 'RGBA')).message).toMatch(/alphaMode/);
    },
  );
});

test.each([false, 0, '', null])('a layout of %j is none, on either side', (layout) => {
  const target = { format: 'RGBA', layout };
  const expected = convert(clear, 'RGBA');
  expect(convert({ ...clear, layout }, target)).toEqual(expected);
  expect(createConverter({ ...clear, layout }, target).convert(clear)).toEqual(expected);
  expect(createFrame({ ...clear, layout }).layout).toEqual(expected.layout);
});

test.each([
  ['VideoFrame', { format: 'I420', codedWidth: 4 }, 'fromVideoFrame', 'toVideoFrame'],
  ['ImageData', { ...clear, format: undefined }, 'fromImageData', 'toImageData'],
  ['ImageBitmap', { width: 4, height: 2 }, 'new VideoFrame', 'toImageData'],
])('a %s is told its adapter', (kind, keys, reader, writer) => {
  const picture = { ...keys, [Symbol.toStringTag]: kind };
  expect(errorOf(() => convert(picture, 'RGB')).message).toContain(reader);
  expect(errorOf(() => createConverter(clear, 'RGB').convert(picture)).message).toContain(reader);
  expect(errorOf(() => convert(clear, picture)).message).toContain(writer);
});
