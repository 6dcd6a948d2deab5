// The commands that errors suggest, run as they are printed, and ffmpeg's streams of images.

import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { workspace } from '../cli/run.js';
import { expectBytes, noiseFrame, solid } from '../support/frames.js';
import { ffmpeg, probe, rawInput } from './ffmpeg.js';
import { follow, rgbOf } from './follow.js';

const ORANGE = [200, 100, 50];
const noise = noiseFrame('RGB', 33, 17).data;
const orange = (width, height, count = 1) => solid('RGB', ORANGE, width, height * count).data;

function pngOf(data, width, height) {
  return sharp(data, { raw: { width, height, channels: 3 } })
    .png()
    .toBuffer();
}

function expectOrange(rgb, pixels) {
  expect(rgb.length).toBe(3 * pixels);
  const errors = new Set([...rgb].map((value, at) => Math.abs(value - ORANGE[at % 3])));
  expect(Math.max(...errors)).toBeLessThanOrEqual(4);
}

test.each(['bmp', 'tga', 'dpx'])('.%s is written and read exactly', async (type) => {
  const cli = workspace({ 'a.png': await pngOf(noise, 33, 17) });
  follow(cli, `convert a.png b.${type}`);
  expectBytes(rgbOf(cli, `b.${type}`), noise);
  follow(cli, `convert b.${type} c.raw --to RGB`);
  expectBytes(cli.read('c.raw'), noise);
});

test.each(['jp2', 'jxl'])('.%s is written and read', async (type) => {
  const cli = workspace({ 'a.png': await pngOf(new Uint8Array(768).fill(255), 16, 16) });
  follow(cli, `convert a.png b.${type}`);
  follow(cli, `convert b.${type} c.rgb`);
  expect(cli.read('c.rgb')).toHaveLength(768);
  expect(Math.min(...cli.read('c.rgb'))).toBeGreaterThan(250);
});

test('.pbm is written by ffmpeg, and read without it', async () => {
  const stripes = solid('RGB', [0, 0, 0, 255, 255, 255], 5, 3).data;
  const cli = workspace({ 'a.png': await pngOf(stripes, 10, 3) });
  follow(cli, 'convert a.png b.pbm');
  expectBytes(cli.succeed('convert b.pbm - --to RGB').stdout, stripes);
});

test('16 bits survive both ways', () => {
  const { data } = noiseFrame('RGB48', 5, 3);
  const cli = workspace({ 'a_5x3.rgb48': data });
  follow(cli, 'convert a_5x3.rgb48 b.dpx');
  follow(cli, 'convert b.dpx c.rgb48');
  expectBytes(cli.read('c.rgb48'), data);
});

test.each([
  ['mp4', 'scale=out_color_matrix=bt709,format=yuv420p10le,setparams=colorspace=bt709', 'libx264'],
  ['avi', 'format=yuvj422p', 'mjpeg'],
  ['mov', 'format=rgb24', 'qtrle'],
  ['mkv', 'format=gbrp10le', 'ffv1'],
])('.%s video made with %s is read in its colours', (type, filter, codec) => {
  const cli = workspace();
  const input = rawInput('rgb24', 32, 16);
  ffmpeg(`${input} -vf ${filter} -c:v ${codec} a.${type}`, orange(32, 16, 3), cli.root);
  follow(cli, `convert a.${type} b.rgb`);
  expectOrange(cli.read('b.rgb'), 32 * 16 * 3);
  follow(cli, `convert a.${type} c.y4m --frames 1-`);
  const matrix = type === 'mp4' ? 'bt709' : 'bt601';
  expectOrange(cli.succeed(`convert c.y4m - --to RGB --matrix ${matrix}`).stdout, 32 * 16 * 2);
  expect(JSON.parse(String(follow(cli, `info a.${type} --json`).stdout)).frames).toBe(3);
});

test.each([
  ...['mp4', 'm4v', 'mkv', 'mov', 'webm', 'avi', 'mpg', 'ts', 'ivf', 'h264', 'hevc'].map((type) => [
    type,
    65,
    '',
  ]),
  ['mp4', 64, ' --matrix bt709'],
  ['mp4', 64, ' --matrix bt2020 --to P010'],
  ['mp4', 64, ' --range full'],
])('.%s video of width %i is written in its colours%s', (type, width, flags) => {
  const cli = workspace({ 'a.rgb': orange(width, 48, 25) });
  follow(cli, `convert a.rgb b.${type} --size ${width}x48${flags}`);
  expectOrange(rgbOf(cli, `b.${type}`), width * 48 * 25);
});

test('YCbCr becomes the pixels that a PNG would get, and replaces no file unasked', async () => {
  const cli = workspace({ 'a_6x4.yuv': noiseFrame('I420', 6, 4, 1).data, 'old.tga': 'old' });
  follow(cli, 'convert a_6x4.yuv b.tga --matrix 709');
  cli.succeed('convert a_6x4.yuv b.png --matrix 709');
  expectBytes(rgbOf(cli, 'b.tga'), await sharp(cli.path('b.png')).raw().toBuffer());
  expect(() => follow(cli, 'convert a_6x4.yuv old.tga')).toThrow(/already exists/);
  expectBytes(cli.read('old.tga'), Buffer.from('old'));
});

