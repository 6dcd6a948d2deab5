import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { readImage, toSharp, writeImage } from '../../../src/entries/sharp/index.js';
import { HLG, hdrGrey, P3_ORANGE, PQ } from '../../support/hdr.js';

test('with an intent, an image is read as sRGB', async () => {
  const white = sharp({ create: { width: 1, height: 1, channels: 3, background: 'white' } });
  const target = { format: 'I444P10', colorSpace: HLG } as const;
  const { data } = await readImage(white, target, { intent: 'colorimetric' });
  expect([...new Uint16Array(data.slice().buffer)]).toEqual([721, 512, 512]);
  expect((await readImage(white)).colorSpace.transfer).toBeUndefined();
});

test.each(['png', 'jpg', 'tif'])('with an intent, a %s file is sRGB', async (extension) => {
  const folder = mkdtempSync(join(tmpdir(), 'lumachroma-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, `still.${extension}`);
  await writeImage(hdrGrey(509, PQ), path, { intent: 'perceptual' });
  expect([...(await readImage(path, 'RGB')).data.slice(0, 3)]).toEqual([186, 186, 186]);
});

test('toSharp converts unless told not to', async () => {
  const rgbOf = async (options) => [...(await toSharp(P3_ORANGE, options).raw().toBuffer())];
  expect(await rgbOf({ intent: 'colorimetric' })).toEqual([215, 93, 31]);
  expect(await rgbOf({})).toEqual([215, 93, 31]);
  expect(await rgbOf({ intent: 'none' })).toEqual([200, 100, 50]);
});
