import { describe, expect, test } from 'vitest';
import {
  ports,
  rgb2ycrcb,
  round,
  saturate,
  tables,
  ycrcb2rgb,
} from '../../../src/entries/datasheet/index.js';
import { forwardWords, inverseWords } from '../../oracle/color.js';
import { unpack } from '../../oracle/formats.js';
import { errorOf, noiseFrame } from '../../support/frames.js';

const halfUp = (word, bits) => Math.floor(word / 2 ** bits + 0.5);
const clamp = (word, most) => Math.max(0, Math.min(most, word));
const wrapped = (word) => (word > 65_535 ? word - 131_072 : word);

describe('rgb2ycrcb', () => {
  test('gives the known words of red and white', () => {
    const red = { r: [255], g: [0], b: [0] };
    expect(rgb2ycrcb(red, { saturate: true })).toEqual({
      y: Uint16Array.of(20926),
      cb: Uint16Array.of(11539),
      cr: Uint16Array.of(30664),
    });
    expect(rgb2ycrcb(red, { round: true })).toEqual({
      y: Uint8Array.of(82),
      cb: Uint8Array.of(90),
      cr: Uint8Array.of(240),
    });
    expect(rgb2ycrcb({ r: 255, g: 255, b: 255 }).y[0]).toBe(60196);
  });

  test('takes a frame in any 8-bit RGB format', () => {
    const frame = noiseFrame('ABGR', 200, 101);
    const { R, G, B } = unpack('ABGR', 200, 101, frame.data);
    expect([...rgb2ycrcb(frame).cr]).toEqual(
      [...R.values].map((r, at) => forwardWords(r, G.values[at], B.values[at])[2]),
    );
  });
});

describe('ycrcb2rgb', () => {
  test.each([
    [{}, Int32Array, (word) => word],
    [{ wrap: true }, Int32Array, wrapped],
    [{ round: true }, Int16Array, (word) => halfUp(word, 7)],
    [{ saturate: true }, Int32Array, (word) => clamp(word, 255 * 128)],
    [{ round: true, saturate: true }, Uint8Array, (word) => clamp(halfUp(word, 7), 255)],
  ])('with %j, on a frame', (options, Type, stages) => {
    const frame = noiseFrame('NV24', 100, 100);
    const { Y, U, V } = unpack('NV24', 100, 100, frame.data);
    const expected = Type.from(Y.values, (y, at) =>
      stages(inverseWords(y, U.values[at], V.values[at])[2]),
    );
    expect(ycrcb2rgb(frame, options).b).toEqual(expected);
  });

  test('blue passes its 17-bit port', () => {
    const corner = { y: [255], cb: [255], cr: [128] };
    expect([ycrcb2rgb(corner).b[0], ycrcb2rgb(corner, { wrap: true }).b[0]]).toEqual([
      68377, -62695,
    ]);
    expect(ports.ycrcb2rgb.outputs.b).toEqual({
      bits: 17,
      integerBits: 10,
      fractionBits: 7,
      signed: true,
    });
  });
});

test('the tables add up to the words', () => {
  const { y, cb, cr, constant } = tables.ycrcb2rgb.g;
  expect(y[200] + cb[3] + cr[77] + constant).toBe(inverseWords(200, 3, 77)[1]);
  expect(tables.rgb2ycrcb.y.b[1]).toBe(0b00011001);
});

test('round goes half up, and saturate clamps', () => {
  expect([...round([64, 63, -64, -65, 2 ** 31 - 1], { fractionBits: 7 })]).toEqual([
    1,
    0,
    0,
    -1,
    2 ** 24,
  ]);
  expect([...round([5], { fractionBits: 0 })]).toEqual([5]);
  expect([...saturate([-1, 255, 256], { bits: 8 })]).toEqual([0, 255, 255]);
  expect([...saturate(Int16Array.of(-129, -128, 128), { bits: 8, signed: true })]).toEqual([
    -128, -128, 127,
  ]);
});

test.each([
  [() => rgb2ycrcb({ r: [256], g: [0], b: [0] }), /r\[0\].*256/],
  [() => rgb2ycrcb({ r: [1, 2], g: [0], b: [0] }), /one length/],
  [() => rgb2ycrcb({ r: [1], g: [0] }), /Expected b/],
  [() => rgb2ycrcb({ r: [1], g: [0], b: [0] }, { wrap: true }), /Unknown key "wrap"/],
  [() => rgb2ycrcb(noiseFrame('RGB48', 1, 1)), /8-bit RGB/],
  [() => ycrcb2rgb(noiseFrame('I420', 2, 2)), /4:4:4/],
  [() => ycrcb2rgb({ ...noiseFrame('I444', 2, 2), colorSpace: { matrix: 'bt709' } }), /BT\.601/],
  [() => round([1.5], { fractionBits: 1 }), /words\[0\]/],
  [() => saturate([1], { bits: 0 }), /bits/],
])('bad input is refused: %#', (call, message) => {
  expect(errorOf(call).message).toMatch(message);
});
