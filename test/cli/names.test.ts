import { expect, test } from 'vitest';
import { fittingAdvice } from '../../src/cli/input/fitting.js';
import { pathAt, sequenceOf } from '../../src/cli/sequence.js';
import { formatInName, sizeInName } from '../../src/raw/file-names.js';
import { formatNamed } from '../../src/raw/format-names.js';

test.each([
  ['nV12', { format: 'NV12' }],
  ['yuv420p', { format: 'I420' }],
  ['YUYV422', { format: 'YUY2' }],
  ['p010le', { format: 'P010' }],
  ['yuva444p10', { format: 'I444AP10' }],
  ['yuvj420p', { format: 'I420', fullRange: true }],
  ['gray', { format: 'I400', fullRange: true }],
  ['p010be', undefined],
  ['constructor', undefined],
])('the format %s', (name, expected) => {
  expect(formatNamed(name)).toEqual(expected);
});

test.each([
  ['clip_4000X1824.NV21', 'NV21', 4000, 1824],
  ['foreman_cif.yuv', 'I420', 352, 288],
  ['akiyo_qcif.YUV', 'I420', 176, 144],
  ['640x480_nv12/park_joy_1080p50.yuv', 'I420', 1920, 1080],
  ['cam-1280x720-yuyv422.raw', 'YUY2', 1280, 720],
  ['out_8x8.nv12.yuv', 'NV12', 8, 8],
  ['Beauty_1920x1080_120fps_444_10bit_YUV.yuv', 'I444P10', 1920, 1080],
  ['gray_rgb_frame_422_8x8.yuv', 'I420', 8, 8],
  ['pacific.bin', undefined, undefined, undefined],
])('%s is %s %s×%s', (name, format, width, height) => {
  const size = sizeInName(name);
  expect([formatInName(name)?.format, size?.width, size?.height]).toEqual([format, width, height]);
});

test.each([
  ['frame-%04d.png', 'frame-0012.png'],
  ['5%d/%d.png', '5%d/12.png'],
  ['100%%-%03d.png', '100%-012.png'],
  ['100%.png', undefined],
  ['50%done.png', undefined],
  ['my%20dog.png', undefined],
])('frame 12 of %s is %s', (pattern, expected) => {
  const sequence = sequenceOf(pattern);
  expect(sequence && pathAt(sequence, 12)).toBe(expected);
});

test("suggests a decoder's padded height", () => {
  const advice = fittingAdvice(1920 * 1088 * 1.5 * 7, 'I420', { width: 1920, height: 1080 });
  expect(advice).toContain('--size 1920x1088 (7 frames)');
});
