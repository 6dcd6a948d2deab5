import { describe, expect, test } from 'vitest';
import { HOW_TO_GET_LIBWEBP, loadSharpYuv } from '../../bench/libwebp/sharp-yuv.js';
import { convert } from '../../src/index.js';
import { psnrOf } from '../oracle/psnr.js';
import { noise, painted } from '../support/frames.js';

const sharpYuv = loadSharpYuv();
if (!sharpYuv) throw new Error(HOW_TO_GET_LIBWEBP);

const COLORS = {
  white: [255, 255, 255],
  black: [0, 0, 0],
  grey: [48, 48, 48],
  red: [255, 0, 0],
  green: [0, 255, 0],
  blue: [0, 0, 255],
  magenta: [255, 0, 255],
};

/** Digits of seven segments, with strokes of one pixel or two, so that the test needs no font. */
function text(ink, paper, stroke) {
  const glyphs = noise(1024);
  return painted(180, 130, (x, y) => {
    const [column, row] = [x % 9, y % 13];
    const glyph = glyphs[32 * Math.floor(y / 13) + Math.floor(x / 9)];
    const has = (segment, at, start) =>
      glyph & (1 << segment) && at >= start && at < start + stroke;
    const half = row > 4 ? 2 : 0;
    const isInk =
      column < 7 &&
      row < 10 &&
      ([0, 1, 2].some((bar) => has(bar, row, 4 * bar)) ||
        has(3 + half, column, 0) ||
        has(4 + half, column, 5));
    return [...COLORS[isInk ? ink : paper], 255];
  });
}

function scoreOf(picture, data) {
  const options = { upsample: 'bilinear', precision: 'exact' };
  return psnrOf(picture.data, convert({ ...picture, format: 'I420', data }, 'RGBA', options).data);
}

/** Our PSNRs less libwebp's. */
function gainOn(picture) {
  const peer = sharpYuv(picture);
  peer.run();
  const theirs = scoreOf(picture, peer.finish());
  const ours = scoreOf(picture, convert(picture, 'I420', { downsample: 'sharp' }).data);
  return { rgb: ours.rgb - theirs.rgb, luminance: ours.luminance - theirs.luminance };
}

describe.each([1, 2])('in strokes of %i', (stroke) => {
  test.each([
    ...['white', 'black', 'grey'].flatMap((paper) =>
      ['red', 'blue', 'magenta'].map((ink) => [ink, paper]),
    ),
    ['green', 'white'],
    ['white', 'red'],
    ['red', 'blue'],
  ])("%s text on %s has libwebp's luminance, and its RGB within 1 dB", (ink, paper) => {
    const { rgb, luminance } = gainOn(text(ink, paper, stroke));
    expect(luminance).toBeGreaterThanOrEqual(0);
    expect(rgb).toBeGreaterThan(-1);
  });

  // Its RGB is further behind, as docs/performance.md says.
  test.each(['black', 'grey'])("green text on %s has libwebp's luminance", (paper) => {
    expect(gainOn(text('green', paper, stroke)).luminance).toBeGreaterThanOrEqual(0);
  });
});
