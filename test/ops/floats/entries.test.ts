import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { draw, fill } from '../../../src/entries/draw/index.js';
import { createPool } from '../../../src/entries/parallel/index.js';
import { toSharp } from '../../../src/entries/sharp/index.js';
import { toTensor } from '../../../src/entries/tensor/index.js';
import { convert, convertStream } from '../../../src/index.js';
import { floatFrame, floatPixels } from '../../oracle/floats.js';
import { errorOf, expectBytes, noise, solid } from '../../support/frames.js';
import { workspace } from '../../tools/cli/run.js';

const colorSpace = { primaries: 'bt709', transfer: 'linear' };
const DESKTOP = { ...floatFrame('RGBAF16', [[2.5, 0.54, 0]]), colorSpace };
const OPTIONS = { white: 2.5, intent: 'colorimetric' };
const ORANGE = [255, 128, 0];

test('a stream, a tensor, sharp and draw take floats and white', async () => {
  const { data, ...shape } = DESKTOP;
  const stream = Readable.toWeb(Readable.from([data]));
  const streamed = await buffer(stream.pipeThrough(convertStream(shape, 'RGB', OPTIONS)));
  expect([...streamed]).toEqual(ORANGE);
  expect([...toTensor(DESKTOP, { ...OPTIONS, type: 'uint8' }).data]).toEqual(ORANGE);
  const shown = await toSharp(DESKTOP, OPTIONS).removeAlpha().raw().toBuffer();
  expect([...shown]).toEqual([255, expect.toBeOneOf([127, 128]), 0]);
  expect([...draw(solid('RGB', [9, 9, 9]), DESKTOP, OPTIONS).data]).toEqual(ORANGE);
});

test('a float frame is not drawn on, as that would clip it', () => {
  const canvas = floatFrame('RGBAF32', [[2, 2, 2]]);
  for (const call of [() => draw(canvas, DESKTOP), () => fill(canvas, { r: 0, g: 0, b: 0 })])
    expect(errorOf(call).message).toMatch(/RGBAF32 can't be drawn on/);
  expect(floatPixels(canvas)).toEqual([[2, 2, 2, 1]]);
});

test('premultiplied floats are drawn', () => {
  const source = { ...floatFrame('RGBAF32', [[0.8, 0.2, 0, 0.4]]), alphaMode: 'premultiplied' };
  expect([...draw(solid('RGB', [50, 50, 50]), source).data]).toEqual([234, 81, 30]);
});

test('white stays white where a wide gamut is converted unasked', async () => {
  const white = { ...floatFrame('rgbf32le', [[1, 1, 1]]), colorSpace: { primaries: 'bt2020' } };
  expect([...toTensor(white, { type: 'uint8' }).data]).toEqual([255, 255, 255]);
  expect([...(await toSharp(white).raw().toBuffer())]).toEqual([255, 255, 255]);
});

test('a pool gives the bytes of one thread, whatever the bits', async () => {
  const pool = await createPool({ threads: 2 });
  const shape = { format: 'RGBAF16', width: 101, height: 203, colorSpace };
  const data = noise(8 * 101 * 203, 1);
  for (const [target, options] of [
    ['NV12', OPTIONS],
    [
      { format: 'gbrpf32be', width: 50, height: 99 },
      { fit: 'contain', rotate: 90 },
    ],
  ]) {
    const converter = await pool.createConverter(shape, target, options);
    converter.input.data.set(data);
    expectBytes((await converter.run()).data, convert({ ...shape, data }, target, options).data);
  }
  await pool.close();
});

test('the command line reads and writes floats', () => {
  const { succeed } = workspace();
  const reading = 'convert - - --from rgbaf16le --size 1x1 --in-transfer linear --white 2.5';
  const clipped = succeed(`${reading} --intent colorimetric --to RGBA`, DESKTOP.data);
  expect([...clipped.stdout]).toEqual([...ORANGE, 255]);
  const rolled = succeed(`${reading} --peak 1000 --to RGBA`, DESKTOP.data);
  expect(rolled.stdout[0]).toBe(229);
  expect(rolled.stderr).toMatch(/from a peak of 1000/);
  const written = succeed(
    'convert - - --from RGB --size 1x1 --to RGBAF32',
    Uint8Array.of(255, 0, 51),
  );
  expect(floatPixels({ ...DESKTOP, format: 'RGBAF32', data: written.stdout })).toEqual([
    [1, 0, Math.fround(0.2), 1],
  ]);
});
