import { resolveColorWith } from '../../color/color-space.js';
import { isBytes } from '../../format/containers.js';
import type { FormatInfo } from '../../format/formats.js';
import { checkOwnStride, type Storage } from '../../format/planes.js';
import { checkRect } from '../../format/size.js';
import { isObject, tagOf, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { FrameShape, TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import type { Planner } from '../engine.js';
import { checkHomes, checkNearMisses, checkNoOtherFormatKey } from './misspelt-keys.js';
import { choiceOf } from './option-table.js';
import type { Request } from './request.js';
import { checkOptionKeys } from './sized-options.js';
import { checkNotPlatform, resolveSourceWith } from './source.js';
import { checkNoOptions } from './stray-options.js';
import type { Vocabulary } from './vocabulary.js';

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

/** Only a plain object may leave its format out: an array or a promise is no target. */
export function targetFormat(
  { formatInfo }: Vocabulary,
  target: TargetShape,
  fallback: FormatInfo,
): FormatInfo {
  if ((target.format ?? undefined) !== undefined || tagOf(target) !== 'Object')
    return formatInfo(target.format, "the target's format");
  checkNoOtherFormatKey(target);
  return fallback;
}

/** Checks the arguments of a conversion, and fills in what they leave unstated. */
export function resolveRequest(
  { vocabulary, resolveOptions }: Pick<Planner, 'vocabulary' | 'resolveOptions'>,
  shape: FrameShape,
  target: TargetShape,
  givenOptions: ConvertOptions | undefined,
): Request {
  const options = givenOptions ?? {};
  const source = resolveSourceWith(vocabulary, shape);
  const rect = checkRect(source, shape.visibleRect);
  checkOptionKeys(options);
  checkNoOptions(shape, 'frame', source, options);
  checkNoOptions(target, 'target', source, options, shape);
  checkHomes(target, 'target');
  checkNotPlatform(target, 'target');
  checkNoRect(target);

  const format = targetFormat(vocabulary, target, source.format);
  checkOwnStride(format, target, 'target');
  const request: Request = {
    source,
    rect,
    target: {
      format,
      width: rect.width,
      height: rect.height,
      ...resolveColorWith(vocabulary, format, target, source),
    },
    precision: choiceOf(options, 'precision'),
    kernel: choiceOf(options, 'kernel'),
    upsample: choiceOf(options, 'upsample'),
  };
  resolveOptions?.(request, options, target);
  checkNearMisses(vocabulary, target as FrameShape, 'target', request.target, !!request.mapping);
  return request;
}
