import { expect, test } from 'vitest';
import { createTensorConverter, fromTensor, toTensor } from '../../../src/entries/tensor/index.js';
import { convert } from '../../../src/index.js';
import { errorOf, solid } from '../../support/frames.js';

const frame = solid('RGB', [255, 0, 0], 4, 2);

test.each<[object, RegExp]>([
  [{ std: 0 }, /std.*other than 0/],
  [{ std: [1, 0, 1] }, /std.*other than 0/],
  [{ scale: 0 }, /scale.*other than 0/],
  [{ mean: [0.5] }, /mean.*list of 3.*array of 1/],
  [{ mean: [0.5, 0.5] }, /mean.*list of 3.*array of 2/],
  [{ mean: [0, 0, 0], channels: 'gray' }, /mean.*one channel/],
  [{ mean: [0, NaN, 0] }, /mean.*finite.*NaN/],
  [{ mean: '0.5' }, /mean.*finite/],
  [{ mean: 0.5, type: 'uint8' }, /uint8.*no mean/],
  [{ scale: 1, type: 'int8' }, /int8.*no scale/],
  [{ mean: [123.675, 116.28, 103.53] }, /123\.675.*scale: 1/],
  [{ std: 58.395 }, /58\.395.*scale: 1/],
  [{ layout: 'nhwc' }, /layout.*NHWC/],
  [{ channels: 'RGBA' }, /channels.*BGR/],
  [{ means: 0.5 }, /means/],
])('%j is refused, with nothing written', (options, message) => {
  const { type = 'float32' } = options as { type? };
  const into = new { float32: Float32Array, uint8: Uint8Array, int8: Int8Array }[type](24).fill(7);
  const target = solid('RGB', [7], 4, 6);
  const dims = [1, 'channels' in options ? 1 : 3, 2, 'channels' in options ? 12 : 4];
  for (const call of [
    () => toTensor(frame, { ...options, into }),
    () => createTensorConverter(frame, { ...options, into }),
    () => fromTensor({ data: into, dims }, { format: 'RGB', data: target.data }, options),
  ]) {
    expect(errorOf(call)).toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(message),
    });
  }
  expect(new Set([...into, ...target.data])).toEqual(new Set([7]));
});

test('the advice for a mean in codes works', () => {
  const { data } = toTensor(frame, { scale: 1, mean: 123.675, std: 58.395 });
  expect(data[0]).toBeCloseTo(2.2489, 4);
  expect(toTensor(frame, { scale: 1 / 255, mean: 100 }).data[0]).toBe(-99);
});

test.each([
  [new Uint8Array(96), /into.*Float32Array.*Uint8Array/],
  [new Float64Array(24), /into.*Float32Array.*Float64Array/],
  [Array(24), /into.*Float32Array.*array of 24/],
  [new Float32Array(23), /24 values, but into has 23/],
  [new Float32Array(48), /24 values, but into has 48.*subarray/],
])('a wrong into is refused and left alone: %#', (array, message) => {
  const into = array.fill(7) as Float32Array;
  for (const call of [
    () => toTensor(frame, { into }),
    () => createTensorConverter(frame, { into }),
    () => createTensorConverter(frame).convert(frame, into),
  ]) {
    expect(errorOf(call).message).toMatch(message);
  }
  expect(new Set(into)).toEqual(new Set([7]));
});

test('a short frame leaves into alone', () => {
  const into = new Float32Array(24).fill(7);
  errorOf(() => toTensor({ ...frame, data: frame.data.subarray(1) }, { into }));
  expect(new Set(into)).toEqual(new Set([7]));
});

test.each<[object, object, RegExp]>([
  [{ dims: [1, 3, 2, 5] }, {}, /need 30 values, but the data has 24/],
  [{ dims: [2, 3, 2, 2] }, {}, /batch/],
  [{ dims: [1, 4, 3, 2] }, {}, /3 or 1 channels/],
  [{ dims: [1, 3, 2, 4] }, { layout: 'NHWC' }, /channels as NHWC/],
  [{ dims: [1, 2, 4, 3] }, { layout: 'nhwc' }, /layout/],
  [{ dims: [24] }, {}, /dims/],
  [{ dims: [1, 3, -2, -4] }, {}, /dims/],
  [{ dims: undefined }, {}, /dims/],
  [{ data: new Float64Array(24) }, {}, /Float32Array.*Float64Array/],
  [{ data: new Uint16Array(24), type: 'uint16' }, {}, /float16.*uint16/],
])('fromTensor refuses a tensor that does not fit: %#', (change, options, message) => {
  const data = new Uint8Array(24).fill(7);
  const tensor = { data: new Float32Array(24), dims: [1, 3, 2, 4], ...change };
  expect(errorOf(() => fromTensor(tensor, { format: 'RGB', data }, options)).message).toMatch(
    message,
  );
  expect(new Set(data)).toEqual(new Set([7]));
});

test('a converter refuses what it would ignore, and use after disposal', () => {
  const converter = createTensorConverter(frame);
  const run: (given) => unknown = converter.run;
  errorOf(() => run(frame));
  errorOf(() => run(new Float32Array(24)));
  expect(errorOf(() => converter.convert(solid('RGB', [0, 0, 0]))).code).toBe('FRAME_MISMATCH');
  converter.dispose();
  expect(errorOf(() => converter.run()).code).toBe('DISPOSED');
});

test('toSource needs whole places', () => {
  const toSource: (place) => unknown = toTensor(frame).toSource;
  expect(errorOf(() => toSource({ x: 1, y: NaN })).message).toMatch(/y.*finite/);
  expect(errorOf(() => toSource({ x: 1, y: 1, width: 2 })).message).toMatch(/height.*finite/);
});

test("the core's refusal of floats points here", () => {
  const data = new Float32Array(24);
  expect(errorOf(() => convert(frame, { format: 'RGB', data })).message).toMatch(
    'lumachroma/tensor',
  );
  expect(errorOf(() => convert({ ...frame, data }, 'I420')).message).toMatch('lumachroma/tensor');
});

test("a converter's into that has been transferred is refused", () => {
  const into = new Float32Array(12);
  const converter = createTensorConverter({ format: 'RGB', width: 2, height: 2 }, { into });
  structuredClone(into, { transfer: [into.buffer] });
  expect(errorOf(() => converter.run()).message).toMatch(/transferred/);
});
