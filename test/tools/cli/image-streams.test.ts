import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { Splitter } from '../../../src/tools/cli/input/pictures/splitter.js';
import { png } from '../../entries/sharp/png.js';
import { y4mBytes } from '../../entries/y4m/bytes.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';
import { joined, workspace } from './run.js';

function picture(type, seed, width = 16, options = {}) {
  const raw = { width, height: 8, channels: 3 } as const;
  return sharp(noiseFrame('RGB', width, 8, seed).data, { raw })
    .toFormat(type, options)
    .toBuffer();
}

const pictures = (type, options?) =>
  Promise.all([1, 2, 3].map((n) => picture(type, n, 16, options)));

async function pixelsOf(files) {
  return joined(await Promise.all(files.map((file) => sharp(file).removeAlpha().raw().toBuffer())));
}

function withSegment(jpeg, code, body) {
  const head = [0xff, 0xd8, 0xff, code, (body.length + 2) >> 8, (body.length + 2) & 255];
  return Buffer.concat([Buffer.from(head), body, jpeg.subarray(2)]);
}

async function split(bytes, chunkBytes) {
  const chunks = Array.from({ length: Math.ceil(bytes.length / chunkBytes) }, (_, index) =>
    bytes.subarray(index * chunkBytes, (index + 1) * chunkBytes),
  );
  const splitter = new Splitter(chunks.values());
  const files = [];
  for (let next = await splitter.next(); next; next = await splitter.next()) files.push(next.bytes);
  return files;
}

test.each([
  ['jpeg'],
  ['jpeg', { progressive: true }],
  ['png'],
  ['webp'],
  ['gif'],
  ['tiff'],
  ['avif'],
])('joined %s files come apart, however they are chunked', async (type, options?) => {
  const files = await pictures(type, options);
  for (const size of [1, 7, 1e6]) expect(await split(joined(files), size)).toEqual(files);
});

test('files of mixed types come apart', async () => {
  const files = await Promise.all(['tiff', 'png', 'avif', 'jpeg'].map((type) => picture(type, 1)));
  expect(await split(joined(files), 7)).toEqual(files);
});

test('a recording that starts inside a picture is read from the next', async () => {
  const [a, b, c] = await pictures('jpeg');
  const cli = workspace({ 'a.mjpg': joined([a.subarray(100), b, c]) });
  const { stdout, stderr } = cli.succeed('convert a.mjpg - --to RGB --size 16x8');
  expectBytes(stdout, await pixelsOf([b, c]));
  expect(stderr).toMatch(/passed over/);
});

test('a thumbnail inside a picture does not end it, and padding is dropped', async () => {
  const [a, b, c] = await pictures('jpeg');
  const outer = withSegment(a, 0xe1, b);
  for (const size of [1, 1e6]) {
    expect(await split(joined([outer, Buffer.alloc(5000), c]), size)).toEqual([outer, c]);
  }
});

test('every picture of MJPEG is a frame, from a file, a pipe or a multipart stream', async () => {
  const files = await pictures('jpeg');
  const header = Buffer.from('\r\n--cam\r\nContent-Type: image/jpeg\r\n\r\n');
  const cli = workspace({ 'a.mjpeg': joined(files) });
  const all = await pixelsOf(files);
  expectBytes(cli.succeed('convert a.mjpeg - --to RGB').stdout, all);
  const parts = cli.succeed(
    'convert - - --to RGB',
    joined(files.flatMap((file) => [header, file])),
  );
  expectBytes(parts.stdout, all);
  expect(parts.stderr).not.toMatch(/warning/);
  const last = cli.succeed('convert - - --to RGB --frames 2', joined(files));
  expectBytes(last.stdout, await pixelsOf(files.slice(2)));
  expect(JSON.parse(String(cli.succeed('info a.mjpeg --json').stdout)).frames).toBe(3);
  expect(cli.succeed('convert a.mjpeg one.png').stderr).toMatch(/only the first/);
});

test('a later picture keeps an alpha that the first has not', () => {
  const stream = joined([png('rgb', 8, [[1, 2, 3]]), png('rgba', 8, [[4, 5, 6, 7]])]);
  const { stdout } = workspace().succeed('convert - - --to RGBA', stream);
  expect([...stdout]).toEqual([1, 2, 3, 255, 4, 5, 6, 7]);
});

test('a photo stays one frame, and what else it holds is named', async () => {
  const [a, b] = await pictures('jpeg');
  // A big-endian index whose one entry gives the number of images as 2.
  const index = Buffer.from(
    '4d504600 4d4d002a00000008 0001 b00100040000000100000002'.replaceAll(' ', ''),
    'hex',
  );
  for (const [parts, message] of [
    [[withSegment(a, 0xe2, index), b], /attached pictures/],
    [[a, await picture('jpeg', 2, 8)], /different sizes.*only the first/],
    [[a, Buffer.from('\x01\x02video\xff\xd8\xff\xe0\x00\x02', 'latin1')], /no picture/],
  ]) {
    const { stdout, stderr } = workspace().succeed('convert - - --to RGB', joined(parts));
    expectBytes(stdout, await pixelsOf([a]));
    expect(stderr).toMatch(message);
  }
});

