// Y4M as other programs and shells leave it.

import { describe, expect, test } from 'vitest';
import { readY4m, writeY4m } from '../../../src/entries/y4m/index.js';
import { convert } from '../../../src/index.js';
import { noiseFrame } from '../../support/frames.js';
import { chunked, collect } from '../stream/chunks.js';
import { firstLine, shortRowed, TAGS, y4mBytes } from './bytes.js';

const BLACK = [16, 16, 16, 16, 128, 128];
const WHITE = [235, 235, 235, 235, 128, 128];
const cat = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));

async function read(input, options?) {
  const clip = await readY4m(input, options);
  const frames = await collect(clip);
  return { ...clip, frames, pixels: frames.map(({ data }) => [...data]) };
}

describe('XYSCSS', () => {
  test.each(TAGS)('stands in for C%s', async (tag, format) => {
    expect((await read(y4mBytes(`W2 H2 XYSCSS=${tag.toUpperCase()}`))).header.format).toBe(format);
  });

  test('keeps red red', async () => {
    const red = [81, 90, 240].flatMap((code) => Array(4).fill(code));
    const { frames } = await read(y4mBytes('W2 H2 XYSCSS=444', [red]));
    expect([...convert(frames[0], 'RGB', { precision: 'exact' }).data.slice(0, 3)]).toEqual([
      254, 0, 0,
    ]);
  });

  test.each([
    ['XYSCSS=420MPEG2', 'left', []],
    ['C420 XYSCSS=420PALDV', 'topleft', []],
    ['C420jpeg XYSCSS=420MPEG2', 'center', []],
    ['C420mpeg2 XYSCSS=other', 'left', []],
    ['XYSCSS=444 C420', 'center', [expect.stringMatching(/disagree/)]],
    ['XCOLORRANGE=PC', 'center', [expect.stringMatching(/"PC", not FULL or LIMITED/)]],
  ])('%s is I420 at %s', async (tags, chromaLocation, warnings) => {
    const header = { format: 'I420', chromaLocation };
    expect(await read(y4mBytes(`W2 H2 ${tags}`))).toMatchObject({ header, warnings });
  });

  test.each(['421', '420P11', ''])('=%s is refused', async (value) => {
    await expect(read(y4mBytes(`W4 H2 XYSCSS=${value}`))).rejects.toMatchObject({
      code: 'UNSUPPORTED_FORMAT',
      message: expect.stringContaining('XYSCSS'),
    });
  });
});

describe("ffmpeg 5's short chroma rows", () => {
  test.each(['420p10', '420p12', '420p16', '422p10', '422p16'])(
    'give no frame of %s',
    async (tag) => {
      for (const height of [1, 2, 3, 48]) {
        const one = shortRowed(tag, 65, height, 1);
        for (const bytes of [one, shortRowed(tag, 65, height, 3), cat(one, one)]) {
          const frames = (await readY4m(chunked(bytes, [50, 1])))[Symbol.asyncIterator]();
          await expect(frames.next()).rejects.toThrow(/frame 0 .*ffmpeg 5 drops a byte/);
        }
      }
    },
  );

  test('are not seen in whole frames whose samples spell FRAME', async () => {
    const data = cat(new Uint8Array(6), new Uint8Array(6), 'FRAME\n');
    const { pixels } = await read(y4mBytes('W1 H3 C422p16', [data, data]));
    expect(pixels).toEqual([[...data], [...data]]);
  });

  test('are looked for without holding up a live stream', async () => {
    const start = (controller) =>
      controller.enqueue(y4mBytes('W1 H1 C420p10', [new Uint8Array(6)]));
    const clip = await readY4m(new ReadableStream({ start }));
    expect((await clip[Symbol.asyncIterator]().next()).value.data).toHaveLength(6);
    await clip.cancel();
  });
});

