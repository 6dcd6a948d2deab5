import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readImage, toSharp, writeImage } from '../../../src/entries/sharp/index.js';
import { noiseFrame, solid } from '../../support/frames.js';
import { folderWith } from './folder.js';
import { expectNear } from './near.js';

const rawOf = async (image) => [...(await image.raw().toBuffer())];
const pngOf = (frame) => toSharp(frame).png().toBuffer();
const rowOf = (...pixels) => ({
  format: 'RGBA',
  width: pixels.length,
  height: 1,
  data: Uint8Array.from(pixels.flat()),
});
const BLUE_BESIDE_CLEAR_YELLOW = rowOf([0, 0, 255, 255], [255, 255, 0, 0]);
const RED = solid('RGB', [255, 0, 0], 2, 2);
const WIDE = { width: 3, height: 1 };

test.each([2, 5, 6, 7])('EXIF orientation %i comes before the turn', async (orientation) => {
  const file = await toSharp(noiseFrame('RGB', 5, 3))
    .withMetadata({ orientation })
    .png()
    .toBuffer();
  const upright = await sharp(file).autoOrient().toBuffer();
  const mirrored = sharp(await sharp(upright).rotate(90).toBuffer()).flop();
  const expected = await rawOf(mirrored);
  for (const input of [file, sharp(file)]) {
    expect([...(await readImage(input, 'RGB', { rotate: 90, mirror: true })).data]).toEqual(
      expected,
    );
  }
});

test('the size to fit is that of the upright picture', async () => {
  const file = await toSharp(noiseFrame('RGB', 8, 4))
    .withMetadata({ orientation: 6 })
    .jpeg()
    .toBuffer();
  const frame = await readImage(file, { format: 'I420', width: 2 }, { fit: 'inside' });
  expect(frame).toMatchObject({ width: 2, height: 4 });
});

test.each([
  ['RGBA', undefined, [0, 0, 255, 128]],
  ['RGB', undefined, [128, 128, 255]],
  ['RGB', 'red', [128, 0, 128]],
])('read as %s on %s, transparent colours do not bleed', async (format, background, pixel) => {
  const file = await pngOf(BLUE_BESIDE_CLEAR_YELLOW);
  const { data } = await readImage(file, { format, width: 1 }, { fit: 'fill', background });
  expect([...data]).toEqual(pixel);
});

test('in a JPEG, transparent colours do not bleed', async () => {
  const folder = folderWith();
  await writeImage(BLUE_BESIDE_CLEAR_YELLOW, folder.path('a.jpg'), { fit: 'fill', width: 1 });
  expectNear(await rawOf(sharp(folder.read('a.jpg'))), [128, 128, 255], 3);
});

test.each([
  [undefined, [0, 0, 0], [255, 0, 0]],
  ['#336699', [0x33, 0x66, 0x99], [255, 0, 0]],
  ['hsl(210, 50%, 40%)', [0x33, 0x66, 0x99], [255, 0, 0]],
  ['transparent', [0, 0, 0, 0], [255, 0, 0, 255]],
  [{ r: 1, g: 2, b: 3, alpha: 0.2 }, [1, 2, 3, 51], [255, 0, 0, 255]],
])('the background %j makes the bars', async (background, bar, picture) => {
  const [folder, expected] = [folderWith(), [...bar, ...picture, ...bar]];
  const options = { fit: 'contain', background };
  await writeImage(RED, folder.path('a.png'), { ...options, ...WIDE });
  expect(await rawOf(sharp(folder.read('a.png')))).toEqual(expected);
  expect(await rawOf(toSharp(RED, { ...options, ...WIDE }))).toEqual(expected);
  const target = { format: bar.length > 3 ? 'RGBA' : 'RGB', ...WIDE };
  expect([...(await readImage(await pngOf(RED), target, options)).data]).toEqual(expected);
});

test('a deep frame is turned and scaled in 16 bits', async () => {
  const data = Uint16Array.of(1000, 2000, 3000, 1002, 2004, 3006);
  const frame = { format: 'RGB48', width: 2, height: 1, data };
  const image = toSharp(frame, { rotate: 90, fit: 'inside', height: 1, filter: 'box' });
  const bytes = Uint8Array.from(await image.raw({ depth: 'ushort' }).toBuffer());
  expect([...new Uint16Array(bytes.buffer)]).toEqual([1001, 2002, 3003]);
});

test('a visibleRect on an odd pixel is a crop of the whole picture', async () => {
  const [frame, options] = [noiseFrame('NV12', 8, 6), { upsample: 'nearest' }];
  const part = { ...frame, visibleRect: { x: 1, y: 3, width: 4, height: 3 } };
  const cropped = toSharp(frame, options).extract({ left: 1, top: 3, width: 4, height: 3 });
  expect(await rawOf(toSharp(part, options))).toEqual(await rawOf(cropped));
});

test.each([
  [{ width: 1 }, /fit/],
  [{ filter: 'box' }, /without fit/],
  [{ rotate: 45 }, /multiple of 90/],
  [{ fit: 'contain', background: 'blurple' }, /blurple/],
  [{ fit: 'fill', widht: 1 }, /widht.*width/],
])('%j is refused, and nothing is written', async (options, message) => {
  const folder = folderWith();
  await expect(writeImage(RED, folder.path('a.png'), options)).rejects.toThrow(message);
  expect(() => toSharp(RED, options)).toThrow(message);
  expect(folder.names()).toEqual([]);
});

test('toSharp flattens nothing, so a background needs fit', () => {
  expect(() => toSharp(RED, { background: 'red' })).toThrow(/without fit/);
});

test('readImage says where its size goes', async () => {
  const reading = readImage(await pngOf(RED), 'RGB', { fit: 'fill', width: 1 });
  await expect(reading).rejects.toThrow(/width in the target/);
});