test('animations and sequences say where only the first picture is read', () => {
  const still = png('grey', 8, [[7]]);
  const animated = png('grey', 8, [[7]], { acTL: [0, 0, 0, 2, 0, 0, 0, 0] });
  const cli = workspace({ 'a.png': animated, '0.png': still, '1.png': joined([still, still]) });
  expect(cli.succeed('convert a.png - --to RGB').stderr).toMatch(/a\.png.*only the first/);
  expect(cli.succeed('convert %d.png - --to RGB').stderr).toMatch(/1\.png.*only the first/);
});

test('a stream that is cut off or changes its size fails, and leaves no file', async () => {
  const [a, b, c] = await pictures('jpeg');
  const cli = workspace();
  for (const last of [c.subarray(0, -30), await picture('jpeg', 2, 8)]) {
    const result = cli.run('convert - a.y4m', joined([a, b, last]));
    expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/frame 2 of/) });
  }
  expect(cli.names()).toEqual([]);
});

test.each([0, 1, 2])('a cut frame %i names --skip-damaged, which passes over it', async (at) => {
  const files = await pictures('jpeg');
  const cli = workspace({ 'a.mjpeg': joined(files.with(at, files[at].subarray(0, -30))) });
  const failure = { status: 1, stderr: expect.stringMatching(/give --skip-damaged/) };
  expect(cli.run('convert a.mjpeg b.rgb')).toMatchObject(failure);
  const { stdout, stderr } = cli.succeed('convert a.mjpeg - --to RGB --skip-damaged');
  expectBytes(stdout, await pixelsOf(files.toSpliced(at, 1)));
  expect(stderr).toMatch(/Passed over 1 frame /);
});

test('a frame that is cut, but has its end mark, is passed over too', async () => {
  const a = await sharp(await picture('png', 1))
    .resize(64, 64)
    .jpeg()
    .toBuffer();
  const stream = joined([a, a.subarray(0, -300), a.subarray(-2), a]);
  const { stdout } = workspace().succeed('convert - - --to RGB --skip-damaged', stream);
  expectBytes(stdout, await pixelsOf([a, a]));
});

test('a frame that is cut anywhere costs no other frame', async () => {
  const [a, b] = await pictures('jpeg');
  const cuts = Array.from({ length: b.length - 8 }, (_, length) => b.subarray(0, length + 4));
  const stream = joined([a, ...cuts.flatMap((cut) => [cut, a])]);
  const { stdout, stderr } = workspace().succeed('convert - - --to RGB --skip-damaged', stream);
  expectBytes(stdout, joined(Array(cuts.length + 1).fill(await pixelsOf([a]))));
  expect(stderr).toContain(`Passed over ${cuts.length} frames`);
});

test('--skip-damaged is refused where it would do nothing, and fails if nothing is whole', async () => {
  const [a] = await pictures('jpeg');
  const cli = workspace({ 'a_2x2.yuv': new Uint8Array(6), 'a.mjpeg': a.subarray(0, -30) });
  expect(cli.run('convert a_2x2.yuv b.rgb --skip-damaged').status).toBe(2);
  expect(cli.run('convert a.mjpeg b.rgb --skip-damaged').stderr).toMatch(/no undamaged picture/);
});

test('frames of a live stream come out before it ends', async () => {
  const child = workspace().start('convert - - --to RGB');
  onTestFinished(() => void child.kill());
  const files = await pictures('jpeg');
  const expected = await pixelsOf(files);
  child.stdin.write(joined(files));
  const received = [];
  for await (const chunk of child.stdout) {
    if (received.push(...chunk) >= expected.length) break;
  }
  expectBytes(Uint8Array.from(received), expected);
});

const frame = new Uint8Array(6);

test.each([
  ['two frames', y4mBytes('W2 H2', [frame, frame]), 'b.png', 0],
  ['one frame', y4mBytes('W2 H2', [frame]), 'b.png', 0],
  ['an image', png('grey', 8, [[7]]), 'b.png', 0],
  ['a range', y4mBytes('W2 H2', [frame, frame]), 'b.rgb --frames 0-1', 0],
  ['a bad header', y4mBytes('W0 H2', [frame]), 'b.rgb', 1],
])('exits after %s, while the writer holds a named pipe open', async (_, bytes, output, status) => {
  const cli = workspace();
  cli.shell('mkfifo pipe');
  const child = cli.start(`convert pipe ${output}`);
  const writer = createWriteStream(cli.path('pipe'));
  onTestFinished(() => void writer.destroy());
  writer.write(bytes);
  expect(await once(child, 'exit')).toEqual([status, null]);
  expect(cli.names()).toHaveLength(2 - status);
});
