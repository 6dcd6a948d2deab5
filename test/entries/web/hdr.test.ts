import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { toImageData } from '../../../src/entries/web/index.js';
import { errorOf, solid } from '../../support/frames.js';
import { HLG, hdrGrey, P3_ORANGE, PQ } from '../../support/hdr.js';

function stubImageData(hasP3) {
  vi.stubGlobal(
    'ImageData',
    class {
      constructor(...args) {
        Object.assign(this, {
          data: args[0],
          colorSpace: hasP3 ? args.at(-1).colorSpace : undefined,
        });
      }
    },
  );
}
beforeEach(() => stubImageData(true));
afterEach(() => vi.unstubAllGlobals());

const rgbOf = (frame, options?) => [...toImageData(frame, options).data.slice(0, 3)];

test.each([
  [573, PQ, undefined, 229],
  [721, HLG, undefined, 229],
  [573, { transfer: 'smpte2084' }, undefined, 229],
  [721, { primaries: 'unknown', transfer: 'arib-std-b67' }, undefined, 229],
  [573, PQ, { intent: 'colorimetric' }, 255],
  [573, PQ, { peak: 203 }, 255],
  // 509 of 876 steps, as a plain code, and then through gamma 2.4 to sRGB.
  [573, PQ, { intent: 'none' }, 148],
  [573, { primaries: 'bt2020' }, { intent: 'perceptual' }, 142],
  // Unasked, an SDR grey keeps its code, as it does in Chromium.
  [573, { primaries: 'bt2020' }, undefined, 148],
  [573, { transfer: 'bt2020-10' }, undefined, 148],
  [167, { primaries: 'bt709', transfer: 'bt709' }, undefined, 30],
  [167, { primaries: 'bt2020', transfer: 'bt709' }, undefined, 30],
  [167, { primaries: 'bt2020', transfer: 'bt709' }, { intent: 'colorimetric' }, 18],
  [573, { primaries: 'bt709', transfer: 'bt709' }, { peak: 4000 }, 148],
  [573, { primaries: 'bt2020', transfer: 'log100' }, undefined, 148],
])('grey %i labelled %j with %j is %i', (code, labels, options, grey) => {
  expect(rgbOf(hdrGrey(code, labels), options)).toEqual([grey, grey, grey]);
});

test('Display P3 stays so, and HDR is converted to it', () => {
  expect(rgbOf(P3_ORANGE, { intent: 'colorimetric' })).toEqual([200, 100, 50]);
  const image = toImageData(hdrGrey(573, { ...PQ, primaries: 'smpte432' }));
  expect([image.colorSpace, image.data[0]]).toEqual(['display-p3', 229]);
  expect(toImageData(hdrGrey(573, PQ)).colorSpace).toBe('srgb');
});

test('an intent gives sRGB where the browser lacks Display P3', () => {
  stubImageData(false);
  expect(rgbOf(P3_ORANGE, { intent: 'colorimetric' })).toEqual([215, 93, 31]);
});

test('a frame whose keys are inherited keeps them', () => {
  expect(rgbOf(Object.create(hdrGrey(573, { transfer: 'pq' })))).toEqual([229, 229, 229]);
});

test("the data sheet's precision takes the labels for labels", () => {
  const frame = { ...solid('I444', [235, 128, 128]), colorSpace: PQ };
  expect(rgbOf(frame, { precision: 'datasheet' })).toEqual([255, 255, 255]);
});

test('a bad peak, or an intent with no labels, is refused', () => {
  expect(errorOf(() => rgbOf(hdrGrey(573, {}), { peak: -1 })).code).toBe('INVALID_OPTION');
  const error = errorOf(() => rgbOf(hdrGrey(573, {}), { intent: 'perceptual' }));
  expect(error.code).toBe('INVALID_COLOR_SPACE');
});
