export type { Converter } from './engine/converter.js';
export { createFrame, type FramePlane, frameSize, planesOf } from './engine/frames.js';
export { convert, createConverter, init } from './entries/main/api.js';
export { convertStream, type StreamShape } from './entries/stream/convert-stream.js';
export type { PixelFormat } from './format/formats.js';
export { type ErrorCode, LumachromaError } from './support/errors.js';
export type * from './types/frames.js';
export type {
  Background,
  ConvertOptions,
  Filter,
  Fit,
  Intent,
  Kernel,
  Position,
  Precision,
  RgbColor,
} from './types/options.js';
