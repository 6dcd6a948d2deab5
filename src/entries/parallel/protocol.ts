import type { Frame, TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';

/** A converter as one worker sees it. */
export interface Assignment {
  /** In the API's own terms, with `input` as the source: a plan holds functions, and can't be sent. */
  target: TargetShape;
  options: ConvertOptions;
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
  | { type: 'run'; id: number }
  | { type: 'drop'; id: number; bytes: number }
  | { type: 'stop' };

/** Node's built-in module, or undefined elsewhere. An import would make browser bundlers fail. */
export function nodeModule<Module>(name: string): Module | undefined {
  return globalThis.process?.getBuiltinModule?.(name) as Module | undefined;
}
