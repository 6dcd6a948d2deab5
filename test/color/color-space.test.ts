import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { errorOf, noiseFrame } from '../support/frames.js';

const rgba = noiseFrame('RGBA', 4, 4);

test('YCbCr is BT.601, limited and centred by default; RGB is full range', () => {
  const yuv = convert(
    { ...rgba, colorSpace: { matrix: null, fullRange: null, primaries: null } },
    'I420',
  );
  expect(yuv.colorSpace).toEqual({ matrix: 'smpte170m', fullRange: false });
  expect(yuv.chromaLocation).toBe('center');
  expect(convert(yuv, 'RGB').colorSpace).toEqual({ matrix: 'rgb', fullRange: true });
});

test.each([
  ['bt601', 'smpte170m'],
  ['bt2020', 'bt2020-ncl'],
])('%s is an alias of %s', (alias, matrix) => {
  const [aliased, named] = [alias, matrix].map((name) =>
    convert(rgba, { format: 'I420', colorSpace: { matrix: name } }),
  );
  expect(aliased.colorSpace.matrix).toBe(matrix);
  expect(aliased).toEqual(named);
});

test('a YCbCr target inherits what it leaves unstated, and labels are carried along', () => {
  const labels = { primaries: 'bt2020', transfer: 'pq' };
  const source = {
    ...noiseFrame('I420', 4, 4),
    colorSpace: { matrix: 'bt709', fullRange: true, ...labels },
    chromaLocation: 'left',
  };
  const nv12 = convert(source, { format: 'NV12', colorSpace: { fullRange: false } });
  expect(nv12.colorSpace).toEqual({ matrix: 'bt709', fullRange: false, ...labels });
  expect(nv12.chromaLocation).toBe('left');
  expect(convert(source, 'RGB').colorSpace).toEqual({ matrix: 'rgb', fullRange: true, ...labels });
});

test.each([
  [{ format: 'I420', colorSpace: { matrix: 'bt710' } }, /"bt709".*"bt710"/],
  [{ format: 'I420', colorSpace: { matrix: 'toString' } }, /"toString"/],
  [{ format: 'I420', colorSpace: { matrix: ['bt709'] } }, /custom matrix/],
  [{ format: 'I420', colorSpace: { matrix: 'rgb' } }, /YCbCr matrix/],
  [{ format: 'RGB', colorSpace: { matrix: 'bt709' } }, /YCbCr side/],
  [{ format: 'I420', colorSpace: { matrix: { kr: 0.7, kb: 0.3 } } }, /1 - kr - kb/],
  [{ format: 'I420', colorSpace: { matrix: { kr: Number.NaN, kb: 0.3 } } }, /kr NaN/],
  [{ format: 'I420', colorSpace: { fullRange: 'yes' } }, /fullRange/],
  [{ format: 'I420', colorSpace: { range: 'full' } }, /Unknown key "range"/],
  [{ format: 'I420', colorSpace: 'bt709' }, /an object/],
  [{ format: 'I420', chromaLocation: 'top' }, /"topleft"/],
  [{ format: 'RGB565', colorSpace: { fullRange: false } }, /no limited range/],
])('refuses %j', (target, message) => {
  expect(errorOf(() => convert(rgba, target))).toMatchObject({
    code: 'INVALID_COLOR_SPACE',
    message: expect.stringMatching(message),
  });
});

test.each([
  { format: 'I420P10' },
  { format: 'RGB565' },
  { format: 'I420', colorSpace: { matrix: 'bt709' } },
  { format: 'I420', colorSpace: { fullRange: true } },
])("the data sheet's precision refuses %j", (target) => {
  expect(errorOf(() => convert(rgba, target, { precision: 'datasheet' })).code).toBe(
    'UNSUPPORTED_PRECISION',
  );
});

test.each([
  ['unknown', 'smpte170m'],
  ['bt2020nc', 'bt2020-ncl'],
])("ffprobe's matrix %s is %s", (matrix, name) => {
  const frame = { ...noiseFrame('I444', 2, 2), colorSpace: { matrix } };
  expect(convert(frame, 'I420').colorSpace.matrix).toBe(name);
});
