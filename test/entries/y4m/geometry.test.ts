// What the command line's geometry does to a header.

import { expect, test } from 'vitest';
import { workspace } from '../../tools/cli/run.js';
import { firstLine, y4mBytes } from './bytes.js';

function convert(tags, flags, frameLine?) {
  const samples = new Uint8Array(tags.includes('C420') ? 144 : 96);
  const clip = y4mBytes(`W12 H8 ${tags}`, [samples], frameLine);
  return workspace().succeed(`convert - - --y4m ${flags}`, clip);
}

test.each([
  ['A4:3', '--rotate 90', 'A3:4'],
  ['A4:3', '--resize 16x8 --fit fill', 'A1:1'],
  ['A4:3', '--crop 6x8 --rotate 90 --resize 4x6 --fit fill', 'A3:2'],
  ['A4:3', '--resize 7x', 'A4:3'],
  ['A4:3', '--resize 5x5 --fit cover', 'A4:3'],
  ['A0:0', '--resize 5x5 --fit fill', 'A0:0'],
])('%s with %s becomes %s', (aspect, flags, expected) => {
  expect(firstLine(convert(`${aspect} Cmono`, flags).stdout).split(' ')).toContain(expected);
});

test.each([
  ['--flip', 'Ib', false],
  ['--crop 12x6+0+1', 'Ib', false],
  ['--crop 12x7+0+0 --flip', 'It', false],
  ['--crop 12x7+0+1 --flip', 'Ib', false],
  ['--rotate 180', 'Ib', true],
  ['--resize 6x8 --fit fill', 'It', true],
  ['--resize 12x10 --fit contain', 'Ib', true],
  ['--resize 12x6 --fit cover', 'Ib', true],
  ['--resize 6x', 'Ip', true],
  ['--rotate 90', 'Ip', true],
])('top-first with %s becomes %s', (flags, expected, warns) => {
  const { stdout, stderr } = convert('It Cmono', flags);
  expect(firstLine(stdout).split(' ')).toContain(expected);
  expect(/warning: .*interlaced/.test(stderr)).toBe(warns);
});

test("a mixed clip's frames follow", () => {
  const lineAfter = (flags) =>
    String(convert('Im Cmono', flags, 'FRAME ITii XA').stdout).split('\n')[1];
  expect(['--flip', '--rotate 90'].map(lineAfter)).toEqual(['FRAME IBii XA', 'FRAME XA']);
});

test('a crop that parts 4:2:0 chroma from its field warns', () => {
  expect(convert('It C420', '--crop 12x4+0+2').stderr).toMatch(/bleed between fields/);
  expect(convert('It C420', '--crop 12x4+0+4').stderr).not.toMatch(/warning/);
});
