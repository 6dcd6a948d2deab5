import { expect, test } from 'vitest';
import { createTensorConverter, fromTensor, toTensor } from '../../../src/entries/tensor/index.js';
import { errorOf, solid } from '../../support/frames.js';

const WHITE = solid('RGB', [255, 255, 255], 8, 4);
const LETTERBOX = { width: 4, height: 4, fit: 'contain' } as const;
const MASK = { format: 'I400', colorSpace: { fullRange: true } } as const;
const CODES = { type: 'uint8', layout: 'NHWC' } as const;

test.each([
  ['center', 1],
  ['top', 0],
  ['bottom', 2],
] as const)('at the %s, the picture starts at row %i', (position, y) => {
  const options = { ...LETTERBOX, position, channels: 'gray' } as const;
  const converter = createTensorConverter(WHITE, options);
  converter.input.data.set(WHITE.data);
  const rows = [0, 1, 2, 3].flatMap((row) => Array(4).fill(+(row === y || row === y + 1)));
  for (const tensor of [toTensor(WHITE, options), converter.convert(WHITE), converter.run()]) {
    expect(tensor.picture).toEqual({ x: 0, y, width: 4, height: 2 });
    expect([...tensor.data]).toEqual(rows);
  }
});

test("changing a result's picture leaves toSource alone", () => {
  const { picture, toSource } = toTensor(WHITE, LETTERBOX);
  picture.y = 3;
  expect(toSource({ x: 0, y: 1 })).toEqual({ x: 0, y: 0 });
});

test.each([
  [[4, 4], undefined],
  [[4, 4], 'NHWC'],
  [[1, 4, 4], undefined],
  [[1, 4, 4], 'NHWC'],
  [[1, 1, 4, 4], undefined],
] as const)('a mask of %j (%s) comes back out of its letterbox', (dims, layout) => {
  const data = Float32Array.from([0.5, 0.5, 0.5, 0.5, 1, 1, 0, 0, 1, 1, 0, 0, 0.5, 0.5, 0.5, 0.5]);
  const mask = fromTensor(
    { data, dims, visibleRect: toTensor(WHITE, LETTERBOX).picture },
    { ...MASK, width: 8, height: 4 },
    { fit: 'fill', filter: 'nearest', layout },
  );
  expect([...mask.data]).toEqual(Array(4).fill([255, 255, 255, 255, 0, 0, 0, 0]).flat());
});

test('two dims are a height and a width, even where one is 3', () => {
  const data = new Uint8Array(6);
  expect(fromTensor({ data, dims: [2, 3] }, MASK)).toMatchObject({ width: 3, height: 2 });
  expect(fromTensor({ data, dims: [3, 2] }, MASK)).toMatchObject({ width: 2, height: 3 });
  const asRgb = () => fromTensor({ data, dims: [2, 3] }, MASK, { channels: 'RGB' });
  expect(errorOf(asRgb).message).toMatch(/3 channels/);
});

test('a visibleRect crops three channels, and must lie inside', () => {
  const tensor = { data: Uint8Array.of(1, 2, 3, 4, 5, 6), dims: [1, 3, 1, 2] };
  const from = (x) =>
    fromTensor({ ...tensor, visibleRect: { x, y: 0, width: 1, height: 1 } }, 'RGB');
  expect([...from(1).data]).toEqual([2, 4, 6]);
  expect(errorOf(() => from(2)).message).toMatch(/visibleRect/);
});

test('a premultiplied frame lies over black, or over the colour of flatten', () => {
  const frame = { ...solid('RGBA', [128, 64, 0, 128]), alphaMode: 'premultiplied' } as const;
  const flatten = { r: 255, g: 255, b: 255 };
  expect([...toTensor(frame, CODES).data]).toEqual([128, 64, 0]);
  expect([...toTensor(frame, { ...CODES, flatten }).data]).toEqual([255, 191, 127]);
});

test('black and white shrink to 188 in linear light', () => {
  const stripes = { ...solid('RGB', [0, 0, 0, 255, 255, 255]), width: 2 };
  const options = { ...CODES, width: 1, height: 1, linearLight: true };
  expect([...toTensor(stripes, options).data]).toEqual([188, 188, 188]);
  expect([...toTensor(stripes, { ...options, channels: 'gray' }).data]).toEqual([188]);
});
