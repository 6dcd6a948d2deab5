// Test pictures. The browser page uses them too, so nothing here may import from Node.

import { createFrame } from '../../../engine/frames.js';
import type { Frame } from '../../../types/frames.js';

export interface PatternOptions {
  /** Which frame of a moving pattern to draw. Default: 0. */
  index?: number;
  /** Draws RGBA64 instead of RGBA. */
  deep?: boolean;
}

/** White, yellow, cyan, green, magenta, red, blue, black: in order of falling luma. */
const BARS = [
  [1, 1, 1],
  [1, 1, 0],
  [0, 1, 1],
  [0, 1, 0],
  [1, 0, 1],
  [1, 0, 0],
  [0, 0, 1],
  [0, 0, 0],
];

const FRAMES_PER_CYCLE = 25;

/** An opaque frame, with a view of its samples and their largest value. */
function blank(
  width: number,
  height: number,
  deep: boolean,
): { frame: Frame; samples: Uint8Array | Uint16Array; peak: number } {
  const frame = createFrame(deep ? 'RGBA64' : 'RGBA', width, height);
  frame.data.fill(255);
  return deep
    ? { frame, samples: new Uint16Array(frame.data.buffer), peak: 65_535 }
    : { frame, samples: frame.data, peak: 255 };
}

/**
 * Eight colour bars at full strength. They move one pixel to the left in each frame.
 *
 * @example
 * const yuv = convert(colorBars(1280, 720), 'I420');
 */
export function colorBars(width: number, height: number, options: PatternOptions = {}): Frame {
  const { index = 0, deep = false } = options;
  const { frame, samples, peak } = blank(width, height, deep);
  for (let x = 0; x < width; x++) {
    const bar = BARS[Math.floor((((x + index) % width) * BARS.length) / width)];
    for (let channel = 0; channel < 3; channel++) samples[4 * x + channel] = bar[channel] * peak;
  }
  for (let y = 1; y < height; y++) samples.copyWithin(4 * width * y, 0, 4 * width);
  return frame;
}

/**
 * Coloured rings that grow finer from the centre, to one cycle in two pixels at the ends of the
 * longer axis. Subsampled chroma shows as lost colour and false rings. They move with each frame.
 *
 * @example
 * const rings = zonePlate(1280, 720, { index: 3 });
 */
export function zonePlate(width: number, height: number, options: PatternOptions = {}): Frame {
  const { index = 0, deep = false } = options;
  const { frame, samples, peak } = blank(width, height, deep);
  const phase = (at: number, count: number): number =>
    (Math.PI * (at - (count - 1) / 2) ** 2) / Math.max(width, height);
  // cos(a + b) splits into a column's part and a row's, so no pixel needs a cosine of its own.
  const cosines = Float64Array.from({ length: width }, (_, x) => Math.cos(phase(x, width)));
  const sines = Float64Array.from({ length: width }, (_, x) => Math.sin(phase(x, width)));
  for (let y = 0; y < height; y++) {
    for (let channel = 0; channel < 3; channel++) {
      const angle = phase(y, height) - 2 * Math.PI * (channel / 3 + index / FRAMES_PER_CYCLE);
      const [cosine, sine] = [Math.cos(angle), Math.sin(angle)];
      for (let x = 0; x < width; x++) {
        const wave = cosines[x] * cosine - sines[x] * sine;
        samples[4 * (y * width + x) + channel] = (peak * (1 + wave)) / 2 + 0.5;
      }
    }
  }
  return frame;
}
