// Suggested commands keep what the input states: its colours, its shape and its frames.

import sharp from 'sharp';
import { expect, test } from 'vitest';
import { workspace } from '../cli/run.js';
import { solid } from '../support/frames.js';
import { ffmpeg, probe, rawInput } from './ffmpeg.js';
import { follow, rgbOf } from './follow.js';

const ORANGE = [188, 105, 61];
const HLG =
  'format=gbrp,zscale=tin=iec61966-2-1:pin=bt709:t=arib-std-b67:p=bt2020:m=bt2020nc:r=limited:npl=203:agamma=0,format=yuv420p10le';
const BT709 = 'scale=out_color_matrix=bt709,format=yuv420p,setparams=colorspace=bt709';

/** Five orange frames. */
function withClip(name, filter) {
  const cli = workspace();
  const { data } = solid('RGB', ORANGE, 64, 32 * 5);
  ffmpeg(`${rawInput('rgb24', 64, 32)} -vf ${filter} -qp 1 ${name}`, data, cli.root);
  return cli;
}

function expectOrange(rgb) {
  const errors = ORANGE.map((value, at) => Math.abs(value - rgb[at]));
  expect(Math.max(...errors), String(rgb.subarray(0, 3))).toBeLessThanOrEqual(3);
}

const pixelsOf = (cli, name) => sharp(cli.path(name)).raw().toBuffer();

test.each(['b.png', 'b.bmp', 'b.png --in-matrix bt2020'])(
  'HLG to %s is converted',
  async (rest) => {
    const cli = withClip('phone.mov', HLG);
    follow(cli, `convert phone.mov ${rest}`);
    expectOrange(await pixelsOf(cli, 'b.png'));
  },
);

test('HLG stays HLG with --intent none, and from video to video', () => {
  const cli = withClip('phone.mov', HLG);
  const { stdout } = follow(cli, 'convert phone.mov - --to I420P10 --intent none');
  expect(stdout.equals(ffmpeg('-i phone.mov -f rawvideo -', undefined, cli.root))).toBe(true);
  follow(cli, 'convert phone.mov b.mkv');
  expect(probe(cli.read('b.mkv')).color_transfer).toBe('arib-std-b67');
});

test.each([
  ['b.mkv', 'bt709'],
  ['b.dpx', 'srgb'],
])('a PQ image reaches %s in its colours', (output, transfer) => {
  const cli = workspace({ 'a_64x32.rgb': solid('RGB', ORANGE, 64, 32).data });
  cli.succeed('convert a_64x32.rgb a.png --transfer pq');
  follow(cli, `convert a.png ${output}`);
  expectOrange(follow(cli, `convert ${output} - --to RGB --in-transfer ${transfer}`).stdout);
});

test('BT.709 video is not converted to BT.709 again', () => {
  const cli = workspace();
  const frame = new Uint8Array(384).fill(100).fill(90, 256).fill(220, 320);
  const options = '-vf setparams=colorspace=bt709 -qp 0';
  ffmpeg(`${rawInput('yuv420p', 16, 16)} ${options} hd.mp4`, frame, cli.root);
  const { stdout } = follow(cli, 'convert hd.mp4 - --to I420 --matrix bt709');
  expect([...stdout]).toEqual([...frame]);
});

test.each(['--range limited', '--chroma-location left'])('%s leaves the matrix known', (flag) => {
  expectOrange(follow(withClip('a.mp4', BT709), `convert a.mp4 - --to RGB ${flag}`).stdout);
});

test('between two videos, no flag is dropped', () => {
  const cli = withClip('a.mp4', BT709);
  follow(cli, 'convert a.mp4 b.mkv --matrix bt601 --frames 1-2');
  expect(probe(cli.read('b.mkv')).color_space).toBe('smpte170m');
  expect(rgbOf(cli, 'b.mkv')).toHaveLength(2 * 64 * 32 * 3);
  expectOrange(rgbOf(cli, 'b.mkv'));
});

test('a video with no tags gets a word on what is assumed', () => {
  const { stderr } = withClip('a.mp4', 'format=yuv420p').run('convert a.mp4 b.png');
  expect(stderr).toMatch(/states no matrix.*--in-matrix bt709/);
});

test('with no ffprobe at hand, the error says how to find the tags', async () => {
  const cli = withClip('phone.mov', HLG);
  const { stderr } = cli.shell('PATH= lumachroma convert phone.mov b.png');
  const [, lookUp, pipe] = /"(ffprobe .*?)".*: (ffmpeg .*)\n$/.exec(stderr);
  const tags = String(cli.shell(lookUp).stdout).matchAll(/color_(\w+)=(.*)/g);
  const flags = [...tags].map(([, name, tag]) => `--in-${name.replace('space', 'matrix')} ${tag}`);
  expect(cli.shell(`${pipe} ${flags.join(' ')}`).status).toBe(0);
  expectOrange(await pixelsOf(cli, 'b.png'));
});

