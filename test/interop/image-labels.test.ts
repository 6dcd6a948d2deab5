import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readImage } from '../../src/entries/sharp/index.js';
import { withoutColr } from '../entries/sharp/coded.js';
import { folderWith } from '../entries/sharp/folder.js';
import { expectNear } from '../entries/sharp/near.js';
import { ffmpeg, rawInput } from './ffmpeg.js';

const TAGS = '-color_primaries bt2020 -colorspace bt2020nc -color_range tv';

test.each([
  ['smpte2084', 450, 136],
  ['arib-std-b67', 721, 229],
  ['bt2020-10', 167, 30],
])("ffmpeg's AVIF in %s has the right grey", async (transfer, luma, expected) => {
  const samples = new Uint16Array(16 * 16 * 1.5).fill(512).fill(luma, 0, 16 * 16);
  const folder = folderWith();
  const command = `${rawInput('yuv420p10le', 16, 16)} ${TAGS} -color_trc ${transfer} -crf 0 a.avif`;
  ffmpeg(command, samples, folder.root);
  const { data } = await readImage(folder.path('a.avif'), 'RGB');
  expectNear(data.subarray(0, 3), [expected, expected, expected], 1);
});

test.each([
  '-pix_fmt yuv420p10le',
  '-pix_fmt yuv420p10le -still-picture 1',
  '-pix_fmt yuv420p',
  '-pix_fmt yuv444p10le -still-picture 1',
  '-pix_fmt yuv422p10le',
  '-pix_fmt yuv420p12le',
  '-pix_fmt yuv420p10le -aom-params timing-info=model',
  '-pix_fmt yuv420p10le -aom-params timing-info=constant:enable-order-hint=0',
  '-pix_fmt yuv420p10le -c:v librav1e',
  '-pix_fmt yuv420p10le -c:v libsvtav1',
])('an AVIF made with %s has the same colours without its colr box', async (flags) => {
  const samples = new Uint16Array(64 * 64 * 1.5).fill(540).fill(450, 0, 64 * 64);
  const folder = folderWith();
  const input = `${TAGS} -color_trc smpte2084 ${rawInput('yuv420p10le', 64, 64)}`;
  ffmpeg(`${input} ${TAGS} -color_trc smpte2084 ${flags} a.avif`, samples, folder.root);
  const file = readFileSync(folder.path('a.avif'));
  const bare = withoutColr(file);
  expect([file.includes('colr'), bare.includes('colr')]).toEqual([true, false]);
  const { colorSpace } = await readImage(bare, 'RGB48');
  expect(colorSpace).toMatchObject({ primaries: 'bt2020', transfer: 'pq' });
  expectNear((await readImage(bare, 'RGB')).data, (await readImage(file, 'RGB')).data, 0);
});
