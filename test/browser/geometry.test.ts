import { expect, test } from 'vitest';
import { oracleConvert } from '../oracle/convert.js';
import { noiseFrame } from '../support/frames.js';
import { largestGap, useLibrary } from './library.js';

const library = useLibrary();

const TURNS = [0, 90, 180, 270].flatMap((rotation) =>
  [false, true].map((flip) => ({ rotation, flip })),
);

/** Red rises to the right and green downwards, gently, so that filters agree and turns do not. */
function ramp(format, width, height) {
  const data = Uint8Array.from({ length: 4 * width * height }, (_, at) => {
    const pixel = at >> 2;
    return [30 + 4 * (pixel % width), 60 + 4 * Math.floor(pixel / width), 90, 255][at % 4];
  });
  return [...oracleConvert({ format: 'RGBA', width, height, data }, { format })];
}

/** Our upright picture of a VideoFrame, and the browser's. */
function uprightAndDrawn(bytes, init) {
  return library.page.evaluate(
    async ({ bytes, init }) => {
      const colorSpace = init.format.startsWith('RGB')
        ? undefined
        : { matrix: 'smpte170m', fullRange: false, primaries: 'bt709', transfer: 'iec61966-2-1' };
      const video = new VideoFrame(Uint8Array.from(bytes), { timestamp: 0, colorSpace, ...init });
      const theirs = drawn(video);
      const size = [video.displayWidth, video.displayHeight];
      const copying = lumachroma.fromVideoFrame(video, { upright: true });
      video.close();
      const frame = await copying;
      const ours = [...lumachroma.toImageData(frame, { upsample: 'bilinear' }).data];
      return { ours, theirs, size, shape: [frame.format, frame.width, frame.height] };
    },
    { bytes, init },
  );
}

test.each(TURNS)('upright RGB is what drawImage shows for %j', async (turn) => {
  const bytes = [...noiseFrame('RGBA', 7, 4).data].map((code, at) => (at % 4 === 3 ? 255 : code));
  const init = { format: 'RGBA', codedWidth: 7, codedHeight: 4, ...turn };
  const { ours, theirs, size, shape } = await uprightAndDrawn(bytes, init);
  expect(shape).toEqual(['RGBA', ...size]);
  expect(ours).toEqual(theirs);
});

test.each(
  TURNS.flatMap((turn) => [
    { format: 'NV12', ...turn },
    { format: 'I422', visibleRect: { x: 2, y: 4, width: 31, height: 17 }, ...turn },
    { format: 'I420', displayWidth: 54, displayHeight: 30, ...turn },
  ]),
)('upright YCbCr is what drawImage shows for %j', async (given) => {
  const init = { codedWidth: 40, codedHeight: 24, ...given };
  const { ours, theirs, size, shape } = await uprightAndDrawn(ramp(init.format, 40, 24), init);
  expect(shape).toEqual([init.format, ...size]);
  expect(largestGap(ours, theirs)).toBeLessThanOrEqual(7);
});

test('without upright, the pixels stay as they are stored', async () => {
  const bytes = [...noiseFrame('I420', 6, 4).data];
  const frame = await library.page.evaluate(async (bytes) => {
    const init = { format: 'I420', codedWidth: 6, codedHeight: 4, timestamp: 0, rotation: 90 };
    const frame = await lumachroma.fromVideoFrame(new VideoFrame(Uint8Array.from(bytes), init));
    return { ...frame, data: [...frame.data] };
  }, bytes);
  expect(frame).toMatchObject({ width: 6, height: 4, data: bytes });
});

test('toImageData turns and fits', async () => {
  const { image, failure } = await library.page.evaluate(async () => {
    const frame = { format: 'RGB', width: 2, height: 1, data: Uint8Array.of(9, 8, 7, 1, 2, 3) };
    const background = { r: 50, g: 60, b: 70, alpha: 0.2 };
    const options = { rotate: 270, fit: 'contain', width: 2, height: 2, background };
    const { width, height, data } = lumachroma.toImageData(frame, options);
    const failure = await failureOf(() => lumachroma.toImageData(frame, { width: 4 }));
    return { image: { width, height, data: [...data] }, failure };
  });
  const bar = [50, 60, 70, 51];
  expect(image).toEqual({
    width: 2,
    height: 2,
    data: [1, 2, 3, 255, ...bar, 9, 8, 7, 255, ...bar],
  });
  expect(failure.message).toMatch(/fit/);
});

test.each(['I420', 'NV21', 'YUY2'])('toVideoFrame crops %s on an odd pixel', async (format) => {
  const shown = await library.page.evaluate(
    ({ format, bytes }) => {
      const colorSpace = { primaries: 'bt709', transfer: 'iec61966-2-1' };
      const visibleRect = { x: 3, y: 5, width: 20, height: 11 };
      const data = Uint8Array.from(bytes);
      const frame = { format, width: 40, height: 24, data, colorSpace, visibleRect };
      return drawn(lumachroma.toVideoFrame(frame));
    },
    { format, bytes: ramp(format, 40, 24) },
  );
  const whole = ramp('RGBA', 40, 24);
  const rows = Array.from({ length: 11 }, (_, y) => 4 * (40 * (5 + y) + 3));
  const expected = rows.flatMap((start) => whole.slice(start, start + 80));
  expect(largestGap(shown, expected)).toBeLessThanOrEqual(7);
});

test.each(['RGBA', 'RGB'])('%s with its own flip and rotation goes through', async (format) => {
  const shown = await library.page.evaluate((format) => {
    const rgb = { format: 'RGB', width: 2, height: 1, data: Uint8Array.of(9, 8, 7, 1, 2, 3) };
    const frame = { ...lumachroma.convert(rgb, format), flip: true, rotation: 90 };
    return drawn(lumachroma.toVideoFrame(frame, { flip: frame.flip }));
  }, format);
  expect(shown).toEqual([1, 2, 3, 255, 9, 8, 7, 255]);
});
