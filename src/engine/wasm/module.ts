import { unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import { KERNEL_COUNT } from './kernels.js';
import { RELAXED_PROBE, withStrictInstructions } from './relaxed.js';

/** A module with one function that holds one SIMD instruction. */
const SIMD_PROBE = '0061736d010000000105016000017b030201000a080106004100fd0f0b';

/** Names the reason that the kernels did not compile. */
export function compileError(cause: unknown): LumachromaError {
  if (typeof WebAssembly === 'undefined') {
    return new LumachromaError(
      'WASM_UNAVAILABLE',
      'WebAssembly is missing here. Turn off what disables it (node --jitless, a browser lockdown or enhanced security mode), or use a newer runtime.',
    );
  }
  if (!WebAssembly.validate(fromHex(SIMD_PROBE))) {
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

function fromHex(text: string): Uint8Array<ArrayBuffer> {
  const decoded = globalThis.Buffer?.from(text, 'hex');
  if (decoded) return decoded;
  const digit = (at: number): number => {
    const code = text.charCodeAt(at);
    return code < 97 ? code - 48 : code - 87;
  };
  const bytes = new Uint8Array(text.length / 2);
  for (let at = 0; at < bytes.length; at++) bytes[at] = 16 * digit(2 * at) + digit(2 * at + 1);
  return bytes;
}

/** The bytes of a module, with the quickest instructions that this engine has. */
export function moduleBytes(hex: string): Uint8Array<ArrayBuffer> {
  return fromHex(WebAssembly.validate(fromHex(RELAXED_PROBE)) ? hex : withStrictInstructions(hex));
}

function isWhole(module: WebAssembly.Module): boolean {
  try {
    return WebAssembly.Module.exports(module).length === KERNEL_COUNT;
  } catch {
    return false;
  }
}

/** Once there is a module with every kernel, it serves the small entries too. */
let whole: WebAssembly.Module | undefined;

/** The kernels that an entry carries, as hex, which gzips to a quarter less than base64. */
export class KernelModule {
  private readonly text: string;
  private own: WebAssembly.Module | undefined;

  constructor(text: string) {
    this.text = text;
  }

  compiled(): WebAssembly.Module {
    try {
      return whole ?? this.own ?? this.keep(new WebAssembly.Module(moduleBytes(this.text)));
    } catch (cause) {
      throw compileError(cause);
    }
  }

  async init(module: object | undefined): Promise<void> {
    if (module !== undefined) {
      const expected = 'a WebAssembly.Module compiled from lumachroma/kernels.wasm';
      if (!isWhole(module)) throw unexpected('INVALID_ARGUMENT', 'module', expected, module);
      whole = module;
    }
    try {
      if (!whole && !this.own) this.keep(await WebAssembly.compile(moduleBytes(this.text)));
    } catch (cause) {
      throw compileError(cause);
    }
  }

  private keep(module: WebAssembly.Module): WebAssembly.Module {
    this.own = module;
    if (isWhole(module)) whole ??= module;
    return module;
  }
}
