import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { readY4m } from '../../../src/entries/y4m/index.js';
import { convert } from '../../../src/index.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';
import { chunked, collect } from '../stream/chunks.js';
import { RARE_TAGS, TAGS, y4mBytes } from './bytes.js';

const BLACK = [16, 16, 16, 16, 128, 128];
const headerOf = async (tags, options?) => (await readY4m(y4mBytes(tags), options)).header;
const readAll = async (input) => collect(await readY4m(input));

test.each([...TAGS, ...RARE_TAGS])('C%s is %s, at an odd size too', async (tag, format) => {
  const payloads = [1, 2].map((seed) => noiseFrame(format, 5, 3, seed).data);
  const frames = await readAll(y4mBytes(`W5 H3 C${tag}`, payloads));
  expect(frames).toMatchObject(payloads.map((data) => ({ format, width: 5, height: 3, data })));
});

test.each([
  ['', 'center'],
  ['C420', 'center'],
  ['C420jpeg', 'center'],
  ['C420mpeg2', 'left'],
  ['C420paldv', 'topleft'],
  ['C422', 'left'],
])('"%s" has its chroma at %s', async (tag, chromaLocation) => {
  expect(await headerOf(`W2 H2 ${tag}`)).toMatchObject({ chromaLocation });
});

test('a header with no C tag is 8-bit 4:2:0', async () => {
  expect(await headerOf('W2 H2')).toMatchObject({ format: 'I420', interlacing: 'unknown' });
});

test.each([
  ['C420jpeg', 0],
  ['C420jpeg XCOLORRANGE=LIMITED', 0],
  ['C420jpeg XCOLORRANGE=FULL', 16],
])('with %s, Y = 16 is grey level %i', async (tags, level) => {
  const [frame] = await readAll(y4mBytes(`W2 H2 ${tags}`, [BLACK]));
  expect([...convert(frame, 'RGB').data]).toEqual(Array(12).fill(level));
});

test('keeps the rate, aspect, interlacing and parameters', async () => {
  const tags = 'W2 H2 F30000:1001 It A128:117 XYSCSS=420JPEG XCAMERA=é Zfuture';
  const clip = await readY4m(y4mBytes(tags, [BLACK], 'FRAME Itii XN=1'));
  expect(clip.header).toMatchObject({
    frameRate: { numerator: 30000, denominator: 1001 },
    pixelAspect: { numerator: 128, denominator: 117 },
    interlacing: 'top-first',
    parameters: ['XCAMERA=é'],
  });
  expect((await collect(clip))[0].parameters).toEqual(['Itii', 'XN=1']);
});

test.each([
  ['It C420', 1],
  ['Im C420p10', 1],
  ['Ip C420', 0],
  ['Ib C422', 0],
])('%s has %i warnings', async (tags, count) => {
  expect((await readY4m(y4mBytes(`W2 H2 ${tags}`))).warnings).toHaveLength(count);
});

test('options state what the header cannot, and leave the rest', async () => {
  const header = await headerOf('W2 H2 XCOLORRANGE=FULL', { colorSpace: { matrix: 'bt709' } });
  expect(header.colorSpace).toEqual({ matrix: 'bt709', fullRange: true });
});

test.each([
  ['an ArrayBuffer', (bytes) => new Uint8Array(bytes).buffer],
  ['a Blob', (bytes) => new Blob([bytes])],
  ['a web stream', (bytes) => ReadableStream.from(chunked(bytes, [3]))],
  ['a Node stream', (bytes) => Readable.from(chunked(bytes, [7]))],
  ['an array with empty chunks', (bytes) => chunked(bytes, [0, 1])],
])('reads %s', async (_, wrap) => {
  const frames = await readAll(wrap(y4mBytes('W2 H2', [BLACK, BLACK])));
  expect(frames).toHaveLength(2);
  expectBytes(frames[1].data, Uint8Array.from(BLACK));
});

test('hands over a frame of a live stream without waiting for more, and lets go of it', async () => {
  let isCancelled = false;
  const live = new ReadableStream({
    start: (controller) => controller.enqueue(y4mBytes('W2 H2', [BLACK])),
    cancel: () => {
      isCancelled = true;
    },
  });
  for await (const frame of await readY4m(live)) {
    expect([...frame.data]).toEqual(BLACK);
    break;
  }
  expect(isCancelled).toBe(true);
});

test('cancel releases an input whose frames were never read', async () => {
  const stream = Readable.from(chunked(y4mBytes('W2 H2', [BLACK, BLACK]), [4]));
  await (await readY4m(stream)).cancel();
  expect(stream.destroyed).toBe(true);
});

test.each([
  ['nothing', Buffer.alloc(0), 'INVALID_Y4M', /empty/],
  ['another kind of file', Buffer.from('RIFF....AVI LIST'), 'INVALID_Y4M', /not Y4M/],
  ['no height', y4mBytes('W2'), 'INVALID_Y4M', /no H tag/],
  ['a negative width', y4mBytes('W-2 H2'), 'INVALID_Y4M', /W tag/],
  ['a zero width', y4mBytes('W0 H2'), 'INVALID_SIZE', /0×2/],
  ['a huge size', y4mBytes('W99999 H99999'), 'INVALID_SIZE', /99999×99999/],
  ['a bad rate', y4mBytes('W2 H2 Ffast'), 'INVALID_Y4M', /F tag/],
  ['floats', y4mBytes('W4 H2 C444ps'), 'UNSUPPORTED_FORMAT', /"444ps"/],
  ['CRLF', y4mBytes('W2 H2\r'), 'INVALID_Y4M', /copied as text/],
  ['half a header', Buffer.from('YUV4MPEG2 W2'), 'TRUNCATED_STREAM', /header/],
  ['half a frame', y4mBytes('W2 H2', [BLACK, [1]]), 'TRUNCATED_STREAM', /frame 1 .* 1 of its 6/],
  [
    'half a FRAME line',
    y4mBytes('W2 H2', [BLACK, []]).subarray(0, -3),
    'TRUNCATED_STREAM',
    /frame 1/,
  ],
  ['a wrong size', y4mBytes('W2 H1', [BLACK, BLACK]), 'INVALID_Y4M', /no FRAME line .* frame 1/],
  ['a path', 'clip.y4m', 'INVALID_ARGUMENT', /createReadStream/],
])('refuses %s', async (_, input, code, message) => {
  await expect(readAll(input)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test.each(['YUV4MPEG2 W2 H2 X', 'YUV4MPEG2 W2 H2\nFRAME X'])(
  'gives up on an endless %j',
  async (start) => {
    function* endless() {
      yield Buffer.from(start);
      for (;;) yield Buffer.alloc(100, 'x');
    }
    await expect(readAll(endless())).rejects.toThrow(/no end .* 4,096 bytes/);
  },
);
