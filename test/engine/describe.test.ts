import { expect, test } from 'vitest';
import { createTensorConverter } from '../../src/entries/tensor/index.js';
import { createConverter } from '../../src/index.js';

const linesOf = (converter) => converter.describe().split('\n');
const SIZE = { width: 64, height: 48 };

test('a plain job is read, then changed', () => {
  expect(linesOf(createConverter({ format: 'I420', ...SIZE }, 'BGRA'))).toEqual([
    expect.stringMatching(/^read I420 .* 64×48 YCbCr 4:2:0.*limited/),
    expect.stringMatching(/^change colour .* 64×48 RGB.*BGRA$/),
  ]);
});

test('each step has a line, in the order of the work, with the size that it hands on', () => {
  const colorSpace = { matrix: 'bt2020-ncl', primaries: 'bt2020', transfer: 'pq' };
  const options = { rotate: 90, fit: 'contain', intent: 'perceptual', dither: 'ordered' };
  const target = { format: 'v210', width: 32, height: 32 };
  const plan = createConverter({ format: 'P010', ...SIZE, colorSpace }, target, options).describe();
  expect(plan).toMatch(
    /^read P010 .*64×48.*\n.*transpose .*48×64.*\nscale .*24×32.*\nmap bt2020 pq.*\ndither .*24×32.*\nadd bars .*32×32.*\nwrap as v210/s,
  );
});

test('each field has its own steps', () => {
  const lines = linesOf(createConverter({ format: 'I420', ...SIZE }, 'UYVY', { interlaced: true }));
  expect(lines.map((line) => /×(\d+)/.exec(line)[1])).toEqual(['48', '24', '24', '48']);
});

test('a tensor ends with its values', () => {
  const converter = createTensorConverter({ format: 'NV12', ...SIZE }, { width: 8, height: 8 });
  expect(linesOf(converter).at(-1)).toMatch(/^normalise .*8×8.*NCHW float32$/);
});
