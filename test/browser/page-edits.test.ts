import sharp from 'sharp';
import { expect, test } from 'vitest';
import { solid } from '../support/frames.js';
import {
  choose,
  downloaded,
  enter,
  expectGreys,
  expectText,
  openFile,
  page,
  pixelsOf,
} from './page-driver.js';

function unfold(id) {
  return page.click(`#${id} summary`);
}

function openOverlay(name, buffer) {
  return page.setInputFiles('#overlay-file', { name, buffer, mimeType: '' });
}

async function psnr() {
  return Number(/[\d.]+/.exec(await page.textContent('#psnr')));
}

test('a crop, a turn and a scale show, and are saved', async () => {
  await openFile('a_3x3.gray', [1, 2, 3, 40, 50, 60, 70, 80, 90]);
  await unfold('geometry');
  await enter({ 'crop-x': 1, 'crop-y': 1 });
  await expectGreys().toEqual([50, 60, 80, 90]);
  await choose({ rotate: '90', format: 'I400' });
  await expectGreys().toEqual([80, 50, 90, 60]);
  await page.check('#mirror');
  await expectGreys().toEqual([50, 80, 60, 90]);
  await page.check('#flip');
  await expectGreys().toEqual([60, 90, 50, 80]);
  await enter({ 'scale-width': 1, 'scale-height': 2 });
  await expectGreys().toEqual([75, 65]);
  expect(await downloaded()).toEqual({
    name: 'a_1x2_fullrange.i400',
    bytes: Buffer.from([75, 65]),
  });
  await choose({ container: 'picture' });
  const png = sharp((await downloaded()).bytes).extractChannel(0);
  expect([...(await png.raw().toBuffer())]).toEqual([75, 65]);
  await enter({ 'scale-width': 2, 'scale-height': 4 });
  await choose({ fit: 'contain' });
  await expectGreys().toEqual([0, 0, 60, 90, 50, 80, 0, 0]);
});

