import { resolveColor } from '../../color/color-space.js';
import { formatInfo } from '../../format/formats.js';
import { checkSize } from '../../format/size.js';
import { isObject, unexpected } from '../../support/checks.js';
import type { FrameShape } from '../../types/frames.js';
import { checkHomes, checkNearMisses } from './misspelt-keys.js';
import type { Side } from './side.js';

export function resolveSource(shape: FrameShape): Side {
  if (!isObject(shape) || ArrayBuffer.isView(shape)) {
    throw unexpected(
      'INVALID_ARGUMENT',
      'the frame',
      'an object with format, width and height',
      shape,
    );
  }
  checkHomes(shape, 'frame');
  const { format, width, height } = checkSize(formatInfo(shape.format), shape.width, shape.height);
  const side = { format, width, height, ...resolveColor(format, shape) };
  checkNearMisses(shape, 'frame', side);
  return side;
}
