import { expect, test } from 'vitest';
import { i420ToRgba, rgbaToI420 } from '../../examples/plain-loops.js';
import { createFrame } from '../../src/index.js';
import { oracleConvert } from '../oracle/convert.js';
import { noiseFrame, solid } from '../support/frames.js';
import { largestGap } from './library.js';
import { choose, downloaded, expectText, openFile, page, pixelsOf } from './page-driver.js';

function cellsOf(selector) {
  return page.$$eval(`${selector} tbody tr`, (rows) =>
    rows.map((row) => [...row.cells].map((cell) => cell.textContent)),
  );
}

test('the pictures, the PSNR and the download are those of the definition', async () => {
  const source = noiseFrame('RGB', 6, 4);
  const target = { format: 'I420', colorSpace: { matrix: 'bt709', fullRange: true } };
  await choose({ matrix: 'bt709', range: 'full', precision: 'exact', kernel: 'lut' });
  await openFile('noise_6x4.rgb', source.data);
  await expectText('#summary').toBe('36 bytes of I420, by the LUT kernel');

  const i420 = oracleConvert(source, target);
  const original = [...oracleConvert(source, { format: 'RGBA' })];
  const restored = [...oracleConvert({ ...source, ...target, data: i420 }, { format: 'RGBA' })];
  const errors = original.map((code, at) => Math.abs(code - restored[at]));
  const meanSquare = errors.reduce((sum, error) => sum + error ** 2, 0) / source.data.length;
  const planes = await Promise.all(['y', 'cb', 'cr'].map(pixelsOf));

  expect(await pixelsOf('original')).toEqual(original);
  expect(await pixelsOf('round-trip')).toEqual(restored);
  expect(planes.flat().filter((_, at) => at % 4 === 0)).toEqual([...i420]);
  expect(await pixelsOf('difference')).toEqual(
    errors.map((error, at) => (at % 4 === 3 ? 255 : Math.min(255, 8 * error))),
  );
  await expectText('#psnr').toBe(
    `PSNR ${(20 * Math.log10(255 / Math.sqrt(meanSquare))).toFixed(2)} dB`,
  );
  expect(await downloaded()).toEqual({
    name: 'noise_6x4_bt709_fullrange.i420',
    bytes: Buffer.from(i420),
  });
});

test.each(['y4m', 'png'])('a downloaded %s file opens again', async (container) => {
  await choose({ format: 'I444', container });
  const { name, bytes } = await downloaded();
  await openFile(name, bytes);
  await expectText('#title').toBe(`Test pattern_I444.${container}`);
  await expectText('#original-detail').toMatch(/^640×360/);
});

test("pointing at the red bar shows the data sheet's arithmetic", async () => {
  const { width } = await page.locator('#cb').boundingBox();
  await page.hover('#cb', { position: { x: (width * 5.5) / 8, y: 10 } });
  expect(await cellsOf('#forward')).toEqual([
    ['R table at 255', `${66 * 255}`, `${-19 * 255}`, `${56 * 255}`],
    ['G table at 0', '0', '0', '0'],
    ['B table at 0', '0', '0', '0'],
    ['Constant', '4096', '16384', '16384'],
    ['Full word', '20926', '11539', '30664'],
    ['Its value', '81.742', '90.148', '239.563'],
    ['Rounded', '82', '90', '240'],
  ]);
  expect((await cellsOf('#inverse')).at(-1).slice(1)).toEqual(['255', '1', '0']);
});

test('the keyboard reaches every control, and moves the pointer', async () => {
  const reached = [];
  while (reached.at(-1) !== 'measure' && reached.length < 30) {
    await page.keyboard.press('Tab');
    reached.push(
      await page.evaluate(
        () => document.activeElement.id || document.activeElement.parentElement.id,
      ),
    );
  }
  expect(reached.join(' ')).toBe(
    'open pattern camera format matrix range precision kernel upsample sharp dither container download large shown zoom geometry overlay original pixel-x pixel-y measure',
  );
  const x = Number(await page.inputValue('#pixel-x'));
  await page.press('#original', 'Shift+ArrowRight');
  await page.press('#original', 'ArrowLeft');
  expect(await page.inputValue('#pixel-x')).toBe(String(x + 9));
});

test('a dropped Y4M clip shows any frame, in its range, and tells where it is cut off', async () => {
  const text = 'YUV4MPEG2 W1 H1 Cmono XCOLORRANGE=FULL\nFRAME\nAFRAME Xlong\nBFRAME\nCFRA';
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], 'clip.y4m'));
    return transfer;
  }, text);
  await page.dispatchEvent('body', 'drop', { dataTransfer });
  await expectText('#note').toBe('The file is cut off in frame 3.');
  await page.fill('#frame', '99');
  await page.press('#frame', 'Enter');
  await expectText('#title').toBe('clip.y4m, frame 2 (0 to 2)');
  expect(await pixelsOf('original')).toEqual([67, 67, 67, 255]);
});

