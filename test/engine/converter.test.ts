import { expect, test } from 'vitest';
import { convert, createConverter, createFrame } from '../../src/index.js';
import { oracleConvert } from '../oracle/convert.js';
import { errorOf, expectBytes, noiseFrame } from '../support/frames.js';
import { GUARD, spread } from '../support/padded.js';

const EXACT = { precision: 'exact' };
const shape = { format: 'I420', width: 35, height: 7, colorSpace: { matrix: 'bt709' } };
const frameOf = (seed) => ({ ...noiseFrame('I420', 35, 7, seed), ...shape });
const rgbaOf = (frame) => oracleConvert(frame, { format: 'RGBA' });

test('run converts whatever input holds now, and its views stay valid', () => {
  const converter = createConverter(shape, 'RGBA', EXACT);
  const { input, output } = converter;
  for (const seed of [1, 2]) {
    input.data.set(frameOf(seed).data);
    expect(converter.run()).toBe(output);
    createConverter({ ...shape, width: 2000, height: 2000 }, 'RGBA').run();
    converter.convert(frameOf(3));
    expectBytes(output.data, rgbaOf(frameOf(seed)));
  }
});

test('kernel says what runs', () => {
  expect(
    ['auto', 'simd', 'lut'].map((kernel) => createConverter(shape, 'RGBA', { kernel }).kernel),
  ).toEqual(['simd', 'simd', 'lut']);
});

test('convert takes frames or bare bytes, and uses the planned colours where they are unstated', () => {
  const converter = createConverter(shape, 'RGBA', EXACT);
  const frame = frameOf(1);
  for (const source of [frame, frame.data, { ...frame, colorSpace: undefined }]) {
    const [bytes, target] = [new Uint8Array(35 * 7 * 4), createFrame('RGBA', 35, 7)];
    converter.convert(source, bytes);
    converter.convert(source, target);
    for (const data of [bytes, target.data, converter.convert(source).data])
      expectBytes(data, rgbaOf(frame));
  }
});

test.each([
  { format: 'NV12' },
  { width: 36 },
  { colorSpace: { matrix: 'bt601' } },
  { colorSpace: { fullRange: true } },
  { chromaLocation: 'left' },
  { visibleRect: { x: 0, y: 0, width: 2, height: 2 } },
])('convert refuses a frame with %j', (change) => {
  expect(
    errorOf(() => createConverter(shape, 'RGBA').convert({ ...frameOf(1), ...change })).code,
  ).toBe('FRAME_MISMATCH');
});

test('input and output take the given layouts, and padding is left alone', () => {
  const frame = frameOf(1);
  const source = spread(frame, 5, 0);
  const target = spread({ ...frame, format: 'RGBA', data: rgbaOf(frame) }, 3, 0);
  const converter = createConverter(
    { ...shape, layout: source.storage.layout },
    { format: 'RGBA', layout: target.storage.layout },
    EXACT,
  );
  converter.input.data.set(source.buffer.subarray(0, converter.input.data.length));
  converter.output.data.fill(GUARD);
  const { data } = converter.run();
  expectBytes(data, target.buffer.subarray(0, data.length));
});

test('editing a result or the arguments changes no later result', () => {
  const [matrix, options] = [{ kr: 0.25, kb: 0.25 }, { ...EXACT }];
  const target = { format: 'I444', colorSpace: { matrix } };
  const converter = createConverter(shape, target, options);
  const expected = convert(frameOf(1), target, options);
  converter.convert(frameOf(1)).colorSpace.matrix.kr = 0.5;
  matrix.kb = 0.1;
  options.flip = true;
  expect(converter.convert(frameOf(1))).toEqual(expected);
});
