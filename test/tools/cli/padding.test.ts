import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { doubtAbout } from '../../../src/tools/raw/depth-check.js';
import { rawLayout } from '../../../src/tools/raw/layout.js';
import { changesThatFit } from '../../../src/tools/raw/whole-frames.js';
import { formatOf, planeSizes } from '../../oracle/formats.js';
import { drawnPicture } from '../../support/dumps.js';
import { errorOf, expectBytes, noise, noiseFrame, solid } from '../../support/frames.js';
import { joined, noiseClip, workspace } from './run.js';

/** The frame with noise in its padding. `rows` are those that each plane takes up. */
function padded({ format, width, height, data }, strides, rows) {
  const planes = planeSizes(formatOf(format), width, height).map((plane, index) => {
    const stored = noise(strides[index] * rows[index], index + 9);
    const rowBytes = plane.columns * plane.elementBytes;
    for (let row = 0; row < plane.rows; row++) {
      const start = plane.offset + row * rowBytes;
      stored.set(data.subarray(start, start + rowBytes), row * strides[index]);
    }
    return stored;
  });
  return joined(planes);
}

describe('padded frames come out tight', () => {
  test.each([
    ['I420', '--stride 32', [32, 16, 16], [6, 3, 3]],
    ['YV12', '--stride 32,24,24 --stored-height 8', [32, 24, 24], [8, 4, 4]],
    ['NV12', '--stored-height 16', [21, 22], [16, 8]],
    ['NV24', '--stride 32', [32, 64], [6, 6]],
    ['P010', '--stride 64 --stored-height 8', [64, 64], [8, 4]],
    ['RGB', '--stride 64', [64], [6]],
  ])('%s with %s', (format, flags, strides, rows) => {
    const frames = noiseClip(format, 21, 6, 3).map((frame) => convert(frame, format));
    const bytes = joined(frames.map((frame) => padded(frame, strides, rows)));
    const cli = workspace({ dump: bytes });
    const rest = `- --from ${format} --size 21x6 --to ${format} ${flags}`;
    expectBytes(cli.succeed(`convert dump ${rest}`).stdout, joined(frames));
    expectBytes(
      cli.succeed(`convert - ${rest} --frames 1-`, bytes).stdout,
      joined(frames.slice(1)),
    );
  });

  test('with a header before each frame, and none after the last', () => {
    const frames = noiseClip('I420', 8, 4, 3);
    const bytes = joined(
      frames.flatMap((frame) => [Buffer.from('BM header\0\0\0\0\0\0\0'), frame]),
    );
    const cli = workspace({ 'dump.bmp': bytes });
    const flags = '--from I420 --size 8x4 --offset 0x10 --frame-bytes 64';
    for (const [input, piped] of [['dump.bmp'], ['-', bytes]]) {
      expectBytes(
        cli.succeed(`convert ${input} - --to I420 ${flags}`, piped).stdout,
        joined(frames),
      );
      const facts = JSON.parse(cli.succeed(`info ${input} --json ${flags}`, piped).stdout);
      expect(facts).toMatchObject({ frames: 3, frameBytes: 64 });
    }
    expect(cli.run(`convert - - --to I420 ${flags}`, bytes.subarray(0, -1)).stderr).toMatch(
      /ends in frame 2/,
    );
  });

  test('where the last row lacks its padding, as in Android', () => {
    const frames = noiseClip('NV21', 20, 6, 2);
    const parts = frames.map((frame) => padded(frame, [32, 32], [6, 3]).subarray(0, -12));
    const cli = workspace({ one: parts[0], two: joined(parts) });
    const flags = '- --from NV21 --size 20x6 --to NV21 --stride 32';
    expectBytes(cli.succeed(`convert one ${flags}`).stdout, frames[0].data);
    expectBytes(cli.succeed(`convert two ${flags} --frame-bytes 276`).stdout, joined(frames));
  });

  test('when flattened', () => {
    const frame = solid('RGBA', [255, 0, 0, 0], 3, 2);
    const cli = workspace({ 'a_3x2.rgba': padded(frame, [14], [2]) });
    const { stdout } = cli.succeed('convert a_3x2.rgba - --to RGB --stride 14 --background blue');
    expectBytes(stdout, solid('RGB', [0, 0, 255], 3, 2).data);
  });

  test('by the padding in their name, unless their length rules it out', () => {
    const frame = noiseFrame('NV12', 20, 6);
    const [name, stripped] = ['a', 'b'].map((start) => `${start}_20x6_stride32_scanline8.nv12`);
    const cli = workspace({ [name]: padded(frame, [32, 32], [8, 4]), [stripped]: frame.data });
    expectBytes(cli.succeed(`convert ${name} - --to NV12`).stdout, frame.data);
    const { stdout, stderr } = cli.succeed(`convert ${stripped} - --to NV12`);
    expectBytes(stdout, frame.data);
    expect(stderr).toMatch(/warning: .* without the padding/);
  });
});

