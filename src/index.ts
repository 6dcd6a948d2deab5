export { convert } from './engine/convert.js';
export { type Converter, createConverter } from './engine/converter.js';
export { createFrame, type FramePlane, frameSize, planesOf } from './engine/frames.js';
export { init } from './engine/wasm/module.js';
export { type ErrorCode, LumachromaError } from './errors.js';
export type { PixelFormat } from './format/formats.js';
export { convertStream, type StreamShape } from './stream/convert-stream.js';
export type * from './types.js';
