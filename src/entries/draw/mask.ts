import { allocateBytes, toBytes } from '../../format/containers.js';
import { MAX_SIDE } from '../../format/size.js';
import { checkStrayKeys, isNear, planeOfStrideKey } from '../../format/stray-keys.js';
import {
  checkFlag,
  checkInteger,
  grouped,
  isObject,
  tagOf,
  unexpected,
} from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { Rect, Source } from '../../types/frames.js';
import { convert } from '../main/api.js';
import type { Canvas } from './canvas.js';
import type { Mask } from './types.js';

export interface CheckedMask extends Required<Omit<Mask, 'data'>> {
  bytes: Uint8Array;
  /** 1 for bytes, 4 for floats. */
  valueBytes: number;
  isLimited: boolean;
}

/** Its `bytes` are in full range, and start at the corner of the `part` that shows. */
export interface ShownMask extends Omit<CheckedMask, 'isLimited'> {
  part: Rect;
  stride: number;
}

const CONTAINERS = /^(Uint8(Clamped)?Array|Float32Array|(Shared)?ArrayBuffer)$/;

/** A mask may be a grey frame or another library's image, with keys of its own. */
function checkMaskKeys(mask: Mask, rowBytes: number): void {
  checkStrayKeys(mask, 'mask', ['data', 'width', 'height', 'invert'], (letters, value) => {
    if (isNear(letters, 'invert') || /^(is)?inver(ted|se)$/.test(letters))
      return value === true && 'Call it invert.';
    const isPadded = planeOfStrideKey(letters) === 0 && value !== rowBytes && value !== mask.width;
    return (
      (isPadded || letters === 'visiblerect') &&
      Boolean(value) &&
      'A mask is used whole, and its rows have no padding.'
    );
  });
}

/** A grey frame is limited range unless it says otherwise. */
function isLimitedRange({ format, colorSpace }: Partial<Source>): boolean {
  return format === 'I400' && !colorSpace?.fullRange;
}

export function checkMask(mask: Mask): CheckedMask {
  if (!isObject(mask) || ArrayBuffer.isView(mask))
    throw unexpected('INVALID_OPTION', 'mask', '{ data, width, height }', mask);
  const { data } = mask;
  if (!CONTAINERS.test(tagOf(data)))
    throw unexpected('INVALID_OPTION', 'mask.data', 'a Uint8Array or a Float32Array', data);
  const width = checkInteger('INVALID_OPTION', 'mask.width', mask.width, 1, MAX_SIDE);
  const height = checkInteger('INVALID_OPTION', 'mask.height', mask.height, 1, MAX_SIDE);
  const invert = checkFlag('INVALID_OPTION', 'mask.invert', mask.invert);
  const valueBytes = tagOf(data) === 'Float32Array' ? 4 : 1;
  checkMaskKeys(mask, width * valueBytes);

  const bytes = toBytes(data, 'mask.data');
  const [needed, given] = [width * height, bytes.length / valueBytes];
  if (given !== needed) {
    throw new LumachromaError(
      given < needed ? 'BUFFER_TOO_SMALL' : 'AMBIGUOUS_LAYOUT',
      `A ${width}×${height} mask needs ${grouped(needed)} values, one for each pixel, but its data has ${grouped(given)}.`,
    );
  }
  const isLimited = valueBytes === 1 && isLimitedRange(mask);
  return { bytes, valueBytes, width, height, invert, isLimited };
}

/** Where a pixel's centre lies among the `values` of a mask that is stretched over `pixels`. */
export function placeInMask(pixel: number, pixels: number, values: number): number {
  return Math.min(Math.max(((pixel + 0.5) * values) / pixels - 0.5, 0), values - 1);
}

/** The values that `area` takes of a mask that is stretched over `rect`. */
export function shownMask(mask: CheckedMask, rect: Rect, area: Rect, { views }: Canvas): ShownMask {
  const { width, height, valueBytes } = mask;
  const valuesUnder = (first: number, count: number, pixels: number, values: number): number[] => {
    const start = Math.floor(placeInMask(first, pixels, values));
    return [start, Math.ceil(placeInMask(first + count - 1, pixels, values)) + 1 - start];
  };
  const [x, columns] = valuesUnder(area.x - rect.x, area.width, rect.width, width);
  const [y, rows] = valuesUnder(area.y - rect.y, area.height, rect.height, height);
  const part = { x, y, width: columns, height: rows };
  if (mask.isLimited) {
    const grey = { format: 'I400', width, height, data: mask.bytes, visibleRect: part } as const;
    const { data } = convert(grey, { format: 'I400', colorSpace: { fullRange: true } });
    return { ...mask, part, bytes: data, stride: columns };
  }
  const [first, end] = [y * width + x, (y + rows - 1) * width + x + columns];
  let bytes = mask.bytes.subarray(first * valueBytes, end * valueBytes);
  // Drawing would change a mask that lies in the target before all of it had been read.
  if (views.some(({ buffer }) => buffer === bytes.buffer)) {
    const copy = allocateBytes(bytes.length);
    copy.set(bytes);
    bytes = copy;
  }
  return { ...mask, part, bytes, stride: width * valueBytes };
}
