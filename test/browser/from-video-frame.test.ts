import { describe, expect, test } from 'vitest';
import { oracleConvert } from '../oracle/convert.js';
import { noiseFrame } from '../support/frames.js';
import { spread } from '../support/padded.js';
import { largestGap, useLibrary } from './library.js';

const library = useLibrary({}, [
  '--use-fake-device-for-media-stream',
  '--use-fake-ui-for-media-stream',
]);

const YCBCR = ['I420', 'I422', 'I444'].flatMap((family) =>
  ['', 'P10', 'P12', 'A', 'AP10'].map((variant) => family + variant),
);

test.each([...YCBCR, 'NV12', 'RGBA', 'BGRA', 'RGBX', 'BGRX'])(
  '%s keeps its bytes at an odd size',
  async (format) => {
    const bytes = [...noiseFrame(format, 7, 5).data];
    const copy = await library.page.evaluate(
      async ({ format, bytes }) => {
        const init = { format, codedWidth: 7, codedHeight: 5, timestamp: 0 };
        const frame = await lumachroma.fromVideoFrame(new VideoFrame(Uint8Array.from(bytes), init));
        return { ...frame, data: [...frame.data] };
      },
      { format, bytes },
    );
    expect(copy).toMatchObject({ format, width: 7, height: 5, data: bytes });
  },
);

test('a padded, cropped frame gives its visible pixels and its colour space', async () => {
  const colorSpace = { matrix: 'bt2020-ncl', fullRange: true, primaries: 'bt2020', transfer: 'pq' };
  const visibleRect = { x: 4, y: 2, width: 9, height: 5 };
  const source = noiseFrame('I420', 16, 8);
  const { buffer, storage } = spread(source, 6, 0);
  const result = await library.page.evaluate(
    async ({ bytes, init, visibleRect }) => {
      const video = new VideoFrame(new VideoFrame(Uint8Array.from(bytes), init), { visibleRect });
      const frame = await lumachroma.fromVideoFrame(video);
      const rgba = lumachroma.convert(frame, 'RGBA', { precision: 'exact' });
      return {
        colorSpace: frame.colorSpace,
        rgba: [...rgba.data],
        stillOpen: video.format !== null,
      };
    },
    {
      bytes: [...buffer],
      init: {
        format: 'I420',
        codedWidth: 16,
        codedHeight: 8,
        timestamp: 0,
        layout: storage.layout,
        colorSpace,
      },
      visibleRect,
    },
  );
  const rgba = [...oracleConvert({ ...source, colorSpace, visibleRect }, { format: 'RGBA' })];
  expect(result).toEqual({ colorSpace, rgba, stillOpen: true });
});

test.each([
  ['I420', {}],
  ['I420', { matrix: 'rgb', fullRange: true }],
  ['I444', { matrix: 'rgb', fullRange: true }],
  ['RGBA', { matrix: 'bt709', fullRange: false }],
  ['BGRA', {}],
])('%s labelled %j converts to what the browser draws', async (format, colorSpace) => {
  const { ours, theirs } = await library.page.evaluate(
    async (init) => {
      const video = new VideoFrame(Uint8Array.of(100, 110, 180, 255), init);
      const frame = await lumachroma.fromVideoFrame(video);
      return { ours: [...lumachroma.convert(frame, 'RGBA').data], theirs: drawn(video) };
    },
    { format, colorSpace, codedWidth: 1, codedHeight: 1, timestamp: 0 },
  );
  expect(largestGap(ours, theirs)).toBeLessThanOrEqual(1);
});

