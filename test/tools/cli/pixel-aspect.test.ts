import sharp from 'sharp';
import { expect, test } from 'vitest';
import { framingOf } from '../../../src/tools/cli/geometry/framing.js';
import { parseCrop, parseResize } from '../../../src/tools/cli/geometry/parse.js';
import { y4mBytes } from '../../entries/y4m/bytes.js';
import { workspace } from './run.js';

const PAL = { width: 720, height: 576 };
const WIDE = { numerator: 64, denominator: 45 };

function withWhiteClip() {
  const frame = new Uint8Array(720 * 576 * 1.5).fill(128).fill(235, 0, 720 * 576);
  return workspace({ 'a.y4m': y4mBytes('W720 H576 A64:45', [frame]) });
}

test.each([
  ['320x', {}, 320, 180],
  ['x360', {}, 640, 360],
  ['100%', {}, 1024, 576],
  ['720p', {}, 1280, 720],
  ['400x400', {}, 400, 225],
  ['400x400', { fit: 'fill' }, 400, 400],
  ['180x', { rotate: 90 }, 180, 320],
  ['100x', { crop: parseCrop('45x64') }, 100, 100],
])('widescreen PAL at --resize %s %j is %i×%i', (resize, flags, width, height) => {
  const { box, options } = framingOf(PAL, { ...flags, resize: parseResize(resize) }, WIDE);
  expect([box, options.fit]).toEqual([{ width, height }, 'fill']);
});

test.each([
  [0, { x: 157, y: 0, width: 405, height: 576 }, '100x100'],
  [90, { x: 0, y: 32, width: 720, height: 512 }, '100x200'],
])(
  'cover, turned by %i, keeps the part that is shown in the shape of the box',
  (rotate, rect, box) => {
    const flags = { resize: parseResize(box), fit: 'cover', rotate };
    expect(framingOf(PAL, flags, WIDE).visibleRect).toEqual(rect);
  },
);

test('an image gets square pixels, and Y4M keeps its own', async () => {
  const cli = withWhiteClip();
  expect(cli.succeed('convert a.y4m b.png --resize 320x').stderr).not.toMatch(/squeezed/);
  expect(await sharp(cli.path('b.png')).metadata()).toMatchObject({ width: 320, height: 180 });
  const { stdout } = cli.succeed('convert a.y4m - --y4m --resize 320x');
  expect(String(stdout.subarray(0, 80))).toMatch(/W320 H256 .*A64:45/);
});

test('contain puts its bars around the true shape', async () => {
  const cli = withWhiteClip();
  cli.succeed('convert a.y4m b.png --resize 32x32 --fit contain --background #404040');
  const column = sharp(cli.path('b.png')).extract({ left: 0, top: 0, width: 1, height: 32 });
  const rows = [...(await column.extractChannel(0).raw().toBuffer())];
  expect(rows).toEqual([...Array(7).fill(64), ...Array(18).fill(255), ...Array(7).fill(64)]);
});

test('with no --resize, a warning says how to get the true shape', async () => {
  const cli = withWhiteClip();
  const [, advice] = /squeezed.* give (.*)\.\n/.exec(cli.succeed('convert a.y4m b.png').stderr);
  cli.succeed(`convert a.y4m c.png ${advice}`);
  expect(await sharp(cli.path('b.png')).metadata()).toMatchObject(PAL);
  expect(await sharp(cli.path('c.png')).metadata()).toMatchObject({ width: 1024, height: 576 });
});
