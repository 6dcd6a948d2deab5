// What the messages about Y4M say of ffmpeg, and what they advise.

import { expect, test } from 'vitest';
import { y4mBytes } from '../entries/y4m/bytes.js';
import { workspace } from '../tools/cli/run.js';
import { ffmpeg } from './ffmpeg.js';

test.each(['yuv420p10le', 'yuv422p12le'])(
  'odd-width %s is right, or refused with advice that works',
  (format) => {
    const cli = workspace();
    const convert = (pixels) => {
      const source = `-f lavfi -i color=0xc86432:s=65x48,format=rgb24 -frames 3 ${pixels} -strict -1`;
      return cli.run('convert - - --to rgb24 --frames 0', ffmpeg(`${source} -f yuv4mpegpipe -`));
    };
    let result = convert(`-pix_fmt ${format}`);
    if (result.status !== 0) result = convert(/ffmpeg 5 .*(-pix_fmt \w+)/.exec(result.stderr)[1]);
    expect(result.stdout).toHaveLength(65 * 48 * 3);
    const errors = result.stdout.map((code, at) => Math.abs(code - [200, 100, 50][at % 3]));
    expect(Math.max(...errors)).toBeLessThanOrEqual(2);
  },
);

test('with --range full, ffmpeg sees the black and white of grey Y4M', () => {
  const limited = y4mBytes('W2 H1 F1:1 Cmono XCOLORRANGE=LIMITED', [[16, 235]]);
  const { stdout } = workspace().succeed('convert - - --y4m --range full', limited);
  expect([...ffmpeg('-i - -f rawvideo -pix_fmt rgb24 -', stdout)]).toEqual([
    0, 0, 0, 255, 255, 255,
  ]);
});
