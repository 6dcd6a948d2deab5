// The system's libyuv, called through koffi. Its functions all take pointers and ints.

import type { TightFrame } from '../../test/oracle/convert.js';
import { formatOf, planeSizes, tightBytes } from '../../test/oracle/formats.js';
import { loadPeer } from '../install.js';
import { attempt, loadLibrary } from '../native-library.js';

export const HOW_TO_GET_LIBYUV =
  'libyuv was not found. Install it (Debian and Ubuntu: apt install libyuv0), or set LIBYUV to the path of the shared library.';

/** An address in the library, such as that of a table of constants. */
export type Address = bigint | object;
export type Argument = Uint8Array | Address | number;
export type Vectors = '128-bit' | 'native';

export interface Libyuv {
  /** A call with these arguments, to be made many times. It throws if libyuv refuses them. */
  bind(name: string, values: Argument[], result?: 'int' | 'void'): () => void;
  /** The same, for a function that returns a double. */
  bindMeasure(name: string, values: Argument[]): () => number;
  /** Whether this version has the function. */
  has(name: string): boolean;
  addressOf(name: string): Address;
  /** Holds for all later calls. It asks the processor again, so keep it out of timed code. */
  useVectors(vectors: Vectors): void;
}

/** SSE2 to SSE4.2, and fast string copies. Other processors' vectors have 128 bits anyway. */
const CPU_MASKS: Record<Vectors, number> = {
  '128-bit': process.arch === 'x64' ? 0x9f1 : -1,
  native: -1,
};
const FILE_NAMES = ['libyuv.so.0', 'libyuv.so', 'libyuv.dylib', 'libyuv.dll'];
const CACHE_LINE = 64;

interface Koffi {
  address(bytes: Uint8Array): bigint;
}

function typesOf(values: Argument[]): string[] {
  return values.map((value) => (typeof value === 'number' ? 'int' : 'void *'));
}

/** Undefined where the system has no libyuv. */
export function loadLibyuv(): Libyuv | undefined {
  const library = loadLibrary(process.env.LIBYUV ? [process.env.LIBYUV] : FILE_NAMES);
  if (!library) return undefined;
  const maskCpuFlags = library.func('MaskCpuFlags', 'int', ['int']);
  return {
    bind(name, values, result = 'int') {
      const call = library.func(name, result, typesOf(values));
      return () => {
        if (call(...values)) throw new Error(`libyuv's ${name} refused its arguments`);
      };
    },
    bindMeasure(name, values) {
      const call = library.func(name, 'double', typesOf(values));
      return () => call(...values) as number;
    },
    has: (name) => attempt(() => library.func(name, 'int', [])) !== undefined,
    addressOf: (name) => library.symbol(name, 'void *'),
    useVectors: (vectors) => void maskCpuFlags(CPU_MASKS[vectors]),
  };
}

/** A frame of zeros that starts on a cache line, as native programs allocate them. */
export function alignedFrame(format: string, width: number, height: number): TightFrame {
  const length = tightBytes(format, width, height);
  const bytes = new Uint8Array(new ArrayBuffer(length + CACHE_LINE));
  const start = Number(-loadPeer<Koffi>('koffi').address(bytes) & BigInt(CACHE_LINE - 1));
  return { format, width, height, data: bytes.subarray(start, start + length) };
}

/** A pointer and a stride for each plane, in the order in which `letters` first meet them. */
export function planeArguments(frame: TightFrame, letters = 'RYUVA'): Argument[] {
  const format = formatOf(frame.format);
  const sizes = planeSizes(format, frame.width, frame.height);
  const planes = new Set([...letters].flatMap((letter) => format.channels[letter]?.plane ?? []));
  // Strides count samples, but libyuv takes RGB that shares a word as bytes.
  const unit = /^(RGB565|X2)/.test(frame.format) ? 1 : format.bytes;
  return [...planes].flatMap((plane) => {
    const { offset, columns, elementBytes } = sizes[plane];
    return [frame.data.subarray(offset), (columns * elementBytes) / unit];
  });
}
