// An HDR clip through the pipe in the help and the manual.

import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { solid } from '../support/frames.js';
import { workspace } from '../tools/cli/run.js';
import { ffmpeg, rawInput } from './ffmpeg.js';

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

test("the pipe in the help and in the manual shows a phone's clip in its colours", async () => {
  const help = String(workspace().run('convert --help').stdout);
  for (const text of [help, readFileSync('docs/cli.md', 'utf8')]) {
    const cli = withPhoneClip();
    const { status, stderr } = cli.shell(/ffmpeg -v error -i phone\.mov.*?hlg/s.exec(text)[0]);
    expect([status, stderr]).toEqual([0, expect.stringContaining('perceptual')]);
    await expectOrange(cli, 'still.png');
  }
});
