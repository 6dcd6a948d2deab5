import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convertStream } from '../../../src/index.js';
import { oracleConvert } from '../../oracle/convert.js';
import { errorOf, expectBytes, noiseFrame } from '../../support/frames.js';
import { chunked, collect, settle } from './chunks.js';

const shape = { format: 'I420', width: 5, height: 3 };
const frames = [1, 2, 3, 4].map((seed) => noiseFrame('I420', 5, 3, seed));
const bytes = Buffer.concat(frames.map((frame) => frame.data));
const expected = frames.map((frame) => oracleConvert(frame, { format: 'RGBA' }));
const toRgba = () => convertStream(shape, 'RGBA', { precision: 'exact' });

test('gives one chunk a frame, however the input is cut', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.integer({ min: 1, max: 120 }), { minLength: 1 }),
      async (sizes) => {
        const stream = ReadableStream.from(chunked(bytes, sizes)).pipeThrough(toRgba());
        expect(await collect(stream)).toEqual(expected);
      },
    ),
    { seed: 4, numRuns: 50 },
  ));

test("is a TransformStream that works in Node's pipeline", async () => {
  expect(toRgba()).toBeInstanceOf(TransformStream);
  const chunks = await pipeline(Readable.from(chunked(bytes, [10])), toRgba(), collect);
  expectBytes(Buffer.concat(chunks), Buffer.concat(expected));
});

test('holds a write until its last frame has been read', async () => {
  const { readable, writable } = toRgba();
  const reader = readable.getReader();
  let isWritten = false;
  writable
    .getWriter()
    .write(bytes)
    .then(() => {
      isWritten = true;
    });
  for (const frame of expected) {
    await settle();
    expect(isWritten).toBe(false);
    expect((await reader.read()).value).toEqual(frame);
  }
  await settle();
  expect(isWritten).toBe(true);
});

test('delivers the whole frames of a cut-off stream, then names the frame where it ended', async () => {
  const reader = ReadableStream.from([bytes.subarray(0, 60)])
    .pipeThrough(toRgba())
    .getReader();
  for (const frame of expected.slice(0, 2)) {
    await settle();
    expect((await reader.read()).value).toEqual(frame);
  }
  await expect(reader.read()).rejects.toMatchObject({
    code: 'TRUNCATED_STREAM',
    message: expect.stringMatching(/frame 2 .* 6 of its 27 bytes/),
  });
});

describe('NV12 1920×1080, stored as 1,088 rows', () => {
  const layout = [0, 1920 * 1088].map((offset) => ({ offset, stride: 1920 }));
  const stored = { format: 'NV12', width: 1920, height: 1080, layout };
  const clip = Buffer.concat([16, 126, 235].map((luma) => Buffer.alloc(3_133_440, luma)));
  const lumasOf = (shape) =>
    collect(ReadableStream.from([clip]).pipeThrough(convertStream(shape, 'I400')));

  test('steps by frameBytes', async () => {
    const frames = await lumasOf({ ...stored, frameBytes: 3_133_440 });
    expect(frames.map((frame) => [...new Set(frame)])).toEqual([[16], [126], [235]]);
  });

  test('names the step that fits, without it', () =>
    expect(lumasOf(stored)).rejects.toThrow(/frameBytes: 3133440/));

  test('refuses frameBytes that is misspelt, or on the target', () => {
    const misspelt = errorOf(() => convertStream({ ...stored, framebytes: 3_133_440 }, 'RGBA'));
    expect(misspelt.message).toMatch(/Call it frameBytes/);
    const misplaced = errorOf(() => convertStream(stored, { format: 'I420', frameBytes: 4e6 }));
    expect(misplaced.message).toMatch(/target has "frameBytes"/);
  });

  test('refuses a step that is shorter than a frame', () => {
    const error = errorOf(() => convertStream({ ...stored, frameBytes: 3_110_400 }, 'RGBA'));
    expect(error.message).toMatch(/frameBytes.*3,?125,?760/);
  });
});

test('fails a Node pipeline that is cut off', async () => {
  const run = pipeline(Readable.from([bytes.subarray(0, 30)]), toRgba(), collect);
  await expect(run).rejects.toMatchObject({ code: 'TRUNCATED_STREAM' });
});

test('passes a cancel upstream and an error downstream', async () => {
  const reason = await new Promise((cancel) => {
    new ReadableStream({ cancel }).pipeThrough(toRgba()).cancel('enough');
  });
  expect(reason).toBe('enough');
  const broken = new ReadableStream({ pull: (controller) => controller.error(new Error('lost')) });
  await expect(collect(broken.pipeThrough(toRgba()))).rejects.toThrow('lost');
});

test('refuses a bad shape at once, and text as it comes', async () => {
  expect(errorOf(() => convertStream({ ...shape, width: 0 }, 'RGBA')).code).toBe('INVALID_SIZE');
  const stream = ReadableStream.from(['text']).pipeThrough(toRgba());
  await expect(collect(stream)).rejects.toMatchObject({ code: 'INVALID_ARGUMENT' });
});
