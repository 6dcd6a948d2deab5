import { expect, test, vi } from 'vitest';
import * as main from '../../../build/dist/index.js';
import { rgb2ycrcb, ycrcb2rgb } from '../../../src/entries/datasheet/index.js';
import { ffmpegRows } from '../../../src/format/ffmpeg-rows.js';
import { FORMAT_NAMES, formatInfo } from '../../../src/format/formats.js';
import { noiseFrame } from '../../support/frames.js';

// A module of every kernel would serve the small entry too. So the main entry is the built copy,
// and what earlier test files have loaded is dropped.
vi.hoisted(() => vi.resetModules());

const ALL_FORMATS = [
  ...new Set([...FORMAT_NAMES, ...ffmpegRows().keys()].map((name) => formatInfo(name))),
];
const FORMATS = ALL_FORMATS.filter(
  ({ name, depth, shiftX, shiftY, colors }) =>
    depth === 8 && !shiftX && !shiftY && colors.length === 3 && name !== 'pal8',
);
const data = Uint8Array.from({ length: 800 * 4 }, (_, at) => (at * at) % 251);

function channelsOf(frame, isRgb) {
  const planes = main.planesOf(main.convert(frame, isRgb ? 'GBRP' : 'I444'));
  const names = isRgb ? ['g', 'b', 'r'] : ['y', 'cb', 'cr'];
  return Object.fromEntries(planes.map((plane, at) => [names[at], plane.data]));
}

test.each(FORMATS)('the small module reads $name, with gaps too', ({ name, isRgb, planes }) => {
  const read = isRgb ? rgb2ycrcb : ycrcb2rgb;
  for (const times of [1, 2, 3, 4, 5]) {
    const source = {
      format: name,
      width: 35,
      height: 3,
      planes: planes.map((plane, index) => ({
        data: data.subarray(7 * index),
        stride: 800,
        pixelStride: plane.elementBytes * times + index,
      })),
    };
    expect(read(source)).toEqual(read(channelsOf(source, isRgb)));
  }
});

test.each([
  { x: 3, y: 1, width: 190, height: 95 },
  { x: 0, y: 2, width: 200, height: 98 },
])('a visibleRect of %j is read across chunks of words', (visibleRect) => {
  const source = { ...noiseFrame('ARGB', 200, 100), visibleRect };
  const [got, expected] = [source, channelsOf(source, true)].map((each) => rgb2ycrcb(each).y);
  expect(got.join()).toBe(expected.join());
});

test('every other format is refused, with the one to convert it to', () => {
  for (const { name, isRgb } of ALL_FORMATS.filter((format) => !FORMATS.includes(format))) {
    const call = () => (isRgb ? rgb2ycrcb : ycrcb2rgb)(main.createFrame(name, 8, 8));
    expect(call, name).toThrow(`Convert it to ${isRgb ? 'RGB' : 'I444'} first.`);
  }
});

test.each([
  { format: 'yuvj444p' },
  { colorSpace: { matrix: 1 } },
  { colorSpace: { matrix: 'ycgco' } },
])('%j is refused, as the sheet does not define it', (stated) => {
  const frame = { format: 'I444', width: 1, height: 1, data: new Uint8Array(3), ...stated };
  expect(() => ycrcb2rgb(frame)).toThrow('The data sheet defines only');
});
