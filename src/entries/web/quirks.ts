// Browsers differ in what their VideoFrame takes and how they draw it, and only trying tells.

import { type FormatInfo, formatInfo } from '../../format/formats.js';

/** Asks once for each key. */
function remembered<Answer, Key = void>(ask: (key: Key) => Answer): (key: Key) => Answer {
  const answers = new Map<Key, Answer>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, ask(key));
    return answers.get(key) as Answer;
  };
}

export function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

function square(format: string, size: number, byte = 0, colorSpace?: object): VideoFrame {
  const init = { format, codedWidth: size, codedHeight: size, timestamp: 0, colorSpace };
  return new VideoFrame(new Uint8Array(32).fill(byte), init as VideoFrameBufferInit);
}

export const hasCanvas = (): boolean => 'OffscreenCanvas' in globalThis;

/** The RGBA pixels of `image` drawn over black. It is closed afterwards. */
export function drawOverBlack(
  image: ImageBitmap | VideoFrame,
  colorSpace: PredefinedColorSpace = 'srgb',
): Uint8ClampedArray {
  const [width, height] =
    'width' in image ? [image.width, image.height] : [image.displayWidth, image.displayHeight];
  const context = new OffscreenCanvas(width, height).getContext('2d', {
    colorSpace,
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  context.fillRect(0, 0, width, height);
  context.drawImage(image, 0, 0);
  image.close();
  return context.getImageData(0, 0, width, height).data;
}

export const takesFormat = remembered((format: string) =>
  succeeds(() => square(format, 2).close()),
);

/** Firefox wants a coded size of whole chroma samples. */
export const takesOddSize = remembered((format: string) =>
  succeeds(() => square(format, 1).close()),
);

/** Firefox knows the name "bt470bg", but draws it with the matrix of BT.709. */
export const drawsBt470bg = remembered(() => {
  if (!hasCanvas()) return true;
  const [named, twin] = ['bt470bg', 'smpte170m'].map((matrix) => {
    const colorSpace = { matrix, fullRange: false, primaries: 'bt709', transfer: 'bt709' };
    return drawOverBlack(square('I420', 2, 90, colorSpace)).join();
  });
  return named === twin;
});

/** Firefox draws every RGB frame as premultiplied: grey 128 at half alpha is 128 over black. */
export const drawsStraightAlpha = remembered(() => drawOverBlack(square('RGBA', 1, 128))[0] < 96);

/** The format of a frame made from a canvas. One that is read frequently stays off the GPU, and may differ. */
export const canvasFormat = remembered((willReadFrequently: boolean): FormatInfo => {
  const canvas = new OffscreenCanvas(1, 1);
  canvas.getContext('2d', { willReadFrequently })?.fillRect(0, 0, 1, 1);
  const video = new VideoFrame(canvas, { timestamp: 0 });
  const { format } = video;
  video.close();
  return formatInfo(format ?? 'BGRA');
});