describe('advice', () => {
  test("a Raspberry Pi's frame is told its stride, and guess", () => {
    const cli = workspace({ 'a.yuv': new Uint8Array(4_669_440) });
    const { status, stderr } = cli.run('convert a.yuv b.y4m --size 2028x1520');
    expect(status).toBe(1);
    expect(stderr).toMatch(/would fit: --stride 2048 \(1 frame\).*lumachroma guess a\.yuv\n$/);
    cli.succeed('convert a.yuv b.y4m --size 2028x1520 --stride 2048');
    const piped = cli.succeed('convert - b.pgm --from I420 --size 2028x1520', cli.read('a.yuv'));
    expect(piped.stderr).toMatch(/warning: The picture may be wrong.*--stride 2048/);
  });

  test.each([
    [552_960, 'NV21', 720, 480, [{ stride: 768 }, { storedHeight: 512 }]],
    [3 * 3_133_440, 'NV12', 1920, 1080, [{ storedHeight: 1088 }]],
    [2048 * 1632, 'NV12', 2000, 1080, [{ stride: 2048, storedHeight: 1088 }]],
    [720 * 480 + 368 * 480, 'YV12', 720, 480, [{ stride: [720, 368, 368] }]],
    [2 * 3_112_960, 'I420', 1920, 1080, [{ frameBytes: 3_112_960 }]],
    [54 + 2 * 460_800, 'I420', 640, 480, [{ offset: 54 }]],
  ])('%i bytes of %s %ix%i', (bytes, format, width, height, changes) => {
    const fits = changesThatFit(bytes, { format, width, height }).map(({ change }) => change);
    expect(fits).toEqual(expect.arrayContaining(changes));
  });

  test.each([
    [{ stride: 1919 }, /stride of 1919 is too short/],
    [{ format: 'RGBA', stride: 2048 }, /2048 pixels are 8192/],
    [{ stride: [2048, 1024] }, /one stride, or 3/],
    [{ stride: [2048, 1024, 900] }, /V plane/],
    [{ format: 'P010', stride: 3841 }, /splits the 16-bit samples/],
    [{ storedHeight: 1000 }, /less than the picture's 1080 rows/],
    [{ frameBytes: 3_110_399 }, /take up 3,110,400/],
  ])('%j is refused', (padding, message) => {
    const shape = { format: 'I420', width: 1920, height: 1080, ...padding };
    expect(errorOf(() => rawLayout(shape)).message).toMatch(message);
  });

  test('padding is refused for a file that states its layout, and an offset past the end', () => {
    const cli = workspace({ 'a.y4m': 'YUV4MPEG2 W2 H2\nFRAME\n123456', 'a_2x2.yuv': '123456' });
    expect(cli.run('convert a.y4m b.png --stride 4').stderr).toMatch(/--stride describes raw/);
    expect(cli.run('convert a_2x2.yuv b.png --offset 6').stderr).toMatch(/leaves no frame/);
    expect(cli.names()).toHaveLength(2);
  });
});

test.each([
  ['--size 8*4 --matrix BT.709 --fps 29,97', 'F30000:1001'],
  ['--size 8:4 --matrix Rec709 --fps 23,976', 'F24000:1001'],
])('"%s" is understood', (flags, rate) => {
  const cli = workspace({ 'a.rgb': solid('RGB', [255, 0, 0], 8, 4).data });
  const { stdout } = cli.succeed(`convert a.rgb - --y4m ${flags}`);
  expect(String(stdout)).toContain(`W8 H4 ${rate}`);
  expect(stdout[stdout.indexOf('FRAME\n') + 6]).toBe(63);
});

describe('16-bit words read as 8-bit samples', () => {
  const pictures = [drawnPicture(96, 64), solid('RGB', [255, 0, 0], 96, 64)];

  test.each([
    ['I420P10', 'I420'],
    ['I420P12', 'I420'],
    ['P010', 'NV12'],
    ['I400P16', 'I400'],
    ['RGB48', 'RGB'],
  ])('are noticed in %s read as %s', (deep, format) => {
    for (const picture of pictures) {
      const bytes = convert(picture, deep).data.subarray(0, 96 * 64);
      expect(doubtAbout(format, bytes)).toMatch(/16-bit samples/);
    }
  });

  test.each(['I420', 'NV12', 'YUY2', 'UYVY', 'RGB', 'BGRA', 'GBRP'])(
    'are not seen in %s',
    (format) => {
      for (const picture of [
        ...pictures,
        noiseFrame('RGB', 96, 64),
        solid('RGB', [0, 0, 0], 96, 64),
      ]) {
        const bytes = convert(picture, format).data.subarray(0, 96 * 64);
        expect(doubtAbout(format, bytes)).toBeUndefined();
      }
    },
  );

  test.each([
    ['P010', 'I420P10', /P010/],
    ['I420P10', 'P010', /low bits/],
  ])('nor does %s pass for %s', (held, format, doubt) => {
    const { data } = convert(pictures[0], held);
    expect(doubtAbout(format, data)).toMatch(doubt);
    expect(doubtAbout(held, data)).toBeUndefined();
  });

  test('get a warning', () => {
    const cli = workspace({ 'a_96x64.yuv': convert(pictures[1], 'I420P10').data });
    expect(cli.succeed('convert a_96x64.yuv b.y4m').stderr).toMatch(/warning: .*16-bit samples/);
  });
});

test('HDR in a name gets a warning, unless a flag settles it', () => {
  const cli = workspace({ 'a_2x2_hlg.p010': new Uint8Array(12) });
  expect(cli.succeed('convert a_2x2_hlg.p010 b.ppm').stderr).toMatch(/give --in-transfer hlg/);
  expect(cli.succeed('convert a_2x2_hlg.p010 c.ppm --in-transfer hlg').stderr).not.toMatch(
    /warning/,
  );
});
