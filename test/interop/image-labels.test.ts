import { test } from 'vitest';
import { readImage } from '../../src/sharp/index.js';
import { folderWith } from '../sharp/folder.js';
import { expectNear } from '../sharp/near.js';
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
