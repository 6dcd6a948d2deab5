import sharp from 'sharp';
import { expect, test } from 'vitest';
import { firstLine, y4mBytes } from '../../entries/y4m/bytes.js';
import { workspace } from './run.js';

const convert = (flags, input) => workspace().succeed(`convert - - ${flags}`, Buffer.from(input));
const bytesOf = (flags, input) => [...convert(flags, input).stdout];

const STRAIGHT = [255, 128, 0, 128];
const PREMULTIPLIED = [128, 64, 0, 128];

test.each([
  ['--to rgba --in-alpha-mode premultiplied', PREMULTIPLIED, STRAIGHT],
  ['--to rgba --alpha-mode premultiplied', STRAIGHT, PREMULTIPLIED],
  ['--to rgb --in-alpha-mode premultiplied --background white', PREMULTIPLIED, [255, 191, 127]],
  ['--to rgba --flatten blue', STRAIGHT, [128, 64, 127, 255]],
])('%s', (flags, input, expected) => {
  expect(bytesOf(`--from rgba --size 1x1 ${flags}`, input)).toEqual(expected);
});

test('--position and --linear-light', () => {
  const flags = '--resize 1x2 --fit contain --position left-bottom --linear-light';
  const stripes = [0, 0, 0, 255, 255, 255];
  expect(bytesOf(`--from rgb --size 2x1 --to rgb ${flags}`, stripes)).toEqual([
    0, 0, 0, 188, 188, 188,
  ]);
});

test.each([
  ['--resize 2x2 --fit cover --position right', [9, 9, 9, 9]],
  ['--resize 2x2 --fit cover --position top --rotate 90', [200, 200, 200, 200]],
  ['--resize 1x2 --fit contain --position bottom --crop 1x2+0+0', [0, 200]],
])('pixels that are not square, with %s', async (flags, expected) => {
  const cli = workspace();
  const clip = y4mBytes('W2 H2 A2:1 Cmono XCOLORRANGE=FULL', [Uint8Array.of(200, 9, 200, 9)]);
  cli.succeed(`convert - a.png ${flags}`, clip);
  expect([...(await sharp(cli.read('a.png')).extractChannel(0).raw().toBuffer())]).toEqual(
    expected,
  );
});

test('--dither keeps the mean of a grey between two codes', () => {
  const grey = new Uint16Array(64 * 64).fill(401).buffer;
  const codes = bytesOf('--from i400p10 --size 64x64 --to i400 --dither ordered', grey);
  expect(codes.reduce((sum, code) => sum + code) / codes.length).toBeCloseTo(100.25, 1);
});

test.each([
  ['a.png --alpha-mode premultiplied', /Only raw output/],
  ['a.mp4 --alpha-mode premultiplied', /Only raw output/],
  ['a.rgb --alpha-mode premultiplied', /RGB, which has no alpha/],
  ['a.png --flatten transparent', /opaque colour/],
  ['a.png --resize 2x2 --position top', /--fit cover/],
  ['a.png --linear-light', /--linear-light has no effect/],
  ['a.png --interlaced --rotate 90', /quarter turn/],
  ['a.mp4 --flatten red --dither ordered', /--flatten red --dither ordered .*\| ffmpeg/],
])('%s is refused', (flags, message) => {
  const { status, stderr } = workspace().run(`convert - ${flags} --from rgba --size 1x1`, 'rgba');
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

/** A red top field and a blue bottom one. */
const FIELDS = Uint8Array.of(81, 81, 41, 41, 81, 81, 41, 41, 90, 240, 240, 110);

test.each([
  ['It', '', 'It', [90, 240, 90, 240], false],
  ['It', ' --flip', 'Ib', [240, 90, 240, 90], false],
  ['Ib', ' --interlaced --resize 2x2 --fit fill', 'Ib', [90, 240], false],
  ['Ip', ' --interlaced', 'I?', [90, 240, 90, 240], false],
  ['Im', '', 'Im', [90, 90, 240, 240], true],
])('4:2:0 that is %s%s becomes %s', (tag, flags, order, cb, warns) => {
  const clip = y4mBytes(`W2 H4 ${tag} C420mpeg2`, [FIELDS]);
  const { stdout, stderr } = convert(`--y4m --to i422${flags}`, clip);
  expect(firstLine(stdout).split(' ')).toContain(order);
  expect([...stdout.subarray(-2 * cb.length, -cb.length)]).toEqual(cb);
  expect(/warning: .*interlaced/.test(stderr)).toBe(warns);
});

test('a transparent image is cropped and flattened', async () => {
  const raw = { width: 2, height: 1, channels: 4 } as const;
  const png = await sharp(Buffer.from([0, 0, 0, 255, ...STRAIGHT]), { raw })
    .png()
    .toBuffer();
  expect(bytesOf('--to rgb --crop 1x1+1+0', png)).toEqual([255, 191, 127]);
});
