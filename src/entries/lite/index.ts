import { convertWith } from '../../engine/convert.js';
import { createConverterWith } from '../../engine/converter.js';
import type * as Frames from '../../engine/frames.js';
import { createFrameWith, frameSizeWith, planesWith, shapeOf } from '../../engine/frames.js';
import type { Source, Target } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import type * as Main from '../main/api.js';
import { LITE_ENGINE } from './engine.js';
import { LITE_VOCABULARY } from './vocabulary.js';

export type { Converter } from '../../engine/converter.js';
export type { FramePlane } from '../../engine/frames.js';
export type { PixelFormat } from '../../format/formats.js';
export { type ErrorCode, LumachromaError } from '../../support/errors.js';
export type * from '../../types/frames.js';
export type { ConvertOptions, Kernel } from '../../types/options.js';

/** As the main entry's, at one size between I420, YV12, NV12, NV21, RGBA, RGBX, BGRA, BGRX, RGB and BGR. */
export const convert = ((source: Source, target: Target, options?: ConvertOptions) =>
  convertWith(LITE_ENGINE, source, target, options)) as typeof Main.convert;

/** As the main entry's, for what this `convert` does. */
export const createConverter: typeof Main.createConverter = (shape, target, options) =>
  createConverterWith(LITE_ENGINE, shape, target, options);

/** As the main entry's, for formats by our names. */
export const frameSize: typeof Frames.frameSize = (...shape: Parameters<typeof shapeOf>) =>
  frameSizeWith(LITE_VOCABULARY, shapeOf(...shape));

/** As the main entry's, for formats by our names. */
export const createFrame: typeof Frames.createFrame = (...shape: Parameters<typeof shapeOf>) =>
  createFrameWith(LITE_VOCABULARY, shapeOf(...shape));

/** As the main entry's, for formats by our names. */
export const planesOf: typeof Frames.planesOf = (frame) => planesWith(LITE_VOCABULARY, frame);

/** Compiles this entry's kernels ahead of the first conversion, or takes all of them precompiled. */
export const init: typeof Main.init = (module) => LITE_ENGINE.kernels.init(module);
