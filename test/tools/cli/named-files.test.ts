import { expect, test } from 'vitest';
import { workspace } from './run.js';

const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
const RED = Buffer.from(Array(4).fill([255, 0, 0]).flat());

// Red is (81, 90, 240) in BT.601, and (250, 409, 960) in 10-bit BT.709.
test.each([
  ['A_2x2_30_10b_709_420.yuv', words(250, 250, 250, 250, 409, 960)],
  ['c_2x2_yuv420p_10bit.yuv', words(326, 326, 326, 326, 361, 960)],
  ['s_2x2_yvu420sp.yuv', Buffer.from([81, 81, 81, 81, 240, 90])],
  ['f_2x2_420f.yuv', Buffer.from([76, 76, 76, 76, 85, 255])],
  ['d_2x2_XRGB8888.bin', Buffer.from(Array(4).fill([0, 0, 255, 0]).flat())],
])('%s is red', (name, bytes) => {
  const { stdout } = workspace({ [name]: bytes }).succeed(`convert ${name} - --to rgb`);
  expect(stdout.length).toBe(RED.length);
  for (const [index, value] of RED.entries())
    expect(Math.abs(stdout[index] - value)).toBeLessThan(2);
});

test('a refused input name is read with --from', () => {
  const { run, succeed } = workspace({ 'x_2x2_yvu411p.yuv': Buffer.alloc(6, 128) });
  const { status, stderr } = run('convert x_2x2_yvu411p.yuv o.rgb');
  expect([status, stderr]).toEqual([2, expect.stringMatching(/"yvu411p" has.*--from/)]);
  succeed('convert x_2x2_yvu411p.yuv o.rgb --from YU12');
});

test('raw output gets the format, matrix and range of its name, after the flags', () => {
  const { run, shell } = workspace({ 'red_2x2.rgb': RED });
  const written = (name, flags = '') => [
    ...shell(`lumachroma convert red_2x2.rgb ${name} --precision exact ${flags} && cat ${name}`)
      .stdout,
  ];
  expect(written('o_v210.yuv')).toHaveLength(256);
  expect(written('o_bt709.yuv')).toEqual([63, 63, 63, 63, 102, 240]);
  expect(written('o_nv21_full.yuv')).toEqual([76, 76, 76, 76, 255, 85]);
  expect(written('p_bt709.yuv', '--matrix bt601')).toEqual([81, 81, 81, 81, 90, 240]);
  expect(run('convert red_2x2.rgb o_yvu411p.yuv').stderr).toMatch(/"yvu411p".*--to/);
});

const RED_709 = Buffer.from([63, 63, 63, 63, 102, 240]);

test("an output's name converts YCbCr only if the input states its own colours", () => {
  const { succeed, read } = workspace({ 'a_2x2.yuv': RED_709 });
  expect(succeed('convert a_2x2.yuv b_bt709.yuv').stderr).toMatch(/warning: .*--in-matrix/);
  expect(Buffer.from(read('b_bt709.yuv'))).toEqual(RED_709);
  succeed('convert a_2x2.yuv c_bt601.yuv --in-matrix bt709');
  expect([...read('c_bt601.yuv')]).toEqual([82, 82, 82, 82, 90, 240]);
});

test("a Y4M file's name states the matrix that its header can't", () => {
  const { succeed, run, read } = workspace({ 'red_2x2.rgb': RED });
  succeed('convert red_2x2.rgb a_bt709.y4m --precision exact');
  expect(Buffer.from(read('a_bt709.y4m')).subarray(-6)).toEqual(RED_709);
  expect([...succeed('convert a_bt709.y4m - --to rgb').stdout.subarray(0, 3)]).toEqual([255, 1, 0]);
  expect(run('convert a_bt709.y4m b.mp4').stderr).toContain('setparams=colorspace=bt709');
});

test("a dump with an image's name is read by its flags, and a doubtful number gets a warning", () => {
  const { succeed } = workspace({ 'a.png': RED, 'dump_2x2_444.yuv': RED });
  expect(succeed('convert a.png - --from rgb --size 2x2 --to rgb').stdout).toEqual(RED);
  expect(succeed('info dump_2x2_444.yuv').stderr).toMatch(/warning: .*--from I444/);
});
