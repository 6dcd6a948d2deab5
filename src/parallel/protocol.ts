import type { Request } from '../engine/request.js';
import type { Frame } from '../types.js';

/** A converter as one worker sees it. */
export interface Assignment {
  request: Request;
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  /** Where this worker's constants and scratch rows go. */
  scratch: number;
  input: Frame;
  output: Frame;
  /** The next row that nobody has taken. */
  nextRow: Int32Array;
  bandRows: number;
}

/** A worker answers each command, in order, with `null` or with the text of an error. */
export type Command =
  | { type: 'start'; lock: string | undefined }
  | { type: 'add'; id: number; assignment: Assignment }
  | { type: 'run' | 'drop'; id: number };

const weights = new WeakMap<object, ArrayBuffer>();

/**
 * V8 doesn't count shared memory when it decides to collect garbage, so dropped converters would
 * pile up. It does count an ArrayBuffer, and one that is never touched takes no real memory.
 */
export function weigh(memory: WebAssembly.Memory): void {
  weights.set(memory, new ArrayBuffer(memory.buffer.byteLength));
}

/** Node's built-in module, or undefined elsewhere. An import would make browser bundlers fail. */
export function nodeModule<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Module | undefined;
}
