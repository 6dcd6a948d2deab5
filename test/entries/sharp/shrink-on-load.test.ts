import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { decodeImage } from '../../../src/entries/sharp/decode.js';
import { readImage } from '../../../src/entries/sharp/index.js';
import { psnr, waves } from './waves.js';

async function bothWays(file, target, options) {
  const whole = await readImage(file, target, options);
  const shrunk = await readImage(file, target, { ...options, shrinkOnLoad: true });
  expect({ ...shrunk, data: 0 }).toEqual({ ...whole, data: 0 });
  return psnr(shrunk.data, whole.data);
}

async function expectClose(file, target, options) {
  const score = await bothWays(file, target, options);
  expect(score).toBeGreaterThan(40);
  // The same bytes would mean a full decode.
  expect(score).toBeLessThan(Infinity);
}

describe.each(['jpeg', 'webp'])('%s of odd size', (kind) => {
  const encoded = (image) => image[kind]({ quality: 95, effort: 0 }).toBuffer();

  test.each([1, 2, 3, 4, 5, 6, 7, 8])('with EXIF orientation %i', async (orientation) => {
    const file = await encoded(waves().withMetadata({ orientation }));
    for (const width of [28, 52, 80])
      await expectClose(file, { format: 'RGB', width }, { fit: 'inside' });
  });

  test.each([
    { fit: 'cover', position: 'right', rotate: 180 },
    { fit: 'cover', position: 'top', rotate: 90, mirror: true },
    { fit: 'contain', rotate: 270, background: 'red' },
    { fit: 'fill', flip: true, filter: 'lanczos3' },
  ])('with %o', async (options) => {
    const file = await encoded(waves().withMetadata({ orientation: 6 }));
    await expectClose(file, { format: 'I420', width: 31, height: 35 }, options);
  });

  test('with a profile, into sRGB and into its own gamut', async () => {
    const file = await encoded(waves().withIccProfile('p3'));
    for (const colorSpace of [undefined, { primaries: 'smpte432' }])
      await expectClose(file, { format: 'RGB', width: 40, colorSpace }, { fit: 'inside' });
  });

  test('is decoded at the size that was allowed', async () => {
    const { frame } = await decodeImage(await encoded(waves()), 'it', { shrinkFor: () => 6.5 });
    expect(frame.width).toBeOneOf([100, 101]);
  });
});

test('grey, CMYK and transparent pictures', async () => {
  const images = [
    waves().toColourspace('b-w').jpeg(),
    waves().toColourspace('cmyk').jpeg(),
    waves().ensureAlpha(0.5).webp({ effort: 0 }),
  ];
  for (const image of images)
    await expectClose(await image.toBuffer(), { format: 'RGB', width: 40 }, { fit: 'inside' });
});

test('a strip a few pixels high', async () => {
  const create = { width: 403, height: 5, channels: 3, background: 'teal' } as const;
  const file = await sharp({ create }).jpeg().toBuffer();
  const target = { format: 'RGB', width: 20 };
  expect(await bothWays(file, target, { fit: 'inside' })).toBeGreaterThan(40);
});

test.each([
  ['png', 30, { fit: 'inside' }],
  ['jpeg', 200, { fit: 'inside' }],
  ['jpeg', undefined, {}],
  ['jpeg', 30, { fit: 'inside', filter: 'nearest' }],
  ['jpeg', 30, { fit: 'inside', antialias: false }],
  ['jpeg', 30, { fit: 'inside', linearLight: true }],
])('%s to a width of %s with %o is decoded in full', async (kind, width, options) => {
  const file = await waves()[kind]().toBuffer();
  expect(await bothWays(file, { format: 'RGB', width }, options)).toBe(Infinity);
});

test('a bad option or size is named as it is without shrinkOnLoad', async () => {
  const file = await waves().jpeg().toBuffer();
  await expect(readImage(file, 'RGB', { shrinkOnLoad: 2 })).rejects.toThrow(/shrinkOnLoad/);
  await expect(
    readImage(file, { format: 'RGB', width: 0 }, { fit: 'inside', shrinkOnLoad: true }),
  ).rejects.toMatchObject({ code: 'INVALID_SIZE' });
});
