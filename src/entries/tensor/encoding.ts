// What a tensor's values mean, checked.

import { checkChoice, grouped, isObject, tagOf, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { TensorEncoding, TensorType } from './types.js';

export const ENCODING_KEYS = ['layout', 'type', 'channels', 'scale', 'mean', 'std'];
export const LAYOUTS = ['NCHW', 'NHWC'] as const;
export const CHANNELS = ['RGB', 'BGR', 'gray'] as const;

export const ARRAYS = {
  float32: Float32Array,
  float16: Uint16Array,
  uint8: Uint8Array,
  int8: Int8Array,
};
export const TYPES = Object.keys(ARRAYS) as TensorType[];

const TYPE_OF_ARRAY: Record<string, TensorType | undefined> = {
  Float32Array: 'float32',
  Float16Array: 'float16',
  Uint16Array: 'float16',
  Uint8Array: 'uint8',
  Uint8ClampedArray: 'uint8',
  Int8Array: 'int8',
};

/** With codes scaled to 0…1, no real mean or deviation is larger. */
const MOST_PLAUSIBLE = 4;

export interface Encoding {
  layout: (typeof LAYOUTS)[number];
  type: TensorType;
  channels: (typeof CHANNELS)[number];
  /** For each channel: a value is `(code · scale − mean) / std`. */
  terms: { scale: number; mean: number; std: number }[];
}

export function typeOfArray(array: unknown): TensorType | undefined {
  return ArrayBuffer.isView(array) ? TYPE_OF_ARRAY[tagOf(array)] : undefined;
}

function perChannel(name: string, given: unknown, count: number, fallback: number): number[] {
  const value = given ?? fallback;
  const values: unknown[] = isObject(value)
    ? Array.from(value as ArrayLike<unknown>)
    : Array(count).fill(value);
  if (values.length !== count) {
    const expected =
      count > 1 ? `one number, or a list of ${count}` : 'one number, for one channel';
    throw unexpected('INVALID_OPTION', name, expected, given);
  }
  for (const each of values) {
    if (!Number.isFinite(each)) throw unexpected('INVALID_OPTION', name, 'a finite number', each);
  }
  if (name !== 'mean' && values.includes(0))
    throw unexpected('INVALID_OPTION', name, 'other than 0', 0);
  return values as number[];
}

export function resolveEncoding(options: TensorEncoding): Encoding {
  const layout = checkChoice('INVALID_OPTION', 'layout', options.layout, LAYOUTS, 'NCHW');
  const type = checkChoice('INVALID_OPTION', 'type', options.type, TYPES, 'float32');
  const channels = checkChoice('INVALID_OPTION', 'channels', options.channels, CHANNELS, 'RGB');
  const count = channels === 'gray' ? 1 : 3;
  const stated = (['scale', 'mean', 'std'] as const).filter(
    (key) => (options[key] ?? undefined) !== undefined,
  );
  const isInteger = !type.startsWith('float');
  if (isInteger && stated.length > 0) {
    throw new LumachromaError(
      'INVALID_OPTION',
      `A tensor of ${type} holds the codes themselves, so it takes no ${stated[0]}. Use type "float32" or "float16" to normalise.`,
    );
  }
  const scales = perChannel('scale', options.scale, count, isInteger ? 1 : 1 / 255);
  const means = perChannel('mean', options.mean, count, type === 'int8' ? 128 : 0);
  const stds = perChannel('std', options.std, count, 1);
  const large = [...means, ...stds].find((value) => Math.abs(value) > MOST_PLAUSIBLE);
  if (large && !isInteger && !stated.includes('scale')) {
    throw new LumachromaError(
      'INVALID_OPTION',
      `A mean or std of ${large} counts codes from 0 to 255, but scale defaults to 1/255. Pass scale: 1, or divide it by 255. If you do mean this, state scale: 1 / 255.`,
    );
  }
  return {
    layout,
    type,
    channels,
    terms: scales.map((scale, at) => ({ scale, mean: means[at], std: stds[at] })),
  };
}

export function checkInto(into: unknown, type: TensorType, dims: number[]): ArrayBufferView {
  if (typeOfArray(into) !== type) {
    throw unexpected(
      'INVALID_ARGUMENT',
      'into',
      `a ${ARRAYS[type].name}, as the type is ${type}`,
      into,
    );
  }
  const needed = dims.reduce((product, each) => product * each);
  const { length } = into as Uint8Array;
  if (length === needed) return into as ArrayBufferView;
  const advice =
    length === 0
      ? 'Was its buffer transferred? Then pass a new array for each frame.'
      : `For one slot of a batch, pass batch.subarray(slot * ${needed}, (slot + 1) * ${needed}).`;
  throw new LumachromaError(
    length < needed ? 'BUFFER_TOO_SMALL' : 'INVALID_ARGUMENT',
    `A tensor of ${dims.join('×')} has ${grouped(needed)} values, but into has ${grouped(length)}. ${advice}`,
  );
}
