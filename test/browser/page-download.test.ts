import { expect, test } from 'vitest';
import { choose, downloaded, enter, expectText, openFile, page } from './page-driver.js';

/** A finger does not wait for the button to be enabled. */
function tap() {
  return page.tap('#download', { force: true });
}

test.each([1360, 360])(
  'at %i pixels, a value that is still being typed is saved',
  async (width) => {
    const frame = (code) => ['FRAME\n', Array(8).fill(code)];
    const saved = async () => [...(await downloaded(tap)).bytes];
    await page.setViewportSize({ width, height: 640 });
    await choose({ format: 'I400' });
    await openFile('a.y4m', 'YUV4MPEG2 W4 H2 Cmono\n', ...frame(50), ...frame(60));
    await page.fill('#frame', '1');
    expect(await saved()).toEqual(Array(8).fill(60));
    await page.click('#geometry summary');
    await page.fill('#scale-width', '2');
    expect(await saved()).toEqual([60, 60]);

    await page.fill('#scale-width', '-1');
    await tap();
    await expectText('#problem').toMatch(/new width must be a whole number/);
    await page.fill('#scale-width', '8');
    expect(await saved()).toEqual(Array(32).fill(60));
  },
);

test('a frame that is still being read is waited for', async () => {
  await choose({ format: 'I400' });
  await openFile('a_1x1.gray', [50, 60]);
  await expectText('#title').toMatch(/frame 0/);
  await page.evaluate(() => {
    const read = Blob.prototype.arrayBuffer;
    Blob.prototype.arrayBuffer = async function () {
      await new Promise((resolve) => setTimeout(resolve, 300));
      return read.call(this);
    };
  });
  await enter({ frame: 1 });
  expect([...(await downloaded()).bytes]).toEqual([60]);
});

test('a format that Y4M cannot hold is refused with those that it can', async () => {
  await choose({ format: 'I420A', container: 'y4m' });
  await page.click('#download');
  await expectText('#problem').toMatch(/^Y4M cannot hold I420A.*I444A/);
  await choose({ format: 'I444A' });
  expect((await downloaded()).bytes.toString('latin1', 0, 80)).toContain('C444alpha');
});

test.each([
  ['raw', 'I420', 'bt709', 'limited', 'BT.709'],
  ['raw', 'NV12', 'smpte170m', 'full', 'BT.601'],
  ['raw', 'P010', 'bt2020-ncl', 'full', 'BT.2020'],
  ['raw', 'I400', 'smpte170m', 'limited', 'BT.601'],
  ['raw', 'I400', 'smpte170m', 'full', 'BT.601'],
  ['raw', 'UYVY', 'smpte240m', 'limited', '240M'],
  ['y4m', 'I420', 'bt709', 'full', 'BT.709'],
])(
  '%s %s in %s, %s range, opens again as that',
  async (container, format, matrix, range, label) => {
    await openFile('a_2x2_bt601_limited.i444', Array(12).fill(100));
    await expectText('#title').toMatch(/^a_2x2/);
    await choose({ container, format, matrix, range });
    const { name, bytes } = await downloaded();
    await openFile(name, bytes);
    await expectText('#title').toBe(name);
    await expectText('#reading').toBe(`2×2 ${format}, ${label}, ${range} range`);
  },
);
