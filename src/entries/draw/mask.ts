import { allocateBytes, toBytes } from '../../format/containers.js';
import { knownFormat } from '../../format/formats.js';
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
import type { Canvas } from './canvas.js';
import { type MaskValues, valuesOfFrame } from './mask-frame.js';
import type { Mask } from './types.js';

export interface CheckedMask extends MaskValues {
  invert: boolean;
}

/** Its `bytes` start at the corner of the `part` that shows. */
export interface ShownMask extends Omit<CheckedMask, 'rowsOf'> {
  bytes: Uint8Array;
  part: Rect;
  stride: number;
}

const CONTAINERS = /^(Uint8(Clamped)?Array|Float32Array|(Shared)?ArrayBuffer)$/;

const OWN_KEYS = ['data', 'width', 'height', 'invert', 'max'];

/** A mask may be a frame or another library's image, with keys of its own. */
function checkMaskKeys(mask: Mask, rowBytes: number | undefined): void {
  checkStrayKeys(mask, 'mask', OWN_KEYS, (letters, value) => {
    if (isNear(letters, 'invert') || /^(is)?inver(ted|se)$/.test(letters))
      return value === true && 'Call it invert.';
    const isPadded = planeOfStrideKey(letters) === 0 && value !== rowBytes && value !== mask.width;
    return (
      rowBytes !== undefined &&
      (isPadded || letters === 'visiblerect') &&
      Boolean(value) &&
      'A mask is used whole, and its rows have no padding, unless it is a frame with a format.'
    );
  });
}

function plainValues(mask: Mask, max: number | undefined): MaskValues {
  const { data } = mask;
  if (!CONTAINERS.test(tagOf(data)))
    throw unexpected('INVALID_OPTION', 'mask.data', 'a Uint8Array or a Float32Array', data);
  const width = checkInteger('INVALID_OPTION', 'mask.width', mask.width, 1, MAX_SIDE);
  const height = checkInteger('INVALID_OPTION', 'mask.height', mask.height, 1, MAX_SIDE);
  const valueBytes = tagOf(data) === 'Float32Array' ? 4 : 1;
  const stride = width * valueBytes;
  checkMaskKeys(mask, stride);

  const bytes = toBytes(data, 'mask.data');
  const [needed, given] = [width * height, bytes.length / valueBytes];
  if (given !== needed) {
    const advice =
      given === 4 * needed ? " If those are pixels, state its format, such as 'RGBA'." : '';
    throw new LumachromaError(
      given < needed ? 'BUFFER_TOO_SMALL' : 'AMBIGUOUS_LAYOUT',
      `A ${width}×${height} mask needs ${grouped(needed)} values, one for each pixel, but its data has ${grouped(given)}.${advice}`,
    );
  }
  const rowsOf: MaskValues['rowsOf'] = ({ x, y, ...size }) => {
    const end = (y + size.height - 1) * stride + (x + size.width) * valueBytes;
    return { bytes: bytes.subarray(y * stride + x * valueBytes, end), stride };
  };
  return { width, height, valueBytes, max: max ?? (valueBytes === 1 ? 255 : 1), rowsOf };
}

export function checkMask(mask: Mask): CheckedMask {
  if (!isObject(mask) || ArrayBuffer.isView(mask))
    throw unexpected('INVALID_OPTION', 'mask', 'a frame, or { data, width, height }', mask);
  const invert = checkFlag('INVALID_OPTION', 'mask.invert', mask.invert);
  // Another library's image may have a method of that name.
  const max = typeof mask.max === 'function' ? undefined : (mask.max ?? undefined);
  if (max !== undefined && !(Number.isFinite(max) && max > 0))
    throw unexpected('INVALID_OPTION', 'mask.max', 'a positive number', max);
  const format = knownFormat(mask.format);
  const isFrame = format && (format.isFloat || tagOf(mask.data) !== 'Float32Array');
  if (!isFrame) return { ...plainValues(mask, max), invert };
  checkMaskKeys(mask, undefined);
  return { ...valuesOfFrame(mask as Source, max), invert };
}

/** Where a pixel's centre lies among the `values` of a mask that is stretched over `pixels`. */
export function placeInMask(pixel: number, pixels: number, values: number): number {
  return Math.min(Math.max(((pixel + 0.5) * values) / pixels - 0.5, 0), values - 1);
}

/** The values that `area` takes of a mask that is stretched over `rect`. */
export function shownMask(mask: CheckedMask, rect: Rect, area: Rect, { views }: Canvas): ShownMask {
  const { width, height } = mask;
  const valuesUnder = (first: number, count: number, pixels: number, values: number): number[] => {
    const start = Math.floor(placeInMask(first, pixels, values));
    return [start, Math.ceil(placeInMask(first + count - 1, pixels, values)) + 1 - start];
  };
  const [x, columns] = valuesUnder(area.x - rect.x, area.width, rect.width, width);
  const [y, rows] = valuesUnder(area.y - rect.y, area.height, rect.height, height);
  const part = { x, y, width: columns, height: rows };
  const { bytes, stride } = mask.rowsOf(part);
  // Drawing would change a mask that lies in the target before all of it had been read.
  if (!views.some(({ buffer }) => buffer === bytes.buffer)) return { ...mask, part, bytes, stride };
  const copy = allocateBytes(bytes.length);
  copy.set(bytes);
  return { ...mask, part, bytes: copy, stride };
}
