import { expect, test } from 'vitest';
import { guessRaw } from '../../src/tools/raw/guess/guess.js';
import { fileOf } from '../support/dumps.js';
import { ffmpeg } from './ffmpeg.js';

function guessAt(pattern, size, pixelFormat, frames) {
  const output = `-frames:v ${frames} -pix_fmt ${pixelFormat} -f rawvideo -`;
  return guessRaw(fileOf(ffmpeg(`-f lavfi -i ${pattern}=s=${size} ${output}`)));
}

test.each([
  ['testsrc2', '1920x1080', 'nv12', 3, 'NV12'],
  ['testsrc2', '1280x720', 'yuv420p', 1, 'I420'],
  ['testsrc2', '352x288', 'yuv420p', 10, 'I420'],
  ['testsrc2', '720x576', 'uyvy422', 1, 'UYVY'],
  ['testsrc2', '640x360', 'rgb24', 1, 'RGB'],
  ['testsrc2', '800x600', 'rgba', 2, 'RGBA'],
  ['testsrc2', '1280x720', 'p010le', 1, 'P010'],
  ['smptebars', '640x360', 'yuyv422', 3, 'YUY2'],
])('%s at %s in %s is found', async (pattern, size, pixelFormat, frames, format) => {
  const [width, height] = size.split('x').map(Number);
  const { readings } = await guessAt(pattern, size, pixelFormat, frames);
  expect(readings[0]).toMatchObject({ format, width, height, frames });
});

test.each([
  ['an unusual size', '500x300', 'nv12', 2, 'NV12 500x300'],
  ['a length that two sizes fit', '640x480', 'rgb24', 3, 'RGB 640x480'],
])("for %s it can't tell, but has a hint", async (_, size, pixelFormat, frames, hint) => {
  const guess = await guessAt('testsrc2', size, pixelFormat, frames);
  expect(guess).toEqual({ readings: [], reason: expect.stringContaining(hint) });
});
