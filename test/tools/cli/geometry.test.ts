import sharp from 'sharp';
import { expect, test } from 'vitest';
import { createConverter } from '../../../src/index.js';
import { framingOf } from '../../../src/tools/cli/geometry/framing.js';
import { parseCrop, parseResize, parseRotation } from '../../../src/tools/cli/geometry/parse.js';
import { png } from '../../entries/sharp/png.js';
import { y4mBytes } from '../../entries/y4m/bytes.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';
import { workspace } from './run.js';

const RED = [255, 0, 0];
const BLUE = [0, 0, 255];

function framedSize({ width, height }, flags) {
  const { visibleRect, box, options } = framingOf({ width, height }, flags);
  const source = { format: 'I400', width, height, visibleRect };
  return createConverter(source, { format: 'I400', ...box }, options).output;
}

test.each([
  ['1920x1080', '1280X720', undefined, '1280x720'],
  ['1080x1920', '1280x720', undefined, '405x720'],
  ['1080x1920', '720p', undefined, '720x1280'],
  ['1920x1080', '480P', undefined, '854x480'],
  ['1920x800', '720p', undefined, '1280x534'],
  ['640x480', '720p', undefined, '960x720'],
  ['480x640', '720p', 'cover', '720x1280'],
  ['1920x1080', '4k', undefined, '3840x2160'],
  ['1920x1080', 'cif', 'fill', '352x288'],
  ['768x512', '100', undefined, '100x67'],
  ['768x512', '100x', 'contain', '100x67'],
  ['768x512', '100:-1', undefined, '100x67'],
  ['768x512', '100:-2', undefined, '100x66'],
  ['768x512', 'x720', undefined, '1080x720'],
  ['768x512', '-2x102', undefined, '154x102'],
  ['768x512', '12.5%', undefined, '96x64'],
])('%s with --resize %s and --fit %s is %s', (input, resize, fit, expected) => {
  const { width, height } = framedSize(parseCrop(input), { resize: parseResize(resize), fit });
  expect(`${width}x${height}`).toBe(expected);
});

test.each([
  ['768x512', '320x', { multipleOf: 2 }, '320x214'],
  ['1920x800', '720p', { multipleOf: 16 }, '1280x528'],
  ['768x512', '33%', { multipleOf: 8 }, '256x168'],
  ['101x51', '200%', { withoutEnlargement: true }, '101x51'],
  ['101x51', '720p', { withoutEnlargement: true }, '100x50'],
  ['101x51', '80x80', { withoutEnlargement: true, fit: 'cover' }, '80x51'],
])('%s with --resize %s and %o is %s', (input, resize, flags, expected) => {
  const { width, height } = framedSize(parseCrop(input), { ...flags, resize: parseResize(resize) });
  expect(`${width}x${height}`).toBe(expected);
});

test('--without-enlargement goes by the shown size of pixels that are not square', async () => {
  const clip = Buffer.concat([
    Buffer.from('YUV4MPEG2 W9 H5 F1:1 A2:1 Cmono\nFRAME\n'),
    new Uint8Array(45),
  ]);
  const folder = workspace({ 'wide.y4m': clip });
  folder.succeed('convert wide.y4m a.png --resize 100x --without-enlargement --multiple-of 2');
  expect(await sharp(`${folder.root}/a.png`).metadata()).toMatchObject({ width: 18, height: 4 });
  expect(folder.run('convert wide.y4m b.png --multiple-of 2').stderr).toMatch(
    /--multiple-of has no effect without a size/,
  );
});

test('values that mean nothing are refused', () => {
  for (const text of ['', 'x', '0x5', '-1:-1', '0%', '0p', '1.5', '70000x', '5x5x5', '-3x5'])
    expect(() => parseResize(text), text).toThrow();
  for (const text of ['4', '4x4+1', '0x4+0+0', '4x4-1+0'])
    expect(() => parseCrop(text), text).toThrow();
  for (const text of ['', '45', 'left']) expect(() => parseRotation(text), text).toThrow();
});

