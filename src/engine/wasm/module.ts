import packedKernels from '../../../build/wasm/kernels.js';
import { unexpected } from '../../checks.js';
import { LumachromaError } from '../../errors.js';
import { KERNEL_NUMBERS } from './kernels.js';
import { unpackBytes } from './packed.js';

/** A module with one function that holds one SIMD instruction. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
];

let compiled: WebAssembly.Module | undefined;

/** Names the reason that the kernels did not compile. */
export function compileError(cause: unknown): LumachromaError {
  if (typeof WebAssembly === 'undefined') {
    return new LumachromaError(
      'WASM_UNAVAILABLE',
      'WebAssembly is missing here. Turn off what disables it (node --jitless, a browser lockdown or enhanced security mode), or use a newer runtime.',
    );
  }
  if (!WebAssembly.validate(Uint8Array.from(SIMD_PROBE))) {
    return new LumachromaError(
      'SIMD_UNAVAILABLE',
      'WebAssembly SIMD is missing here. It needs Chrome 91, Firefox 89, Safari 16.4 or later, and SSE4.1 on x86.',
      { cause },
    );
  }
  return new LumachromaError(
    'WASM_BLOCKED',
    `Compiling WebAssembly was refused. Under a content security policy, add 'wasm-unsafe-eval' to script-src. Where only synchronous compiling is refused, await init() first. Where all of it is, pass lumachroma/kernels.wasm, precompiled, to init(module). The runtime said: ${cause instanceof Error ? cause.message : String(cause)}`,
    { cause },
  );
}

export function kernelModule(): WebAssembly.Module {
  try {
    compiled ??= new WebAssembly.Module(unpackBytes(packedKernels));
    return compiled;
  } catch (cause) {
    throw compileError(cause);
  }
}

function isKernelModule(module: WebAssembly.Module): boolean {
  try {
    return WebAssembly.Module.exports(module).length === Object.keys(KERNEL_NUMBERS).length;
  } catch {
    return false;
  }
}

/**
 * Compiles the kernels ahead of the first conversion, or takes them precompiled. Optional: without
 * it, the first conversion compiles them. A given module is in use as soon as this returns.
 *
 * @example
 * await init();
 */
export async function init(module?: object): Promise<void> {
  if (module !== undefined) {
    if (!isKernelModule(module)) {
      const expected = 'a WebAssembly.Module compiled from lumachroma/kernels.wasm';
      throw unexpected('INVALID_ARGUMENT', 'module', expected, module);
    }
    compiled = module as WebAssembly.Module;
    return;
  }
  try {
    compiled ??= await WebAssembly.compile(unpackBytes(packedKernels));
  } catch (cause) {
    throw compileError(cause);
  }
}
