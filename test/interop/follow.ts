import { expect } from 'vitest';
import { ffmpeg } from './ffmpeg.js';

/** Runs a command that fails, and then the one that its error suggests. */
export function follow(cli, command) {
  const { status, stderr } = cli.run(command);
  expect(status).not.toBe(0);
  const advice = /: ((?:ffmpeg|lumachroma) .*)\n$/.exec(stderr)?.[1];
  expect(advice, stderr).toBeDefined();
  const result = cli.shell(advice);
  expect(result.status, `${advice}\n${result.stderr}`).toBe(0);
  return result;
}

export function rgbOf(cli, name) {
  const output = '-sws_flags accurate_rnd+full_chroma_int -pix_fmt rgb24 -f rawvideo -';
  return ffmpeg(`-i ${name} ${output}`, undefined, cli.root);
}
