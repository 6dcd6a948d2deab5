import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { readImage } from '../../../src/entries/sharp/index.js';
import { oracleConvert } from '../../oracle/convert.js';
import { expectBytes, noiseFrame, wordsOf } from '../../support/frames.js';
import { folderWith } from './folder.js';
import { heic } from './heic.js';
import { expectNear } from './near.js';
import { linearGreyProfile, png, profile, tagged } from './png.js';

const flat = (background) => sharp({ create: { width: 8, height: 8, channels: 3, background } });

async function samples(input, format, options?) {
  const { data } = await readImage(input, format, options);
  return /48|64/.test(format) ? wordsOf(new Uint8Array(data)) : [...data];
}

test('reads a path, a URL, bytes and an instance, with exact arithmetic', async () => {
  const source = noiseFrame('RGB', 600, 1);
  const pixels = Array.from({ length: 600 }, (_, x) => [...source.data.subarray(3 * x, 3 * x + 3)]);
  const bytes = png('rgb', 8, pixels);
  const path = folderWith({ '100% [1]': bytes }).path('100% [1]');
  for (const input of [path, pathToFileURL(path), new Uint8Array(bytes).buffer, sharp(bytes)]) {
    expectBytes((await readImage(input, 'I444')).data, oracleConvert(source, { format: 'I444' }));
  }
});

test("keeps an instance's operations, and leaves the instance as it was", async () => {
  const instance = sharp(await flat('white').jpeg().toBuffer())
    .resize(2, 1)
    .greyscale();
  expect(await samples(instance, 'RGB')).toEqual(Array(6).fill(255));
  expect((await instance.toBuffer({ resolveWithObject: true })).info.format).toBe('jpeg');
});

test("an instance's encoder has no say", async () => {
  const instance = sharp(png('rgb', 8, [[200, 100, 50]])).png({ colours: 2 });
  expect(await samples(instance, 'RGB')).toEqual([200, 100, 50]);
});

test('of several pictures, reads the first, or the one that an instance names', async () => {
  const pages = [10, 200].map((level) => png('rgb', 8, [[level, level, level]]));
  const joined = sharp(pages, { join: { animated: true } });
  const file = await joined.webp({ lossless: true }).toBuffer();
  expect(await samples(file, 'RGB')).toEqual([10, 10, 10]);
  expect(await samples(sharp(file, { page: 1 }), 'RGB')).toEqual([200, 200, 200]);
});

test('applies the EXIF orientation', async () => {
  const stored = sharp(png('grey', 8, [[10], [200]])).withMetadata({ orientation: 6 });
  const bytes = await stored.png().toBuffer();
  for (const input of [bytes, sharp(bytes)]) {
    // Orientation 6 turns the picture clockwise, so its left end goes to the top.
    const { width, height, data } = await readImage(input, 'RGB');
    expect([width, height, ...data]).toEqual([1, 2, 10, 10, 10, 200, 200, 200]);
  }
});

test.each([
  ['grey', png('grey', 8, [[77]]), [77, 77, 77, 255]],
  ['grey with alpha', png('greyAlpha', 8, [[77, 9]]), [77, 77, 77, 9]],
  ['palette', png('palette', 8, [[1]], { PLTE: [0, 0, 0, 1, 2, 3], tRNS: [255, 4] }), [1, 2, 3, 4]],
  ['16-bit grey with alpha', png('greyAlpha', 16, [[33025, 200]]), [129, 129, 129, 1]],
])('%s arrives as RGBA', async (_, bytes, expected) => {
  expect(await samples(bytes, 'RGBA')).toEqual(expected);
});

test('CMYK and Display P3 arrive as sRGB', async () => {
  const color = { r: 180, g: 90, b: 70 };
  const cmyk = await flat(color).toColourspace('cmyk').withIccProfile('cmyk').jpeg().toBuffer();
  expect((await sharp(cmyk).metadata()).space).toBe('cmyk');
  // Ink has a smaller range than a screen, so the trip through it is only roughly undone.
  expectNear((await samples(cmyk, 'RGB')).slice(0, 3), [180, 90, 70], 20);
  // The red of sRGB, in Display P3.
  const p3 = png('rgb', 8, [[234, 51, 35]], tagged(await profile('p3')));
  expectNear(await samples(p3, 'RGB'), [255, 0, 0], 4);
});

