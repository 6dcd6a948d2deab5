import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { toSharp, writeImage } from '../../../src/entries/sharp/index.js';
import { oracleConvert } from '../../oracle/convert.js';
import { expectBytes, noiseFrame, solid } from '../../support/frames.js';
import { folderWith } from './folder.js';

const rgbOf = (frame, format) => oracleConvert(frame, { format }, { upsample: 'bilinear' });

test.each([
  ['NV12', 'a.png', 'RGB'],
  ['NV12', 'a.TIF', 'RGB'],
  ['NV12', 'a.webp', 'RGB'],
  ['I420A', 'a.png', 'RGBA'],
  ['P010', 'a.png', 'RGB48'],
  ['P010', 'a.tiff', 'RGB48'],
  ['P010', 'a.webp', 'RGB'],
  ['I444AP10', 'a.png', 'RGBA64'],
  ['RGBA64', 'a.tiff', 'RGBA64'],
])('%s goes into %s as exact, bilinear %s', async (format, name, stored) => {
  const [folder, frame] = [folderWith(), noiseFrame(format, 9, 7)];
  await writeImage(frame, folder.path(name));
  const image = sharp(folder.read(name));
  const raw = /\d/.test(stored)
    ? image.toColourspace('rgb16').raw({ depth: 'ushort' })
    : image.raw();
  expectBytes(await raw.toBuffer(), rgbOf(frame, stored));
  expect(folder.names()).toEqual([name]);
});

test.each(['a.png', 'a.tiff', 'a.webp'])('%s keeps the colour under alpha 0', async (name) => {
  const [folder, clear] = [folderWith(), solid('RGBA', [200, 100, 50, 0], 4, 4)];
  await writeImage(clear, folder.path(name));
  expectBytes(await sharp(folder.read(name)).raw().toBuffer(), clear.data);
});

test('a JPEG gets the background, and the frame is left alone', async () => {
  const [folder, clear] = [folderWith(), solid('RGBA', [9, 9, 9, 0], 8, 8)];
  for (const [background, level] of [
    [undefined, 255],
    ['black', 0],
  ]) {
    await writeImage(clear, folder.path('a.jpg'), { background });
    expect(new Set(await sharp(folder.read('a.jpg')).raw().toBuffer())).toEqual(new Set([level]));
  }
  expect(clear.data[0]).toBe(9);
});

test('toSharp gives an instance to go on with', async () => {
  const frame = noiseFrame('YUY2', 6, 4);
  const top = await toSharp(frame)
    .extract({ left: 0, top: 0, width: 6, height: 1 })
    .raw()
    .toBuffer();
  expectBytes(top, rgbOf(frame, 'RGB').subarray(0, 18));
  const deep = await toSharp(noiseFrame('I420P12', 4, 4))
    .png()
    .toBuffer();
  expect((await sharp(deep).metadata()).depth).toBe('ushort');
});

test('replacing a file keeps its permissions and the link to it', async () => {
  const folder = folderWith({ 'real.png': 'old' });
  chmodSync(folder.path('real.png'), 0o600);
  symlinkSync('real.png', folder.path('link.png'));
  await writeImage(noiseFrame('RGB', 2, 2), folder.path('link.png'));
  expect(lstatSync(folder.path('link.png')).isSymbolicLink()).toBe(true);
  expect(statSync(folder.path('real.png')).mode & 0o777).toBe(0o600);
  expect((await sharp(folder.read('real.png')).metadata()).width).toBe(2);
});

test('a failure leaves the old file, and no other', async () => {
  const folder = folderWith({ 'old.webp': 'old' });
  const tooWideForWebp = noiseFrame('RGB', 20_000, 1);
  for (const [name, code, message] of [
    ['old.webp', 'WRITE_FAILED', /too large/],
    ['absent/a.png', 'WRITE_FAILED', /folder does not exist/],
    ['a.bmp', 'UNSUPPORTED_FORMAT', /\.png/],
  ]) {
    await expect(writeImage(tooWideForWebp, folder.path(name))).rejects.toMatchObject({
      code,
      message: expect.stringMatching(message),
    });
  }
  expect(folder.names()).toEqual(['old.webp']);
  expectBytes(folder.read('old.webp'), Buffer.from('old'));
});
