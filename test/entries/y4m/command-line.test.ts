import { once } from 'node:events';
import { expect, test } from 'vitest';
import { workspace } from '../../tools/cli/run.js';
import { firstLine, shortRowed, y4mBytes } from './bytes.js';

const BLACK = [16, 16, 16, 16, 128, 128];
const counted = y4mBytes('W2 H2 F25:1 XLENGTH=3', [BLACK, BLACK, BLACK]);

test.each(['convert a.y4m b.png', 'convert a.y4m b.png --frames 1', 'info a.y4m'])(
  "%s refuses ffmpeg 5's short rows",
  (command) => {
    const cli = workspace({ 'a.y4m': shortRowed('420p10', 65, 48, 3) });
    expect(cli.run(command)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/ffmpeg 5/),
    });
    expect(cli.names()).toEqual(['a.y4m']);
  },
);

test('one picture of a clip with a wrong header is written only when asked for', () => {
  const cli = workspace({ 'a.y4m': y4mBytes('W2 H2', [Array(12).fill(99), Array(12).fill(99)]) });
  expect(cli.run('convert a.y4m b.png').stderr).toMatch(/error: .*give --frames 0/);
  expect(cli.names()).toEqual(['a.y4m']);
  expect(cli.succeed('convert a.y4m b.png --frames 0').stderr).toMatch(/warning: .*may be wrong/);
});

test.each([
  ['a cut frame', Buffer.from('FRAME\nab')],
  ['another kind of clip', y4mBytes('W1 H1 C444', [[1, 2, 3]])],
])('%s does not spoil the picture before it', (_, rest) => {
  const cli = workspace({ 'a.y4m': Buffer.concat([y4mBytes('W2 H2', [BLACK]), rest]) });
  expect(cli.succeed('convert a.y4m b.png').stderr).toMatch(/only the first/);
});

test('a picture is written while the writer of its pipe is silent', async () => {
  const cli = workspace();
  const child = cli.start('convert - b.png');
  child.stdin.write(y4mBytes('W2 H2', [BLACK]));
  expect((await once(child, 'exit'))[0]).toBe(0);
  expect(cli.names()).toEqual(['b.png']);
});

test('joined clips with a trailing newline convert, with warnings and no stale count', () => {
  const cli = workspace({ 'a.y4m': Buffer.concat([counted, counted, Buffer.from('\n')]) });
  const { stdout, stderr } = cli.succeed('convert a.y4m - --y4m');
  const tags = 'W2 H2 F25:1 I? A0:0 C420jpeg XCOLORRANGE=LIMITED';
  expect(stdout).toEqual(y4mBytes(tags, Array(6).fill(BLACK)));
  expect(stderr).toMatch(/warning: .*joined[\s\S]*warning: .*newline/);
  const info = cli.succeed('info a.y4m --json');
  expect([JSON.parse(info.stdout).frames, info.stderr]).toEqual([
    6,
    expect.stringMatching(/joined/),
  ]);
});

test.each([
  ['a.y4m b.y4m', 'b.y4m', 3],
  ['a.y4m b.y4m --frames 0-1', 'b.y4m', 2],
  ['- b.y4m --frames 2-9', 'b.y4m', 1],
  ['a.y4m %d.y4m', '2.y4m', 1],
])('convert %s gives %s XLENGTH=%i', (words, name, length) => {
  const cli = workspace({ 'a.y4m': counted });
  expect(cli.succeed(`convert ${words}`, counted).stderr).not.toMatch(/warning/);
  expect(firstLine(cli.read(name))).toMatch(new RegExp(` XLENGTH=${length}$`));
});

test('a count that a pipe proves wrong is reported', () => {
  const { stderr } = workspace().succeed('convert - - --y4m', counted.subarray(0, -12));
  expect(stderr).toMatch(/warning: .*XLENGTH=3, but .* 2/);
});

test.each([
  ['', null],
  [' C420', null],
  [' C420p10', null],
  [' C444', null],
  [' C420jpeg', 'center'],
  [' XYSCSS=420MPEG2', 'left'],
  [' C422', 'left'],
])('info gives "%s" the siting %s', (tag, siting) => {
  const { stdout } = workspace().succeed('info - --json', y4mBytes(`W2 H2${tag}`));
  expect(JSON.parse(stdout).chromaLocation).toBe(siting);
});

test.each([
  ['--to I400', /warning: ffmpeg .*--range full/],
  ['--to I400 --range full', /^(?!.*warning)/s],
  ['--to I422 --chroma-location center', /warning: .*--in-chroma-location center/],
  ['--matrix bt2020', /note: .*--in-matrix bt2020\./],
])('Y4M output with %s states what it loses', (flags, message) => {
  expect(workspace().succeed(`convert - - --y4m ${flags}`, counted).stderr).toMatch(message);
});
