import { describe, expect, test } from 'vitest';
import { loadPeer } from '../../bench/install.js';
import { toTensor } from '../../src/entries/tensor/index.js';
import { convert } from '../../src/index.js';
import { bytesOf, IMAGENET } from '../entries/tensor/reference.js';
import { expectBytes, noiseFrame } from '../support/frames.js';
import { python } from './python.js';

const CODES = { type: 'uint8', layout: 'NHWC' } as const;
const PRECISIONS = ['fast', 'exact'] as const;
const RESIZES = [
  [1920, 1080, 640, 360],
  [640, 480, 224, 224],
  [500, 375, 299, 299],
  [97, 61, 224, 224],
  [333, 500, 384, 96],
];

function expectWithinOne(ours, theirs) {
  expect(ours.length).toBe(theirs.length);
  const worst = ours.reduce((most, code, at) => Math.max(most, Math.abs(code - theirs[at])), 0);
  expect(worst).toBeLessThanOrEqual(1);
}

describe('Pillow', () => {
  const pillow = ({ width, height, data }, steps) =>
    python(
      `from PIL import Image\nwrite(Image.frombytes('RGB', (${width}, ${height}), data).${steps}.tobytes())`,
      data,
    );

  test.each(RESIZES)('bilinear, %i×%i to %i×%i', (across, down, width, height) => {
    const source = noiseFrame('RGB', across, down);
    const theirs = pillow(source, `resize((${width}, ${height}), Image.BILINEAR)`);
    for (const precision of PRECISIONS)
      expectWithinOne(toTensor(source, { ...CODES, width, height, precision }).data, theirs);
  });

  test.each([
    ['bilinear', 256, 341, 58, 16],
    ['bicubic', 224, 298, 37, 0],
  ] as const)('%s to a short side of %i, then the middle', (filter, height, width, x, y) => {
    const source = noiseFrame('RGB', 640, 480);
    // Pillow clips between its passes, so the bicubic's overshoot must stay in range.
    if (filter === 'bicubic') source.data = source.data.map((code) => 64 + (code >> 1));
    const box = [x, y, x + 224, y + 224];
    const theirs = pillow(
      source,
      `resize((${width}, ${height}), Image.${filter.toUpperCase()}).crop((${box}))`,
    );
    const resized = convert(source, { format: 'RGB', width, height }, { fit: 'fill', filter });
    const visibleRect = { x, y, width: 224, height: 224 };
    expectWithinOne(toTensor({ ...resized, visibleRect }, CODES).data, theirs);
  });

  test("gray is convert('L')", () => {
    const source = noiseFrame('RGB', 200, 100);
    expectWithinOne(
      toTensor(source, { ...CODES, channels: 'gray' }).data,
      pillow(source, "convert('L')"),
    );
  });
});

test("float16 has the bits that Python's struct packs", () => {
  const source = noiseFrame('RGB', 64, 64);
  const script = `import struct
mean, std = [${IMAGENET.mean}], [${IMAGENET.std}]
for at, code in enumerate(data): write(struct.pack('<e', (code / 255 - mean[at % 3]) / std[at % 3]))`;
  const { data } = toTensor(source, { type: 'float16', layout: 'NHWC', ...IMAGENET });
  expectBytes(bytesOf(data), python(script, source.data));
});

describe('OpenCV.js', () => {
  const load = () => loadPeer('@techstark/opencv-js');

  /** `INTER_LINEAR`, and then grey bars above, below, left and right. */
  function openCv(cv, source, width, height, bars = [0, 0, 0, 0]) {
    const mats = [new cv.Mat(source.height, source.width, cv.CV_8UC3), new cv.Mat(), new cv.Mat()];
    const [input, resized, framed] = mats;
    input.data.set(source.data);
    cv.resize(input, resized, new cv.Size(width, height), 0, 0, cv.INTER_LINEAR);
    cv.copyMakeBorder(resized, framed, ...bars, cv.BORDER_CONSTANT, new cv.Scalar(114, 114, 114));
    const codes = framed.data.slice();
    for (const mat of mats) mat.delete();
    return codes;
  }

  test.each(RESIZES)('INTER_LINEAR, %i×%i to %i×%i', async (across, down, width, height) => {
    const source = noiseFrame('RGB', across, down);
    const theirs = openCv(await load(), source, width, height);
    for (const precision of PRECISIONS) {
      const options = { ...CODES, width, height, precision, antialias: false };
      expectWithinOne(toTensor(source, options).data, theirs);
    }
  });

  test.each([
    [1023, 768, 640, 480, [0, 0, 0, 0]],
    [1920, 1080, 640, 360, [12, 12, 0, 0]],
    [667, 1000, 427, 640, [0, 0, 10, 11]],
  ])("YOLO's letterbox of %i×%i with auto=True", async (across, down, width, height, bars) => {
    const source = noiseFrame('RGB', across, down);
    const square = { format: 'RGB', width: 640, height: 640 };
    const scaled = convert(source, square, { fit: 'inside', antialias: false });
    const { data } = toTensor(scaled, {
      ...CODES,
      width: Math.ceil(scaled.width / 32) * 32,
      height: Math.ceil(scaled.height / 32) * 32,
      fit: 'contain',
      background: { r: 114, g: 114, b: 114 },
    });
    expectWithinOne(data, openCv(await load(), source, width, height, bars));
  });

  test.each([
    [1920, 1080, 640, 360, [140, 140, 0, 0]],
    [500, 333, 640, 426, [107, 107, 0, 0]],
    [667, 1000, 427, 640, [0, 0, 106, 107]],
  ])("YOLO's letterbox of %i×%i", async (across, down, width, height, bars) => {
    const source = noiseFrame('RGB', across, down);
    const background = { r: 114, g: 114, b: 114 };
    const { data } = toTensor(source, {
      ...CODES,
      width: 640,
      height: 640,
      fit: 'contain',
      antialias: false,
      background,
    });
    expectWithinOne(data, openCv(await load(), source, width, height, bars));
  });
});
