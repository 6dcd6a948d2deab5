import { expect, test, vi } from 'vitest';
import * as main from '../../../build/dist/index.js';
import { rgb2ycrcb, ycrcb2rgb } from '../../../src/entries/datasheet/index.js';
import { FORMAT_NAMES, formatInfo } from '../../../src/format/formats.js';

// A module of every kernel would serve the small entry too. So the main entry is the built copy,
// and what earlier test files have loaded is dropped.
vi.hoisted(() => vi.resetModules());

const FORMATS = FORMAT_NAMES.map((name) => formatInfo(name)).filter(
  ({ depth, shiftX, colors }) => depth === 8 && !shiftX && colors.length === 3,
);
const data = Uint8Array.from({ length: 800 * 4 }, (_, at) => (at * at) % 251);

test.each(FORMATS)('the small module reads $name, with gaps too', ({ name, isRgb, planes }) => {
  const [read, plain] = isRgb ? [rgb2ycrcb, 'RGB'] : [ycrcb2rgb, 'I444'];
  for (const times of [1, 2, 3, 4, 5]) {
    const source = {
      format: name,
      width: 35,
      height: 3,
      planes: planes.map((plane) => ({
        data,
        stride: 800,
        pixelStride: plane.elementBytes * times,
      })),
    };
    expect(read(source)).toEqual(read(main.convert(source, plain)));
  }
});