test('EXR is read from linear light', () => {
  const cli = workspace();
  const planes = new Uint8Array(new Float32Array(12).fill(0.2).buffer);
  ffmpeg(`${rawInput('gbrpf32le', 2, 2)} a.exr`, planes, cli.root);
  follow(cli, 'convert a.exr b.rgb');
  expectBytes(cli.read('b.rgb'), new Uint8Array(12).fill(124));
});

test('sequences, patterns, pipes and two foreign files get a command too', () => {
  const cli = workspace();
  follow(cli, 'pattern bars f_16x8-%02d.bmp --count 3');
  const bars = cli.succeed('pattern bars - --to RGB --size 16x8 --count 3').stdout;
  expectBytes(follow(cli, 'convert f_16x8-%02d.bmp - --to RGB').stdout, bars);
  const first = bars.subarray(0, 16 * 8 * 3);
  expectBytes(follow(cli, 'convert - - --to RGB', 'f_16x8-00.bmp').stdout, first);
  follow(cli, 'convert f_16x8-00.bmp a.tga');
  expectBytes(rgbOf(cli, 'a.tga'), first);
  follow(cli, 'pattern bars a.tga --count 3 --size 16x8 --force');
  expectBytes(rgbOf(cli, 'a.tga'), first);
});

test.each([`it's "a" $(touch x) \`touch y\`; *`, '-y', '12:30', 'a\nb\x1b\\é', '100%', '~'])(
  'the name %j stays a name',
  async (name) => {
    const cli = workspace({ [`${name}.png`]: await pngOf(noise, 33, 17) });
    follow(cli, ['convert', '--', `${name}.png`, `${name}.bmp`]);
    follow(cli, ['convert', '--', `${name}.bmp`, `${name}.rgb`]);
    expectBytes(cli.read(`${name}.rgb`), noise);
    expect(cli.names()).toEqual(['bmp', 'png', 'rgb'].map((type) => `${name}.${type}`));
  },
);

test.each(['svg', 'heic', 'pdf', 'exr'])('ffmpeg is not suggested for writing .%s', (type) => {
  const { status, stderr } = workspace().run(`pattern bars a.${type}`);
  expect([status, /ffmpeg/.test(stderr), /\.png/.test(stderr)]).toEqual([2, false, true]);
});

test('the pipe in the help and in the manual converts once, and labels the result', () => {
  for (const text of [
    String(workspace().run('convert --help').stdout),
    readFileSync('docs/cli.md', 'utf8'),
  ]) {
    const cli = workspace();
    ffmpeg(`${rawInput('rgb24', 32, 16)} -pix_fmt yuv420p10le in.mp4`, orange(32, 16), cli.root);
    expect(cli.shell(/ffmpeg -i in\.mp4.*?out\.mp4/s.exec(text)[0]).status).toBe(0);
    expect(probe(cli.read('out.mp4')).color_space).toBe('bt709');
    expectOrange(rgbOf(cli, 'out.mp4'), 32 * 16);
  }
});

test.each([
  '-f mjpeg',
  '-f mpjpeg',
  ...['png', 'tiff', 'libwebp'].map((codec) => `-c:v ${codec} -f image2pipe`),
])('all ten pictures of "%s" are read', (output) => {
  const stream = ffmpeg(`${rawInput('rgb24', 32, 16)} ${output} -`, orange(32, 16, 10));
  const { stdout, stderr } = workspace().succeed('convert - - --to RGB', stream);
  expectOrange(stdout, 32 * 16 * 10);
  expect(stderr).not.toMatch(/warning/);
});

test('cropping and turning reach either side of a pipe, and ffmpeg alone', async () => {
  const cli = workspace({ 'a.png': await pngOf(noise, 33, 17) });
  const flags = '--crop 20x9+3+5 --flip --rotate -90 --mirror';
  const expected = cli.succeed(`convert a.png - --to RGB ${flags}`).stdout;
  follow(cli, 'convert a.png a.bmp');
  expectBytes(follow(cli, `convert a.bmp - --to RGB ${flags}`).stdout, expected);
  for (const input of ['png', 'bmp']) {
    follow(cli, `convert a.${input} ${input}.tga ${flags}`);
    expectBytes(rgbOf(cli, `${input}.tga`), expected);
  }
});

test.each([
  ['b.dpx --resize 20x --filter lanczos3', 20, 10],
  ['b.dpx --resize 50%', 32, 16],
  ['b.dpx --rotate 90 --resize 36p', 32, 64],
  ['b.dpx --resize 10x12 --fit fill', 10, 12],
  ['b_10x12.dpx --fit cover', 10, 12],
  ['b.dpx --rotate 90 --resize 36p --fit contain --background #c86432', 36, 64],
  ['b.mp4 --resize x24', 48, 24],
])('"%s" is scaled to %i×%i, whoever does it', async (rest, width, height) => {
  for (const input of ['a.png', 'a.bmp']) {
    const cli = workspace({ 'a.png': await pngOf(orange(64, 32), 64, 32) });
    ffmpeg('-i a.png a.bmp', undefined, cli.root);
    follow(cli, `convert ${input} ${rest}`);
    const [output] = rest.split(' ');
    expect(probe(cli.read(output))).toMatchObject({ width, height });
    expectOrange(rgbOf(cli, output), width * height);
  }
});