test('a raw file with no size in its name asks for one', async () => {
  await openFile('dump.bin', [16, 16, 128, 128, 235, 235, 128, 128]);
  await expectText('#problem').toMatch(/Enter its width and height/);
  expect(await page.isDisabled('#download')).toBe(true);
  for (const [id, value] of Object.entries({ width: '2', height: '1', frame: '1' })) {
    await page.fill(`#${id}`, value);
    await page.press(`#${id}`, 'Tab');
  }
  await expectText('#title').toBe('dump.bin, frame 1 (0 to 1)');
  await expectText('#problem').toBe('');
  expect(await pixelsOf('original')).toEqual(Array(8).fill(255));
});

test.each([
  ['notes.txt', /named as a text file/],
  ['README', /Enter its width and height/],
])('%s is not told to choose a guess that it lacks', async (name, message) => {
  await openFile(name, 'Some words.');
  await expectText('#verdict').toMatch(/^No guess/);
  await expectText('#problem').toMatch(message);
  await expectText('#problem').not.toMatch(/guess/);
});

test("a video is refused as the page's limit, not the browser's", async () => {
  for (const name of ['film.mp4', 'film_1280x720.h264', 'film.flv']) {
    await openFile(name, 'no picture');
    await expectText('#title').toBe(name);
    await expectText('#problem').toMatch(/not compressed video/);
    await expectText('#problem').not.toMatch(/browser/);
  }
});

test.each([
  ['<b>empty.yuv', '', '<b>empty.yuv is empty'],
  ['broken.png', 'no picture', 'cannot read broken.png'],
  ['film.mp4', 'no picture', 'Convert it to PNG or Y4M'],
  ['short_640x480.nv12', 'abc', '460,800 bytes'],
  ['huge.y4m', 'YUV4MPEG2 W99999 H99999\n', 'claims 99999×99999'],
  ['markup.y4m', 'YUV4MPEG2 W1 H1 C<b>bold</b>\n', '<b>bold</b>'],
])('%s is refused, in plain text', async (name, content, message) => {
  await openFile(name, content);
  await expectText('#problem').toContain(message);
  expect(await page.locator('b').count()).toBe(0);
});

test("the data sheet's precision fixes the matrix, and refuses a deep format", async () => {
  await choose({ matrix: 'bt709', precision: 'datasheet' });
  expect(await page.inputValue('#matrix')).toBe('smpte170m');
  await choose({ format: 'P010' });
  await expectText('#problem').toMatch(/only 8-bit/);
  await choose({ precision: 'exact' });
  await expectText('#problem').toBe('');
});

test('the camera runs until it is stopped, and its last picture stays', async () => {
  await page.click('#camera');
  await expectText('#original-detail').toBe('640×480 I420');
  const picture = () => page.$eval('#large', (canvas) => canvas.toDataURL());
  await expect.poll(picture, { timeout: 20_000 }).not.toBe(await picture());
  expect((await downloaded()).bytes).toHaveLength(460_800);
  await page.click('text=Stop camera');
  await choose({ format: 'NV12' });
  await expectText('#summary').toMatch(/^460,800 bytes of NV12/);
  await expectText('#camera').toBe('Camera');
});

test('the speed tables fill, and nothing overflows a phone', async () => {
  await page.setViewportSize({ width: 320, height: 640 });
  await openFile(`${'long'.repeat(30)}_2x2.i420`, [1, 2, 3, 4, 5, 6]);
  await page.click('#measure');
  await page.waitForSelector('#measure[aria-disabled=false]');
  const hasTime = (await cellsOf('#speeds')).map(([, ms]) => Number(ms) > 0);
  // Of the eight, only copyTo into I420 is impossible.
  expect(hasTime).toEqual([true, true, false, true, true, true, true, true]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
});

test('the plain loops that it is measured against do convert', () => {
  const shape = { width: 4, height: 2, format: 'I420', colorSpace: { matrix: 'bt709' } };
  const [rgba, i420] = [solid('RGBA', [200, 120, 60, 255], 4, 2), createFrame(shape)];
  rgbaToI420(rgba, i420);
  expect(largestGap(i420.data, oracleConvert(rgba, shape))).toBe(0);
  i420.data.set(noiseFrame('I420', 4, 2).data);
  i420ToRgba(i420, rgba);
  expect(largestGap(rgba.data, oracleConvert(i420, { format: 'RGBA' }))).toBeLessThanOrEqual(1);
});
