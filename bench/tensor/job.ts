// A camera frame letterboxed for a detector, and how a tensor of it is scored.

import type { ConvertOptions } from '../../src/index.js';
import type { Difference, TightFrame } from '../../test/oracle/convert.js';
import { errorOf, expectedOf, type GeometryJob } from '../geometry/job.js';
import { FULL_HD } from '../suites/scaling.js';

export const SIDE = 640;
export const BAR_ROWS = 140;
export const BAR_CODE = 114;

/** What lies between the bars. */
export const PICTURE: GeometryJob = {
  from: 'NV12',
  to: 'RGBA',
  size: FULL_HD,
  toSize: { width: SIDE, height: SIDE - 2 * BAR_ROWS },
  options: { fit: 'fill', filter: 'bilinear' },
};

export const SHAPE = { format: PICTURE.from, ...PICTURE.size };

export const LETTERBOX = {
  width: SIDE,
  height: SIDE,
  fit: 'contain',
  background: { r: BAR_CODE, g: BAR_CODE, b: BAR_CODE },
} as const;

export type Filtering = Pick<ConvertOptions, 'antialias'>;

/** Far above float32's rounding, and far below a code. */
const CODE_TOLERANCE = 1e-3;

/** A float32 NCHW tensor's error, in codes. A wrong bar, or a value that is no code, throws. */
function tensorError(tensor: Float32Array, expected: TightFrame): Difference {
  const [plane, bar] = [SIDE * SIDE, SIDE * BAR_ROWS];
  if (tensor.length !== 3 * plane) throw new Error(`A tensor has ${tensor.length} values`);
  const rgba = new Uint8Array(expected.data.length);
  for (let at = 0; at < tensor.length; at++) {
    const value = tensor[at];
    const pixel = (at % plane) - bar;
    const isBar = pixel < 0 || pixel >= plane - 2 * bar;
    const code = isBar ? BAR_CODE : Math.round(255 * value) & 255;
    if (!(Math.abs(255 * value - code) < CODE_TOLERANCE)) {
      throw new Error(`Value ${at} of a tensor is ${value}, not ${code}/255`);
    }
    if (!isBar) rgba[4 * pixel + Math.floor(at / plane)] = code;
  }
  return errorOf(rgba, expected);
}

const pictures = new Map<string, TightFrame>();

/** The oracle is slow, and Node's rows and Chromium's ask for the same pictures. */
function expectedPicture({ antialias = true }: Filtering, via?: 'RGBA64'): TightFrame {
  const key = `${antialias} ${via}`;
  const frame = pictures.get(key) ?? expectedOf(PICTURE, { ...PICTURE.options, antialias }, via);
  pictures.set(key, frame);
  return frame;
}

/** Our tensor's error. A broken promise ends the benchmark. */
export function checked(tensor: Float32Array, filtering: Filtering): Difference {
  const error = tensorError(tensor, expectedPicture(filtering));
  if (error.largest > 1) throw new Error(`Our tensor is off by ${error.largest} codes`);
  return error;
}

/** For a peer that converts the whole frame with nearest chroma, and then scales with two taps. */
export function twoTapError(tensor: Float32Array): Difference {
  return tensorError(tensor, expectedPicture({ antialias: false }, 'RGBA64'));
}

/** A canvas names no filter. Chromium's is nearer to the antialiased one than to two taps. */
export function canvasError(tensor: Float32Array): Difference {
  return tensorError(tensor, expectedPicture({}));
}
