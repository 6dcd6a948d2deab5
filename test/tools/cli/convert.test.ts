import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { png } from '../../entries/sharp/png.js';
import { y4mBytes } from '../../entries/y4m/bytes.js';
import { difference, oracleConvert } from '../../oracle/convert.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';
import { joined, noiseClip, workspace } from './run.js';

const frames = noiseClip('I420', 6, 4, 5);
const payloads = frames.map((frame) => frame.data);
const clip = y4mBytes('W6 H4 F30:1', payloads);
const pixelsOf = (bytes) => sharp(bytes).raw().toBuffer();
const stillOf = (frame) => oracleConvert(frame, { format: 'RGB' }, { upsample: 'bilinear' });

test('an image goes to raw and back, exact and bilinear', async () => {
  const photo = noiseFrame('RGB', 33, 17);
  const raw = { width: 33, height: 17, channels: 3 };
  const cli = workspace({ 'photo.png': await sharp(photo.data, { raw }).png().toBuffer() });
  cli.succeed('convert photo.png out.yuv --to I420');
  const data = oracleConvert(photo, { format: 'I420' });
  expectBytes(cli.read('out.yuv'), data);
  cli.succeed('convert out.yuv back.png --from I420 --size 33x17');
  expectBytes(await pixelsOf(cli.read('back.png')), stillOf({ ...photo, format: 'I420', data }));
});

test('video is fast and nearest, and says what it took from names', () => {
  const frame = noiseFrame('NV21', 64, 48);
  const cli = workspace({ 'clip_64X48.NV21': frame.data });
  const { stderr } = cli.succeed('convert clip_64X48.NV21 out.bgra --kernel simd');
  expect(stderr).toMatch(/NV21 64x48[\s\S]*BGRA[\s\S]*BT\.601 .* limited/);
  const expected = oracleConvert(frame, { format: 'BGRA' });
  const { largest } = difference({ ...frame, format: 'BGRA' }, cli.read('out.bgra'), expected);
  expect(largest).toBeLessThanOrEqual(1);
});

describe('colour flags', () => {
  const hd = { colorSpace: { matrix: 'bt709', fullRange: true }, chromaLocation: 'left' };
  const flags = '--matrix bt709 --range full --chroma-location left';
  const inFlags = flags.replaceAll('--', '--in-');

  test.each([
    ['RGB', 'I420', flags, {}, hd],
    ['I420', 'RGB', flags, hd, {}],
    ['I420', 'NV12', flags, {}, hd],
    ['I420', 'NV12', inFlags, hd, hd],
    ['I420', 'I444', `${inFlags} --matrix 601 --range limited`, hd, {}],
  ])('%s to %s with %s', (from, to, given, source, target) => {
    const frame = noiseFrame(from, 6, 4);
    const command = `convert - - --from ${from} --size 6x4 --to ${to} ${given} --precision exact --upsample bilinear -q`;
    const { stdout, stderr } = workspace().succeed(command, frame.data);
    const options = { upsample: 'bilinear' };
    expectBytes(stdout, oracleConvert({ ...frame, ...source }, { format: to, ...target }, options));
    expect(stderr).toBe('');
  });
});

describe('Y4M', () => {
  test('passes through a pipe with all that it states', () => {
    const tags = 'W6 H4 F30000:1001 It A4:3 C420paldv XCOLORRANGE=FULL XTAKE=2';
    const input = y4mBytes(tags, payloads, 'FRAME Xa=1');
    expectBytes(workspace().succeed('convert - - --y4m', input).stdout, input);
  });

  test('is made from raw frames, with the rate that is given', () => {
    const nv12 = frames.map((frame) => oracleConvert(frame, { format: 'NV12' }));
    const cli = workspace({ 'a_6x4.nv12': joined(nv12) });
    cli.succeed('convert a_6x4.nv12 a.y4m --fps 29.97');
    const tags = 'W6 H4 F30000:1001 Ip A0:0 C420jpeg XCOLORRANGE=LIMITED';
    expectBytes(cli.read('a.y4m'), y4mBytes(tags, payloads));
  });

  test.each([
    ['420', 6, 'rgba'],
    ['422', 8, 'i420'],
  ])('warns when partly interlaced %s has its chroma rows resampled', (tag, bytes, to) => {
    const input = y4mBytes(`W2 H2 Im C${tag}`, [new Uint8Array(bytes)]);
    const { stderr } = workspace().succeed(`convert - - --to ${to}`, input);
    expect(stderr).toMatch(/warning: .*interlaced/);
  });
});

describe('--frames', () => {
  const uneven = Buffer.concat([
    y4mBytes('W6 H4', payloads.slice(0, 1), 'FRAME Xlonger'),
    ...payloads.slice(1).flatMap((data) => [Buffer.from('FRAME\n'), data]),
  ]);

  test.each([
    ['a_6x4.yuv', '1-3', 1, 4],
    ['a.y4m', '2', 2, 3],
    ['a.y4m', '3-', 3, 5],
    ['-', '3-9', 3, 5],
  ])('takes from %s frames %s', (name, range, start, end) => {
    const cli = workspace({ 'a_6x4.yuv': joined(frames), 'a.y4m': uneven });
    const { stdout } = cli.succeed(`convert ${name} - --to i420 --frames ${range}`, uneven);
    expectBytes(stdout, joined(frames.slice(start, end)));
  });
});

describe('images', () => {
  test('a clip goes to a sequence, numbered as its frames are, and back', async () => {
    const cli = workspace({ 'a.y4m': clip });
    cli.succeed('convert a.y4m f-%04d.png --frames 2-4');
    expect(cli.names()).toEqual(['a.y4m', 'f-0002.png', 'f-0003.png', 'f-0004.png']);
    const { stdout } = cli.succeed('convert f-%04d.png - --to rgb24');
    expectBytes(stdout, joined(frames.slice(2).map(stillOf)));
  });

  test('a sequence is read in numeric order, whatever each picture is stored as', () => {
    const cli = workspace({
      '9.png': png('grey', 8, [[7]]),
      '10.png': png('rgba', 8, [[1, 2, 3, 0]]),
      '12.png': png('rgb', 16, [[257, 514, 771]]),
    });
    const { stdout, stderr } = cli.succeed('convert %d.png - --to rgb --background red');
    expect([...stdout]).toEqual([7, 7, 7, 255, 0, 0, 1, 2, 3]);
    expect(stderr).toMatch(/gaps.*11\.png/);
  });

  test('a clip to one image writes the first frame and says so', async () => {
    const cli = workspace({ 'a.y4m': clip });
    expect(cli.succeed('convert a.y4m one.png').stderr).toMatch(/only the first/);
    expectBytes(await pixelsOf(cli.read('one.png')), stillOf(frames[0]));
  });

  test('an image is known on standard input', () => {
    const { stdout } = workspace().succeed('convert - - --to I444', png('rgb', 8, [[255, 0, 0]]));
    expect([...stdout]).toEqual([81, 90, 240]);
  });

  test('odd names are only names', () => {
    const cli = workspace({ '5%d $(x) "é".png': png('grey', 8, [[7]]) });
    const { stderr } = cli.succeed(['convert', '5%d $(x) "é".png', '50%done\n\x1b[2J.rgb']);
    expect([...cli.read('50%done\n\x1b[2J.rgb')]).toEqual([7, 7, 7]);
    expect(stderr).toContain('50%done\\u000a\\u001b[2J.rgb');
  });
});
