import { describe, expect, test } from 'vitest';
import { sharedWorkspace } from '../../../src/engine/run/shared-pipelines.js';
import { draw, fill } from '../../../src/entries/draw/index.js';
import { ENGINE } from '../../../src/entries/main/engine.js';
import { convert, createFrame, planesOf } from '../../../src/index.js';
import { difference } from '../../oracle/convert.js';
import { errorOf, expectBytes, noise, noiseFrame, solid, wordsOf } from '../../support/frames.js';
import { blended, largestError, layerOf } from './reference.js';

const WHITE = { r: 255, g: 255, b: 255 };
const PQ = { matrix: 'bt2020-ncl', primaries: 'bt2020', transfer: 'pq' } as const;

const grey = (width, height, code = 0) => ({
  ...solid('I400', [code], width, height),
  colorSpace: { fullRange: true },
});

describe('placing', () => {
  test('both functions return their target', () => {
    const target = createFrame('NV12', 4, 4);
    expect(fill(target, WHITE)).toBe(target);
    expect(draw(target, grey(2, 2))).toBe(target);
  });

  test('an opaque tile has the bytes that convert gives', () => {
    const camera = noiseFrame('I420', 64, 48);
    const rect = { x: 32, y: 18, width: 32, height: 18 };
    const grid = draw(createFrame('I420', 64, 36), camera, { ...rect, fit: 'cover' });
    const tile = convert(camera, { format: 'I420', width: 32, height: 18 }, { fit: 'cover' });
    expectBytes(convert({ ...grid, visibleRect: rect }, 'I420').data, tile.data);
  });

  test('a BT.709 tile keeps its colour in a BT.601 grid', () => {
    const colorSpace = { matrix: 'bt709' } as const;
    const tile = convert(solid('RGB', [200, 100, 50], 2, 2), { format: 'I420', colorSpace });
    const { data } = convert(draw(createFrame('I420', 2, 2), tile), 'RGB');
    [200, 100, 50].forEach((value, at) => {
      expect(Math.abs(data[at] - value)).toBeLessThanOrEqual(1);
    });
  });

  test.each([
    [undefined, [7, 7, 255, 7, 7]],
    ['left', [255, 7, 7, 7, 7]],
    ['right', [7, 7, 7, 7, 255]],
  ])('contain leaves its bars, at position %s', (position, row) => {
    const options = { width: 5, height: 1, fit: 'contain', position };
    expect([...draw(grey(5, 1, 7), grey(3, 3, 255), options).data]).toEqual(row);
  });

  test('the mask is stretched over the bars too', () => {
    const mask = { data: Uint8Array.of(0, 0, 100, 0, 0), width: 5, height: 1 };
    const options = { width: 5, height: 1, fit: 'contain', mask };
    expect([...draw(grey(5, 1), grey(3, 3, 255), options).data]).toEqual([0, 0, 100, 0, 0]);
  });

  test('one side keeps the proportions', () => {
    const { data } = draw(grey(3, 2), grey(8, 4, 9), { width: 2 });
    expect([...data]).toEqual([9, 9, 0, 0, 0, 0]);
  });

  test('a target with a visibleRect is drawn on within it', () => {
    const target = { ...grey(5, 1), visibleRect: { x: 1, y: 0, width: 3, height: 1 } };
    expect([...draw(target, grey(9, 1, 9), { x: 1 }).data]).toEqual([0, 0, 9, 9, 0]);
    expect([...fill(target, WHITE).data]).toEqual([0, 255, 255, 255, 0]);
  });

  test.each([-(2 ** 40), -4, 4, 2 ** 32])('nothing is drawn at x = %d', (x) => {
    expect([...draw(grey(4, 1), grey(4, 1, 9), { x }).data]).toEqual([0, 0, 0, 0]);
  });

  test.each([
    ['I420', 'RGBA', 3],
    ['I420', 'I420', 4],
    ['P010', 'I420A', 3],
    ['v210', 'NV12', 3],
    ['BGRA', 'I420', -3],
  ])('%s takes %s over several strips', (to, from, place) => {
    const [target, source] = [noiseFrame(to, 1401, 171), noiseFrame(from, 1390, 180, 2)];
    const options = { x: place, y: -place, mask: { data: noise(35), width: 7, height: 5 } };
    const visible = { ...source, visibleRect: { x: 2, y: 4, width: 1380, height: 170 } };
    const expected = blended(target, layerOf(target, visible, {}, { flip: true }), options);
    draw(target, visible, { ...options, flip: true });
    expect(largestError(target, expected)).toBeLessThanOrEqual(1.02);
  });

  test("Android's interleaved planes are both drawn on", () => {
    const [nv12, logo] = [noiseFrame('NV12', 20, 6), noiseFrame('RGBA', 9, 3)];
    const data = nv12.data.slice();
    const chroma = [120, 121].map((at) => ({
      data: data.subarray(at),
      stride: 20,
      pixelStride: 2,
    }));
    const planes = [{ data: data.subarray(0, 120) }, ...chroma];
    draw({ format: 'I420', width: 20, height: 6, planes }, logo, { x: 3, y: 1 });
    expectBytes(data, draw(nv12, logo, { x: 3, y: 1 }).data);
  });
});

