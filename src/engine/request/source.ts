import { resolveColorWith } from '../../color/color-space.js';
import { checkOwnStride } from '../../format/planes.js';
import { checkSize } from '../../format/size.js';
import { isObject, tagOf, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { FrameShape } from '../../types/frames.js';
import { checkHomes, checkNearMisses } from './misspelt-keys.js';
import type { Side } from './side.js';
import { FULL_VOCABULARY, type Vocabulary } from './vocabulary.js';

const DRAWN = 'fromVideoFrame(new VideoFrame(it, { timestamp: 0 }))';

/** The platform's pictures, and how `lumachroma/web` reads and writes them. */
const ADAPTERS: Record<string, [reader: string, writer?: string]> = {
  VideoFrame: ['fromVideoFrame', 'toVideoFrame'],
  ImageData: ['fromImageData', 'toImageData'],
  ImageBitmap: [DRAWN],
  HTMLCanvasElement: [DRAWN],
  OffscreenCanvas: [DRAWN],
  HTMLImageElement: [DRAWN],
  HTMLVideoElement: [DRAWN],
};

/** Refuses a picture of the platform's, unless it has been given the keys of a frame. */
export function checkNotPlatform(given: Partial<FrameShape>, role: 'frame' | 'target'): void {
  if (given.format && given.width) return;
  const kind = tagOf(given);
  if (!Object.hasOwn(ADAPTERS, kind)) return;
  const [reader, writer = 'toImageData'] = ADAPTERS[kind];
  const advice = role === 'frame' ? `Read it with ${reader}` : `Make its pixels with ${writer}`;
  const message = `The ${role} is the platform's ${kind}. ${advice}, from 'lumachroma/web'.`;
  throw new LumachromaError('INVALID_ARGUMENT', message);
}

export function resolveSource(shape: FrameShape): Side {
  return resolveSourceWith(FULL_VOCABULARY, shape);
}

export function resolveSourceWith(vocabulary: Vocabulary, shape: FrameShape): Side {
  if (!isObject(shape) || ArrayBuffer.isView(shape)) {
    throw unexpected(
      'INVALID_ARGUMENT',
      'the frame',
      'an object with format, width and height',
      shape,
    );
  }
  checkNotPlatform(shape, 'frame');
  checkHomes(shape, 'frame');
  const { format, width, height } = checkSize(
    vocabulary.formatInfo(shape.format),
    shape.width,
    shape.height,
  );
  checkOwnStride(format, shape, 'frame');
  const side = { format, width, height, ...resolveColorWith(vocabulary, format, shape) };
  checkNearMisses(vocabulary, shape, 'frame', side);
  return side;
}
