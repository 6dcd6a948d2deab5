import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { png } from '../../entries/sharp/png.js';
import { expectBytes, noiseFrame, solid } from '../../support/frames.js';
import { joined, workspace } from './run.js';

const frames = [0, 60, 120, 180, 240].map((red) => solid('RGB', [red, 100, 50], 16, 8));

function animation(type, options = {}) {
  const raw = { width: 16, height: 40, channels: 3, pageHeight: 8 } as const;
  return sharp(joined(frames), { raw }).toFormat(type, options).toBuffer();
}

test.each([
  ['gif', {}],
  ['webp', { lossless: true }],
  ['tiff', { compression: 'lzw' }],
])('--frames reads the frames of a %s', async (type, options) => {
  const file = await animation(type, options);
  const cli = workspace({ [`a.${type}`]: file });
  expectBytes(cli.succeed(`convert a.${type} - --to RGB --frames 0-`).stdout, joined(frames));
  const { stdout } = cli.succeed('convert - - --to RGB --frames 2-3', file);
  expectBytes(stdout, joined(frames.slice(2, 4)));
});

test('without --frames, the first is read, and a note names the flag', async () => {
  const { stdout, stderr } = workspace().succeed('convert - - --to RGB', await animation('gif'));
  expectBytes(stdout, frames[0].data);
  expect(stderr).toMatch(/5 pictures.*--frames 0-/);
});

test('for an output of one image, the note names a sequence too', async () => {
  const cli = workspace({ 'a.gif': await animation('gif') });
  const { stderr } = cli.succeed('convert a.gif b.gif');
  const [, flag, name] = /give (--frames 0-) and name the output like (\S+)\./.exec(stderr);
  cli.succeed(`convert a.gif ${name} ${flag}`);
  expect(cli.names()).toHaveLength(2 + 5);
});

/** A grey TIFF with a page of one row for each list of samples. */
function tiffOf(rows) {
  const file = Buffer.alloc(8 + 128 * rows.length);
  file.write('II*\0\x08');
  rows.forEach((row, page) => {
    const at = 8 + 128 * page;
    const fields = { 256: row.length, 257: 1, 258: 8, 262: 1, 273: at + 100, 279: row.length };
    const entries = Object.entries(fields).flatMap(([tag, value]) => [+tag, 3, 1, 0, value, 0]);
    const link = page + 1 < rows.length ? at + 128 : 0;
    file.set(new Uint8Array(Uint16Array.of(6, ...entries, link).buffer), at);
    file.set(row, at + 100);
  });
  return file;
}

test.each(['a.tif', '%d.tif'])('the pages of %s that are not asked for may differ', (input) => {
  const rows = [[1], [2, 3], [4, 5], [6, 7, 8]];
  const singles = Object.fromEntries(rows.map((row, page) => [`${page}.tif`, tiffOf([row])]));
  const cli = workspace({ 'a.tif': tiffOf(rows), ...singles });
  const command = `convert ${input} - --to I400 --range full --frames`;
  expect([...cli.succeed(`${command} 1-2`).stdout]).toEqual([2, 3, 4, 5]);
  expect(cli.run(`${command} 1-3`).stderr).toMatch(/is 3x1, but the sequence began at 2x1/);
  expect(cli.run(`${command} 4`).stderr).toMatch(/no frame 4/);
});

test.each([
  [[80, 80, 80, 80, 80], 'F25:2', false],
  [[0, 0, 0, 0, 0], 'F10:1', false],
  [[100, 100, 100, 100, 600], 'F5:1', true],
])('delays of %j make the rate %s', async (delay, rate, isUneven) => {
  const file = await animation('gif', { delay });
  const { stdout, stderr } = workspace().succeed('convert - - --y4m --frames 0-', file);
  expect(String(stdout.subarray(0, 40))).toContain(` ${rate} `);
  expect(/different times/.test(stderr)).toBe(isUneven);
});

test('the frames of an animated PNG or AVIF are refused, with the cause and a way round', () => {
  const cli = workspace({
    'a.png': png('grey', 8, [[7]], { acTL: [0, 0, 0, 2, 0, 0, 0, 0] }),
    'a.avif': Buffer.from('\0\0\0\x10ftypavis\0\0\0\0'),
  });
  expect(cli.run('convert a.png b.y4m --frames 0-').stderr).toMatch(/animated PNG.*: ffmpeg /);
  expect(cli.run('convert a.avif b.png').stderr).toMatch(/animated AVIF.*: ffmpeg /);
});

test.each(['gif', 'tiff', 'webp'])('a cut %s does not pass as whole', async (type) => {
  const file = await animation(type);
  const cli = workspace({ [`a.${type}`]: file.subarray(0, file.length - 30) });
  const { status, stderr } = cli.run(`convert a.${type} b.y4m --frames 0-`);
  expect(status).toBe(1);
  expect(stderr).toMatch(/Cannot read/);
  expect(cli.names()).toHaveLength(1);
});

test('the advice for a cut file gives the frames that are left', async () => {
  const gif = await animation('gif');
  const cli = workspace({ 'a.gif': gif.subarray(0, -4), 'b.gif': gif.subarray(0, -1) });
  const [flag] = /--frames 0-\d+/.exec(cli.run('convert a.gif - --to RGB --frames 0-').stderr);
  const rest = cli.succeed(`convert a.gif - --to RGB ${flag}`);
  expectBytes(rest.stdout, joined(frames.slice(0, 4)));
  expect(rest.stderr).toMatch(/is cut short after frame 3/);
  const unmarked = cli.succeed('convert b.gif - --to RGB --frames 0-');
  expectBytes(unmarked.stdout, joined(frames));
  expect(unmarked.stderr).toMatch(/no end mark/);
});

test('a cut is found where it leaves one page, or none', async () => {
  const still = await sharp(noiseFrame('RGB', 16, 8).data, {
    raw: { width: 16, height: 8, channels: 3 },
  })
    .gif()
    .toBuffer();
  const cli = workspace({
    'a.tif': tiffOf([[1], [2]]).subarray(0, 136),
    'a.gif': still.subarray(0, -20),
  });
  expect(cli.run('convert a.tif b.y4m --frames 0-').stderr).toMatch(
    /Cannot.*cut short after frame 0/,
  );
  expect(cli.run('convert a.gif b.png').stderr).toMatch(/cut short in its first picture/);
});

test.each([
  ['gif', {}, 3],
  ['webp', { lossless: true }, 3],
  ['tiff', {}, 3],
  ['tiff', { bigtiff: true }, 3],
  ['tiff', { compression: 'lzw' }, 4],
])('pages of a %s %j keep their %i channels', async (type, options, channels) => {
  const raw = { width: 16, height: 16, channels, pageHeight: 8 };
  const { data } = noiseFrame(channels === 4 ? 'RGBA' : 'RGB', 16, 16);
  const file = await sharp(data, { raw }).toFormat(type, options).toBuffer();
  // sharp gives every GIF a transparent colour, which this takes away.
  for (const { index } of file.toString('latin1').matchAll(/!\xf9.{5}\0,/gs)) file[index + 3] &= ~1;
  const cli = workspace({ [`a.${type}`]: file });
  cli.succeed(`convert a.${type} %d.png --frames 0-`);
  const last = cli.names().findLast((name) => name.endsWith('.png'));
  expect((await sharp(join(cli.root, last)).metadata()).channels).toBe(channels);
});
