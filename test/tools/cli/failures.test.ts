import { once } from 'node:events';
import { cpSync, linkSync, mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test, vi } from 'vitest';
import { png } from '../../entries/sharp/png.js';
import { y4mBytes } from '../../entries/y4m/bytes.js';
import { expectBytes } from '../../support/frames.js';
import { workspace } from './run.js';

const frame = new Uint8Array(6);
const FILES = {
  'a.y4m': y4mBytes('W2 H2', [frame, frame]),
  'cut.y4m': y4mBytes('W2 H2', [frame, frame, [1]]),
  'huge.y4m': y4mBytes('W99999 H99999', [frame]),
  'cif.yuv': new Uint8Array(352 * 288 * 2),
  'nameless.yuv': new Uint8Array(176 * 144 * 1.5),
  'a.png': png('grey', 8, [[7]]),
  'bad.png': 'not an image',
  '0.png': png('grey', 8, [[7]]),
  '1.png': png('grey', 8, [[7], [7]]),
  'empty_2x2.yuv': '',
  'old-1.rgb': 'old',
};

test.each([
  [2, 'convert a.y4m', /missing required argument/],
  [2, 'convert a.y4m b.yuv --to I421', /lumachroma formats/],
  [2, 'convert a.y4m b.yuv --frames 5-2', /ends before it starts/],
  [2, 'convert a.y4m b.bin', /--to/],
  [2, 'convert a.y4m b.mp4', /ffmpeg/],
  [2, 'convert a.y4m b.y4m --to nv12', /I420 has the same samples/],
  [2, 'convert a.y4m b.rgb --size 4x4', /to scale, give --resize 4x4/],
  [2, 'convert a.y4m b.rgb --precision datasheet --matrix bt709', /data sheet/],
  [2, 'convert a.png b.yuv --background blurple', /blurple/],
  [2, 'convert nameless.yuv b.rgb', /--size 176x144 \(1 frame\)/],
  [1, 'convert absent.y4m b.rgb', /absent\.y4m.*no such file/],
  [1, 'convert empty_2x2.yuv b.rgb', /empty/],
  [1, 'convert bad.png b.yuv', /bad\.png.*unsupported image format/],
  [1, 'convert cif.yuv b.rgb', /no whole number .*--from YUY2 \(1 frame\)/],
  [1, 'convert cut.y4m b.rgb', /ends in frame 2 /],
  [1, 'convert cut.y4m b-%d.png', /ends in frame 2 /],
  [1, 'convert - b.rgb --from I420 --size 2x2', /ends in frame 2 /],
  [1, 'convert huge.y4m b.rgb', /99999×99999/],
  [1, 'convert a.y4m b.rgb --frames 2-3', /2 frames.* no frame 2/],
  [1, 'convert %d.png b.y4m', /1\.png.* is 2x1/],
  [1, 'convert a.y4m absent/b.rgb', /folder does not exist/],
  [1, 'convert a.y4m old-%d.rgb', /old-1\.rgb.*--force/],
])('exits %i from "%s", with no trace and no file', (status, command, message) => {
  const cli = workspace(FILES);
  const result = cli.run(command, new Uint8Array(13));
  expect(result.stderr).toMatch(message);
  expect(result.stderr).not.toMatch(/^\s+at /m);
  expect(result.status).toBe(status);
  expect(cli.names()).toEqual(Object.keys(FILES).sort());
});

test('an existing file is replaced only with --force, and only by a whole one', () => {
  const cli = workspace({ ...FILES, 'b.yuv': 'old' });
  expect(cli.run('convert a.y4m b.yuv').stderr).toMatch(/--force/);
  expect(cli.run('convert cut.y4m b.yuv --force').status).toBe(1);
  expectBytes(cli.read('b.yuv'), Buffer.from('old'));
  cli.succeed('convert a.y4m b.yuv --force');
  expectBytes(cli.read('b.yuv'), new Uint8Array(12));
});

test.each(['a.y4m soft.y4m', 'a.y4m hard.y4m', '- a.y4m < a.y4m', 'a.y4m - --y4m >> a.y4m'])(
  'the input is never overwritten: %s',
  (command) => {
    const cli = workspace(FILES);
    symlinkSync('a.y4m', cli.path('soft.y4m'));
    linkSync(cli.path('a.y4m'), cli.path('hard.y4m'));
    expect(cli.shell(`lumachroma convert --force ${command}`).stderr).toMatch(/it is the input/);
    expectBytes(cli.read('a.y4m'), FILES['a.y4m']);
  },
);

test.each(['SIGINT', 'SIGTERM'])('%s leaves no file', async (signal) => {
  const cli = workspace();
  const child = cli.start('convert - b.rgb');
  child.stdin.write(FILES['a.y4m']);
  await vi.waitFor(() => expect(cli.names()).toHaveLength(1), { timeout: 20_000 });
  expect(cli.names()).not.toContain('b.rgb');
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual([null, signal]);
  expect(cli.names()).toEqual([]);
});

test('a write that runs out of room leaves no file', () => {
  const cli = workspace();
  const result = cli.shell('ulimit -f 64; lumachroma pattern bars b.rgb');
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/b\.rgb.*too large/) });
  expect(cli.names()).toEqual([]);
});

test('a closed pipe ends the run quietly, though the input stays open', async () => {
  const child = workspace().start('convert - - --to I420');
  child.stdout.destroy();
  child.stdin.write(FILES['a.y4m']);
  expect(await Promise.all([text(child.stderr), once(child, 'exit')])).toEqual(['', [0, null]]);
});

test('without sharp, video works and images say how to install it', () => {
  const cli = workspace(FILES);
  for (const name of ['build/dist', 'package.json'])
    cpSync(name, cli.path(name), { recursive: true });
  mkdirSync(cli.path('node_modules'));
  symlinkSync(resolve('node_modules/commander'), cli.path('node_modules/commander'));
  const copy = (command) => cli.shell(`NODE_PATH= CLI=build/dist/cli.js lumachroma ${command}`);
  expect(copy('convert a.y4m b.rgb').status).toBe(0);
  const result = copy('convert a.y4m b.png');
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('npm install sharp') });
});
