import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readImage, toSharp, writeImage } from '../../../src/entries/sharp/index.js';
import { solid } from '../../support/frames.js';
import { folderWith } from './folder.js';
import { expectNear } from './near.js';

const PREMULTIPLIED = { ...solid('RGBA', [128, 64, 0, 128]), alphaMode: 'premultiplied' } as const;
const BLUE = { r: 0, g: 0, b: 255 };

test.each([
  ['a.png', {}, [255, 128, 0, 128]],
  ['a.jpg', {}, [255, 191, 127]],
  ['a.png', { flatten: BLUE }, [128, 64, 127]],
  ['a.jpg', { flatten: BLUE }, [128, 64, 127]],
])('a premultiplied frame is written to %s with %j', async (name, options, expected) => {
  const folder = folderWith({});
  await writeImage(PREMULTIPLIED, `${folder.root}/${name}`, options);
  const pixel = [...(await sharp(folder.read(name)).raw().toBuffer())];
  expect(pixel).toHaveLength(expected.length);
  expectNear(pixel, expected, name === 'a.jpg' ? 2 : 0);
});

test('readImage premultiplies, and flatten takes the place of white', async () => {
  const file = await toSharp(PREMULTIPLIED).png().toBuffer();
  const read = async (target, options?) => [...(await readImage(file, target, options)).data];
  expect(await read({ format: 'RGBA', alphaMode: 'premultiplied' })).toEqual([128, 64, 0, 128]);
  expect(await read('RGB', { flatten: BLUE })).toEqual([128, 64, 127]);
  expect(await read('RGBA', { flatten: BLUE })).toEqual([128, 64, 127, 255]);
});
