import { setImmediate as nextTurn } from 'node:timers/promises';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { writeImage } from '../../../src/entries/sharp/index.js';
import { convertInSlices } from '../../../src/entries/sharp/pacing/convert.js';
import { PixelBudget } from '../../../src/entries/sharp/pacing/pixel-budget.js';
import { inSlices } from '../../../src/entries/sharp/pacing/slices.js';
import { convert, type Frame } from '../../../src/index.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';
import { folderWith } from './folder.js';

test('slices of several jobs never share a turn of the loop, and a failure stops no other job', async () => {
  let turn = 0;
  const turns = [];
  function* slow(fails) {
    for (let step = 0; step < 2; step++) {
      turns.push(turn);
      for (const end = performance.now() + 3; performance.now() < end; );
      yield;
    }
    if (fails) throw new Error('failed');
    return 'done';
  }
  let results: unknown;
  Promise.allSettled([false, true, false].map((fails) => inSlices(slow(fails)))).then((all) => {
    results = all.map((each) => each.value ?? each.reason.message);
  });
  for (; !results; turn++) await nextTurn();
  expect(results).toEqual(['done', 'failed', 'done']);
  expect(new Set(turns).size).toBe(6);
});

test.each([
  ['RGB', { format: 'RGB' }, {}],
  ['I420', { format: 'NV12' }, { flip: true }],
  ['NV12', { format: 'RGB' }, { rotate: 90, upsample: 'bilinear' }],
  ['RGBA', { format: 'I420' }, { rotate: 270, dither: 'ordered' }],
  ['YUY2', { format: 'RGBA', width: 50, height: 90 }, { rotate: 90, fit: 'contain' }],
  ['RGB', { format: 'I420', width: 3 }, { fit: 'inside', flip: true, precision: 'exact' }],
  ['RGB', { format: 'I420' }, { downsample: 'sharp' }],
  ['I420', { format: 'RGB' }, { interlaced: true, upsample: 'bilinear' }],
])('%s to %o with %o gives the bytes of convert', async (format, target, options) => {
  const source = noiseFrame(format, 302, options.interlaced ? 600 : 601);
  const expected = convert(source, target, options);
  let actual: Frame | undefined;
  convertInSlices(source, target, options).then((frame) => {
    actual = frame;
  });
  // The same conversion of other pixels, between the slices.
  const other = { ...source, data: new Uint8Array(source.data.length) };
  for (; !actual; await nextTurn()) convert(other, target, options);
  expectBytes(actual.data, expected.data);
});

test('a frame may be reused as soon as writeImage returns, by any number of writes', async () => {
  const { path } = folderWith();
  // Large enough for its buffers to be used again.
  const frame = { format: 'RGB', width: 1024, height: 700, data: new Uint8Array(3 * 1024 * 700) };
  for (const values of [
    [10, 20, 30],
    [40, 50],
  ]) {
    const writes = values.map((value) => {
      frame.data.fill(value);
      return writeImage(frame, path(`${value}.tif`));
    });
    frame.data.fill(0);
    await Promise.all(writes);
    for (const value of values) {
      const written = await sharp(path(`${value}.tif`))
        .raw()
        .toBuffer();
      expect(written.equals(Buffer.alloc(frame.data.length, value))).toBe(true);
    }
  }
});

test('a budget admits work in order, what is too large alone, and goes on after a failure', async () => {
  const budget = new PixelBudget(10);
  const seen = [];
  let inUse = 0;
  const spend = (pixels) =>
    budget.spend(pixels, async () => {
      inUse += pixels;
      seen.push(inUse);
      await nextTurn();
      inUse -= pixels;
      if (pixels > 10) throw new Error('failed');
    });
  await Promise.allSettled([4, 5, 30, 1, 2].map(spend));
  expect(seen).toEqual([4, 9, 30, 1, 3]);
});
