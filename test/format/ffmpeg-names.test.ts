import { expect, test } from 'vitest';
import { convert, createConverter, createFrame } from '../../src/index.js';
import { errorOf, noise, solid } from '../support/frames.js';

const grey = (format, lumas, more) => ({
  format,
  width: 2,
  height: 2,
  data: Uint8Array.from([...lumas, ...lumas, 128, 128]),
  ...more,
});
const redsOf = (frame) => [...convert(frame, 'rgb24').data].filter((_, at) => at === 0 || at === 3);

test.each([
  ['yuv420p', 'I420', false],
  ['yuvj420p', 'I420', true],
  ['yuv420p10le', 'I420P10', false],
  ['yuv420p10', 'I420P10', false],
  ['yuv420p10be', 'yuv420p10be', false],
  ['gray', 'I400', true],
  ['gray16be', 'gray16be', true],
  ['ya8', 'ya8', true],
  ['monow', 'monow', true],
  ['yuyv422', 'YUY2', false],
  ['p010le', 'P010', false],
  ['rgb565be', 'RGB565BE', true],
  ['0bgr', 'XBGR', true],
  ['x2bgr10le', 'X2BGR10', true],
])('%s is called %s, and its full range is %s', (name, format, fullRange) => {
  const expected = { format, colorSpace: { fullRange } };
  expect(createFrame(name, 2, 2)).toMatchObject(expected);
  expect(convert(createFrame('I420', 2, 2), name)).toMatchObject(expected);
});

test('a name implies its range, unless one is stated', () => {
  expect(redsOf(grey('yuvj420p', [10, 245]))).toEqual([10, 245]);
  expect(redsOf(grey('yuv420p', [10, 245]))).toEqual([0, 255]);
  expect(redsOf(grey('yuvj420p', [10, 245], { colorSpace: { fullRange: false } }))).toEqual([
    0, 255,
  ]);
});

test('a converter takes any name of its format, but not one that implies another range', () => {
  const converter = createConverter({ format: 'I420', width: 2, height: 2 }, 'RGB');
  expect(converter.convert(grey('yuv420p', [16, 235])).data[3]).toBe(255);
  expect(errorOf(() => converter.convert(grey('yuvj420p', [16, 235]))).code).toBe('FRAME_MISMATCH');
});

test.each([{}, { flip: true }, { rotate: 90 }, { mirror: true }])(
  'pal8 is looked up, with %j',
  (options) => {
    const [width, height] = [301, 600];
    const [indexes, palette] = [noise(width * height, 1), new Uint32Array(noise(1024, 2).buffer)];
    const visibleRect = { x: 3, y: 1, width: 290, height: 598 };
    const pixels = Uint32Array.from(indexes, (index) => palette[index]);
    const shape = { width, height, visibleRect };
    const expected = convert({ ...shape, format: 'BGRA', data: pixels }, 'RGBA', options).data;
    const joined = Buffer.concat([indexes, new Uint8Array(palette.buffer)]);
    // An AVFrame gives its palette a line size of 4, or of 0.
    const planesWith = (stride) => [
      { data: indexes, stride: width },
      { data: palette, stride },
    ];
    for (const storage of [
      { data: joined },
      { planes: planesWith(4) },
      { planes: planesWith(0) },
    ]) {
      const { data } = convert({ ...shape, format: 'pal8', ...storage }, 'RGBA', options);
      expect(Buffer.compare(data, expected)).toBe(0);
    }
    const converter = createConverter({ ...shape, format: 'pal8' }, 'RGBA', options);
    converter.input.data.set(joined);
    expect(Buffer.compare(converter.run().data, expected)).toBe(0);
  },
);

test('pal8 is not written', () => {
  expect(errorOf(() => convert(solid('RGB', [1, 2, 3]), 'pal8')).message).toMatch(/not written/);
});

test.each([0, 64, 128, 200, 255])('dithered to one bit, grey %i keeps its mean', (code) => {
  for (const [format, white] of [
    ['monob', '1'],
    ['monow', '0'],
  ]) {
    const { data } = convert(solid('gray', [code], 16, 8), format, { dither: 'ordered' });
    const bits = [...data].flatMap((byte) => [...byte.toString(2).padStart(8, '0')]);
    const share = bits.filter((bit) => bit === white).length / bits.length;
    expect(Math.abs(share - code / 255)).toBeLessThan(1 / 60);
  }
});
