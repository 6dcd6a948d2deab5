import sharp from 'sharp';
import { expect, test } from 'vitest';
import { expectBytes, noiseFrame } from '../../support/frames.js';
import { joined, workspace } from './run.js';

const SKIPPING = 'convert - - --to RGB --skip-damaged';
const STEP = 7;
const HEADERS = {
  ppm: 'P6\n# a comment\n16 8\n255\n',
  pam: 'P7\nWIDTH 16\nHEIGHT 8\nDEPTH 3\nMAXVAL 255\nENDHDR\n',
};
const TYPES = ['png', 'webp', 'gif', 'tiff', 'avif', 'ppm', 'pam'];

async function picture(type, seed, width = 16) {
  const { data } = noiseFrame('RGB', width, 8, seed);
  if (HEADERS[type]) return { file: joined([Buffer.from(HEADERS[type]), data]), pixels: data };
  const file = await sharp(data, { raw: { width, height: 8, channels: 3 } })
    .toFormat(type, type === 'tiff' ? { compression: 'lzw' } : {})
    .toBuffer();
  return { file, pixels: await sharp(file).removeAlpha().raw().toBuffer() };
}

test.each(TYPES)('a cut %s costs no other frame, and is counted', async (type) => {
  const [a, b] = await Promise.all([1, 2].map((seed) => picture(type, seed)));
  const count = Math.floor((b.file.length - 40) / STEP);
  const cuts = Array.from({ length: count }, (_, index) => b.file.subarray(0, 16 + STEP * index));
  // A cut TIFF inside another can't be told from EXIF data, so two in a row count as one.
  const inARow = cuts.slice(1, type === 'tiff' ? 2 : 3);
  const stream = joined([...cuts.flatMap((cut) => [cut, a.file]), ...inARow, a.file]);
  const { stdout, stderr } = workspace().succeed(SKIPPING, stream);
  expect(stderr).toContain(`Passed over ${count + inARow.length} frames`);
  expectBytes(stdout, joined(Array(count + 1).fill(a.pixels)));
});

test.each(TYPES)('without the flag, a cut %s fails and names it', async (type) => {
  const { file } = await picture(type, 1);
  const stream = joined([file, file.subarray(0, -40), file, file]);
  const failure = { status: 1, stderr: expect.stringMatching(/frame 1 .*give --skip-damaged/s) };
  expect(workspace().run('convert - a.rgb', stream)).toMatchObject(failure);
});

test.each(['png', 'webp', 'ppm'])(
  'pictures of other kinds are found after a cut %s',
  async (type) => {
    const cut = (await picture(type, 1)).file.subarray(0, -40);
    const others = await Promise.all(['jpeg', ...TYPES].map((other) => picture(other, 2)));
    const stream = joined(others.flatMap(({ file }) => [cut, file]));
    const { stdout, stderr } = workspace().succeed(SKIPPING, stream);
    expectBytes(stdout, joined(others.map(({ pixels }) => pixels)));
    expect(stderr).toContain(`Passed over ${others.length} frames`);
  },
);

test('a PNG that lost only its end mark hides no later frame', async () => {
  const { file, pixels } = await picture('png', 1);
  const stream = joined([1, 8, 12].flatMap((lost) => [file.subarray(0, -lost), file]));
  expectBytes(workspace().succeed(SKIPPING, stream).stdout, joined(Array(6).fill(pixels)));
});

test('the thumbnail of a cut JPEG is no frame', async () => {
  const [a, small] = [await picture('jpeg', 1), (await picture('jpeg', 2, 8)).file];
  const segment = Buffer.from([0xff, 0xd8, 0xff, 0xe1, 0, 0]);
  segment.writeUInt16BE(small.length + 2, 4);
  const photo = joined([segment, small, a.file.subarray(2)]);
  const cuts = [photo.subarray(0, -30), photo.subarray(0, 100), photo.subarray(0, small.length)];
  const { stdout, stderr } = workspace().succeed(
    SKIPPING,
    joined(cuts.flatMap((cut) => [cut, photo])),
  );
  expectBytes(stdout, joined(cuts.map(() => a.pixels)));
  expect(stderr).toContain('Passed over 3 frames');
});