describe('alpha', () => {
  test('a transparent colour leaves no fringe', () => {
    const logo = solid('RGBA', [0, 255, 0, 0], 2, 2);
    logo.data.set([255, 255, 255, 255]);
    const target = draw(fill(createFrame('I420', 2, 2), { r: 0, g: 0, b: 0 }), logo);
    expect([...target.data]).toEqual([235, 16, 16, 16, 128, 128]);
  });

  test('on alpha it is source-over', () => {
    // Alpha is 0.6 + 0.4 · 0.4, and red takes 0.6 of that.
    const { data } = draw(solid('RGBA', [0, 0, 255, 102]), solid('RGBA', [255, 0, 0, 153]));
    expect([...data]).toEqual([201, 0, 54, 194]);
  });

  test('premultiplied frames are drawn, and drawn on', () => {
    const source = { ...solid('RGBA', [153, 0, 0, 153]), alphaMode: 'premultiplied' };
    const target = { ...solid('RGBA', [0, 0, 102, 102]), alphaMode: 'premultiplied' };
    expect([...draw(solid('RGB', [0, 0, 255]), source).data]).toEqual([153, 0, 102]);
    expect([...draw(target, source).data]).toEqual([153, 0, 41, 194]);
    expect([...fill(target, { r: 255, g: 100, b: 0, alpha: 0.2 }).data]).toEqual([51, 20, 0, 51]);
  });

  test('a flattened source is opaque', () => {
    const source = solid('RGBA', [255, 0, 0, 153]);
    const drawn = (opacity) => draw(solid('RGB', [0, 0, 0]), source, { flatten: WHITE, opacity });
    expect([...drawn(1).data]).toEqual([255, 102, 102]);
    expect([...drawn(1 / 3).data]).toEqual([85, 34, 34]);
  });

  test('a mask that is a limited-range frame runs from 16 to 235', () => {
    const mask = { format: 'I400', width: 3, height: 1, data: Uint8Array.of(16, 89, 235) };
    expect([...draw(grey(3, 1), grey(3, 1, 255), { mask }).data]).toEqual([0, 85, 255]);
  });

  test('a mask may be a plane of the target', () => {
    const [target, source] = [{ ...grey(900, 300), data: noise(900 * 300) }, grey(900, 300, 200)];
    const apart = { ...target, data: target.data.slice() };
    draw(apart, source, { y: 150, mask: target });
    expectBytes(draw(target, source, { y: 150, mask: target }).data, apart.data);
  });
});

