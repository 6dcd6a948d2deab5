// The transformer in Node, beside mediabunny's own canvas in Chromium.

import { expect } from 'vitest';
import { oracleConvert } from '../../oracle/convert.js';
import { inChromium, inNode, near, RECIPES } from './runners.js';

const QUARTERS = [
  [200, 100, 50, 255],
  [20, 60, 220, 255],
  [40, 180, 90, 255],
  [240, 240, 40, 128],
];
const SIZE = { width: 64, height: 32 };
const PIXELS = Array.from(
  { length: 64 * 32 },
  (_, at) => QUARTERS[((at >> 5) & 1) + 2 * (at >> 10)],
);
const crop = { left: 8, top: 0, width: 24, height: 48 };

/** What the sample states, and what is asked of it. */
const CASES = [
  [{}, { width: 32 }],
  [{ colorSpace: { matrix: 'bt709', fullRange: false } }, { width: 32, height: 96, fit: 'cover' }],
  [{}, { rotate: 90, crop }],
  [{}, { rotate: 270, flip: true, crop, height: 96 }],
  [{ rotation: 90, flip: true }, { rotate: 90 }],
  [{ displayWidth: 128, displayHeight: 32 }, { crop: { left: 48, top: 0, width: 64, height: 32 } }],
  [{ visibleRect: { left: 32, top: 0, width: 32, height: 32 } }, { rotate: 180 }],
  [{}, { width: 48, height: 32, fit: 'fill', alpha: 'discard' }],
  [{}, { width: 32, height: 96, fit: 'cover' }],
  [{}, { width: 64, height: 64, fit: 'contain' }],
  [{}, { width: 64, height: 64, fit: 'contain', alpha: 'discard' }],
];

/** Each result's size and times, and its colours on a 4×4 grid that avoids every edge. */
async function transformAll({ VideoSample }, { pixels, cases }) {
  const results = [];
  for (const [stated, options] of cases) {
    const init = { format: 'RGBA', codedWidth: 64, codedHeight: 32, timestamp: 2, duration: 0.5 };
    const sample = new VideoSample(Uint8Array.from(pixels), { ...init, ...stated });
    const result = await sample.transform(options);
    const { displayWidth: width, displayHeight: height, timestamp, duration, rotation } = result;
    const data = new Uint8Array(4 * width * height);
    await result.copyTo(data, { format: 'RGBA' });
    const colors = Array.from({ length: 16 }, (_, spot) => {
      const [x, y] = [((spot % 4) + 0.5) * width, ((spot >> 2) + 0.5) * height];
      const at = 4 * ((y >> 2) * width + (x >> 2));
      // Chromium hands a canvas's translucent pixels over premultiplied.
      return [...data.subarray(data[at + 3] === 255 ? at : at + 3, at + 4)];
    });
    results.push({ width, height, timestamp, duration, rotation, colors: colors.flat() });
  }
  return results;
}

async function halveI420({ VideoSample }, { data, colorSpace }) {
  const init = { format: 'I420', codedWidth: 64, codedHeight: 32, timestamp: 0, colorSpace };
  const result = await new VideoSample(Uint8Array.from(data), init).transform({ width: 32 });
  const bytes = new Uint8Array(result.allocationSize());
  await result.copyTo(bytes);
  return [result.format, result.colorSpace.toJSON(), bytes[0], bytes[512], bytes[640]];
}

export const MEDIABUNNY_RUNS = {
  async 'mediabunny in Node'(heading) {
    const input = { pixels: PIXELS.flat(), cases: CASES };
    const library = "export { VideoSample } from 'mediabunny';";
    const byCanvas = await inChromium(
      heading,
      `(${transformAll})(recipe, ${JSON.stringify(input)})`,
      undefined,
      library,
    );
    expect(() => inNode(heading, transformAll, input, library)).toThrow(
      /registerVideoSampleTransformer/,
    );

    const module = RECIPES[heading] + library;
    expect(inNode(heading, transformAll, input, module)).toEqual(
      byCanvas.map((result) => ({ ...result, colors: near(result.colors, 2) })),
    );

    const colorSpace = {
      primaries: 'bt709',
      transfer: 'bt709',
      matrix: 'smpte170m',
      fullRange: true,
    };
    const rgba = { format: 'RGBA', ...SIZE, data: Uint8Array.from(input.pixels) };
    const data = [...oracleConvert(rgba, { format: 'I420', colorSpace })];
    expect(inNode(heading, halveI420, { data, colorSpace }, module)).toEqual([
      'I420',
      colorSpace,
      ...[0, 2048, 2560].map((at) => data[at]),
    ]);

    for (const untagged of [undefined, {}, { primaries: 'bt709' }]) {
      const [, labels] = inNode(heading, halveI420, { data, colorSpace: untagged }, module);
      expect(labels).toMatchObject({ matrix: 'bt709', fullRange: false });
    }
  },
};
