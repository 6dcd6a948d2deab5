// The buffers that users hand over, as bytes.

import { grouped, tagOf, unexpected } from '../support/checks.js';
import { LumachromaError } from '../support/errors.js';
import type { OwnBytes } from '../types/frames.js';
import type { FormatInfo } from './formats.js';

export function isBytes(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return ArrayBuffer.isView(value) || tagOf(value).endsWith('ArrayBuffer');
}

export function toBytes(data: unknown, name: string): Uint8Array {
  if (data instanceof Uint8Array) return data;
  if (!isBytes(data)) {
    throw unexpected('INVALID_ARGUMENT', name, 'an ArrayBuffer or a view of one', data);
  }
  const view = ArrayBuffer.isView(data) ? data : undefined;
  // A detached buffer has no length, and refuses to be viewed.
  if ((view?.buffer ?? data).byteLength === 0) return new Uint8Array(0);
  return view
    ? new Uint8Array(view.buffer, view.byteOffset, view.byteLength)
    : new Uint8Array(data as ArrayBufferLike);
}

export function allocateBytes(size: number): OwnBytes {
  try {
    return new Uint8Array(size);
  } catch (cause) {
    const message = `Could not allocate ${grouped(size)} bytes for a frame. Convert it in parts.`;
    throw new LumachromaError('OUT_OF_MEMORY', message, { cause });
  }
}

/** The float format that has the channels of this one, or else RGBA's. */
function floatFormatLike(
  { isRgb, colors, alpha, filler, planes }: FormatInfo,
  bits: number,
): string {
  if (colors.length === 1) return `${alpha ? 'ya' : 'gray'}f${bits}le`;
  if (isRgb && planes.length > 1) return `gbr${alpha ? 'a' : ''}pf${bits}le`;
  return isRgb && !alpha && !filler ? `rgbf${bits}le` : `RGBAF${bits}`;
}

/** An array of floats holds values, so its format must have just such floats. */
function checkFloats(data: unknown, bits: number, format: FormatInfo): void {
  if (format.isFloat && format.depth === bits && !format.inner) return;
  const held = `${format.depth}-bit ${format.inner && format.isFloat ? 'big-endian ' : ''}${format.isFloat ? 'floats' : 'integers'}`;
  const array = bits > 32 ? 'a Float32Array and ' : '';
  throw new LumachromaError(
    'INVALID_ARGUMENT',
    `The data is a ${tagOf(data)}, taken to have an element for each sample, but ${format.name} has ${held}. For floats, use ${array}the format ${floatFormatLike(format, Math.min(bits, 32))}, or lumachroma/tensor for a model's. For bytes, pass a Uint8Array.`,
  );
}

/**
 * Any view of integers may stand for its bytes. But one with a wider element for each sample is meant
 * to hold values, and bytes would garble them. The samples take from `least` to `most` bytes, with padding.
 */
export function checkElements(
  data: unknown,
  format: FormatInfo,
  least: number,
  most: number,
): void {
  const { BYTES_PER_ELEMENT: elementBytes = 1, length } = data as Uint8Array;
  const { sampleBytes, isRgb, planes } = format;
  if (tagOf(data).startsWith('Float')) checkFloats(data, 8 * elementBytes, format);
  if (elementBytes <= sampleBytes || length * sampleBytes < least) return;
  const holdsPixels = isRgb && elementBytes === planes[0].elementBytes;
  if (holdsPixels || length * sampleBytes > most) return;
  throw new LumachromaError(
    'INVALID_ARGUMENT',
    `The data is a ${tagOf(data)} with an element for each sample, but ${format.name} has ${sampleBytes}-byte ${format.isFloat ? 'floats' : 'integers'}. Use a Uint${8 * sampleBytes}Array.`,
  );
}
