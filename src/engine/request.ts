import { checkChoice, checkFlag, checkKeys, isObject, unexpected } from '../checks.js';
import { type Color, matrixLabel, resolveColor } from '../color/color-space.js';
import { LumachromaError } from '../errors.js';
import { formatInfo } from '../format/formats.js';
import { checkGeometry, checkRect, type Geometry } from '../format/geometry.js';
import { isBytes, type Storage } from '../format/planes.js';
import type { ConvertOptions, FrameShape, Rect, TargetShape } from '../types.js';

/** One side of a conversion, checked and with nothing left unstated. */
export interface Side extends Geometry, Color {}

/** A conversion, apart from its buffers. The target has the size of `rect`. */
export interface Request extends Required<ConvertOptions> {
  source: Side;
  rect: Rect;
  target: Side;
}

const OPTION_KEYS = ['precision', 'kernel', 'upsample', 'flip'];
const PRECISIONS = ['fast', 'exact', 'datasheet'] as const;
const KERNELS = ['auto', 'simd', 'lut'] as const;
const UPSAMPLERS = ['nearest', 'bilinear'] as const;

/** Frames may carry any keys of the user's, but ignoring these would give wrong pixels. */
function checkMisplaced(frame: Record<string, unknown>, role: string): void {
  const refuse = (key: string, home: string): never => {
    throw new LumachromaError(
      'INVALID_ARGUMENT',
      `The ${role} has "${key}", which goes in ${home}.`,
    );
  };
  if (frame.matrix !== undefined) refuse('matrix', 'its colorSpace');
  if (frame.fullRange !== undefined) refuse('fullRange', 'its colorSpace');
  if (frame.stride !== undefined) refuse('stride', 'its layout: [{ offset, stride }]');
  if (frame.precision !== undefined) refuse('precision', 'the options, the third argument');
}

export function resolveSource(shape: FrameShape): Side {
  if (!isObject(shape) || ArrayBuffer.isView(shape)) {
    throw unexpected(
      'INVALID_ARGUMENT',
      'the frame',
      'an object with format, width and height',
      shape,
    );
  }
  checkMisplaced(shape as unknown as Record<string, unknown>, 'frame');
  const { format, width, height } = checkGeometry(
    formatInfo(shape.format),
    shape.width,
    shape.height,
  );
  const { colorSpace, chromaLocation } = resolveColor(format, shape);
  return { format, width, height, colorSpace, chromaLocation };
}

/** A target as an object, whether it came as one or as a format name. */
export function targetObject(target: unknown): TargetShape & Storage {
  if (typeof target === 'string') return { format: target } as TargetShape;
  if (isObject(target) && ('format' in target || !isBytes(target))) return target as TargetShape;
  throw unexpected('INVALID_ARGUMENT', 'the target', 'a format name or { format, data }', target);
}

function resolveTarget(target: TargetShape, source: Side, { width, height }: Rect): Side {
  checkMisplaced(target as unknown as Record<string, unknown>, 'target');
  const format = formatInfo(target.format, "the target's format");
  if ((target.width ?? width) !== width || (target.height ?? height) !== height) {
    throw new LumachromaError(
      'FRAME_MISMATCH',
      `The result is ${width}×${height}, but the target says ${target.width ?? width}×${target.height ?? height}. Frames are never scaled.`,
    );
  }
  if ((target as FrameShape).visibleRect) {
    const message =
      'A target takes no visibleRect. To write into part of a frame, offset its layout.';
    throw new LumachromaError('INVALID_RECT', message);
  }
  const { colorSpace, chromaLocation } = resolveColor(format, target, source);
  return { format, width, height, colorSpace, chromaLocation };
}

export function resolveRequest(
  shape: FrameShape,
  target: TargetShape,
  givenOptions: ConvertOptions | undefined,
): Request {
  const options = givenOptions ?? {};
  const source = resolveSource(shape);
  const rect = checkRect(source, shape.visibleRect);
  checkKeys('INVALID_OPTION', 'options', options, OPTION_KEYS);
  return {
    source,
    rect,
    target: resolveTarget(target, source, rect),
    precision: checkChoice('INVALID_OPTION', 'precision', options.precision, PRECISIONS, 'fast'),
    kernel: checkChoice('INVALID_OPTION', 'kernel', options.kernel, KERNELS, 'auto'),
    upsample: checkChoice('INVALID_OPTION', 'upsample', options.upsample, UPSAMPLERS, 'nearest'),
    flip: checkFlag('INVALID_OPTION', 'flip', options.flip),
  };
}

/** What a side's bytes mean, in words. Equal descriptions convert alike. */
export function describeSide({ format, colorSpace, chromaLocation }: Side): string {
  const range = colorSpace.fullRange ? 'full' : 'limited';
  return `${format.name} (${matrixLabel(colorSpace)}, ${range} range, ${chromaLocation})`;
}

export function describeSized(side: Side): string {
  return `${side.width}×${side.height} ${describeSide(side)}`;
}
