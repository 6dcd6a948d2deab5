import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { compare } from '../../../src/entries/compare/index.js';
import { grainy } from '../../entries/compare/pairs.js';
import { joined, workspace } from './run.js';

const clipOf = (format, seeds) => seeds.map((seed) => grainy(format, 32, 16, seed));
const y4m = (frames, tags = 'C420jpeg') =>
  joined([
    Buffer.from(`YUV4MPEG2 W32 H16 F25:1 ${tags}\n`),
    ...frames.flatMap((frame) => [Buffer.from('FRAME\n'), frame]),
  ]);
const png = (format, seed) =>
  sharp(grainy(format, 32, 16, seed).data, {
    raw: { width: 32, height: 16, channels: format.length },
  })
    .png()
    .toBuffer();

const [first, second] = [clipOf('I420', [1, 2, 3]), clipOf('I420', [4, 2, 5])];
const FILES = {
  'a.y4m': y4m(first),
  'b.y4m': y4m(second),
  'short.y4m': y4m(second.slice(0, 1)),
  'left.y4m': y4m(second, 'C420mpeg2'),
  'full.y4m': y4m(second, 'C420jpeg XCOLORRANGE=FULL'),
  'limited.y4m': y4m(second, 'C420jpeg XCOLORRANGE=LIMITED'),
  'b.bin': joined([Buffer.alloc(7), ...clipOf('NV12', [4, 2, 5])]),
  'small_16x8.i420': grainy('I420', 16, 8, 1).data,
  'a0.png': await png('RGB', 1),
  'b0.png': await png('RGB', 2),
  'alpha.png': await png('RGBA', 2),
};

function jsonOf(command, input?) {
  const { stdout, stderr } = workspace(FILES).succeed(`compare ${command} --json`, input);
  return { ...JSON.parse(String(stdout)), stderr };
}

describe('lumachroma compare', () => {
  test("gives each frame's figures, and the clip's from the mean error", () => {
    const { frames, psnr, ssim, lengths, stderr } = jsonOf('a.y4m b.y4m');
    const each = first.map((frame, index) => compare(frame, second[index]));
    expect(frames[2]).toEqual({ frame: 2, ...each[2] });
    expect(frames[1]).toMatchObject({ psnr: 'Infinity', ssim: 1 });
    const error = (10 ** (-each[0].psnr / 10) + 10 ** (-each[2].psnr / 10)) / 3;
    expect(psnr).toBeCloseTo(-10 * Math.log10(error), 9);
    expect(ssim).toBeCloseTo((each[0].ssim + 1 + each[2].ssim) / 3, 9);
    expect([lengths, stderr]).toEqual([[3, 3], '']);
  });

  test('prints a table', () => {
    const { stdout } = workspace(FILES).succeed('compare a.y4m b.y4m --frames 1');
    const equal = `${' Infinity'.repeat(4)}${' 1.0000'.repeat(4)} 0`;
    expect(String(stdout).replace(/ +/g, ' ')).toBe(
      `frame PSNR Y U V SSIM Y U V max diff\n1${equal}\nall${equal}\n`,
    );
  });

  test('gives the flags for raw input to the input that is raw', () => {
    const expected = jsonOf('a.y4m b.y4m');
    const flags = '--from NV12 --size 32x16 --offset 7';
    expect(jsonOf(`a.y4m b.bin ${flags}`)).toEqual(expected);
    expect(jsonOf(`- b.bin ${flags}`, FILES['a.y4m'])).toEqual(expected);
    expect(workspace(FILES).run('compare a.y4m b.y4m --from NV12').status).toBe(2);
  });

  test('says that lengths differ', () => {
    const { lengths, frames, stderr } = jsonOf('a.y4m short.y4m');
    expect([lengths, frames.length]).toEqual([[3, 1], 1]);
    expect(stderr).toMatch(/lengths differ: .a\.y4m. has 3 frames, and .short\.y4m. has 1 frame\./);
    expect(jsonOf('short.y4m a.y4m --frames 0-1').lengths).toEqual([1, 2]);
    const piped = workspace(FILES).shell('cat a.y4m | lumachroma compare short.y4m -');
    expect(piped.stderr).toMatch(/has 1 frame, and standard input has more\./);
  });

  test('counts alpha only where both pictures have it', () => {
    const { psnr } = compare(grainy('RGB', 32, 16, 1), grainy('RGB', 32, 16, 2));
    expect(jsonOf('a0.png b0.png')).toMatchObject({ psnr, stderr: '' });
    expect(jsonOf('a%d.png b%d.png')).toMatchObject({ psnr, stderr: '' });
    expect(jsonOf('a0.png alpha.png')).toMatchObject({
      psnr,
      stderr: expect.stringMatching(/Only .* has alpha/),
    });
    expect(jsonOf('alpha.png alpha.png').channels).toHaveLength(4);
  });

  test('lets a range go unstated, and warns of another chroma location', () => {
    const { psnr } = jsonOf('a.y4m b.y4m');
    expect(jsonOf('a.y4m full.y4m')).toMatchObject({ psnr, stderr: '' });
    const left = jsonOf('a.y4m left.y4m');
    expect(left.psnr).toBe(psnr);
    expect(left.stderr).toMatch(/center and left/);
  });

  test.each([
    'a0.png short.y4m',
    'short.y4m a0.png',
    'full.y4m limited.y4m',
    'short.y4m small_16x8.i420',
    'b.bin a0.png --from NV12 --size 32x16 --offset 7 --frames 0',
  ])('refuses %s with a command that works', (operands) => {
    const cli = workspace(FILES);
    const { status, stderr } = cli.run(`compare ${operands}`);
    expect(status).toBe(2);
    const result = cli.shell(/Make them alike: (.*)/.exec(stderr)[1]);
    expect(result.status, result.stderr).toBe(0);
    expect(String(result.stdout)).toMatch(/^all +\d+\.\d\d /m);
  });

  test('fails where there is nothing to compare', () => {
    const cli = workspace(FILES);
    expect(cli.run('compare - -').status).toBe(2);
    expect(cli.run('compare a.y4m missing.y4m').status).toBe(1);
    expect(cli.run('compare a.y4m short.y4m --frames 2').stderr).toMatch(/short.* no frame 2/);
  });
});
