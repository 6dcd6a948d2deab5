import { checkChoice, checkKeys, isObject, unexpected } from '../../checks.js';
import { type Color, matrixLabel, resolveColor } from '../../color/color-space.js';
import { LumachromaError } from '../../errors.js';
import { isBytes } from '../../format/containers.js';
import { formatInfo } from '../../format/formats.js';
import { checkGeometry, checkRect, type Geometry } from '../../format/geometry.js';
import type { Storage } from '../../format/planes.js';
import type { ConvertOptions, FrameShape, Rect, TargetShape } from '../../types.js';
import { type Fitting, resolveFitting } from './fitting.js';
import { type Light, resolveLight } from './light.js';
import { checkHomes, checkNearMisses, checkNoOptions } from './misplaced.js';
import { type Orientation, resolveOrientation } from './orientation.js';

/** One side of a conversion, checked and with nothing left unstated. */
export interface Side extends Geometry, Color {
  /** Set only between a scaler and the colour stages. */
  fractionBits?: number;
}

/** A conversion, apart from its buffers. */
export interface Request
  extends Orientation,
    Required<Pick<ConvertOptions, 'precision' | 'kernel' | 'upsample'>> {
  source: Side;
  rect: Rect;
  target: Side;
  /** Set where `fit` is. */
  fitting: Fitting | undefined;
  /** Set where `intent` is. */
  light: Light | undefined;
  /** Set where `target` is no pixel format, as for a tensor. */
  finish?: Finish;
}

/** A last stage, which makes the target's planes from those of a frame. */
export interface Finish {
  from: Side;
  /** Equal keys mean equal stages. */
  key: string;
  /** Takes the pipeline's graph and lines, which a plan knows nothing of. */
  stage(graph: unknown, planes: unknown[]): unknown[];
}

export const OPTION_KEYS =
  'precision kernel upsample flip rotate mirror fit filter antialias background intent peak'.split(
    ' ',
  );
const PRECISIONS = ['fast', 'exact', 'datasheet'] as const;
const KERNELS = ['auto', 'simd', 'lut'] as const;
const UPSAMPLERS = ['nearest', 'bilinear'] as const;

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
  const { format, width, height } = checkGeometry(
    formatInfo(shape.format),
    shape.width,
    shape.height,
  );
  const { colorSpace, chromaLocation } = resolveColor(format, shape);
  const side = { format, width, height, colorSpace, chromaLocation };
  checkNearMisses(shape, 'frame', side);
  return side;
}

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

export function resolveRequest(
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
  checkNoRect(target);

  const { reversesRows, reversesColumns, transposes } = resolveOrientation(options);
  const size = transposes ? [rect.height, rect.width] : [rect.width, rect.height];
  const [{ format, width, height }, fitting] = resolveFitting(
    formatInfo(target.format, "the target's format"),
    target,
    size,
    options,
  );
  const { colorSpace, chromaLocation } = resolveColor(format, target, source);
  const light = resolveLight(source, format, target.colorSpace, options);
  if (light) {
    Object.assign(colorSpace, light.to);
    if (!format.isRgb && !target.colorSpace?.matrix) colorSpace.matrix = 'bt709';
  }
  const side = { format, width, height, colorSpace, chromaLocation };
  checkNearMisses(target as FrameShape, 'target', side, light);
  return {
    source,
    rect,
    target: side,
    fitting,
    light,
    reversesRows,
    reversesColumns,
    transposes,
    precision: checkChoice('INVALID_OPTION', 'precision', options.precision, PRECISIONS, 'fast'),
    kernel: checkChoice('INVALID_OPTION', 'kernel', options.kernel, KERNELS, 'auto'),
    upsample: checkChoice('INVALID_OPTION', 'upsample', options.upsample, UPSAMPLERS, 'nearest'),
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
