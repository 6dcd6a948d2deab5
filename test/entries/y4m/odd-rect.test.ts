import { expect, test } from 'vitest';
import { readY4m, writeY4m } from '../../../src/entries/y4m/index.js';

test('a visibleRect on an odd pixel keeps chroma in its place', async () => {
  // Each sample is ten times the distance of its centre from the corner, across plus down.
  const plane = (size, step, origin = 0) =>
    Array.from({ length: size * size }, (_, at) => {
      return 10 * (2 * origin + step * ((at % size) + Math.floor(at / size) + 1));
    });
  const data = Uint8Array.from([...plane(10, 1), ...plane(5, 2), ...plane(5, 2)]);
  const visibleRect = { x: 1, y: 1, width: 8, height: 8 };
  const clip = await readY4m(
    writeY4m([{ format: 'I420', width: 10, height: 10, data, visibleRect }]),
  );
  const frames = [];
  for await (const frame of clip) frames.push([...frame.data]);
  expect(frames).toEqual([[...plane(8, 1, 1), ...plane(4, 2, 1), ...plane(4, 2, 1)]]);
});
