import { expect, test } from 'vitest';
import { colorBars, zonePlate } from '../../../src/tools/cli/commands/test-patterns.js';
import { progressLine } from '../../../src/tools/cli/reporter.js';
import { y4mBytes } from '../../entries/y4m/bytes.js';
import { ALL_FORMATS, tightBytes } from '../../oracle/formats.js';
import { wordsOf } from '../../support/frames.js';
import { workspace } from './run.js';

test('info describes a clip, in words and as JSON', () => {
  const payloads = Array(3).fill(new Uint8Array(16));
  const cli = workspace({ 'a.y4m': y4mBytes('W2 H2 F50:1 C422p10 XCOLORRANGE=FULL', payloads) });
  expect(String(cli.succeed('info a.y4m').stdout)).toMatch(/I422P10[\s\S]*2x2[\s\S]*50 fps/);
  expect(JSON.parse(cli.succeed('info a.y4m --json').stdout)).toMatchObject({
    kind: 'y4m',
    format: 'I422P10',
    width: 2,
    height: 2,
    frames: 3,
    fullRange: true,
    frameRate: { numerator: 50, denominator: 1 },
    pixelAspect: null,
  });
});

test('info counts raw frames', () => {
  const cli = workspace({ 'a_qcif.yuv': new Uint8Array(2 * 38_016) });
  const facts = JSON.parse(cli.succeed('info a_qcif.yuv --json').stdout);
  expect(facts).toMatchObject({ kind: 'raw', width: 176, frames: 2, frameBytes: 38_016 });
});

test('formats lists every format', () => {
  const lines = String(workspace().succeed('formats').stdout).trim().split('\n').slice(1);
  expect(lines.map((line) => line.split(' ')[0]).sort()).toEqual(
    [...ALL_FORMATS, 'RGBAF16', 'RGBAF32'].sort(),
  );
});

test("ffmpeg's name with no byte order is little-endian", () => {
  const { succeed } = workspace();
  const red = (to) => [
    ...succeed(`convert - - --from RGB --size 1x1 --to ${to}`, Buffer.of(255, 0, 0)).stdout,
  ];
  expect(['bgr565', 'bgr565be'].map(red)).toEqual([
    [31, 0],
    [0, 31],
  ]);
});

test('help has examples', () => {
  expect(String(workspace().succeed('convert --help').stdout)).toMatch(/Examples:\n +lumachroma/);
});

test('pattern draws bars with the lumas of BT.709, and a zone plate at any size', () => {
  const cli = workspace();
  const bars = cli.succeed('pattern bars - --size 8x1 --to I400P10 --matrix bt709').stdout;
  expect(wordsOf(new Uint8Array(bars))).toEqual([940, 877, 754, 691, 313, 250, 127, 64]);
  cli.succeed('pattern zoneplate rings_7x5.nv12 --count 3');
  expect(cli.read('rings_7x5.nv12')).toHaveLength(3 * tightBytes('NV12', 7, 5));
});

test('the bars move, and the rings grow finer with the square of the radius', () => {
  expect([...colorBars(8, 1, { index: 1 }).data.subarray(0, 4)]).toEqual([255, 255, 0, 255]);
  const { data } = zonePlate(9, 9);
  for (let pixel = 0; pixel < 81; pixel++) {
    const squared = ((pixel % 9) - 4) ** 2 + (Math.floor(pixel / 9) - 4) ** 2;
    const red = 127.5 * (1 + Math.cos((Math.PI * squared) / 9));
    expect(Math.abs(data[4 * pixel] - red)).toBeLessThan(0.51);
  }
});

test('progress shows a bar where the length is known, and always the rate', () => {
  expect(progressLine(100, 400, 2)).toMatch(/^█{6}░{18} +100\/400 frames +50 fps +6 s left$/);
  expect(progressLine(100, undefined, 2)).toBe('100 frames  50 fps');
});
