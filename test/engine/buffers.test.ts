import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { sharedWorkspace } from '../../src/engine/run/shared-pipelines.js';
import { ENGINE } from '../../src/entries/main/engine.js';
import { convert, createFrame } from '../../src/index.js';
import { oracleConvert } from '../oracle/convert.js';
import { expectBytes, noiseFrame } from '../support/frames.js';

const EXACT = { precision: 'exact' };
const rgba = noiseFrame('RGBA', 18, 6);
const expected = oracleConvert(rgba, { format: 'I420' });

function at(offset, buffer) {
  new Uint8Array(buffer).set(rgba.data, offset);
  return buffer;
}

test.each([
  ['a pooled Buffer', () => [Buffer.from('x'), Buffer.from(rgba.data)][1]],
  ['an ArrayBuffer', () => rgba.data.slice().buffer],
  ['a SharedArrayBuffer', () => at(0, new SharedArrayBuffer(432))],
  ['a DataView at an odd offset', () => new DataView(at(3, new ArrayBuffer(500)), 3, 432)],
  ['a Uint32Array', () => new Uint32Array(at(8, new ArrayBuffer(500)), 8, 108)],
  ['a Uint8ClampedArray', () => new Uint8ClampedArray(rgba.data)],
  ["another realm's buffer", () => at(0, runInNewContext('new ArrayBuffer(432)'))],
])('%s is a source', (_, make) => {
  expectBytes(convert({ ...rgba, data: make() }, 'I420', EXACT).data, expected);
});

test('a target is written in place, and what is past the frame is left alone', () => {
  const exact = new Uint8Array(expected.length);
  expect(convert(rgba, { format: 'I420', data: exact }, EXACT).data).toBe(exact);
  const longer = new Uint8Array(expected.length + 9).fill(7);
  const result = convert(rgba, { format: 'I420', data: longer.subarray(4) }, EXACT);
  expectBytes(result.data, expected);
  expect([...longer]).toEqual([7, 7, 7, 7, ...expected, 7, 7, 7, 7, 7]);
});

test('a kept result outlives later, larger conversions and the turnover of cached plans', () => {
  const kept = convert(rgba, 'I420', EXACT);
  convert(createFrame('RGBA64', 65_535, 3), 'I420P10');
  for (let width = 1; width < 200; width++)
    convert(createFrame('RGBA', width, 1), 'NV12', { kernel: 'lut' });
  expectBytes(kept.data, expected);
  expectBytes(convert(rgba, 'I420', EXACT).data, expected);
});

test.each([
  [65_535, 1],
  [1, 65_535],
])('a frame of %i×%i converts', (width, height) => {
  const source = noiseFrame('NV12', width, height);
  const options = { ...EXACT, upsample: 'bilinear', flip: true };
  expectBytes(
    convert(source, 'RGBA', options).data,
    oracleConvert(source, { format: 'RGBA' }, options),
  );
});

test.each([
  ['RGBA', 'BGRA', 0, {}],
  ['RGBA', 'BGRA', 0, { flip: true }],
  ['RGBA', 'I420', 0, {}],
  ['I420', 'RGBA', 0, {}],
  ['I420', 'NV12', 0, {}],
  ['I420', 'YV12', 0, {}],
  ['RGB', 'BGR', 1000, {}],
])('%s converts to %s on top of itself (offset %i, %j)', (format, target, offset, options) => {
  const source = noiseFrame(format, 640, 360);
  const apart = convert(source, target, options).data;
  const shared = new Uint8Array(4 * 640 * 360);
  shared.set(source.data);
  const result = convert(
    { ...source, data: shared.subarray(0, source.data.length) },
    { format: target, data: shared.subarray(offset) },
    options,
  );
  expectBytes(result.data, apart);
});

test('1,000 frames into one reused buffer take no more wasm memory than one, however tall', () => {
  const [source, target] = [createFrame('I420', 640, 360), createFrame('RGBA', 640, 360)];
  convert(source, target);
  const { top, bytes } = sharedWorkspace(ENGINE);
  for (let frame = 0; frame < 1000; frame++) convert(source, target);
  expect(sharedWorkspace(ENGINE).top).toBe(top);
  convert(createFrame('I420', 640, 20_000), 'RGBA');
  expect(sharedWorkspace(ENGINE).bytes.length - bytes.length).toBeLessThanOrEqual(65_536);
});

test.each([6, 7, 8, 9])('pixels of three words may lie %i bytes apart', (pixelStride) => {
  const { data: tight, ...shape } = noiseFrame('RGB48', 20, 1);
  const data = new Uint8Array(20 * pixelStride);
  for (let x = 0; x < 20; x++) data.set(tight.subarray(6 * x, 6 * x + 6), x * pixelStride);
  const spaced = { format: 'RGB48', width: 20, height: 1, planes: [{ data, pixelStride }] };
  const wanted = oracleConvert({ ...shape, data: tight }, { format: 'RGBA64' });
  expectBytes(convert(spaced, 'RGBA64').data, wanted);
});
