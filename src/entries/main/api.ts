import { convertWith } from '../../engine/convert.js';
import type { Converter } from '../../engine/converter.js';
import { createConverterWith } from '../../engine/converter.js';
import type { PixelFormat } from '../../format/formats.js';
import type {
  Frame,
  FrameShape,
  NewTarget,
  OwnBytes,
  PlanarFrame,
  PlanarTarget,
  Source,
  Target,
  TargetShape,
} from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { ENGINE } from './engine.js';

/**
 * Converts a frame to another format or colour space, and can crop, turn and scale it in the same
 * pass. The result goes into a new buffer, or into the target's `data` or `planes`.
 *
 * @example
 * const yuv = convert({ format: 'RGBA', width, height, data }, 'I420');
 * convert(yuv, { format: 'BGRA', data: reused }, { upsample: 'bilinear' });
 */
export function convert(
  source: Source,
  target: PlanarTarget,
  options?: ConvertOptions,
): PlanarFrame;
export function convert(
  source: Source,
  target: NewTarget,
  options?: ConvertOptions,
): Frame<OwnBytes>;
export function convert(source: Source, target: Target, options?: ConvertOptions): Frame;
export function convert(
  source: Source,
  target: Target | PlanarTarget,
  options?: ConvertOptions,
): Frame | PlanarFrame {
  return convertWith(ENGINE, source, target, options);
}

/**
 * Checks and plans one conversion for many frames of one shape. Its `run` is zero copy: it works on
 * the converter's own frames, which lie in WebAssembly memory.
 *
 * @example
 * const converter = createConverter({ format: 'I420', width, height }, 'RGBA');
 * converter.input.data.set(bytes);
 * const rgba = converter.run();
 */
export function createConverter(
  shape: FrameShape,
  target: PixelFormat | TargetShape,
  options?: ConvertOptions,
): Converter {
  return createConverterWith(ENGINE, shape, target, options);
}

/**
 * Compiles the WebAssembly in the background, which the first conversion would otherwise do. Or it
 * takes a module compiled from `lumachroma/kernels.wasm`, which is in use as soon as this returns.
 *
 * @example
 * await init();
 */
export function init(module?: object): Promise<void> {
  return ENGINE.kernels.init(module);
}
