import { describe, expect, test } from 'vitest';
import { oracleConvert } from '../oracle/convert.js';
import { noiseFrame } from '../support/frames.js';
import { BROWSERS, largestGap } from './library.js';

const BT709 = { matrix: 'bt709', fullRange: false, primaries: 'bt709', transfer: 'bt709' };
const SRGB = { matrix: 'rgb', fullRange: true, primaries: 'bt709', transfer: 'iec61966-2-1' };
const UNWRITTEN = 7;

/** In the page: fills a converter's input, and runs the converter. */
async function fill({ bytes, init, view, shape, options, unwritten }) {
  const video = new VideoFrame(new VideoFrame(Uint8Array.from(bytes), init), view);
  const converter = lumachroma.createConverter(shape, 'RGBA');
  const into = converter.input;
  into.data.fill(unwritten);
  const { copyTo } = VideoFrame.prototype;
  let isDirect = false;
  VideoFrame.prototype.copyTo = function (data, settings) {
    isDirect ||= data.buffer === into.data.buffer;
    return copyTo.call(this, data, settings);
  };
  let result: unknown;
  const failure = await failureOf(async () => {
    const filling = lumachroma.fromVideoFrame(video, { ...options, into });
    video.close();
    result = await filling;
  });
  VideoFrame.prototype.copyTo = copyTo;
  converter.run();
  return { data: [...into.data], isDirect, isReturned: result === into, failure };
}