describe('transparency', () => {
  const pixels = [
    [255, 0, 0, 0],
    [0, 0, 0, 51],
    [1, 2, 3, 255],
  ];

  test('is flattened onto white where the target has no alpha', async () => {
    expect(await samples(png('rgba', 8, pixels), 'RGB')).toEqual([
      255, 255, 255, 204, 204, 204, 1, 2, 3,
    ]);
    expect(await samples(png('rgba', 16, [[9, 9, 9, 0]]), 'RGB48')).toEqual([65535, 65535, 65535]);
    expect(await samples(png('rgba', 8, pixels), 'RGBA')).toEqual(pixels.flat());
  });

  test('takes a coloured background, behind grey too', async () => {
    const clear = png('greyAlpha', 8, [[77, 0]]);
    expect(await samples(clear, 'RGB', { background: '#336699' })).toEqual([0x33, 0x66, 0x99]);
    expect(await samples(clear, 'RGB', { background: { r: 1, g: 2, b: 3 } })).toEqual([1, 2, 3]);
  });
});

describe('16 bits', () => {
  const pixels = [
    [65535, 0, 0],
    [33025, 33025, 33025],
    [1000, 20000, 40000],
  ];

  test('keep their depth, and 8 bits widen to the same scale', async () => {
    expect(await samples(png('rgb', 16, pixels), 'RGB48')).toEqual(pixels.flat());
    expect(await samples(png('grey', 16, [[33025]]), 'RGB48')).toEqual(pixels[1]);
    expect(await samples(png('rgb', 8, [[255, 128, 1]]), 'RGB48')).toEqual([65535, 32896, 257]);
  });

  test('tagged sRGB stay as they are', async () => {
    const tag = tagged(await profile('srgb'));
    const bytes = png('rgb', 16, pixels, tag);
    expect(await samples(bytes, 'RGB48')).toEqual(pixels.flat());
    expect(await samples(sharp(bytes), 'RGB48')).toEqual(pixels.flat());
    expect((await samples(bytes, 'RGB')).slice(0, 3)).toEqual([255, 0, 0]);
    expect(await samples(png('rgba', 16, [[65535, 0, 0, 777]], tag), 'RGBA64')).toEqual([
      65535, 0, 0, 777,
    ]);
  });

  test('with another profile are converted to sRGB', async () => {
    const encode = (light) => 65535 * (1.055 * light ** (1 / 2.4) - 0.055);
    const p3 = png('rgb', 16, [[0.5, 0.2, 0.1].map(encode)], tagged(await profile('p3')));
    // The same light, through the matrix from the primaries of P3 to those of sRGB.
    expectNear(await samples(p3, 'RGB48'), [0.56748, 0.18738, 0.08428].map(encode), 128);
    const linear = png('grey', 16, [[32768]], tagged(linearGreyProfile()));
    expectNear(await samples(linear, 'RGB48'), [0.5, 0.5, 0.5].map(encode), 128);
  });

  test('with a damaged profile are read as sRGB', async () => {
    const damaged = linearGreyProfile().fill(0, 128);
    expect(await samples(png('grey', 16, [[33025]], tagged(damaged)), 'RGB48')).toEqual(pixels[1]);
    damaged.write('RGB ', 16);
    expect(await samples(png('rgb', 16, pixels, tagged(damaged)), 'RGB48')).toEqual(pixels.flat());
  });
});

test('names the cause of a failure', async () => {
  const bytes = png('grey', 8, [[1]]);
  const jpeg = await flat('red').resize(256).jpeg().toBuffer();
  for (const [input, options, code, message] of [
    [folderWith().path('absent.png'), {}, 'READ_FAILED', /absent\.png.*no such file/],
    [Buffer.from('not an image'), {}, 'READ_FAILED', /unsupported image format/],
    [jpeg.subarray(0, -200), {}, 'READ_FAILED', /premature end/i],
    [heic(), {}, 'READ_FAILED', /is HEIC.*no HEVC decoder/],
    [sharp(heic()), {}, 'READ_FAILED', /is HEIC.*no HEVC decoder/],
    [42, {}, 'INVALID_ARGUMENT', /a path, bytes or a sharp instance/],
    [bytes, { background: 'blurple' }, 'INVALID_OPTION', /blurple/],
    [bytes, { backgroud: 'red' }, 'INVALID_OPTION', /backgroud/],
  ]) {
    await expect(readImage(input, 'RGB', options)).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  }
});
