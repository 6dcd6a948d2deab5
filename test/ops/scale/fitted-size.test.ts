import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { draw } from '../../../src/entries/draw/index.js';
import { readImage } from '../../../src/entries/sharp/index.js';
import { fromTensor, toTensor } from '../../../src/entries/tensor/index.js';
import { convert, createConverter, createFrame } from '../../../src/index.js';
import { FITS } from '../../oracle/fits.js';
import { errorOf, expectBytes, noiseFrame, solid } from '../../support/frames.js';

const sizeOf = ({ width, height }) => `${width}x${height}`;

function boxOf(text) {
  const [width, height] = text.split('x').map((side) => Number(side) || undefined);
  return { width, height };
}

describe('multipleOf', () => {
  test.each([
    ['768x512', '320x', 'inside', 2, '320x214'],
    ['768x512', '320x', 'fill', 2, '320x214'],
    ['768x512', '320x', 'cover', 16, '320x208'],
    ['768x512', '320x', 'contain', 32, '320x224'],
    ['768x512', 'x101', 'inside', 2, '152x101'],
    ['768x512', '320x320', 'inside', 2, '320x214'],
    ['768x512', '320x215', 'inside', 32, '320x192'],
    ['768x512', '321x215', 'cover', 2, '321x215'],
    ['101x51', 'x', 'inside', 2, '102x52'],
    ['1000x1', '10x', 'inside', 4, '10x4'],
  ])('%s into %s by %s, in multiples of %i, is %s', (size, box, fit, multipleOf, expected) => {
    const shape = { format: 'I420', ...boxOf(size) };
    const { output } = createConverter(shape, boxOf(box), { fit, multipleOf });
    expect(sizeOf(output)).toBe(expected);
  });

  test.each(FITS)('%s treats the rounded size as if it were stated', (fit) => {
    const source = noiseFrame('RGB', 48, 32);
    const stated = convert(source, boxOf('20x16'), { fit: fit === 'inside' ? 'fill' : fit });
    expectBytes(convert(source, { width: 20 }, { fit, multipleOf: 8 }).data, stated.data);
  });

  test('rounds down where rounding up would enlarge', () => {
    const options = { fit: 'inside', multipleOf: 2, withoutEnlargement: true };
    expect(sizeOf(convert(noiseFrame('RGB', 101, 51), { width: 320 }, options))).toBe('100x50');
  });
});

describe('withoutEnlargement', () => {
  const raw = { width: 25, height: 14, channels: 3 };
  const bySharp = (source, options) =>
    sharp(source.data, { raw }).resize(options).raw().toBuffer({ resolveWithObject: true });

  test.each(FITS)(
    '%s gives the sizes of sharp, and its pixels where none is scaled',
    async (fit) => {
      const source = noiseFrame('RGB', raw.width, raw.height);
      const options = { fit, withoutEnlargement: true };
      const large = ['50x50', '25x40', '50x', 'x41'];
      const cut = ['50x7', '10x50', '20x15'];
      // With one side stated, sharp's fill keeps the source's other side, and ours the aspect ratio.
      const small = ['10x10', ...(fit === 'fill' ? [] : ['10x', 'x7'])];
      for (const box of [...large, ...cut, ...small]) {
        const { data, info } = await bySharp(source, { ...boxOf(box), ...options });
        const ours = convert(source, boxOf(box), options);
        expect(sizeOf(ours), box).toBe(sizeOf(info));
        if (large.includes(box) || (fit === 'cover' && cut.includes(box)))
          expectBytes(ours.data, data, box);
      }
    },
  );

  test('an odd picture between subsampled bars is not rounded up', () => {
    const target = { format: 'I420', width: 8, height: 8 };
    const options = { fit: 'contain', withoutEnlargement: true };
    const { data } = convert(solid('RGB', [255, 255, 255], 5, 3), target, options);
    expect(data.filter((code) => code === 235).length).toBe(4 * 2);
  });
});

test('both work in tensors, drawings and image files', async () => {
  const source = solid('RGB', [255, 255, 255], 7, 5);
  const options = { fit: 'inside', multipleOf: 2, withoutEnlargement: true };
  const tensor = toTensor(source, { ...options, width: 20 });
  expect(tensor.dims).toEqual([1, 3, 4, 6]);
  expect(tensor.toSource({ x: 0, y: 0, width: 6, height: 4 })).toMatchObject(boxOf('7x5'));
  expect(sizeOf(fromTensor(toTensor(source), { width: 20 }, options))).toBe('6x4');
  const drawn = draw(createFrame('RGB', 20, 20), source, { ...options, width: 20 });
  expect(drawn.data.filter(Boolean).length).toBe(6 * 4 * 3);
  const create = { width: 701, height: 501, channels: 3, background: 'red' };
  const file = await sharp({ create }).jpeg().toBuffer();
  const shrinking = { ...options, shrinkOnLoad: true };
  expect(sizeOf(await readImage(file, { width: 999 }, shrinking))).toBe('700x500');
  expect(sizeOf(await readImage(file, { width: 60 }, shrinking))).toBe('60x42');
});

test.each([
  [{}, { multipleOf: 2 }, /multipleOf has no effect without fit/],
  [{}, { withoutEnlargement: true }, /withoutEnlargement has no effect without fit/],
  [{}, { fit: 'fill', multipleOf: 0 }, /multipleOf to be a whole number/],
  [{}, { fit: 'fill', multipleOf: '2' }, /multipleOf to be a whole number/],
  [{}, { fit: 'fill', withoutEnlargement: 1 }, /withoutEnlargement to be one of/],
  [boxOf('4x4'), { fit: 'inside', multipleOf: 8 }, /height is held to 4 by the target/],
  [{}, { fit: 'fill', multipleOf: 8, withoutEnlargement: true }, /held to 6 by withoutEnl/],
  [{ multipleOf: 2 }, { fit: 'fill' }, /Pass multipleOf in the options/],
  [{}, { fit: 'fill', width: 3 }, /"width", which goes in the target/],
  [{}, { height: 3 }, /"height", which goes in the target/],
])('the target %o with %o is refused', (target, options, message) => {
  const { message: said } = errorOf(() => convert(noiseFrame('RGB', 6, 4), target, options));
  expect(said).toMatch(message);
});

test("a frame's own keys of those names are left alone", () => {
  const own = { multipleOf: 16, withoutEnlargement: true };
  const source = { ...noiseFrame('RGB', 6, 4), ...own };
  expect(sizeOf(convert(source, { width: 12 }, { fit: 'inside' }))).toBe('12x8');
  expect(sizeOf(convert(noiseFrame('RGB', 6, 4), own))).toBe('6x4');
});
