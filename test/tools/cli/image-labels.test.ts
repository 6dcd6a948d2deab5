import sharp from 'sharp';
import { expect, test } from 'vitest';
import { CODES, cicpIn, codedAvif, codedPng, PQ_GREY } from '../../entries/sharp/coded.js';
import { png, profile, tagged, words } from '../../entries/sharp/png.js';
import { workspace } from './run.js';

const pq = codedPng(CODES.pq, 16, PQ_GREY);

test.each([
  ['--to RGB', 136],
  ['--to RGB --in-transfer pq', 136],
  ['--to RGB --peak 203', 136],
  ['--to RGB --intent none', 112],
  ['--to RGB --transfer pq', 112],
])('a PQ image with %s gives %i', (flags, code) => {
  const { stdout } = workspace({ 'a.png': pq }).succeed(`convert a.png - ${flags}`);
  expect([...stdout]).toEqual([code, code, code]);
});

test('an 8-bit video gets sRGB under the usual matrix, and a deep one the codes', () => {
  const cli = workspace({ 'a.png': pq });
  const shallow = cli.succeed('convert a.png - --to I444');
  expect([shallow.stdout[0], shallow.stderr]).toEqual([133, expect.stringContaining('bt601')]);
  const { stdout, stderr } = cli.succeed('convert a.png - --to I444P10');
  expect([stdout.readUInt16LE(), stderr]).toEqual([
    450,
    expect.stringContaining('--in-transfer pq'),
  ]);
});

test('info tells the labels, a PNG keeps them, and a TIFF is converted', async () => {
  const cli = workspace({ 'a.avif': await codedAvif(CODES.pq, PQ_GREY) });
  const facts = JSON.parse(String(cli.succeed('info a.avif --json').stdout));
  expect(facts).toMatchObject({ primaries: 'bt2020', transfer: 'pq', matrix: null });
  cli.succeed('convert a.avif b.png');
  expect(cicpIn(cli.read('b.png'))).toEqual([9, 16, 0, 1]);
  cli.succeed('convert a.avif b.tif');
  expect((await sharp(cli.read('b.tif')).raw().toBuffer())[0]).toBe(136);
});

test('each picture of a sequence is read by its own labels', () => {
  const cli = workspace({ '0.png': png('rgb', 8, [[9, 9, 9]]), '1.png': pq });
  expect([...cli.succeed('convert %d.png - --to RGB').stdout]).toEqual([9, 9, 9, 136, 136, 136]);
});

test('a profile keeps its gamut in wide output', async () => {
  const cli = workspace({ 'a.png': png('rgb', 8, [[255, 0, 0]], tagged(await profile('p3'))) });
  expect([...cli.succeed('convert a.png - --to RGB --primaries p3').stdout]).toEqual([255, 0, 0]);
});

test('--quality reaches the encoder, and is refused where there is none', () => {
  const cli = workspace();
  for (const quality of [10, 90]) {
    cli.succeed(`pattern bars ${quality}.jpg --size 64x64 --quality ${quality}`);
  }
  expect(cli.read('10.jpg').length).toBeLessThan(cli.read('90.jpg').length);
  const { status, stderr } = cli.run('convert 10.jpg a.png --quality 50');
  expect([status, stderr]).toEqual([2, expect.stringContaining('Only JPEG')]);
});

const linear = png('grey', 8, [[55]], { gAMA: words(100_000) });

test.each([
  ['', 55, /gAMA.*ignored.*browser.*give --intent colorimetric/],
  ['--intent colorimetric', 128, /^(?!.*left alone).*converted from.*gAMA/s],
  ['--intent perceptual --transfer linear', 55, /converted from.*gAMA/],
  ['--in-transfer linear --intent perceptual', 128, /^(?!.*gAMA)/s],
  ['--intent none', 55, /^(?!.*gAMA)/s],
])('grey 55 with a gAMA of 1 and flags "%s" gives %i', (flags, code, note) => {
  const cli = workspace({ 'a.png': linear });
  const { stdout, stderr } = cli.succeed(`convert a.png - --to RGB ${flags}`.trim());
  expect([[...stdout], stderr]).toEqual([[code, code, code], expect.stringMatching(note)]);
});

test('a gAMA that means sRGB, or that an sRGB chunk overrules, gets no note', () => {
  const cli = workspace({
    '0.png': png('grey', 8, [[55]], { gAMA: words(45_455) }),
    '1.png': png('grey', 8, [[55]], { gAMA: words(100_000), sRGB: [0] }),
  });
  expect(cli.succeed('convert %d.png - --to RGB').stderr).not.toContain('gAMA');
});