test.each([
  ['--rotate 90', [4, 1, 5, 2, 6, 3]],
  ['--rotate -90', [3, 6, 2, 5, 1, 4]],
  ['--mirror', [3, 2, 1, 6, 5, 4]],
  ['--rotate 90 --flip --crop 2x2+1+0', [2, 5, 3, 6]],
  ['--mirror --rotate 90', [1, 4, 2, 5, 3, 6]],
  ['--crop 1x2', [2, 5]],
  ['--crop 2:1:1:1 --resize 4x --filter nearest', [5, 5, 6, 6, 5, 5, 6, 6]],
])('%s moves each raw frame', (flags, expected) => {
  const frames = Uint8Array.of(1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6);
  const command = `convert - - --from I400 --to I400 --size 3x2 ${flags}`;
  expect([...workspace().succeed(command, frames).stdout]).toEqual([...expected, ...expected]);
});

test('an image is cropped and turned as sharp does it', async () => {
  const raw = { width: 9, height: 7, channels: 3 } as const;
  const file = await sharp(noiseFrame('RGB', 9, 7).data, { raw })
    .png()
    .toBuffer();
  const cli = workspace({ 'a.png': file });
  cli.succeed('convert a.png b.png --crop 5x4+3+1 --rotate 270');
  const expected = sharp(file).extract({ left: 3, top: 1, width: 5, height: 4 }).rotate(270);
  expectBytes(await sharp(cli.path('b.png')).raw().toBuffer(), await expected.raw().toBuffer());
});

test.each(['%d.png', '-'])('the pictures of %s are flattened, then scaled', (input) => {
  const file = png('rgba', 8, [
    [...BLUE, 255],
    [0, 255, 0, 0],
  ]);
  const cli = workspace({ '0.png': file, '1.png': file });
  const command = `convert ${input} - --to RGB --resize 1x --background red`;
  const { stdout } = cli.succeed(command, input === '-' ? Buffer.concat([file, file]) : undefined);
  expect([...stdout]).toEqual([128, 0, 128, 128, 0, 128]);
});

test.each([
  ['', [0, 0, 0, ...BLUE, 0, 0, 0]],
  [' --background red', [...RED, ...BLUE, ...RED]],
  [' --background transparent', [0, 0, 0, 0, ...BLUE, 255, 0, 0, 0, 0]],
])('bars, in the size of the name,%s', async (flags, expected) => {
  const cli = workspace({ 'a.png': png('rgb', 8, [BLUE]) });
  cli.succeed(`convert a.png b_3x1.png --fit contain${flags}`);
  expect([...(await sharp(cli.path('b_3x1.png')).raw().toBuffer())]).toEqual(expected);
});

test.each([
  ['b.yuv --rotate 45', /multiple of 90/],
  ['b.yuv --crop 4x4+5+0', /outside the input, which is 8x4/],
  ['b.yuv --fit cover', /--fit has no effect.*--resize/],
  ['b.yuv --filter box', /--filter has no effect.*--resize/],
  ['b.yuv --resize x60000', /120000/],
  ['b.rgb --resize 4x --precision datasheet', /data ?sheet/],
  ['b_8x4.yuv --rotate 90', /says 8x4, but the frames are 4x8/],
  ['b_4x4.yuv --resize 4x4', /frames are 4x2.*--fit cover/],
  ['b_cif.yuv', /--resize 352x288/],
])('"%s" is wrong usage', (rest, message) => {
  const cli = workspace({ 'a.y4m': y4mBytes('W8 H4', [new Uint8Array(48)]) });
  const { status, stderr } = cli.run(`convert a.y4m ${rest}`);
  expect(stderr).toMatch(message);
  expect([status, cli.names()]).toEqual([2, ['a.y4m']]);
});

test('a file with a header is warned of a name that misleads', () => {
  const cli = workspace({ 'a.y4m': y4mBytes('W4 H8', [new Uint8Array(48)]) });
  expect(cli.succeed('convert a.y4m b_2x2.y4m').stderr).toMatch(/warning: .*says 2x2/);
  expect(cli.succeed('convert a.y4m b_720p.y4m --resize 720p').stderr).not.toMatch(/warning/);
});