describe.each(Object.entries(BROWSERS))('in %s', (browser, useBrowser) => {
  const library = useBrowser();
  const inChromium = test.runIf(browser === 'Chromium');

  const filled = ({ format, width, height, data, colorSpace }, shape, view = {}, options = {}) =>
    library.page.evaluate(fill, {
      bytes: [...data],
      init: { format, codedWidth: width, codedHeight: height, colorSpace, timestamp: 0 },
      view,
      shape: { format, width, height, colorSpace, ...shape },
      options,
      unwritten: UNWRITTEN,
    });
  const video = (format, colorSpace: object = BT709) => ({
    ...noiseFrame(format, 8, 4),
    colorSpace,
  });
  const rgb = (format) => video(format, SRGB);

  test.each([video('I420'), video('NV12'), video('I420A'), rgb('RGBA'), rgb('BGRA')])(
    'the browser writes $format straight in',
    async (source) => {
      const result = await filled(source, {}, {}, { premultiplied: false });
      expect(result).toEqual({ data: [...source.data], isDirect: true, isReturned: true });
    },
  );

  test('an unlabelled frame takes ordinary video, with its own chroma location and crop', async () => {
    const source = video('NV12');
    const visibleRect = { x: 2, y: 0, width: 4, height: 2 };
    const shape = { colorSpace: { matrix: 'bt709' }, chromaLocation: 'left', visibleRect };
    expect(await filled(source, shape)).toMatchObject({ data: [...source.data], isDirect: true });
  });

  test.each([
    [4, 2],
    [5, 3],
  ])('a visible rectangle of %i×%i arrives alone', async (width, height) => {
    const source = video('I420');
    const visibleRect = { x: 2, y: 0, width, height };
    const { data } = await filled(source, { width, height }, { visibleRect });
    expect(data).toEqual([
      ...oracleConvert({ ...source, visibleRect }, { format: 'I420', colorSpace: BT709 }),
    ]);
  });

  test.each([
    ['padded', 48, 12],
    ['side by side', 8, 16],
  ])('planes that are %s keep their gaps', async (_, offset, stride) => {
    const source = video('NV12');
    const layout = [0, offset].map((offset) => ({ offset, stride }));
    const { data } = await filled(source, { layout });
    const expected = data.map(() => UNWRITTEN);
    for (let row = 0; row < 6; row++) {
      const start = row < 4 ? row * stride : offset + (row - 4) * stride;
      expected.splice(start, 8, ...source.data.subarray(8 * row, 8 * row + 8));
    }
    expect(data).toEqual(expected);
  });

  test.each([
    { format: 'NV12', colorSpace: BT709 },
    { format: 'I420', colorSpace: { matrix: 'smpte170m', fullRange: false } },
    { format: 'I420', colorSpace: { matrix: 'bt709', fullRange: true } },
    { format: 'RGBA', colorSpace: {} },
  ])('I420 is converted to %j', async (shape) => {
    const source = video('I420');
    const { data } = await filled(source, shape);
    expect(largestGap(data, oracleConvert(source, shape))).toBeLessThanOrEqual(1);
  });

  test.each([0, 4])('premultiplied colours are straightened, at offset %i', async (offset) => {
    const source = { ...rgb('RGBA'), width: 1, height: 1, data: [40, 20, 10, 51] };
    const shape = { layout: [{ offset, stride: 4 }] };
    const { data } = await filled(source, shape, {}, { premultiplied: true });
    expect(data).toEqual([...Array(offset).fill(UNWRITTEN), 200, 100, 50, 51]);
  });

  test.each([
    [false, [200, 100, 50, 51]],
    [true, [40, 20, 10, 51]],
  ])('a premultiplied frame is filled so (premultiplied: %s)', async (premultiplied, data) => {
    const source = { ...rgb('RGBA'), width: 1, height: 1, data };
    const result = await filled(source, { alphaMode: 'premultiplied' }, {}, { premultiplied });
    expect(result.data).toEqual([40, 20, 10, 51]);
  });

  test('X bytes of 0 are not taken for alpha', async () => {
    const source = { ...rgb('RGBX'), width: 1, height: 1, data: [200, 100, 50, 0] };
    const { data } = await filled(source, {}, {}, { premultiplied: true });
    expect(data.slice(0, 3)).toEqual([200, 100, 50]);
  });

  test("a translucent canvas's colours are straight", async () => {
    const pixel = await library.page.evaluate(async () => {
      const video = new VideoFrame(filledCanvas('rgb(200 100 50 / 0.6)'), { timestamp: 0 });
      const into = lumachroma.createFrame(video.format, 4, 2);
      await lumachroma.fromVideoFrame(video, { into });
      return [...lumachroma.convert(into, 'RGBA').data.subarray(0, 4)];
    });
    expect(largestGap(pixel, [200, 100, 50, 153])).toBeLessThanOrEqual(2);
  });

  inChromium('planes of G, B and R are not taken for YCbCr', async () => {
    const p3 = { ...SRGB, primaries: 'smpte432' };
    const source = { ...video('I444', p3), width: 1, height: 1, data: [0, 0, 255] };
    const { data } = await filled(source, { colorSpace: { ...p3, matrix: 'smpte170m' } });
    expect(largestGap(data, [76, 85, 255])).toBeLessThanOrEqual(1);
  });

  inChromium.each([
    [{ rotation: 90 }, { width: 2, height: 2 }, [3, 1, 4, 2]],
    [{ flip: true }, { width: 2, height: 2 }, [2, 1, 4, 3]],
    [{ displayWidth: 1, displayHeight: 2 }, { width: 1, height: 2 }, [1.5, 3.5]],
  ])('upright applies %j', async (view, size, luma) => {
    const data = [40, 80, 120, 160, 128, 128];
    const source = { ...video('I420'), width: 2, height: 2, data };
    const result = await filled(source, size, view, { upright: true });
    expect(result.data).toEqual([...luma.map((step) => 40 * step), 128, 128]);
  });

  const unlabelled = { colorSpace: { matrix: 'bt709' } };
  test.each([
    [BT709, { width: 6 }, /is 8×4, but into is 6×4/],
    [{ ...BT709, transfer: 'pq' }, unlabelled, /transfer: "pq"/],
    [{ ...BT709, transfer: 'hlg' }, { ...unlabelled, format: 'NV12' }, /transfer: "hlg"/],
    [{ ...BT709, primaries: 'smpte432' }, unlabelled, /primaries: "smpte432"/],
    [BT709, { colorSpace: { ...BT709, transfer: 'pq' } }, /"bt709", but into has "pq"/],
  ])('%j into %j is refused, and nothing is written', async (colorSpace, shape, message) => {
    const { data, failure } = await filled(video('I420', colorSpace), shape);
    expect(failure).toMatchObject({
      code: 'FRAME_MISMATCH',
      message: expect.stringMatching(message),
    });
    expect(new Set(data)).toEqual(new Set([UNWRITTEN]));
  });

  test.each([
    [BT709, { primaries: 'unknown', transfer: 'unspecified' }],
    [{ ...BT709, primaries: 'bt2020', transfer: 'hlg' }, { transfer: 'hlg' }],
  ])('%j goes into a frame that leaves labels unstated, as %j', async (colorSpace, labels) => {
    const source = video('I420', colorSpace);
    const { data } = await filled(source, { colorSpace: { matrix: 'bt709', ...labels } });
    expect(data).toEqual([...source.data]);
  });

  test('HDR goes into a frame that says so, by either name', async () => {
    const source = video('I420', { ...BT709, primaries: 'bt2020', transfer: 'pq' });
    const colorSpace = { ...source.colorSpace, transfer: 'smpte2084' };
    expect((await filled(source, { colorSpace })).data).toEqual([...source.data]);
  });

  test('what is no whole frame is refused', async () => {
    const codes = await library.page.evaluate(async () => {
      const video = new VideoFrame(filledCanvas('red'), { timestamp: 0 });
      const frame = lumachroma.createFrame(video.format, 4, 2);
      const converter = lumachroma.createConverter(frame, 'I420');
      const wrong = [frame.data, converter, { ...frame, data: frame.data.subarray(1) }];
      const failures = wrong.map((into) =>
        failureOf(() => lumachroma.fromVideoFrame(video, { into })),
      );
      return (await Promise.all(failures)).map(({ code }) => code);
    });
    expect(codes).toEqual(['INVALID_OPTION', 'INVALID_OPTION', 'BUFFER_TOO_SMALL']);
  });
});
