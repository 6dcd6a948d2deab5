import { expect, test } from 'vitest';
import { oracleConvert } from '../oracle/convert.js';
import { noiseFrame } from '../support/frames.js';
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

/** Soft shapes with a little grain, as NV12. */
function scene(width, height) {
  const { data } = noiseFrame('RGB', width, height);
  for (let at = 0; at < data.length; at++) {
    const [channel, x, y] = [at % 3, Math.floor(at / 3) % width, Math.floor(at / 3 / width)];
    const light = 50 * Math.sin(x / 23 + 2 * Math.sin(y / 31)) + 25 * Math.sin((x * x) / 900);
    data[at] = 125 + light + 35 * Math.sin(x / 41 + y / 29 + 2 * channel) + (data[at] & 3);
  }
  return oracleConvert({ format: 'RGB', width, height, data }, { format: 'NV12' });
}

test('a nameless padded dump is offered as pictures, and a click reads it', async () => {
  const [width, height, stride] = [300, 200, 320];
  const tight = scene(width, height);
  const padded = new Uint8Array(stride * height * 1.5);
  for (let row = 0; row < height * 1.5; row++) {
    padded.set(tight.subarray(row * width, (row + 1) * width), row * stride);
  }
  await openFile('dump', padded);
  const guess = page.locator('#guesses button', { hasText: 'NV12 300×200stride 320, 1 frame' });
  await guess.click();
  await expectText('#reading').toBe('300×200 NV12, BT.601, limited range');
  expect(await guess.getAttribute('aria-pressed')).toBe('true');
  expect(await guess.locator('canvas').count()).toBe(1);
  await choose({ format: 'NV12' });
  await expectText('#summary').toMatch(/NV12/);
  expect(await downloaded()).toEqual({ name: 'dump_300x200.nv12', bytes: Buffer.from(tight) });

  await openFile('flat', new Uint8Array(6000));
  await expectText('#verdict').toMatch(/^No guess/);
  expect(await page.locator('#guesses button').count()).toBe(0);
});

test('a dump with no size opens as its best guess, and never under an error', async () => {
  await page.$eval('#problem', (problem) => {
    const watch = () => {
      document.body.dataset.errors += problem.textContent;
      requestAnimationFrame(watch);
    };
    document.body.dataset.errors = '';
    watch();
  });
  await openFile('dump', scene(320, 240));
  await expectText('#reading').toMatch(/^320×240 NV/);
  expect(await page.getAttribute('#guesses button', 'aria-pressed')).toBe('true');
  expect(await page.getAttribute('body', 'data-errors')).toBe('');
});

test("a name's size that the file can't fill is told beside the guesses", async () => {
  await openFile('dump_640x480.nv12', scene(320, 240));
  await expectText('#note').toContain('460,800 bytes');
  await expectText('#problem').toBe('');
  expect(await page.inputValue('#width')).toBe('640');
  await page.click('#guesses button');
  await expectText('#note').toBe('');
});

test('stride, stored height and offset are skipped in every frame of the slider', async () => {
  const frame = (code) => [code, code + 1, 0, code + 2, code + 3, 0, 0, 0, 0];
  await openFile('clip_2x2.gray', [9, 9], frame(10), frame(20), frame(30));
  await choose({ 'file-range': 'full' });
  await enter({ stride: 3, 'stored-height': 3, offset: 2 });
  await expectGreys().toEqual([10, 11, 12, 13]);
  await page.press('#slider', 'End');
  await expectText('#title').toBe('clip_2x2.gray, frame 2 (0 to 2)');
  await expectGreys().toEqual([30, 31, 32, 33]);
  await expectText('#note').toBe('');
  await enter({ stride: 'wide' });
  await expectText('#problem').toMatch(/stride is a number of bytes.*"wide"/);
});

test.each(['LIMITED', 'FULL'])(
  'a %s-range Y4M frame is saved with its own bytes',
  async (range) => {
    const { data } = noiseFrame('I420', 8, 6);
    await openFile('a.y4m', `YUV4MPEG2 W8 H6 F50:1 C420mpeg2 XCOLORRANGE=${range}\nFRAME\n`, data);
    await expectText('#title').toBe('a.y4m');
    expect((await downloaded()).bytes).toEqual(Buffer.from(data));
    await choose({ container: 'y4m' });
    expect((await downloaded()).bytes.toString('latin1')).toMatch(/F50:1 .*C420mpeg2/);
  },
);

