// HDR clips through ffmpeg: the pipe in the manual, and those that errors suggest.

import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { workspace } from '../cli/run.js';
import { solid } from '../support/frames.js';
import { ffmpeg, probe, rawInput } from './ffmpeg.js';

const ORANGE = [200, 100, 50];
const orange = solid('RGB', ORANGE, 64, 32).data;
const SRGB = 'tin=iec61966-2-1:pin=bt709';
const HLG = 't=arib-std-b67:p=bt2020:m=bt2020nc:r=limited:npl=203:agamma=0';

/** zscale applies HLG's gamma to each channel if it is approximate, so agamma is off. */
function withPhoneClip() {
  const cli = workspace({ 'a_64x32.rgb': orange });
  const filter = `format=gbrp,zscale=${SRGB}:${HLG},format=yuv420p10le`;
  ffmpeg(
    `${rawInput('rgb24', 64, 32)} -vf ${filter} -c:v libx264 -qp 1 phone.mov`,
    orange,
    cli.root,
  );
  return cli;
}

async function expectOrange(cli, name) {
  const rgb = await sharp(cli.path(name)).removeAlpha().raw().toBuffer();
  expect(rgb).toHaveLength(orange.length);
  expect(Math.max(...[...rgb].map((value, at) => Math.abs(value - orange[at])))).toBeLessThan(5);
}

function runAdvice(cli, command) {
  const [, advice] = /: ((?:ffmpeg|lumachroma) .*)\n$/.exec(cli.run(command).stderr);
  const { status, stderr } = cli.shell(advice);
  expect(status, `${advice}\n${stderr}`).toBe(0);
}

test("the pipe in the help and in the manual shows a phone's clip in its colours", async () => {
  const help = String(workspace().run('convert --help').stdout);
  for (const text of [help, readFileSync('docs/cli.md', 'utf8')]) {
    const cli = withPhoneClip();
    const { status, stderr } = cli.shell(/ffmpeg -v error -i phone\.mov.*?hlg/s.exec(text)[0]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('perceptual')]);
    await expectOrange(cli, 'still.png');
  }
});

test.each(['b.png', 'b.bmp'])('the advice for %s keeps --in-transfer', async (output) => {
  const cli = withPhoneClip();
  runAdvice(cli, `convert phone.mov ${output} --in-transfer hlg`);
  await expectOrange(cli, 'b.png');
});

test.each([
  ['a_64x32.rgb', '--transfer hlg', 'arib-std-b67', 'bt2020', 'bt2020nc', 'yuv420p10le'],
  [
    'phone.mov',
    '--in-transfer hlg --transfer pq',
    'smpte2084',
    'bt2020',
    'bt2020nc',
    'yuv420p10le',
  ],
  ['phone.mov', '--in-transfer hlg', 'bt709', 'bt709', 'bt709', 'yuv420p'],
])('the advice for %s %s labels the video', async (input, flags, ...expected) => {
  const cli = withPhoneClip();
  runAdvice(cli, `convert ${input} b.mkv ${flags}`);
  const { color_transfer, color_primaries, color_space, pix_fmt } = probe(cli.read('b.mkv'));
  expect([color_transfer, color_primaries, color_space, pix_fmt]).toEqual(expected);
  runAdvice(cli, `convert b.mkv c.png --in-transfer ${color_transfer} --in-matrix ${color_space}`);
  await expectOrange(cli, 'c.png');
});
