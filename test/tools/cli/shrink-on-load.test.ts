import { expect, test } from 'vitest';
import { psnr, waves } from '../../entries/sharp/waves.js';
import { workspace } from './run.js';

const jpeg = (orientation = 1) => waves().withMetadata({ orientation }).jpeg().toBuffer();

function expectClose(files, command) {
  const { succeed } = workspace(files);
  const [whole, shrunk] = ['', ' --shrink-on-load'].map(
    (flag) => succeed(`convert ${command} --to rgb${flag}`).stdout,
  );
  expect(shrunk.length).toBe(whole.length);
  expect(psnr(shrunk, whole)).toBeGreaterThan(40);
  expect(shrunk.equals(whole)).toBe(false);
}

test.each(['--resize 7%', '--crop 301x333+13+101 --rotate 270 --resize 30x20 --fit cover'])(
  'a turned JPEG with %s',
  async (flags) => expectClose({ 'a.jpg': await jpeg(6) }, `a.jpg - ${flags}`),
);

test('MJPEG whose pictures are stored different ways up', async () => {
  const stream = Buffer.concat([await jpeg(), await jpeg(3), await jpeg()]);
  expectClose({ 'a.mjpeg': stream }, 'a.mjpeg - --resize 48x');
});

test('a sequence of JPEG and PNG, whichever comes first', async () => {
  const files = {
    '0.jpg': await jpeg(3),
    '1.jpg': await waves().png().toBuffer(),
    '2.jpg': await jpeg(),
  };
  for (const frames of ['0-', '1-']) expectClose(files, `%d.jpg - --resize 48x --frames ${frames}`);
});

test('it needs a size, and a crop is checked against the whole picture', async () => {
  const { run } = workspace({ 'a.jpg': await jpeg() });
  expect(run('convert a.jpg b.png --shrink-on-load').stderr).toMatch(
    /--shrink-on-load has no effect/,
  );
  expect(run('convert a.jpg b.png --shrink-on-load --resize 9x --crop 700x9').stderr).toMatch(
    /655x583/,
  );
});
