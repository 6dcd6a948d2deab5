import { resolveColor } from '../../color/color-space.js';
import { isBytes } from '../../format/containers.js';
import { formatInfo } from '../../format/formats.js';
import type { Storage } from '../../format/planes.js';
import { checkRect } from '../../format/size.js';
import { checkKeys, isObject, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { FrameShape, TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import type { Planner } from '../engine.js';
import { checkHomes, checkNearMisses } from './misspelt-keys.js';
import { choiceOf, OPTION_KEYS } from './option-table.js';
import type { Request } from './request.js';
import { checkNotPlatform, resolveSource } from './source.js';
import { checkNoOptions } from './stray-options.js';

/** A target as an object, whether it came as one or as a format name. */
export function targetObject(target: unknown): TargetShape & Storage {
  if (typeof target === 'string') return { format: target } as TargetShape;
  if (isObject(target) && ('format' in target || !isBytes(target))) return target as TargetShape;
  throw unexpected('INVALID_ARGUMENT', 'the target', 'a format name or { format, data }', target);
}

export function checkNoRect(target: object): void {
  if (!(target as FrameShape).visibleRect) return;
  const message =
    'A target takes no visibleRect. To write into part of a frame, offset its layout.';
  throw new LumachromaError('INVALID_RECT', message);
}

/** Checks the arguments of a conversion, and fills in what they leave unstated. */
export function resolveRequest(
  { resolveOptions }: Planner,
  shape: FrameShape,
  target: TargetShape,
  givenOptions: ConvertOptions | undefined,
): Request {
  const options = givenOptions ?? {};
  const source = resolveSource(shape);
  const rect = checkRect(source, shape.visibleRect);
  checkKeys('INVALID_OPTION', 'options', options, OPTION_KEYS);
  checkNoOptions(shape, 'frame', source, options);
  checkNoOptions(target, 'target', source, options, shape);
  checkHomes(target, 'target');
  checkNotPlatform(target, 'target');
  checkNoRect(target);

  const format = formatInfo(target.format, "the target's format");
  const request: Request = {
    source,
    rect,
    target: {
      format,
      width: rect.width,
      height: rect.height,
      ...resolveColor(format, target, source),
    },
    precision: choiceOf(options, 'precision'),
    kernel: choiceOf(options, 'kernel'),
    upsample: choiceOf(options, 'upsample'),
  };
  resolveOptions?.(request, options, target);
  checkNearMisses(target as FrameShape, 'target', request.target, !!request.mapping);
  return request;
}
