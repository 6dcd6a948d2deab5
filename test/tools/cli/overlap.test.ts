import { setImmediate } from 'node:timers/promises';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { picturesAtOnce } from '../../../src/tools/cli/conversion/overlap.js';
import { pump } from '../../../src/tools/cli/conversion/pump.js';
import { expectBytes } from '../../support/frames.js';
import { joined, noiseClip, workspace } from './run.js';

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** Pumps one-byte frames through four converters. Of every three frames, the last is ready first. */
function pumping({ frames = 20, most = Infinity, failsToRead = [], failsToEncode = [] }) {
  const seen = { reads: 0, written: [], held: 0, read: 0, encode: 0 };
  const busy = { read: 0, encode: 0 };
  const work = async (step, index, failing) => {
    seen[step] = Math.max(seen[step], ++busy[step]);
    for (const _ of upTo(9 - 4 * (index % 3))) await setImmediate();
    busy[step]--;
    if (failing.includes(index)) throw new Error(`${step} ${index}`);
  };
  const converters = upTo(4).map(() => {
    const [input, output] = [0, 1].map(() => ({ data: new Uint8Array(1) }));
    const run = () => {
      output.data.set(input.data);
      return output;
    };
    return { input, run };
  });
  const read = async (into) => {
    const index = seen.reads++;
    if (index >= frames) return undefined;
    seen.held = Math.max(seen.held, seen.reads - seen.written.length);
    await work('read', index, failsToRead);
    into[0] = index;
    return [];
  };
  const sink = {
    encode: (frame, index) => work('encode', index, failsToEncode).then(() => frame.data),
    write: ({ bytes }) => setImmediate().then(() => void seen.written.push(bytes[0])),
  };
  const job = { clip: { read, readsOverlap: true }, converters, sink, first: 0, most };
  return { seen, done: pump({ ...job, onFrame() {} } as never) };
}

test('frames are decoded and encoded several at once, in order, and few are held', async () => {
  const { seen, done } = pumping({});
  expect(await done).toBe(20);
  expect(seen.written).toEqual(upTo(20));
  expect(seen.read).toBe(3);
  expect(seen.encode).toBeGreaterThanOrEqual(3);
  // Each converter has an input and an output.
  expect(seen.held).toBeLessThanOrEqual(8);
});

test('no frame is read past the last that is asked for', async () => {
  const { seen, done } = pumping({ most: 2 });
  expect([await done, seen.reads]).toEqual([2, 2]);
});

test.each([
  [{ failsToRead: [6, 8] }, 'read 6'],
  [{ failsToEncode: [6, 8] }, 'encode 6'],
  [{ failsToEncode: [6], failsToRead: [7] }, 'encode 6'],
])(
  'with %j, the earliest frame is blamed, and only those before it are written',
  async (faults, message) => {
    const { seen, done } = pumping(faults);
    await expect(done).rejects.toThrow(message);
    expect(seen.written).toEqual(upTo(6));
  },
);

test('every core gets a picture, unless the pictures are huge', () => {
  expect([1, 2, 6, 64].map((cores) => picturesAtOnce(9e6, cores))).toEqual([2, 3, 7, 8]);
  expect([54e6, 1e9].map((bytes) => picturesAtOnce(bytes, 64))).toEqual([2, 1]);
});

const raw = { width: 64, height: 48, channels: 3 } as const;
const frames = noiseClip('RGB', raw.width, raw.height, 20);
const encoded = (type, options?) =>
  Promise.all(frames.map(({ data }) => sharp(data, { raw }).toFormat(type, options).toBuffer()));
const pixelsOf = (file) => sharp(file).raw().toBuffer();

test('each JPEG of a long sequence is what sharp makes of its frame', async () => {
  const cli = workspace({ 'a_64x48.rgb': joined(frames) });
  cli.succeed('convert a_64x48.rgb %d.jpg');
  const expected = await encoded('jpeg', { quality: 95, chromaSubsampling: '4:4:4' });
  for (const [index, file] of expected.entries()) expectBytes(cli.read(`${index}.jpg`), file);
});

test('numbered files keep their order, though some decode sooner', async () => {
  const slow = await encoded('png');
  const quick = frames.map(({ data }) => joined([Buffer.from('P6 64 48 255\n'), data]));
  const files = upTo(20).map((index) => [`${index}.png`, (index % 3 ? quick : slow)[index]]);
  const { stdout } = workspace(Object.fromEntries(files)).succeed('convert %d.png - --to RGB');
  expectBytes(stdout, joined(frames));
});

test('a pipe gets every frame before a damaged one, which is the one named', async () => {
  const files = await encoded('jpeg');
  const cut = files.map((file, index) =>
    index === 9 || index === 10 ? file.subarray(0, -99) : file,
  );
  const cli = workspace({ 'a.mjpeg': joined(cut) });
  const expected = joined(await Promise.all(files.slice(0, 9).map(pixelsOf)));
  const { status, stdout, stderr } = cli.run('convert a.mjpeg - --to RGB');
  expect([status, stderr]).toEqual([1, expect.stringMatching(/frame 9 of/)]);
  expectBytes(stdout, expected);
  expectBytes(cli.succeed('convert a.mjpeg - --to RGB --frames 0-8').stdout, expected);
});

test('a name that is taken in the middle of a sequence leaves the folder as it was', () => {
  const cli = workspace({ 'a_64x48.rgb': joined(frames), '9.jpg': Buffer.from('mine') });
  expect(cli.run('convert a_64x48.rgb %d.jpg').stderr).toMatch(/9\.jpg.*already exists/);
  expect(cli.names()).toEqual(['9.jpg', 'a_64x48.rgb']);
  expectBytes(cli.read('9.jpg'), Buffer.from('mine'));
});

test('a live MJPEG gives each frame, the first too, before the next is sent', async () => {
  const child = workspace().start('convert - - --to RGB');
  onTestFinished(() => void child.kill());
  const output = child.stdout[Symbol.asyncIterator]();
  for (const file of (await encoded('jpeg')).slice(0, 6)) {
    child.stdin.write(file);
    const expected = await pixelsOf(file);
    const chunks = [];
    while (joined(chunks).length < expected.length) chunks.push((await output.next()).value);
    expectBytes(joined(chunks), expected);
  }
});