test("a name's colours are honoured, and a download's name drops what is untrue of it", async () => {
  await openFile(
    'A_2x2_10b_709_420.yuv',
    new Uint8Array(Uint16Array.from([250, 250, 250, 250, 409, 960]).buffer),
  );
  await expectText('#reading').toBe('2×2 I420P10, BT.709, limited range');
  expect((await pixelsOf('large')).slice(0, 3)).toEqual([255, 0, 0]);
  expect((await downloaded()).name).toBe('A_2x2_bt709.i420');
});

test('a Y4M download keeps the matrix in its name only while that is true', async () => {
  await openFile('a_bt709.y4m', 'YUV4MPEG2 W2 H2\nFRAME\n', [63, 63, 63, 63, 102, 240]);
  await expectText('#reading').toMatch(/BT.709/);
  await choose({ container: 'y4m' });
  expect((await downloaded()).name).toBe('a_bt709_I420.y4m');
  await choose({ matrix: 'smpte170m', format: 'I444' });
  await expectText('#summary').toMatch(/I444/);
  expect((await downloaded()).name).toBe('a_I444.y4m');
});

test('PQ is mapped for the screen, and saved as it is', async () => {
  const data = Buffer.from(Uint16Array.from([397, 509, 512, 512, 512, 512]).buffer);
  await openFile('hdr.y4m', 'YUV4MPEG2 W2 H1 C444p10\nFRAME\n', data);
  await choose({ 'file-transfer': 'pq', format: 'I444P10' });
  await expectText('#reading').toMatch(/BT.2020/);
  // The greys of the table in docs/colour.md.
  await expectGreys().toEqual([100, 186]);
  await expectText('#summary').toMatch(/I444P10/);
  expect(await downloaded()).toEqual({ name: 'hdr_2x1_bt2020_pq.i444p10', bytes: data });
});

test('an SDR grey keeps its code under wide primaries', async () => {
  const data = Buffer.from(Uint16Array.from([167, 940, 512, 512, 512, 512]).buffer);
  await openFile('wide.y4m', 'YUV4MPEG2 W2 H1 C444p10\nFRAME\n', data);
  await choose({ 'file-primaries': 'bt2020', format: 'I444P10' });
  await expectText('#reading').toMatch(/BT.2020/);
  await expectGreys().toEqual([30, 255]);
});

test.each([
  ['empty.yuv', '', 'is empty'],
  ['broken.y4m', 'YUV4MPEG2 W\n', ''],
  ['short_640x480.nv12', 'abc', '460,800'],
  ['<b>x_2x2_yvu411p.yuv', 'abcdef', 'yvu411p'],
])('%s leaves no picture under its name', async (name, content, message) => {
  await openFile(name, content);
  await expectText('#title').toBe(name);
  await expectText('#problem').toContain(message);
  expect(await page.locator('canvas:visible, b').count()).toBe(0);
  expect(await page.isDisabled('#download')).toBe(true);
});

test('a PGM file opens, and so does a dump whose name states its stride', async () => {
  await openFile('a.pgm', 'P5 2 1 15\n', [1, 15]);
  await expectGreys().toEqual([17, 255]);
  await openFile('a_2x2_stride3.gray', [1, 2, 99, 3, 4, 99]);
  await expectGreys().toEqual([1, 2, 3, 4]);
});

test('a click enlarges the picture, and any plane can take its place', async () => {
  await page.click('#large');
  expect((await page.locator('#large').boundingBox()).width).toBe(4 * 640);
  await openFile('a_2x2.i420', [1, 2, 3, 4, 5, 6]);
  await choose({ shown: 'y' });
  await expectGreys().toEqual([1, 2, 3, 4]);
});

test('on a phone the picture is above the form, on the first screen', async () => {
  await page.setViewportSize({ width: 360, height: 640 });
  const [picture, open] = await Promise.all(
    ['#large', '#open'].map((id) => page.locator(id).boundingBox()),
  );
  expect(picture.y + picture.height).toBeLessThan(open.y);
  expect(open.y).toBeLessThan(640);
});
