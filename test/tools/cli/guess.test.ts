import sharp from 'sharp';
import { expect, test } from 'vitest';
import { drawnPicture, dumpOf } from '../../support/dumps.js';
import { workspace } from './run.js';

const picture = drawnPicture(180, 120);
const recipe = { format: 'NV12', width: 150, height: 106, frames: 2 };
const padded = dumpOf(picture, { ...recipe, align: 64, alignRows: 16 });

test('the printed command converts the file, whatever its name', () => {
  const name = "-it's $(a) dump";
  const folder = workspace({ [name]: padded.bytes, tight: dumpOf(picture, recipe).bytes });
  const [title, command] = String(folder.succeed(['guess', '--', name]).stdout).split('\n');
  expect(title).toBe('1. NV12 150x106, stride 192, stored height 112, 2 frames');
  const result = folder.shell(command);
  expect(result.status, result.stderr).toBe(0);
  folder.succeed('convert tight tight.png --from NV12 --size 150x106 --frames 0');
  expect(folder.read('reading-1.png')).toEqual(folder.read('tight.png'));
});

test('--json lists the readings, and --sheet draws them without replacing a file', async () => {
  const folder = workspace({ dump: padded.bytes });
  const { stdout } = folder.succeed('guess dump --json --sheet out.png');
  expect(JSON.parse(String(stdout))[0]).toEqual(padded.truth);
  const { width, format } = await sharp(folder.read('out.png')).metadata();
  expect([format, width > 900]).toEqual(['png', true]);
  expect(folder.run('guess dump --sheet out.png').stderr).toContain('--force');
});

test("says that it can't tell a flat file", () => {
  const folder = workspace({ dump: new Uint8Array(9600) });
  const { status, stdout, stderr } = folder.run('guess dump --json --sheet out.png');
  expect([status, JSON.parse(String(stdout)), folder.names()]).toEqual([1, [], ['dump']]);
  expect(stderr).toContain("Can't tell");
});

test('points a Y4M file to info', () => {
  const { stderr } = workspace({ dump: 'YUV4MPEG2 W2 H2\n' }).run('guess dump');
  expect(stderr).toContain('lumachroma info');
});