describe('alpha arrives straight', () => {
  test.each(['canvas', 'Display P3 canvas', 'bitmap', 'PNG', 'buffer'])(
    'from a %s',
    async (kind) => {
      const pixel = await library.page.evaluate(async (kind) => {
        const canvas = filledCanvas('rgb(100 60 20 / 0.5)');
        const frameOf = (source) => new VideoFrame(source, { timestamp: 0 });
        const video = await {
          canvas: () => frameOf(canvas),
          'Display P3 canvas': () =>
            frameOf(
              filledCanvas('color(display-p3 0.392 0.235 0.078 / 0.5)', {
                colorSpace: 'display-p3',
              }),
            ),
          bitmap: async () =>
            frameOf(await createImageBitmap(canvas, { premultiplyAlpha: 'none' })),
          PNG: async () => {
            const data = await (await canvas.convertToBlob()).arrayBuffer();
            return (await new ImageDecoder({ type: 'image/png', data }).decode()).image;
          },
          buffer: () =>
            new VideoFrame(Uint8Array.of(100, 60, 20, 128), {
              format: 'RGBA',
              codedWidth: 1,
              codedHeight: 1,
              timestamp: 0,
            }),
        }[kind]();
        const copying = lumachroma.fromVideoFrame(video);
        video.close();
        return [...lumachroma.convert(await copying, 'RGBA').data.slice(-4)];
      }, kind);
      expect(largestGap(pixel, [100, 60, 20, 128])).toBeLessThanOrEqual(1);
    },
  );
});

test('RGB video, which is decoded as planes of G, B and R, keeps its colour', async () => {
  // ffmpeg -f lavfi -i color=0xC8783C:s=64x64,format=rgb24 -pix_fmt gbrp -c:v libvpx-vp9 -lossless 1
  const keyFrame = 'okmDQuAD8AP2ADgkHBgAAAAgAAB8qf/9R4G/////vRbDb////4BmBUk7z2gA';
  const pixel = await library.page.evaluate(
    async (data) => {
      const video = await decodeRgb('vp09.01.10.08.03', data);
      return [
        ...lumachroma.convert(await lumachroma.fromVideoFrame(video), 'RGB').data.slice(0, 3),
      ];
    },
    Uint8Array.from(Buffer.from(keyFrame, 'base64')),
  );
  expect(pixel).toEqual([0xc8, 0x78, 0x3c]);
});

test('a camera frame converts to what the browser draws', async () => {
  const { ours, theirs } = await library.page.evaluate(async () => {
    const [track] = (await navigator.mediaDevices.getUserMedia({ video: true })).getVideoTracks();
    const { value: video } = await new MediaStreamTrackProcessor({ track }).readable
      .getReader()
      .read();
    const { data } = lumachroma.convert(await lumachroma.fromVideoFrame(video), 'RGBA');
    const theirs = drawn(video);
    video.close();
    track.stop();
    return { ours: [...data.slice(-400)], theirs: theirs.slice(-400) };
  });
  expect(largestGap(ours, theirs)).toBeLessThanOrEqual(4);
});

test('a frame whose format is null is refused, and the way round it works', async () => {
  const { format, failure, pixel } = await library.page.evaluate(async () => {
    const video = new VideoFrame(filledCanvas('red', { colorType: 'float16' }), { timestamp: 0 });
    const context = new OffscreenCanvas(4, 2).getContext('2d');
    context.drawImage(video, 0, 0);
    return {
      format: video.format,
      failure: await failureOf(() => lumachroma.fromVideoFrame(video)),
      pixel: [...lumachroma.fromImageData(context.getImageData(0, 0, 1, 1)).data],
    };
  });
  expect(format).toBeNull();
  expect(failure.code).toBe('OPAQUE_FRAME');
  expect(failure.message).toMatch(/drawImage.*getImageData.*fromImageData/);
  expect(pixel).toEqual([255, 0, 0, 255]);
});

test('a closed frame is called closed', async () => {
  const failure = await library.page.evaluate(() => {
    const video = new VideoFrame(filledCanvas('red'), { timestamp: 0 });
    video.close();
    return failureOf(() => lumachroma.fromVideoFrame(video));
  });
  expect(failure).toMatchObject({
    code: 'INVALID_ARGUMENT',
    message: expect.stringMatching(/closed/),
  });
});

