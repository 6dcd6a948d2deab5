import { expect, test } from 'vitest';
import { toTensor } from '../../../src/entries/tensor/index.js';

const CODES = Array.from({ length: 256 }, (_, code) => code);
const RAMP = {
  format: 'RGB',
  width: 256,
  height: 1,
  data: Uint8Array.from(CODES.flatMap((code) => [code, code, code])),
};

test.each([
  [1 / 255, 0, 1],
  [1 / 255, 0.485, 0.229],
  [1 / 255, 0.5, 0.5],
  [1, 127.5, 128],
  [1 / 255, 100 / 255 + 1e-13, 0.3],
  [-1, 0, 1],
])('each code becomes the nearest float, at scale %d, mean %d and std %d', (scale, mean, std) => {
  const { data } = toTensor(RAMP, { scale, mean, std });
  const row = CODES.map((code) => Math.fround((code * scale - mean) / std));
  expect([...data]).toEqual([...row, ...row, ...row]);
});
