import { expect, test } from 'vitest';
import { convert, createConverter, createFrame, frameSize } from '../../src/index.js';
import { errorOf, noiseFrame } from '../support/frames.js';

const good = noiseFrame('I420', 4, 4);
const layoutWith = (change) => [
  { offset: 0, stride: 4 },
  { offset: 16, stride: 2 },
  { offset: 20, stride: 2, ...change },
];

function detached() {
  const data = new Uint16Array(12);
  structuredClone(data, { transfer: [data.buffer] });
  return data;
}

test.each([
  ['a short buffer', { data: good.data.subarray(1) }, 'BUFFER_TOO_SMALL', /24 bytes.*23/],
  ['a detached buffer', { data: detached() }, 'BUFFER_TOO_SMALL', /detached/],
  ['no data', { data: undefined }, 'INVALID_ARGUMENT', /data.*undefined/],
  ['a plain array', { data: [...good.data] }, 'INVALID_ARGUMENT', /an array of 24/],
  ['data and planes', { planes: [] }, 'INVALID_ARGUMENT', /planes and also data/],
  [
    'a stride below the row',
    { layout: layoutWith({ stride: 1 }) },
    'INVALID_LAYOUT',
    /V plane.*2 bytes.*got 1/,
  ],
  ['a negative stride', { layout: layoutWith({ stride: -2 }) }, 'INVALID_LAYOUT', /flip/],
  ['a fractional offset', { layout: layoutWith({ offset: 0.5 }) }, 'INVALID_LAYOUT', /offset/],
  ['a plane past the end', { layout: layoutWith({ offset: 21 }) }, 'BUFFER_TOO_SMALL', /V plane/],
  ['too few planes', { layout: layoutWith({}).slice(1) }, 'INVALID_LAYOUT', /Y, U, V/],
  [
    'a long plane with no stride',
    { data: undefined, planes: Array(3).fill({ data: good.data }) },
    'AMBIGUOUS_LAYOUT',
    /stride/,
  ],
  [
    'a pixelStride of 0',
    { data: undefined, planes: Array(3).fill({ data: good.data, pixelStride: 0 }) },
    'INVALID_LAYOUT',
    /pixelStride/,
  ],
  ['a stride outside the layout', { stride: 8 }, 'INVALID_ARGUMENT', /layout/],
  ['a matrix outside the colorSpace', { matrix: 'bt709' }, 'INVALID_ARGUMENT', /colorSpace/],
  ['a zero width', { width: 0 }, 'INVALID_SIZE', /width.*got 0/],
  ['a fractional height', { height: 4.5 }, 'INVALID_SIZE', /height.*4\.5/],
  ['a NaN width', { width: Number.NaN }, 'INVALID_SIZE', /NaN/],
  ['a width as text', { width: '4' }, 'INVALID_SIZE', /"4"/],
  ['too wide a frame', { width: 65_536 }, 'INVALID_SIZE', /65,535/],
  ['too many pixels', { width: 16_385, height: 16_384 }, 'INVALID_SIZE', /268,435,456/],
  ['an unknown format', { format: 'I421' }, 'UNKNOWN_FORMAT', /"I421".*Did you mean "I420"/],
  ['a format in lower case', { format: 'i420' }, 'UNKNOWN_FORMAT', /Did you mean "I420"/],
  ['a name that implies a range', { format: 'YUVJ420P' }, 'UNKNOWN_FORMAT', /mean "yuvj420p"\?/],
  ['Bayer data', { format: 'bayer_rggb8' }, 'UNSUPPORTED_FORMAT', /bayer_rggb8 is Bayer/],
  ['XYZ', { format: 'xyz12le' }, 'UNSUPPORTED_FORMAT', /xyz12le is CIE XYZ/],
  ['32-bit integers', { format: 'rgb96le' }, 'UNSUPPORTED_FORMAT', /32-bit integers/],
  ['4-bit RGB', { format: 'bgr4_byte' }, 'UNSUPPORTED_FORMAT', /4-bit RGB/],
  ["V4L2's YUYV", { format: 'YUYV' }, 'UNKNOWN_FORMAT', /Did you mean "YUY2"/],
  [
    'padding of either kind',
    { format: 'NV21', width: 720, height: 480, data: new Uint8Array(552_960) },
    'AMBIGUOUS_LAYOUT',
    /720×512.*padded to 768/,
  ],
  [
    'a crop past the edge',
    { visibleRect: { x: 2, y: 0, width: 3, height: 2 } },
    'INVALID_RECT',
    /width/,
  ],
])('a source with %s is refused before anything is written', (_, change, code, message) => {
  const data = new Uint8Array(64).fill(7);
  const error = errorOf(() => convert({ ...good, ...change }, { format: 'RGBA', data }));
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(new Set(data)).toEqual(new Set([7]));
});

test.each([
  ['a short buffer', { format: 'I444' }, {}, 'BUFFER_TOO_SMALL'],
  [
    'a last plane that does not fit',
    { layout: layoutWith({ offset: 30 }) },
    {},
    'BUFFER_TOO_SMALL',
  ],
  ['planes that overlap', { layout: layoutWith({ offset: 19 }) }, {}, 'INVALID_LAYOUT'],
  ['another size', { width: 2 }, {}, 'FRAME_MISMATCH'],
  ['a visibleRect', { visibleRect: { x: 0, y: 0, width: 2, height: 2 } }, {}, 'INVALID_RECT'],
  ['an unknown option', {}, { percision: 'exact' }, 'INVALID_OPTION'],
  ['an unknown precision', {}, { precision: 'best' }, 'INVALID_OPTION'],
  ['an unknown kernel', {}, { kernel: 'gpu' }, 'INVALID_OPTION'],
  ['a flip that is no boolean', {}, { flip: 1 }, 'INVALID_OPTION'],
  ['options that are no object', {}, 'exact', 'INVALID_OPTION'],
])('a target or call with %s is refused before anything is written', (_, change, options, code) => {
  const data = new Uint8Array(30).fill(7);
  expect(errorOf(() => convert(good, { format: 'I420', data, ...change }, options)).code).toBe(
    code,
  );
  expect(new Set(data)).toEqual(new Set([7]));
});

test.each([undefined, null, 7, new Uint8Array(4)])(
  '%s is neither a frame nor a target',
  (value) => {
    for (const call of [
      () => convert(value, 'RGBA'),
      () => convert(good, value),
      () => frameSize(value),
      () => createFrame(value),
      () => createConverter(value, 'RGBA'),
    ]) {
      expect(errorOf(call).code).toBe('INVALID_ARGUMENT');
    }
  },
);

test('frames that no wasm memory can hold are refused, not trapped', () => {
  const converter = createConverter({ format: 'RGBA64', width: 16_384, height: 16_384 }, 'RGBA64');
  expect(errorOf(() => converter.run()).code).toBe('OUT_OF_MEMORY');
});