describe('after the last frame', () => {
  const [black, white] = [BLACK, WHITE].map((data) => y4mBytes('W2 H2 F25:1', [data]));

  test.each(['\n', '\r\n', '\n\n\n', ' \n', ' '])('%j is a warning', async (end) => {
    const warnings = [expect.stringMatching(/newline/)];
    expect(await read(chunked(cat(black, end), [1]))).toMatchObject({ pixels: [BLACK], warnings });
  });

  test.each([
    ['other bytes', '\nx'],
    ['a frame after a newline', cat('\nFRAME\n', BLACK)],
    ['a run of pixels of value 10', '\n'.repeat(100)],
  ])('%s is an error', async (_, end) => {
    await expect(read(cat(black, end))).rejects.toThrow(/no FRAME line .* frame 1/);
  });

  test('clips of the same kind go on, with one warning', async () => {
    const respelled = y4mBytes('H2 W2 F50:2 C420jpeg XCOLORRANGE=LIMITED', [BLACK]);
    expect(await read(cat(black, white, y4mBytes('W2 H2 F25:1'), respelled))).toMatchObject({
      pixels: [BLACK, WHITE, BLACK],
      warnings: [expect.stringMatching(/joined/)],
    });
    expect((await read(cat(black, '\n', white, '\n'))).pixels).toEqual([BLACK, WHITE]);
  });

  test('a clip with another rate is a further warning', async () => {
    const { warnings } = await read(cat(black, y4mBytes('W2 H2 F30:1', [WHITE])));
    expect(warnings[1]).toMatch(/differ in frame rate/);
  });

  test.each(['W4 H1', 'W2 H2 C444', 'W2 H2 XCOLORRANGE=FULL', 'W2 H2 C420mpeg2', 'W2 H2 C411'])(
    'a clip of %s is named, with where it starts',
    async (tags) => {
      await expect(read(cat(black, y4mBytes(tags, [WHITE])))).rejects.toMatchObject({
        code: 'INVALID_Y4M',
        message: expect.stringMatching(`joined.* frame 1 .* after ${black.length} bytes`),
      });
    },
  );
});

describe('the writer', () => {
  async function write(frames, options?) {
    const stream = writeY4m(frames, options);
    return { line: firstLine(cat(...(await collect(stream)))), warnings: stream.warnings };
  }

  test.each([
    ['I422', {}, [/chroma at center: C422 is read as left/]],
    ['YUY2', { chromaLocation: 'left' }, []],
    ['P010', { chromaLocation: 'left' }, [/chromaLocation: 'left'/]],
    ['I420', { chromaLocation: 'topleft' }, []],
    ['I444', { chromaLocation: 'left', colorSpace: { matrix: 'bt470bg' } }, []],
    ['I420', { colorSpace: { matrix: 'bt709' } }, [/matrix: "bt709"/]],
    ['I400', {}, [/ffmpeg .* black as 16/]],
    ['I400', { colorSpace: { fullRange: true, matrix: 'bt709' } }, []],
  ])('states what %s with %j loses', async (format, color, expected) => {
    const frame = { ...noiseFrame(format, 2, 2), ...color };
    const { warnings } = await write([frame, frame]);
    expect(warnings).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });

  test('copies no stale XLENGTH', async () => {
    const bytes = y4mBytes('W2 H2 XLENGTH=3 XA=1', [BLACK, WHITE, BLACK]);
    const { header, frames } = await read(bytes);
    expect((await write(frames.slice(1), header)).line).toMatch(/ XLENGTH=2 XA=1$/);
    expect((await write(frames.slice(1).values(), header)).line).toMatch(/LIMITED XA=1$/);
    const whole = await readY4m(bytes);
    expect((await write(whole, whole.header)).line).toMatch(/ XLENGTH=3 /);
    expect(await write(frames.values(), { parameters: ['XLENGTH=9'] })).toEqual({
      line: expect.stringMatching(/XLENGTH=9$/),
      warnings: [expect.stringMatching(/XLENGTH=9, but .* 3/)],
    });
  });
});