test('a crop that misses leaves the picture in view, and ends with its file', async () => {
  await openFile('a_2x1.gray', [10, 20]);
  await unfold('geometry');
  await enter({ 'crop-width': 3 });
  await expectText('#problem').toMatch(/add up to 3, but the picture's width is 2/);
  await expectGreys().toEqual([10, 20]);
  expect(await page.isDisabled('#download')).toBe(true);
  await openFile('b_1x1.gray', [30]);
  await expectGreys().toEqual([30]);
  await expectText('#problem').toBe('');
});

test("a turned Y4M frame is saved with its pixels' new aspect, and no fields", async () => {
  await openFile('a.y4m', 'YUV4MPEG2 W4 H2 It A10:11 C444\nFRAME\n', Array(24).fill(128));
  await unfold('geometry');
  await choose({ rotate: '90', container: 'y4m' });
  await expectText('#original-detail').toMatch(/^2×4/);
  expect((await downloaded()).bytes.toString('latin1')).toMatch(/W2 H4 .*Ip A11:10/);
});

test('an overlay is blended into the saved samples, until it is removed', async () => {
  const create = { width: 2, height: 1, channels: 4, background: 'white' };
  const black = [...Array(8).fill(16), 128, 128, 128, 128];
  await openFile('a_4x2.i420', black);
  await unfold('overlay');
  await openOverlay('<b>logo.png', await sharp({ create }).png().toBuffer());
  await expectText('#overlay-name').toBe('<b>logo.png');
  await enter({ 'overlay-x': -1, 'overlay-y': 1, opacity: 20 });
  await expectGreys().toEqual([0, 0, 0, 0, 51, 0, 0, 0]);
  expect([...(await downloaded()).bytes]).toEqual(black.with(4, Math.round(16 + 219 / 5)));
  await enter({ 'overlay-y': 0, 'overlay-width': 4 });
  await expectGreys().toEqual([51, 51, 51, 0, 51, 51, 51, 0]);
  await openOverlay('notes.txt', Buffer.from('no picture'));
  await expectText('#problem').toMatch(/cannot read notes.txt/);
  await page.click('#remove-overlay');
  await expectGreys().toEqual(Array(8).fill(0));
});

test('the sample logo and every field fit a phone', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  const before = await psnr();
  for (const id of ['geometry', 'overlay']) await unfold(id);
  await page.click('#logo');
  await expect.poll(psnr).not.toBe(before);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test('dither keeps the mean of a grey that lies between two codes', async () => {
  const grey = Uint16Array.from({ length: 64 * 96 }, (_, at) => (at < 64 * 64 ? 401 : 512));
  const meanLuma = async () =>
    (await downloaded()).bytes.subarray(0, 4096).reduce((sum, code) => sum + code, 0) / 4096;
  await openFile('a_64x64_yuv420p10le.yuv', new Uint8Array(grey.buffer));
  await expectText('#reading').toMatch(/I420P10/);
  expect(await meanLuma()).toBe(100);
  await page.check('#dither');
  await expect.poll(meanLuma, { timeout: 20_000 }).toBeCloseTo(100.25, 1);
});

test('sharp chroma keeps a red line redder, and chooses the decoder that it is made for', async () => {
  const { data } = solid('RGB', [0, 0, 0], 16, 16);
  for (let row = 0; row < 16; row++) data[3 * (16 * row + 8)] = 255;
  const red = async () => (await pixelsOf('round-trip'))[4 * (16 * 8 + 8)];
  await openFile('line_16x16.rgb', data);
  await expectText('#original-detail').toMatch(/^16×16/);
  expect(await red()).toBeLessThan(170);
  await page.check('#sharp');
  expect(await page.inputValue('#upsample')).toBe('bilinear');
  await expect.poll(red, { timeout: 20_000 }).toBeGreaterThan(200);
});

test('edits that outlast their file are named above the picture, and can be reset', async () => {
  expect(await page.isVisible('#edited')).toBe(false);
  for (const id of ['geometry', 'overlay']) await unfold(id);
  await enter({ 'crop-x': 1, 'scale-width': 4 });
  await choose({ rotate: '90' });
  for (const id of ['flip', 'mirror', 'logo']) await page.click(`#${id}`);
  await enter({ opacity: 20 });
  await expectText('#edit-list').toMatch(/cropped/);
  for (const id of ['geometry', 'overlay']) await unfold(id);
  await openFile('b_2x1.gray', [10, 20]);
  await expectText('#edit-list').toBe(
    'Edits are on: turned, flipped, mirrored, scaled, with an overlay.',
  );
  await page.click('#reset-edits');
  await expectGreys().toEqual([10, 20]);
  expect(await page.isVisible('#edited')).toBe(false);
  expect(await page.inputValue('#opacity')).toBe('100');
});

test.each(['sharp', 'dither'])('%s changes the large picture', async (id) => {
  const large = () => page.$eval('#large', (canvas) => canvas.toDataURL());
  await choose({ upsample: 'bilinear' });
  const picture = await large();
  await page.check(`#${id}`);
  const on = await large();
  await expectText('#idle').toBe('');
  await page.uncheck(`#${id}`);
  expect(new Set([picture, on, await large()]).size).toBe(3);
});

test('a switch that has nothing to do says so', async () => {
  await openFile('a_2x2.i420', [20, 40, 60, 80, 100, 120]);
  for (const id of ['sharp', 'dither']) await page.check(`#${id}`);
  await expectText('#idle').toMatch(/^No sample .* Sharp chroma or Dither/);
});

test('unticking sharp chroma puts upsampling back, unless the user has chosen since', async () => {
  const upsamplingAfter = async (meanwhile) => {
    await page.check('#sharp');
    for (const upsample of meanwhile) await choose({ upsample });
    await page.uncheck('#sharp');
    return page.inputValue('#upsample');
  };
  expect(await upsamplingAfter([])).toBe('nearest');
  expect(await upsamplingAfter(['nearest', 'bilinear'])).toBe('bilinear');
  expect(await upsamplingAfter([])).toBe('bilinear');
});
