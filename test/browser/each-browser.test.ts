import { describe, expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../src/format/formats.js';
import { oracleConvert } from '../oracle/convert.js';
import { noiseFrame, solid } from '../support/frames.js';
import { BROWSERS, encoded, largestGap } from './library.js';

const ORANGE = [200, 100, 50, 255];

// ffmpeg -f lavfi -i color=0xC86432:s=64x64,format=rgb24 -pix_fmt gbrp10le -c:v libvpx-vp9 -lossless 1
const RGB_10_BIT_KEY_FRAME = 'sSTBoTgA/AD9gA4JBwYAAAAIAAB8qf///6rUIG/////7PeYNv////1dwBUk7z2gA';

const asJson = (frame) => ({ ...frame, data: [...frame.data] });

function orange(format, colorSpace?, width = 33, height = 17) {
  const data = encoded(solid('RGBA', ORANGE, width, height), { format, colorSpace });
  return { format, width, height, data, colorSpace };
}

describe.each(Object.keys(BROWSERS))('%s', (browser) => {
  const library = BROWSERS[browser]();

  /** What the browser draws of the VideoFrame of `frame`, and what we read back from it. */
  const roundTrip = (frame) =>
    library.page.evaluate(async (frame) => {
      const video = lumachroma.toVideoFrame({ ...frame, data: Uint8Array.from(frame.data) });
      const back = await lumachroma.fromVideoFrame(video);
      const rgba = [...lumachroma.convert(back, 'RGBA').data];
      return { drawn: drawn(video), back: { ...back, data: [...back.data] }, rgba };
    }, asJson(frame));

  test.each(FORMAT_NAMES)(
    '%s of odd size is drawn in its colour to the last pixel',
    async (format) => {
      // The BT.601 luma of orange is 124.
      const color = format.startsWith('I400') ? [124, 124, 124, 255] : ORANGE;
      const { drawn, rgba } = await roundTrip(orange(format));
      const { data } = solid('RGBA', color, 33, 17);
      expect(largestGap(drawn, data)).toBeLessThanOrEqual(format.startsWith('RGB565') ? 4 : 2);
      expect(largestGap(rgba, data)).toBeLessThanOrEqual(format.startsWith('RGB565') ? 4 : 2);
    },
  );

  describe.each(['I420', 'I420A', 'NV12'])('%s keeps its bytes', (format) => {
    test.each([
      [33, 17],
      [4, 3],
      [3, 4],
      [1, 1],
      [4, 2],
    ])('at %i×%i', async (width, height) => {
      const frame = noiseFrame(format, width, height);
      expect((await roundTrip(frame)).back).toMatchObject(asJson(frame));
    });
  });

  test('an odd rectangle inside a frame keeps its last chroma column and row', async () => {
    const source = noiseFrame('I420', 8, 8);
    const visibleRect = { x: 2, y: 2, width: 3, height: 5 };
    const bytes = await library.page.evaluate(
      async ({ data, visibleRect }) => {
        const init = { format: 'I420', codedWidth: 8, codedHeight: 8, timestamp: 0, visibleRect };
        return [
          ...(await lumachroma.fromVideoFrame(new VideoFrame(Uint8Array.from(data), init))).data,
        ];
      },
      { data: [...source.data], visibleRect },
    );
    expect(bytes).toEqual([...oracleConvert({ ...source, visibleRect }, { format: 'I420' })]);
  });

  test.each([
    ['YUY2', 'I422', 'I420'],
    ['I444', 'I444', 'I420'],
    ['I444A', 'I444A', 'I420A'],
    ['P010', 'I420P10', 'I420'],
  ])('%s becomes %s in Chromium and %s in Firefox', async (format, Chromium, Firefox) => {
    expect((await roundTrip(orange(format))).back.format).toBe({ Chromium, Firefox }[browser]);
  });

  test.each(['I420', 'I444', 'P010'])('%s of odd size in BT.709 survives VP9', async (format) => {
    const rgba = await library.page.evaluate(
      async (frame) => {
        const video = lumachroma.toVideoFrame({ ...frame, data: Uint8Array.from(frame.data) });
        const decoded = await throughCodec('vp09.00.10.08', video);
        return [...lumachroma.convert(await lumachroma.fromVideoFrame(decoded), 'RGBA').data];
      },
      asJson(orange(format, { matrix: 'bt709' })),
    );
    // The codec is lossy. A mix-up with BT.601 would put red off by 9.
    expect(largestGap(rgba, solid('RGBA', ORANGE, 33, 17).data)).toBeLessThanOrEqual(5);
  });

  test.each(['smpte170m', 'bt470bg', 'bt709', 'bt2020-ncl', 'fcc'])(
    'the matrix %s is drawn as itself',
    async (matrix) => {
      const { drawn } = await roundTrip(orange('I420', { matrix, fullRange: true }, 2, 2));
      expect(largestGap(drawn.slice(0, 4), ORANGE)).toBeLessThanOrEqual(2);
    },
  );

  test('a rotation is kept or refused', async () => {
    const outcome = await library.page.evaluate(async () => {
      const frame = lumachroma.createFrame('RGBA', 4, 2);
      const turn = () => lumachroma.toVideoFrame(frame, { rotation: 90 });
      return (await failureOf(turn))?.code ?? turn().displayWidth;
    });
    expect([2, 'WEB_API_UNAVAILABLE']).toContain(outcome);
  });

  test('10-bit RGB video keeps its colour', async () => {
    const pixel = await library.page.evaluate(
      async (bytes) => {
        const video = await decodeRgb('vp09.03.10.10.03', Uint8Array.from(bytes));
        return [
          ...lumachroma.convert(await lumachroma.fromVideoFrame(video), 'RGBA').data.slice(-4),
        ];
      },
      [...Buffer.from(RGB_10_BIT_KEY_FRAME, 'base64')],
    );
    expect(largestGap(pixel, ORANGE)).toBeLessThanOrEqual(1);
  });

  describe('translucent colours arrive straight', () => {
    const cropped = { visibleRect: { x: 2, y: 0, width: 2, height: 2 } };
    const scaled = { displayWidth: 8, displayHeight: 4 };
    const discard = { alpha: 'discard' };
    test.each([
      ['RGBA', {}, {}],
      ['RGBA', discard, {}],
      ['RGBA', cropped, {}],
      ['RGBA', scaled, {}],
      ['RGBA', { rotation: 90 }, {}],
      ['RGBX', {}, {}],
      ['BGRA', {}, { premultiplied: false }],
      ['BGRA', discard, { premultiplied: false }],
      ['canvas', {}, {}],
      ['canvas', discard, {}],
      ['canvas', { rotation: 90 }, {}],
      ['canvas', { flip: true }, {}],
      ['canvas', cropped, { premultiplied: true }],
      ['canvas', scaled, { premultiplied: true }],
      ['canvas', discard, { premultiplied: true }],
      ['PNG', {}, {}],
    ])('from %s with %j and %j', async (kind, init, options) => {
      const pixel = await library.page.evaluate(
        async ({ kind, init, options }) => {
          let source = filledCanvas('rgb(100 50 20 / 0.5)');
          if (kind === 'PNG') {
            const data = await (await source.convertToBlob()).arrayBuffer();
            source = (await new ImageDecoder({ type: 'image/png', data }).decode()).image;
          } else if (kind !== 'canvas') {
            const pixel = kind === 'BGRA' ? [20, 50, 100, 128] : [100, 50, 20, 128];
            const data = Uint8Array.from({ length: 32 }, (_, at) => pixel[at % 4]);
            source = new VideoFrame(data, {
              format: kind,
              codedWidth: 4,
              codedHeight: 2,
              timestamp: 0,
            });
          }
          const video = new VideoFrame(source, { timestamp: 0, ...init });
          const copying = lumachroma.fromVideoFrame(video, options);
          video.close();
          return [...lumachroma.convert(await copying, 'RGBA').data.slice(-4)];
        },
        { kind, init, options },
      );
      const alpha = init === discard || kind === 'RGBX' ? 255 : 128;
      expect(largestGap(pixel, [100, 50, 20, alpha])).toBeLessThanOrEqual(2);
    });

    test('from our own BGRA frame', async () => {
      const { rgba } = await roundTrip(solid('BGRA', [20, 50, 100, 128]));
      expect(rgba).toEqual([100, 50, 20, 128]);
    });

    test.each(['BGRA', 'BGRX'])(
      'from %s whose last pixel is brighter than its alpha',
      async (format) => {
        const colors = await library.page.evaluate(async (format) => {
          const data = Uint8Array.of(20, 50, 100, 128, 50, 100, 200, 128);
          const video = new VideoFrame(data, {
            format,
            codedWidth: 2,
            codedHeight: 1,
            timestamp: 0,
          });
          return [...lumachroma.convert(await lumachroma.fromVideoFrame(video), 'RGB').data];
        }, format);
        expect(colors).toEqual([100, 50, 20, 200, 100, 50]);
      },
    );
  });

  test.each([
    ['RGBA', { premultipled: true }, /premultipled/],
    ['RGBA', { premultiplied: 'yes' }, /true or false/],
    ['I420A', { premultiplied: true }, /for RGB frames/],
    ['I420', { planarRgb: true }, /for 4:4:4 frames/],
    ['I420', { planarRgb: 'yes' }, /true, false/],
  ])('%s with %j is refused', async (format, options, message) => {
    const failure = await library.page.evaluate(
      ({ format, options }) => {
        const video = lumachroma.toVideoFrame(lumachroma.createFrame(format, 2, 2));
        return failureOf(() => lumachroma.fromVideoFrame(video, options));
      },
      { format, options },
    );
    expect(failure).toMatchObject({
      code: 'INVALID_OPTION',
      message: expect.stringMatching(message),
    });
  });

  test('fromVideoFrame serves as the callback of map', async () => {
    const width = await library.page.evaluate(async () => {
      const videos = [lumachroma.toVideoFrame(lumachroma.createFrame('I420', 4, 2))];
      return (await videos.map(lumachroma.fromVideoFrame)[0]).width;
    });
    expect(width).toBe(4);
  });
});
