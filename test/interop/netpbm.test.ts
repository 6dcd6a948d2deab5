import { test } from 'vitest';
import { expectBytes, noiseFrame } from '../support/frames.js';
import { workspace } from '../tools/cli/run.js';
import { ffmpeg, rawInput } from './ffmpeg.js';

test.each([
  ['pgm', 'I400', 'gray'],
  ['pgm', 'I400P16', 'gray16le'],
  ['ppm', 'RGB', 'rgb24'],
  ['ppm', 'RGB48', 'rgb48le'],
  ['pam', 'I400', 'gray'],
  ['pam', 'RGBA', 'rgba'],
  ['pam', 'RGBA64', 'rgba64le'],
])('.%s of %s goes to ffmpeg and comes from it exactly', (type, format, name) => {
  const { data } = noiseFrame(format, 33, 17);
  const cli = workspace({ raw: data });
  cli.succeed(`convert raw ours.${type} --from ${name} --size 33x17`);
  expectBytes(ffmpeg(`-i ours.${type} -pix_fmt ${name} -f rawvideo -`, undefined, cli.root), data);
  const twice = Buffer.concat([data, data]);
  const theirs = ffmpeg(`${rawInput(name, 33, 17)} -c:v ${type} -f image2pipe -`, twice);
  expectBytes(cli.succeed(`convert - - --to ${name}`, theirs).stdout, twice);
});
