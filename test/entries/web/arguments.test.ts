import { expect, test } from 'vitest';
import {
  fromImageData,
  fromVideoFrame,
  toImageData,
  toVideoFrame,
} from '../../../src/entries/web/index.js';
import { convert } from '../../../src/index.js';
import { errorOf, solid } from '../../support/frames.js';

test('the frame of an ImageData writes into it', () => {
  const image = { width: 1, height: 1, data: new Uint8ClampedArray(4) };
  convert(solid('I400', [235]), fromImageData(image));
  expect([...image.data]).toEqual([255, 255, 255, 255]);
});

test.each([
  [undefined, 'INVALID_ARGUMENT', /an ImageData/],
  [{ width: 1, height: 1 }, 'INVALID_ARGUMENT', /getImageData/],
  [{ width: 1, height: 1, data: new Float32Array(4) }, 'INVALID_ARGUMENT', /rgba-unorm8/],
  [{ width: 1, height: 1, data: new Uint8ClampedArray(0) }, 'BUFFER_TOO_SMALL', /detached/],
])('fromImageData refuses %j', (image, code, message) => {
  const error = errorOf(() => fromImageData(image));
  expect(error.code).toBe(code);
  expect(error.message).toMatch(message);
});

test.each([null, 'video', solid('I400', [16])])('fromVideoFrame refuses %j', async (video) => {
  await expect(fromVideoFrame(video)).rejects.toThrow(/to be a VideoFrame/);
});

test.each([
  ['ImageData', toImageData],
  ['VideoFrame', toVideoFrame],
])('where there is no %s, the error says so', (name, call) => {
  expect(errorOf(() => call(solid('I400', [16]))).message).toContain(`has no ${name}`);
});
