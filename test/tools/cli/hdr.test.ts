import sharp from 'sharp';
import { expect, test } from 'vitest';
import { workspace } from './run.js';

const words = (values) => Buffer.from(Uint16Array.from(values).buffer);
const wordsOf = (bytes) => [...new Uint16Array(Uint8Array.from(bytes).buffer)];
const greys = (lumas) => words([...lumas, ...Array(2 * lumas.length).fill(512)]);
const image = (background, channels: 3 | 4 = 3) =>
  sharp({ create: { width: 2, height: 2, channels, background } }).png();

function expectNear(actual, expected) {
  expect(actual).toHaveLength(expected.length);
  for (const [at, value] of expected.entries()) {
    expect(Math.abs(actual[at] - value), `${[...actual]}`).toBeLessThanOrEqual(1);
  }
}

test.each([
  ['hlg', [64, 397, 573, 721, 940], [0, 101, 165, 229, 255]],
  ['smpte2084', [64, 397, 509, 573, 650], [0, 100, 186, 229, 252]],
  ['pq --intent colorimetric', [64, 397, 509, 573, 650], [0, 100, 186, 255, 255]],
  ['pq --peak 203', [64, 397, 509, 573, 650], [0, 100, 186, 255, 255]],
])('--in-transfer %s maps greys to sRGB, and says what it assumes', (flags, lumas, expected) => {
  const command = `convert - - --from I444P10 --size 5x1 --to RGB --in-transfer ${flags}`;
  const { stdout, stderr } = workspace().succeed(command, greys(lumas));
  expectNear(
    stdout,
    expected.flatMap((value) => [value, value, value]),
  );
  expect(stderr).toMatch(/BT\.2020 \(--matrix\).*BT\.2020 primaries.*to sRGB/s);
});

test('an untagged image is read as told, and a tagged one is not converted twice', async () => {
  const cli = workspace({
    'plain.png': await image('#c86432').toBuffer(),
    'tagged.png': await image('#c86432').withIccProfile('p3').toBuffer(),
  });
  const { stdout } = cli.succeed('convert plain.png - --to RGB --in-primaries p3');
  expectNear(stdout.subarray(0, 3), [215, 93, 31]);
  const { status, stderr } = cli.run('convert tagged.png - --to RGB --in-primaries p3');
  expect([status, stderr]).toEqual([2, expect.stringContaining('colour profile')]);
});

test('graphics become 10-bit HLG, which the printed flags read back', async () => {
  const cli = workspace({ 'a.png': await image('#c86432').toBuffer() });
  const { stderr } = cli.succeed('convert a.png b.y4m --transfer hlg');
  expect(Buffer.from(cli.read('b.y4m')).toString()).toContain('C420p10');
  const [, flags] = /Read it back with (.*)\./.exec(stderr);
  const { stdout } = cli.succeed(`convert b.y4m - --to RGB --intent colorimetric ${flags}`);
  expectNear(stdout.subarray(0, 3), [200, 100, 50]);
});

test.each(['', ' --in-transfer pq', ' --in-transfer hlg'])(
  'a white background and white bars are SDR white in PQ%s',
  async (flags) => {
    const cli = workspace({ 'a.png': await image('#0000', 4).toBuffer() });
    const bars = '--resize 4x2 --fit contain --background white';
    const { stdout } = cli.succeed(`convert a.png - --to I444P10 --transfer pq ${bars}${flags}`);
    expectNear(wordsOf(stdout).slice(0, 8), Array(8).fill(573));
  },
);

test.each(['--transfer hlg', '--intent none'])('HLG is kept as it is with %s', (flags) => {
  const input = words([4, 1019, 100, 900, 900, 100]);
  const command = `convert - - --from I444P10 --size 2x1 --to I444P10 --in-transfer hlg ${flags}`;
  expect(workspace().succeed(command, input).stdout).toEqual(input);
});

test.each([
  ['b.png --intent perceptual', 2, /--intent needs/],
  ['b.png --peak 600', 2, /--peak describes HDR/],
  ['b.png --in-transfer pq --peak 0', 2, /above 0/],
  ['b.png --in-transfer log', 2, /Use one of/],
  ['b.y4m --matrix 12', 2, /Add --primaries/],
  ['b.tif --primaries p3', 0, /warning: .*show it as sRGB/],
  ['b.png --primaries p3', 0, /note: .*cICP chunk/],
  ['b.nv12 --transfer pq', 0, /warning: .*bands/],
  ['b.y4m --in-transfer pq --transfer hlg --peak 600', 0, /warning: --peak has no effect/],
])('"%s" is not passed over', (rest, code, message) => {
  const cli = workspace({ a: greys([64, 940]) });
  const { status, stderr } = cli.run(`convert a ${rest} --from I444P10 --size 2x1`);
  expect([status, stderr]).toEqual([code, expect.stringMatching(message)]);
});

test.each([
  ['--in-matrix 9 --in-primaries 9 --in-transfer 18', '--in-matrix bt2020 --in-transfer hlg'],
  ['--in-primaries jedec-p22 --in-transfer gamma22', '--in-primaries 22 --in-transfer bt470m'],
  ['--in-matrix 2 --in-transfer unspecified --in-chroma-location 0', '--in-matrix bt601'],
  ['--in-matrix 12 --in-primaries 1 --intent none', '--in-matrix bt709'],
])('%s reads as %s', (...spellings) => {
  const [first, second] = spellings.map((flags) => {
    const command = `convert - - --from I444P10 --size 1x1 --to RGB ${flags}`;
    return workspace().succeed(command, words([500, 400, 600])).stdout;
  });
  expectNear(first, [...second]);
});

test('a number that is not supported is refused by name', () => {
  const { status, stderr } = workspace().run('convert a.yuv b.png --in-matrix 14');
  expect([status, stderr]).toEqual([2, expect.stringContaining('That is ictcp.')]);
});
