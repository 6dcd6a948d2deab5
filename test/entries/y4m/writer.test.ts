import { expect, test } from 'vitest';
import { writeY4m } from '../../../src/entries/y4m/index.js';
import { oracleConvert } from '../../oracle/convert.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';
import { spread } from '../../support/padded.js';
import { collect, settle } from '../stream/chunks.js';
import { firstLine, y4mBytes } from './bytes.js';

const frame = noiseFrame('I420', 3, 3);
const written = async (frames, options?) => Buffer.concat(await collect(writeY4m(frames, options)));

test('writes the header, frame parameters and tight planes', async () => {
  const { storage } = spread(frame, 5, 0);
  const padded = {
    ...frame,
    ...storage,
    colorSpace: { fullRange: true },
    chromaLocation: 'left',
    parameters: ['XN=1'],
  };
  const options = {
    frameRate: 50,
    pixelAspect: { numerator: 16, denominator: 15 },
    interlacing: 'bottom-first',
    parameters: ['XTAKE=2'],
  };
  const tags = 'W3 H3 F50:1 Ib A16:15 C420mpeg2 XCOLORRANGE=FULL XTAKE=2';
  expectBytes(await written([padded], options), y4mBytes(tags, [frame.data], 'FRAME XN=1'));
});

test.each([
  [29.97, '30000:1001'],
  [23.976, '24000:1001'],
  [12.5, '25:2'],
  [undefined, '25:1'],
])('a rate of %s is F%s', async (frameRate, ratio) => {
  expect(firstLine(await written([frame], { frameRate }))).toContain(` F${ratio} `);
});

test.each([
  ['NV12', 'I420'],
  ['YUY2', 'I422'],
  ['P010', 'I420P10'],
])('stores %s as %s', async (format, stored) => {
  const source = noiseFrame(format, 4, 2);
  const expected = oracleConvert(source, { format: stored });
  expectBytes((await written([source])).subarray(-expected.length), expected);
});

test('asks for frames only as they are read, and copies each', async () => {
  let made = 0;
  const reused = { format: 'I400', width: 1, height: 1, data: new Uint8Array(1) };
  function* frames() {
    while (made < 3) yield { ...reused, data: reused.data.fill(++made) };
  }
  const stream = writeY4m(frames());
  await settle();
  expect(made).toBe(0);
  const pixels = (await collect(stream)).filter((chunk) => chunk.length === 1);
  expect(pixels.map(([value]) => value)).toEqual([1, 2, 3]);
});

test('with a shape and no frames, writes a header alone', async () => {
  const bytes = await written([], { format: 'I444', width: 2, height: 1 });
  expectBytes(bytes, y4mBytes('W2 H1 F25:1 Ip A0:0 C444 XCOLORRANGE=LIMITED'));
});

test.each([
  ['RGB', [noiseFrame('RGBA', 2, 2)], {}, 'UNSUPPORTED_FORMAT'],
  ['4:2:0 with alpha', [noiseFrame('I420A', 2, 2)], {}, 'UNSUPPORTED_FORMAT'],
  ['a change of size', [frame, noiseFrame('I420', 4, 3)], {}, 'FRAME_MISMATCH'],
  [
    'a change of range',
    [frame, { ...frame, colorSpace: { fullRange: true } }],
    {},
    'FRAME_MISMATCH',
  ],
  ['no frames and no shape', [], {}, 'INVALID_ARGUMENT'],
  ['a frame that is in no list', frame, {}, 'INVALID_ARGUMENT'],
  ['a newline in a parameter', [{ ...frame, parameters: ['Xa\nFRAME'] }], {}, 'INVALID_ARGUMENT'],
  ['a space in a parameter', [frame], { parameters: ['Xa W9'] }, 'INVALID_ARGUMENT'],
  ['a parameter that is a tag', [frame], { parameters: ['W9'] }, 'INVALID_ARGUMENT'],
  ['a second range', [frame], { parameters: ['XCOLORRANGE=FULL'] }, 'INVALID_ARGUMENT'],
  ['an overlong header', [frame], { parameters: ['X'.repeat(5000)] }, 'INVALID_ARGUMENT'],
  ['a rate of zero', [frame], { frameRate: 0 }, 'INVALID_OPTION'],
  ['a rate of NaN', [frame], { frameRate: Number.NaN }, 'INVALID_OPTION'],
  ['an unknown option', [frame], { fps: 30 }, 'INVALID_OPTION'],
])('refuses %s', async (_, frames, options, code) => {
  await expect(written(frames, options)).rejects.toMatchObject({ code });
});