test.each([
  ['I444P10', true, [401, 201, 802], 255],
  ['I444P12', true, [1606, 803, 3212], 255],
  ['I444AP10', true, [401, 201, 802, 514], 128],
  ['I444A', true, [100, 50, 200, 128], 128],
  ['I444', false, [102, 59, 188], 255],
  ['I444P10', false, [408, 236, 751], 255],
])(
  '%s planes of G, B and R with fullRange %s become RGBA',
  async (format, fullRange, planes, alpha) => {
    const frame = await library.page.evaluate(
      async ({ format, fullRange, planes }) => {
        const Samples = format.includes('P') ? Uint16Array : Uint8Array;
        const data = Samples.from(planes.flatMap((sample) => Array(6).fill(sample)));
        const colorSpace = { matrix: 'rgb', fullRange, primaries: 'bt709', transfer: 'bt709' };
        const init = { format, colorSpace, codedWidth: 3, codedHeight: 2, timestamp: 0 };
        const frame = await lumachroma.fromVideoFrame(new VideoFrame(data, init));
        return { format: frame.format, last: [...frame.data.slice(-4)] };
      },
      { format, fullRange, planes },
    );
    expect(frame).toEqual({ format: 'RGBA', last: [200, 100, 50, alpha] });
  },
);

describe('4:4:4 AV1 of (200, 40, 40), whose matrix Chromium reports as null,', () => {
  // ffmpeg -f lavfi -i color=0xC82828:s=16x16,format=rgb24 -c:v libaom-av1 -crf 0, in full range
  const KEY_FRAMES = {
    RGB: 'EgAKDCAAAAGf+bXyQENACDIVEACAAAAUubgFVdNFF0BHRKjk6Nen',
    FCC: 'EgAKDCAAAAGf+bXyQEBBJDIVEACAAAAUubkpJ00UZYLdKjk6UKrA',
    untagged: 'EgAKCSAAAAGf+bXyJDIVEACAAAAUubkpJ00UZYLdKjk6UKrA',
  };
  const srgb = { matrix: 'rgb', fullRange: true, primaries: 'bt709', transfer: 'iec61966-2-1' };

  test.each([
    ['RGB', undefined, {}],
    ['RGB', undefined, { planarRgb: true }],
    ['FCC', undefined, {}],
    ['untagged', srgb, { planarRgb: false }],
  ])('keeps its colour as %s, configured as %j, with %j', async (name, colorSpace, options) => {
    const { matrix, pixel } = await library.page.evaluate(
      async ({ data, colorSpace, options }) => {
        const video = await new Promise((output, error) => {
          const decoder = new VideoDecoder({ output, error });
          decoder.configure({ codec: 'av01.1.00M.08', colorSpace });
          decoder.decode(new EncodedVideoChunk({ type: 'key', timestamp: 0, data }));
          decoder.flush();
        });
        const { data: rgb } = lumachroma.convert(
          await lumachroma.fromVideoFrame(video, options),
          'RGB',
        );
        return { matrix: video.colorSpace.matrix, pixel: [...rgb.slice(0, 3)] };
      },
      { data: Uint8Array.from(Buffer.from(KEY_FRAMES[name], 'base64')), colorSpace, options },
    );
    expect(matrix).toBeNull();
    expect(largestGap(pixel, [200, 40, 40])).toBeLessThanOrEqual(1);
  });
});

test.each([
  [{ matrix: 'bt709', fullRange: true }, true, [40, 40, 200]],
  [{ matrix: 'smpte170m', fullRange: false }, true, [50, 50, 188]],
  [{ matrix: 'rgb', fullRange: false }, false, [91, 104, 198]],
])('planes labelled %j obey planarRgb: %s', async (colorSpace, planarRgb, planes) => {
  const pixels = await library.page.evaluate(
    async ({ colorSpace, planarRgb, data }) => {
      const { convert, createFrame, fromVideoFrame } = lumachroma;
      const init = { format: 'I444', colorSpace, codedWidth: 1, codedHeight: 1, timestamp: 0 };
      const video = new VideoFrame(data, init);
      const frame = await fromVideoFrame(video, { planarRgb });
      const filled = await fromVideoFrame(video, { planarRgb, into: createFrame('RGB', 1, 1) });
      return [...convert(frame, 'RGB').data, ...filled.data];
    },
    { colorSpace, planarRgb, data: Uint8Array.from(planes) },
  );
  expect(largestGap(pixels, [200, 40, 40, 200, 40, 40])).toBeLessThanOrEqual(1);
});
