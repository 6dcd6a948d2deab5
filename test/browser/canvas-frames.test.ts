// Chromium copies a canvas's frame premultiplied or straight, by where the canvas lives.

import { describe, expect, test } from 'vitest';
import { SWIFTSHADER } from '../support/chromium.js';
import { largestGap, useLibrary } from './library.js';

const KINDS = ['2d', 'willReadFrequently', 'webgl'];
const cropped = { visibleRect: { x: 2, y: 0, width: 2, height: 2 } };
const scaled = { displayWidth: 8, displayHeight: 4 };
const discard = { alpha: 'discard' };

/** The last pixel of a canvas of one colour at half alpha. */
async function readCanvas({ kind, color, init, options }) {
  let canvas = new OffscreenCanvas(4, 2);
  if (kind === 'webgl') {
    const gl = canvas.getContext('webgl');
    gl.clearColor(...color.map((code) => code / 510), 0.5);
    gl.clear(gl.COLOR_BUFFER_BIT);
  } else
    canvas = filledCanvas(`rgb(${color.join(' ')} / 0.5)`, { willReadFrequently: kind !== '2d' });
  const video = new VideoFrame(canvas, { timestamp: 0, ...init });
  const frame = await lumachroma.fromVideoFrame(video, options);
  video.close();
  return [...lumachroma.convert(frame, 'RGBA').data.slice(-4)];
}

describe.each([
  ['no GPU', []],
  ['SwiftShader', SWIFTSHADER],
])('with %s', (_, flags) => {
  const library = useLibrary({}, flags);

  async function expectStraight(kind, init, options = {}) {
    for (const color of [
      [200, 100, 0],
      [100, 50, 20],
    ]) {
      const pixel = await library.page.evaluate(readCanvas, { kind, color, init, options });
      expect(largestGap(pixel, [...color, init === discard ? 255 : 128])).toBeLessThanOrEqual(2);
    }
  }

  describe.each(KINDS)('a %s canvas', (kind) => {
    test.each([{}, discard, { rotation: 90 }, { flip: true }])('is straight with %j', (init) =>
      expectStraight(kind, init),
    );

    const isOnGpu = flags === SWIFTSHADER && kind !== 'willReadFrequently';
    const options = isOnGpu ? {} : { premultiplied: true };
    test.each([cropped, scaled])(`is straight with %j and ${JSON.stringify(options)}`, (init) =>
      expectStraight(kind, init, options),
    );
  });
});
