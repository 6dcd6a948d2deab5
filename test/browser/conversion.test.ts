import { expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../src/format/formats.js';
import { convert } from '../../src/index.js';
import { oracleConvert } from '../oracle/convert.js';
import { noiseFrame } from '../support/frames.js';
import { largestGap, useLibrary } from './library.js';

const library = useLibrary();

const PATCHES = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
  [224, 172, 105],
  [128, 128, 128],
  [20, 140, 200],
];

test.each(['vp8', 'vp09.00.10.08', 'av01.0.04M.08'])(
  'canvas, I420 in BT.709, %s and back to RGBA keeps its colours',
  async (codec) => {
    const { matrix, colors } = await library.page.evaluate(
      async ({ codec, patches }) => {
        const { convert, fromImageData, fromVideoFrame, toImageData, toVideoFrame } = lumachroma;
        const [width, height] = [32 * patches.length, 32];
        const context = new OffscreenCanvas(width, height).getContext('2d');
        patches.forEach((color, index) => {
          context.fillStyle = `rgb(${color})`;
          context.fillRect(32 * index, 0, 32, 32);
        });
        const canvas = fromImageData(context.getImageData(0, 0, width, height));
        // Without the canvas's primaries and transfer, as raw pixels from elsewhere would be.
        const rgba = { ...canvas, colorSpace: null };
        const yuv = convert(rgba, { format: 'I420', colorSpace: { matrix: 'bt709' } });

        const decoded = await throughCodec(codec, toVideoFrame(yuv, { timestamp: 0 }));
        const frame = await fromVideoFrame(decoded);
        context.putImageData(toImageData(frame), 0, 0);
        const centreOf = (_, index) => [
          ...context.getImageData(32 * index + 16, 16, 1, 1).data.slice(0, 3),
        ];
        return { matrix: frame.colorSpace.matrix, colors: patches.map(centreOf) };
      },
      { codec, patches: PATCHES },
    );
    expect(matrix).toBe('bt709');
    // The codec is lossy. Decoding as BT.601 would put red off by 22.
    expect(largestGap(colors.flat(), PATCHES.flat())).toBeLessThanOrEqual(5);
  },
);

test.each([
  ['smpte170m', false],
  ['smpte170m', true],
  ['bt709', false],
  ['bt709', true],
  ['bt2020-ncl', false],
])(
  "I420 in %s, full range %s, agrees with the browser's RGBA within its error",
  async (matrix, fullRange) => {
    const colorSpace = { matrix, fullRange };
    // One colour to each 2×2 frame, so that the browser's way of enlarging chroma plays no part.
    const colors = noiseFrame('RGB', 1, 400);
    const planar = oracleConvert(colors, { format: 'I444', colorSpace });
    const samples = Array.from({ length: 400 }, (_, at) =>
      [0, 400, 800].map((plane) => planar[plane + at]),
    );
    const { ours, theirs } = await library.page.evaluate(
      async ({ samples, colorSpace }) => {
        const [ours, theirs] = [[], []];
        for (const [y, cb, cr] of samples) {
          const init = { format: 'I420', codedWidth: 2, codedHeight: 2, timestamp: 0, colorSpace };
          const video = new VideoFrame(Uint8Array.of(y, y, y, y, cb, cr), init);
          const rgba = new Uint8Array(16);
          await video.copyTo(rgba, { format: 'RGBA' });
          theirs.push(...rgba.slice(0, 4));
          ours.push(
            ...lumachroma.convert(await lumachroma.fromVideoFrame(video), 'RGBA').data.slice(0, 4),
          );
          video.close();
        }
        return { ours, theirs };
      },
      { samples, colorSpace },
    );
    const exact = oracleConvert(
      { ...colors, format: 'I444', data: planar, colorSpace },
      { format: 'RGBA' },
    );
    expect(largestGap(ours, exact)).toBeLessThanOrEqual(1);
    expect(largestGap(ours, theirs)).toBeLessThanOrEqual(largestGap(theirs, exact) + 1);
    // Chromium's red and green are close. In blue it caps the weight of Cb at 2, up to 0.15 too low.
    const withoutBlue = (pixels) => pixels.filter((_, at) => at % 4 !== 2);
    expect(largestGap(withoutBlue(ours), withoutBlue(theirs))).toBeLessThanOrEqual(2);
    expect(largestGap(ours, theirs)).toBeLessThanOrEqual(18);
  },
);

test('every format gives the same bytes as in Node', async () => {
  const cases = FORMAT_NAMES.flatMap((format) =>
    [{}, { precision: 'exact', upsample: 'bilinear' }, { kernel: 'lut' }].flatMap((options) => [
      [noiseFrame(format, 37, 5), 'RGBA', options],
      [noiseFrame('RGBA', 37, 5), format, options],
    ]),
  );
  const inBrowser = await library.page.evaluate(
    (cases) => cases.map((call) => lumachroma.convert(...call).data.join()),
    cases,
  );
  expect(inBrowser).toEqual(cases.map((call) => convert(...call).data.join()));
});

test('1,000 converters, made and dropped without a pause, do not exhaust memory', async () => {
  const blacks = await library.page.evaluate(() => {
    let blacks = 0;
    for (let count = 0; count < 1000; count++) {
      const converter = lumachroma.createConverter(
        { format: 'RGBA', width: 640, height: 480 },
        'I420',
      );
      if (converter.run().data[640 * 480 - 1] === 16) blacks++;
    }
    return blacks;
  });
  expect(blacks).toBe(1000);
});

test.each(['srgb', 'display-p3'])('an ImageData in %s comes back in it', async (colorSpace) => {
  const back = await library.page.evaluate((colorSpace) => {
    const image = new ImageData(Uint8ClampedArray.of(200, 120, 60, 77), 1, 1, { colorSpace });
    const back = lumachroma.toImageData(
      lumachroma.convert(lumachroma.fromImageData(image), 'I444AP12'),
    );
    return { colorSpace: back.colorSpace, data: [...back.data] };
  }, colorSpace);
  expect(back).toEqual({ colorSpace, data: [200, 120, 60, 77] });
});

test('toImageData crops, and takes the options of convert', async () => {
  const image = await library.page.evaluate(() => {
    const data = Uint8Array.of(1, 16, 1, 235);
    const frame = {
      format: 'I400',
      width: 2,
      height: 2,
      data,
      visibleRect: { x: 1, y: 0, width: 1, height: 2 },
    };
    const image = lumachroma.toImageData(frame, { flip: true });
    return [image.width, image.height, [...image.data]];
  });
  expect(image).toEqual([1, 2, [255, 255, 255, 255, 0, 0, 0, 255]]);
});
