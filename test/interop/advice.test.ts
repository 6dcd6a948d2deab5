// The two pipes that errors suggest, run as they are printed and judged by their colours.

import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { solid } from '../support/frames.js';
import { workspace } from '../tools/cli/run.js';
import { ffmpeg, probe, rawInput, withEachFfmpeg } from './ffmpeg.js';
import { follow, rgbOf } from './follow.js';

const ORANGE = [188, 105, 61];
const PIXELS = 64 * 32;
const HLG =
  '-vf format=gbrp,zscale=tin=iec61966-2-1:pin=bt709:t=arib-std-b67:p=bt2020:m=bt2020nc:r=limited:npl=203:agamma=0,format=yuv420p10le -qp 1';
const bt709 = (format, range = 'tv') =>
  `-vf scale=out_color_matrix=bt709:out_range=${range},format=${format},setparams=colorspace=bt709 -qp 1`;
const orange = (width, height) => solid('RGB', ORANGE, width, height).data;

/** A folder with a video of three orange frames. */
function withVideo(name, options) {
  const cli = workspace();
  ffmpeg(`${rawInput('rgb24', 64, 32)} ${options} ${name}`, orange(64, 32 * 3), cli.root);
  return cli;
}

/** Made once, by the system's ffmpeg, because conda-forge's has no zscale. */
const hlgClip = ffmpeg(
  `${rawInput('rgb24', 64, 32)} ${HLG} -movflags frag_keyframe+empty_moov -f mov -`,
  orange(64, 32 * 3),
);

function expectOrange(rgb, pixels) {
  expect(rgb.length).toBe(3 * pixels);
  const errors = new Set([...rgb].map((value, at) => Math.abs(value - ORANGE[at % 3])));
  expect(Math.max(...errors), String(rgb.subarray(0, 3))).toBeLessThanOrEqual(3);
}

withEachFfmpeg(() => {
  test.each([
    ['a.mp4', bt709('yuv420p'), '--skip-damaged --shrink-on-load --resize 64x32'],
    ['a.mp4', bt709('yuv420p10le', 'pc'), '--chroma-location left'],
    ['a.avi', '-c:v mjpeg -pix_fmt yuvj422p', '-q'],
    ['a.mov', '-c:v qtrle', '--matrix bt709'],
    ['a.mkv', '-c:v ffv1 -pix_fmt gbrp10le', '-q'],
    ['a.png', '-f apng', '--frames 0-'],
    ['a.avif', '-cpu-used 8 -pix_fmt yuv420p', '-q'],
  ])('%s made with %s is read in its colours', (name, options, flags) => {
    const { stdout } = follow(withVideo(name, options), `convert ${name} - --to RGB ${flags}`);
    expectOrange(stdout, 3 * PIXELS);
  });

  test('HLG is read in its colours, keeps its codes with --intent none, and is counted', () => {
    const cli = workspace({ 'a.mov': hlgClip });
    expectOrange(follow(cli, 'convert a.mov - --to RGB --peak 1000').stdout, 3 * PIXELS);
    const { stdout } = follow(cli, 'convert a.mov - --to I420P10 --intent none');
    expect(stdout.equals(ffmpeg('-i a.mov -f rawvideo -', undefined, cli.root))).toBe(true);
    expect(JSON.parse(String(follow(cli, 'info a.mov --json').stdout)).frames).toBe(3);
  });

  // Cb is 100 + 32x + 64y in chroma samples. Pixel (4, 4) lies on sample 2 if sited, else at 1.75.
  test.each([
    ['left', 100 + 32 * 2 + 64 * 1.75],
    ['topleft', 100 + 32 * 2 + 64 * 2],
    ['center', 100 + 32 * 1.75 + 64 * 1.75],
  ])('10-bit 4:2:0 keeps the chroma location %s', (location, expected) => {
    const cli = workspace();
    const cb = Array.from({ length: 64 }, (_, at) => 100 + 32 * (at % 8) + 64 * (at >> 3));
    const frame = new Uint16Array(384).fill(512);
    frame.set(cb, 256);
    const siting = `-chroma_sample_location ${location}`;
    const command = `${siting} ${rawInput('yuv420p10le', 16, 16)} ${siting} -c:v ffv1 a.mkv`;
    ffmpeg(command, new Uint8Array(frame.buffer), cli.root);
    const { stdout } = follow(cli, 'convert a.mkv - --to I444P10 --upsample bilinear');
    expect(stdout.readUInt16LE(2 * (256 + 4 * 16 + 4))).toBe(expected);
  });

  test('a dark grey of SDR BT.2020 video stays as players show it', () => {
    const cli = workspace();
    const frame = new Uint8Array(new Uint16Array(384).fill(168).fill(512, 256).buffer);
    const tags = '-vf setparams=color_primaries=bt2020:color_trc=bt709:colorspace=bt2020nc';
    ffmpeg(`${rawInput('yuv420p10le', 16, 16)} ${tags} -c:v ffv1 a.mkv`, frame, cli.root);
    expect(follow(cli, 'convert a.mkv - --to RGB').stdout[1]).toBe(30);
  });

  test.each(['libvpx', 'libvpx-vp9'])('WebM from %s keeps its alpha', (codec) => {
    const cli = workspace();
    const options = `-c:v ${codec} -auto-alt-ref 0 -pix_fmt yuva420p a.webm`;
    ffmpeg(`${rawInput('rgba', 16, 16)} ${options}`, new Uint8Array(1024), cli.root);
    expect(follow(cli, 'convert a.webm - --to RGBA').stdout[3]).toBe(0);
  });

  test.each(['colorspace=bt2020c', 'color_trc=log100'])(
    'video tagged %s gets the cause, and no command',
    (tag) => {
      const cli = withVideo('a.mp4', `-vf format=yuv420p,setparams=${tag}`);
      const { stderr } = cli.run('convert a.mp4 b.png');
      expect(stderr).toMatch(new RegExp(`tagged ${tag.split('=')[1]}.*docs/cli.md.\n$`));
    },
  );

  test('without ffprobe, the error says that the tags are missing, and its pipe takes them', () => {
    const cli = withVideo('a.mp4', bt709('yuv420p'));
    const { stderr } = cli.shell('PATH= lumachroma convert a.mp4 - --to RGB');
    const [, pipe] = /ffprobe is missing.*: (ffmpeg .*)\n$/.exec(stderr);
    expectOrange(cli.shell(`${pipe} --in-matrix bt709`).stdout, 3 * PIXELS);
  });

  test.each([
    ['a_65x33.rgb', '--matrix bt709'],
    ['a.png', '--transfer pq'],
    ['a.y4m', '--to I422P10 --range full'],
    ['a_bt2020.y4m', '--to I420'],
  ])('%s made with %s is written as BT.709 H.264', (input, flags) => {
    const cli = workspace({ 'orange_65x33.rgb': orange(65, 33), 'a_65x33.rgb': orange(65, 33) });
    if (!input.endsWith('.rgb')) cli.succeed(`convert orange_65x33.rgb ${input} ${flags}`);
    follow(cli, `convert ${input} b.mp4`);
    expectOrange(rgbOf(cli, 'b.mp4'), PIXELS);
    expect(probe(cli.read('b.mp4'))).toMatchObject({
      codec_name: 'h264',
      pix_fmt: 'yuv420p',
      color_space: 'bt709',
      color_primaries: 'bt709',
      color_transfer: 'bt709',
      chroma_location: 'left',
    });
  });

  test('an MP4 gets every frame of an animation, and replaces a file only if forced', () => {
    const cli = workspace();
    ffmpeg('-f lavfi -i testsrc2=s=64x32:r=10:d=0.5 a.gif', undefined, cli.root);
    follow(cli, 'pattern bars b.mp4 --size 64x32 --count 2');
    cli.shell(/: (lumachroma .*)\n$/.exec(cli.run('convert a.gif b.mp4').stderr)[1]);
    expect(rgbOf(cli, 'b.mp4')).toHaveLength(2 * 3 * PIXELS);
    follow(cli, 'convert a.gif b.mp4 --force');
    expect(rgbOf(cli, 'b.mp4')).toHaveLength(5 * 3 * PIXELS);
  });

  test('the pipe in the help and in the manual converts once, and labels the result', () => {
    const help = String(workspace().run('convert --help').stdout);
    for (const text of [help, readFileSync('docs/cli.md', 'utf8')]) {
      const cli = withVideo('in.mp4', '-pix_fmt yuv420p10le');
      expect(cli.shell(/ffmpeg -i in\.mp4.*?out\.mp4/s.exec(text)[0]).status).toBe(0);
      expect(probe(cli.read('out.mp4')).color_space).toBe('bt709');
      expectOrange(rgbOf(cli, 'out.mp4'), 3 * PIXELS);
    }
  });

  test("the manual's way with EXR makes linear 0.2 the sRGB code 124", () => {
    const cli = workspace();
    const planes = new Uint8Array(new Float32Array(12).fill(0.2).buffer);
    ffmpeg(`${rawInput('gbrpf32le', 2, 2)} a.exr`, planes, cli.root);
    ffmpeg('-i a.exr a.png', undefined, cli.root);
    expect(cli.succeed('convert a.png - --to RGB --in-transfer linear').stdout[0]).toBe(124);
  });
});

