import { expect, test } from 'vitest';
import { rgb2ycrcb, ycrcb2rgb } from '../../../src/entries/datasheet/index.js';
import { noiseFrame } from '../../support/frames.js';

test.each([
  ['BGRA', rgb2ycrcb],
  ['I444', ycrcb2rgb],
])('a visibleRect of %s on an odd pixel gives those pixels alone', (format, run) => {
  const frame = noiseFrame(format, 5, 4);
  const part = run({ ...frame, visibleRect: { x: 1, y: 1, width: 3, height: 2 } });
  for (const [name, words] of Object.entries(run(frame))) {
    expect([...part[name]]).toEqual([6, 7, 8, 11, 12, 13].map((pixel) => words[pixel]));
  }
});
