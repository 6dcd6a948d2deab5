import { expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../src/format/formats.js';
import { oracleConvert } from '../oracle/convert.js';
import { noiseFrame, solid } from '../support/frames.js';
import { spread } from '../support/padded.js';
import { encoded, largestGap, useLibrary } from './library.js';

const library = useLibrary();

const ORANGE = [200, 120, 60, 255];

function orange(format, colorSpace?) {
  const data = [...encoded(solid('RGBA', ORANGE, 5, 3), { format, colorSpace })];
  return { format, width: 5, height: 3, data, colorSpace };
}

/** What the browser reports of, and draws for, the VideoFrame of `frame`. */
function inspect(frame, init?) {
  return library.page.evaluate(
    async ({ frame, init }) => {
      const video = lumachroma.toVideoFrame({ ...frame, data: Uint8Array.from(frame.data) }, init);
      const bytes = new Uint8Array(video.allocationSize());
      await video.copyTo(bytes);
      const { format, timestamp, duration, displayWidth } = video;
      const seen = { format, timestamp, duration, displayWidth, bytes: [...bytes] };
      return { ...seen, colorSpace: video.colorSpace.toJSON(), pixel: drawn(video).slice(-4) };
    },
    { frame, init },
  );
}

test.each(FORMAT_NAMES)('%s is drawn in its colour', async (format) => {
  // The BT.601 luma of orange is 137.
  const expected = format.startsWith('I400') ? [137, 137, 137, 255] : ORANGE;
  const { pixel } = await inspect(orange(format));
  expect(largestGap(pixel, expected)).toBeLessThanOrEqual(format.startsWith('RGB565') ? 4 : 2);
});

test('a premultiplied frame is made straight', async () => {
  const frame = { format: 'RGBA', width: 1, height: 1, data: [40, 20, 10, 51] };
  const { bytes } = await inspect({ ...frame, alphaMode: 'premultiplied' });
  expect(bytes).toEqual([200, 100, 50, 51]);
});

test.each([
  ['NV12', 'NV12'],
  ['NV21', 'I420'],
  ['YUY2', 'I422'],
  ['NV24', 'I444'],
  ['P010', 'I420P10'],
  ['I444P16', 'I444P12'],
  ['I400', 'I420'],
  ['ARGB', 'RGBA'],
  ['BGR', 'RGBX'],
])('%s becomes %s', async (format, nearest) => {
  expect((await inspect(orange(format))).format).toBe(nearest);
});

test.each([
  ['I420', { matrix: 'bt709' }],
  ['I420', { matrix: 'bt2020-ncl', fullRange: true }],
  ['I420', { matrix: 'fcc' }],
  ['I444', { matrix: 'smpte240m' }],
  ['I444', { matrix: { kr: 0.4, kb: 0.2 }, primaries: 'my camera' }],
  ['RGBA', { fullRange: false }],
])('%s in %j is drawn in its colour', async (format, colorSpace) => {
  const { pixel } = await inspect(orange(format, colorSpace));
  // Chromium caps the weight of Cb in blue at 2, where BT.709 has 2.11.
  expect(largestGap(pixel, ORANGE)).toBeLessThanOrEqual(6);
});

test('the colour space and the init arrive', async () => {
  const colorSpace = {
    matrix: 'bt2020-ncl',
    fullRange: true,
    primaries: 'bt2020',
    transfer: 'hlg',
  };
  const init = { timestamp: 40_000, duration: 20_000, displayWidth: 10, displayHeight: 3 };
  const frame = orange('I420P10', colorSpace);
  const { displayHeight: _, ...reported } = init;
  expect(await inspect(frame, init)).toMatchObject({ ...reported, colorSpace, bytes: frame.data });
});

test('padding and a visibleRect are honoured', async () => {
  const source = noiseFrame('I420', 10, 6);
  const visibleRect = { x: 2, y: 2, width: 5, height: 3 };
  const { buffer, storage } = spread(source, 3, 0);
  const padded = { ...source, data: [...buffer], layout: storage.layout };
  expect((await inspect(padded)).bytes).toEqual([...source.data]);
  expect((await inspect({ ...padded, visibleRect })).bytes).toEqual([
    ...oracleConvert({ ...source, visibleRect }, { format: 'I420' }),
  ]);
});

test('an X byte of zero is not transparency', async () => {
  const { pixel } = await inspect({ format: 'BGRX', width: 1, height: 1, data: [60, 120, 200, 0] });
  expect(pixel).toEqual(ORANGE);
});

test.each([
  [5, {}, 'BUFFER_TOO_SMALL', /needs 6 bytes/],
  [6, { timeStamp: 1 }, 'INVALID_OPTION', /timeStamp/],
  [6, { displayWidth: 4 }, 'INVALID_ARGUMENT', /displayHeight/],
])('%i bytes with %j are refused', async (length, init, code, message) => {
  const failure = await library.page.evaluate(
    ({ length, init }) => {
      const frame = { format: 'I420', width: 2, height: 2, data: new Uint8Array(length) };
      return failureOf(() => lumachroma.toVideoFrame(frame, init));
    },
    { length, init },
  );
  expect(failure).toEqual({
    name: 'LumachromaError',
    code,
    message: expect.stringMatching(message),
  });
});