test.each([`it's "a" $(touch x) \`touch y\`; *`, '-y', '12:30', 'a\nb\x1b\\é', '100%', '~'])(
  'the name %j stays a name',
  async (name) => {
    const raw = { width: 64, height: 32, channels: 3 } as const;
    const png = await sharp(orange(64, 32), { raw }).png().toBuffer();
    const cli = workspace({ [`${name}.png`]: png });
    follow(cli, ['convert', '--', `${name}.png`, `${name}.mp4`]);
    follow(cli, ['convert', '--', `${name}.mp4`, `${name}.rgb`]);
    expectOrange(cli.read(`${name}.rgb`), PIXELS);
    expect(cli.names()).toEqual(['mp4', 'png', 'rgb'].map((type) => `${name}.${type}`));
  },
);

test.each([
  'convert a.bmp b.png',
  'convert a.mov b.mp4',
  'pattern bars b.jp2',
  'pattern bars b.avi',
  'pattern bars b.mp4 --transfer hlg',
  'pattern bars b.mp4 --matrix bt601',
])('"%s" is pointed to the manual, with no command', (command) => {
  const { stderr } = workspace({ 'a.bmp': 'BM', 'a.mov': 'moov' }).run(command);
  expect(stderr).toMatch(/Cannot (read|write) [^|]*"Other formats".*docs\/cli.md.\n$/);
});

test.each([
  '-f mjpeg',
  '-f mpjpeg',
  ...['png', 'tiff', 'libwebp'].map((codec) => `-c:v ${codec} -f image2pipe`),
])('all ten pictures of "%s" are read', (output) => {
  const stream = ffmpeg(`${rawInput('rgb24', 32, 16)} ${output} -`, orange(32, 16 * 10));
  const { stdout, stderr } = workspace().succeed('convert - - --to RGB', stream);
  expectOrange(stdout, 32 * 16 * 10);
  expect(stderr).not.toMatch(/warning/);
});
