import { expect, test } from 'vitest';
import { workspace } from './run.js';

test('a Y4M name that misstates its file gets a warning with the flags that settle it', () => {
  const { succeed } = workspace({ 'black_2x2.rgb': Buffer.alloc(12) });
  const command = 'convert black_2x2.rgb o_yuv444p_full_50fps.y4m -f';
  expect(succeed(command).stderr).toMatch(/--to I444.*--range full.*--fps 50/s);
  expect(succeed(`${command} --to I444 --range full --fps 50`).stderr).not.toContain('The name');
});