describe("convert's other options", () => {
  test.each([
    ['I420', 'UYVY', { interlaced: true }],
    ['NV12', 'RGB', { downsample: 'sharp' }],
  ])('%s takes opaque %s with %j, and refuses to blend it', (to, from, options) => {
    const source = noiseFrame(from, 16, 8);
    const drawn = (more) => draw(createFrame(to, 16, 8), source, { ...options, ...more });
    expectBytes(drawn({}).data, convert(source, to, options).data);
    for (const more of [{ opacity: 0.5 }, { y: 1 }])
      expect(errorOf(() => drawn(more)).message).toContain(`Leave ${Object.keys(options)} out`);
  });

  test.each(['RGB565', 'RGB565BE', 'bgr555le', 'monow'])('%s is dithered after any blend', (to) => {
    const options = { dither: 'ordered' };
    const grey = solid('RGB', [100, 100, 100], 16, 8);
    const expected = convert(grey, to, options).data;
    const drawn = (source, more) =>
      draw(convert(solid('RGB', [0, 0, 0], 16, 8), to), source, { ...options, ...more }).data;
    expectBytes(drawn(grey), expected, 'opaque');
    expectBytes(drawn(convert(grey, 'BGRA')), expected, 'opaque BGRA');
    expectBytes(drawn(solid('RGB', [200, 200, 200], 16, 8), { opacity: 0.5 }), expected, 'half');
  });

  test.each([
    ['UYVY', 'I420A', { interlaced: true }],
    ['I420', 'RGBA', { dither: 'ordered' }],
    ['BGRA', 'P010', { dither: 'ordered' }],
    ['I420', 'RGBA', { linearLight: true, fit: 'cover', position: 'top' }, { width: 9, height: 3 }],
  ])('%s blends %s with %j', (to, from, options, size = {}) => {
    const [target, source] = [noiseFrame(to, 20, 12), noiseFrame(from, 16, 8)];
    const placing = { x: 1, y: 2, opacity: 0.9 };
    const expected = blended(target, layerOf(target, source, size, options), placing);
    draw(target, source, { ...placing, ...size, ...options });
    expect(largestError(target, expected)).toBeLessThanOrEqual(0.55);
  });

  test.each(['X2RGB10', 'GBRP12', 'P016', 'I400P16'])(
    '%s takes scaled, premultiplied alpha',
    (to) => {
      const source = { ...solid('RGBA', [153, 0, 0, 153], 3, 3), alphaMode: 'premultiplied' };
      const target = fill(createFrame(to, 2, 2), { r: 0, g: 0, b: 255 });
      const mixed = convert(solid('RGB', [153, 0, 102], 2, 2), to);
      draw(target, source, { width: 2 });
      expect(difference(mixed, target.data, mixed.data).largest).toBeLessThanOrEqual(1);
    },
  );
});

describe('HDR', () => {
  const hdr = () => createFrame({ format: 'I420P10', width: 2, height: 2, colorSpace: PQ });
  const lumaOf = (frame) => wordsOf(planesOf(frame)[0].data)[3];
  // 203 cd/m² is a PQ signal of 0.5807.
  const SDR_WHITE = Math.round(64 + 876 * 0.5807);

  test('white is 203 cd/m² on PQ', () => {
    const logo = solid('RGBA', [255, 255, 255, 255], 2, 2);
    expect(lumaOf(draw(hdr(), logo))).toBe(SDR_WHITE);
    expect(lumaOf(draw(hdr(), convert(logo, 'I420')))).toBe(SDR_WHITE);
    expect(lumaOf(fill(hdr(), WHITE))).toBe(SDR_WHITE);
    expect(lumaOf(fill(hdr(), WHITE, { x: 1, y: 1 }))).toBe(SDR_WHITE);
    expect(lumaOf(draw(hdr(), logo, { intent: 'none' }))).toBe(940);
  });

  test('PQ is mapped onto an unlabelled frame, and copied onto PQ', () => {
    const source = { ...noiseFrame('I420P10', 2, 2), colorSpace: PQ };
    const mapped = convert(source, 'RGB', { intent: 'perceptual' });
    expectBytes(draw(createFrame('RGB', 2, 2), source).data, mapped.data);
    expectBytes(draw(hdr(), source).data, convert(source, 'I420P10').data);
  });
});