test.each([
  ['a.mp4', 'b.png'],
  ['a.mp4', 'b.bmp'],
  ['a.y4m', 'b.bmp'],
])('the pixel aspect of %s reaches %s', async (input, output) => {
  const cli = withClip(input, 'setsar=2,format=yuv420p');
  follow(cli, `convert ${input} ${output} --resize 32x`);
  expect(await sharp(cli.path('b.png')).metadata()).toMatchObject({ width: 32, height: 8 });
});

test.each([
  ['gif', '', 'b.mkv'],
  ['webp', '-c:v libwebp_anim', 'b.mkv'],
  ['png', '-f apng', 'b.mkv'],
  ['avif', '-cpu-used 8', 'b.mkv'],
  ['png', '-f apng', 'b.y4m --frames 0-'],
  ['avif', '-cpu-used 8', 'b.y4m'],
])('all five frames of an animated %s (%s) reach %s, at their rate', (type, options, rest) => {
  const cli = workspace();
  ffmpeg(`-f lavfi -i testsrc2=s=64x64:r=10:d=0.5 ${options} a.${type}`, undefined, cli.root);
  follow(cli, `convert a.${type} ${rest}`);
  const [output] = rest.split(' ');
  expect(rgbOf(cli, output)).toHaveLength(5 * 64 * 64 * 3);
  expect(probe(cli.read(output)).r_frame_rate).toBe('10/1');
});

/** A dark 10-bit SDR grey, which shows as 30. */
function withWideGrey() {
  const cli = workspace();
  const frame = new Uint8Array(new Uint16Array(384).fill(168).fill(512, 256).buffer);
  const tags = '-color_primaries bt2020 -color_trc bt709 -colorspace bt2020nc';
  ffmpeg(`${rawInput('yuv420p10le', 16, 16)} ${tags} -c:v ffv1 a.mkv`, frame, cli.root);
  return cli;
}

test.each([
  ['b.png', 30],
  ['b.y4m', 30],
  ['b.png --intent perceptual', 17],
])('an SDR grey of BT.2020 video reaches %s as %i', (rest, grey) => {
  const cli = withWideGrey();
  follow(cli, `convert a.mkv ${rest}`);
  expect(Math.abs(rgbOf(cli, rest.split(' ')[0])[1] - grey)).toBeLessThanOrEqual(1);
});

test.each([
  ['bt709', 'b.bmp'],
  ['srgb', 'b.mkv'],
])('an SDR grey of a BT.2020 image with the %s curve reaches %s', (transfer, output) => {
  const cli = workspace({ 'a_16x16.rgb': solid('RGB', [30, 30, 30], 16, 16).data });
  cli.succeed(`convert a_16x16.rgb a.png --primaries bt2020 --transfer ${transfer} --intent none`);
  follow(cli, `convert a.png ${output}`);
  expect(Math.abs(rgbOf(cli, output)[1] - 30)).toBeLessThanOrEqual(1);
});

function withClear(options) {
  const cli = workspace();
  const { data } = solid('RGBA', [0, 255, 0, 0], 16, 16);
  ffmpeg(`${rawInput('rgba', 16, 16)} ${options}`, data, cli.root);
  return cli;
}

test.each([
  ['a.tga', '-c:v targa', 'b.mp4'],
  ['a.mov', '-c:v qtrle', 'b.mp4'],
  ['a.mov', '-c:v prores_ks -pix_fmt yuva444p10le', 'b.mp4'],
  ['a.webm', '-pix_fmt yuva420p', 'b.y4m --to I420'],
])('a clear %s (%s) is laid on --background in %s', (input, options, rest) => {
  const cli = withClear(`${options} ${input}`);
  follow(cli, `convert ${input} ${rest} --background #bc693d`);
  expectOrange(rgbOf(cli, rest.split(' ')[0]));
});

test.each(['b.tga', 'b.mkv'])('the bars around BT.709 video have their colour in %s', (output) => {
  const cli = withClip('a.mp4', BT709);
  follow(cli, `convert a.mp4 ${output} --resize 64x64 --fit contain --background #bc693d`);
  expectOrange(rgbOf(cli, output));
  expectOrange(rgbOf(cli, output).subarray(3 * 64 * 32));
});

test('clear bars stay clear', () => {
  const cli = withClip('a.mp4', BT709);
  follow(cli, 'convert a.mp4 b.tga --resize 64x64 --fit contain --background transparent');
  expect(follow(cli, 'convert b.tga - --to RGBA').stdout[3]).toBe(0);
});

test.each(['libvpx', 'libvpx-vp9'])('WebM from %s keeps its alpha', (codec) => {
  const cli = withClear(`-c:v ${codec} -auto-alt-ref 0 -pix_fmt yuva420p a.webm`);
  expect(follow(cli, 'convert a.webm - --to RGBA').stdout[3]).toBe(0);
  follow(cli, 'convert a.webm b.tga');
  expect(follow(cli, 'convert b.tga - --to RGBA').stdout[3]).toBe(0);
});
