// The scaler's own ways with whole ratios and opaque rows, which random sizes and noise rarely meet.

import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { oracleFit } from '../../oracle/scale.js';
import { noiseFrame } from '../../support/frames.js';
import { expectPromise } from '../../support/geometry.js';

function check(source, target, options, precisions = ['fast', 'exact']) {
  const real = oracleFit(source, target, options);
  for (const precision of precisions)
    expectPromise(convert(source, target, { ...options, precision }), real, precision);
}

const WAYS = [
  [2, { filter: 'box' }],
  [4, { filter: 'box' }],
  [2, { filter: 'nearest' }],
  [3, { antialias: false }],
  [5, { antialias: false }],
  [1.5, {}],
  [1 / 2, {}],
  [1 / 3, {}],
];

describe.each(
  'I420 NV21 I444 YUY2 I420P10 P010 I422P12 I420P16 RGB RGBX ARGB GBRP RGB565'.split(' '),
)('%s', (format) => {
  test.each(WAYS)('by %d with %j', (ratio, options) => {
    const target = { format, width: 36, height: 12 };
    check(noiseFrame(format, 36 * ratio, 12 * ratio), target, { fit: 'fill', ...options });
  });
});

describe.each([
  ['RGBA', 3],
  ['ARGB', 0],
])('%s that is opaque but for single pixels', (format, alphaAt) => {
  test.each([...WAYS, [1.5, { filter: 'lanczos3' }]])('by %d with %j', (ratio, options) => {
    const [width, height] = [36 * ratio, 24 * ratio];
    const source = noiseFrame(format, width, height);
    for (let pixel = 0; pixel < width * height; pixel++) source.data[4 * pixel + alphaAt] = 255;
    for (const pixel of [width, width * (height >> 1) + 7, width * height - 1])
      source.data[4 * pixel + alphaAt] = 0;
    for (const to of [format, 'I444A'])
      check(source, { format: to, width: 36, height: 24 }, { fit: 'fill', ...options }, ['fast']);
  });
});

describe.each(['RGB', 'RGBA', 'NV12', 'P010', 'RGB48'])("'exact' thumbnails of %s", (format) => {
  test.each(['box', 'bilinear', 'bicubic', 'lanczos3'])('with %s', (filter) => {
    const source = noiseFrame(format, 46, 614);
    check(source, { format, width: 6, height: 14 }, { fit: 'fill', filter }, ['exact']);
  });
});

test("'exact' rounds a true tie up, though its weights are sixths", () => {
  const source = { format: 'I400', width: 1, height: 6, data: Uint8Array.of(255, 0, 0, 0, 0, 0) };
  const options = { fit: 'fill', filter: 'box', precision: 'exact' };
  expect([...convert(source, { format: 'I400', width: 1, height: 1 }, options).data]).toEqual([43]);
});

test('stray high bits are clamped when halving', () => {
  const data = Uint16Array.of(0xffff, 1023, 1, 1);
  const options = { fit: 'fill', filter: 'box' };
  const half = convert(
    { format: 'I400P10', width: 2, height: 2, data },
    { format: 'I400P10', width: 1 },
    options,
  );
  expect([...new Uint16Array(half.data.buffer)]).toEqual([512]);
});