describe('bad input changes nothing', () => {
  const mask = { data: new Uint8Array(4).fill(255), width: 2, height: 2 };
  const failure = (call) => {
    const target = noiseFrame('I420', 8, 8);
    const error = errorOf(() => call(target));
    expectBytes(target.data, noiseFrame('I420', 8, 8).data);
    return error.message;
  };

  test.each([
    [{ x: 0.5 }, /x to be a whole number/],
    [{ y: '1' }, /y to be a whole number/],
    [{ width: 0 }, /width/],
    [{ opacity: 80 }, /opacity to be from 0 to 1/],
    [{ opacity: Number.NaN }, /opacity/],
    [{ left: 3 }, /Unknown key "left"/],
    [{ background: WHITE }, /Use fill/],
    [{ x: 99, fit: 'tile' }, /fit/],
    [{ width: 4, precision: 'datasheet' }, /does not define scaling/],
    [{ mask: mask.data }, /\{ data, width, height \}/],
    [{ mask: { ...mask, data: [1, 1, 1, 1] } }, /Uint8Array or a Float32Array/],
    [{ mask: { ...mask, data: new Float64Array(4) } }, /Uint8Array or a Float32Array/],
    [{ mask: { ...mask, width: 3 } }, /needs 6 values/],
    [{ mask: { ...mask, data: new Uint8Array(16) } }, /has 16/],
    [{ mask: { ...mask, height: undefined } }, /mask.height/],
    [{ mask: { ...mask, invert: 1 } }, /mask.invert/],
    [{ mask: { ...mask, inverted: true } }, /Call it invert/],
  ])('draw with %j', (options, message) => {
    expect(failure((target) => draw(target, grey(8, 8), options))).toMatch(message);
  });

  test('frames with the wrong number of bytes', () => {
    const short = { ...grey(8, 8), height: 9 };
    expect(failure((target) => draw(target, short))).toMatch(/source's data has 64/);
    expect(failure((target) => draw({ ...target, height: 9 }, grey(1, 1)))).toMatch(
      /target frame's data/,
    );
    expect(failure((target) => fill({ ...target, height: 6 }, WHITE))).toMatch(
      /target frame's data/,
    );
    expect(failure(() => draw('I420', grey(1, 1)))).toMatch(/createFrame/);
  });

  test.each([
    [{ r: 256, g: 0, b: 0 }, undefined, /color.r/],
    [{ ...WHITE, alpha: 255 }, undefined, /color.alpha/],
    ['white', undefined, /color to be an object/],
    [WHITE, { x: 0.5 }, /x to be a whole number/],
    [WHITE, { width: -1 }, /width/],
    [WHITE, { left: 1, width: 2 }, /left/],
  ])('fill with %j in %j', (color, rect, message) => {
    expect(failure((target) => fill(target, color, rect))).toMatch(message);
  });
});

test('a moving, fading, masked layer takes no more memory', () => {
  const [target, logo] = [createFrame('I420', 64, 64), noiseFrame('RGBA', 20, 20)];
  const drawAt = (step) => {
    const mask = { data: noise(step + 1), width: step + 1, height: 1 };
    draw(target, logo, { x: step - 10, y: step % 7, opacity: 1 / (step + 1), mask });
    fill(target, { r: step, g: 0, b: 0 }, { x: step % 2, y: 1, width: 9, height: 9 });
  };
  drawAt(0);
  const { top } = sharedWorkspace(ENGINE);
  for (let step = 1; step < 60; step++) drawAt(step);
  expect(sharedWorkspace(ENGINE).top).toBe(top);
});

test('on HDR video, the colour of flatten is sRGB, like that of fill', () => {
  const target = createFrame({ format: 'I444P10', width: 1, height: 1, colorSpace: PQ });
  draw(target, solid('RGBA', [0, 0, 0, 0]), { flatten: WHITE });
  // BT.2408 puts 203 cd/m² at 573.
  expect([...wordsOf(target.data)]).toEqual([573, 512, 512]);
});
