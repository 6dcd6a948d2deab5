import { roundUp } from '../../format/size.js';
import { grouped } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import { blockBytes } from './blocks.js';
import type { Address, Block, Kernels } from './kernels.js';

export const PAGE_BYTES = 65_536;

/** Kernels read whole vectors, up to 16 samples of the widest pixelStride past a row's end. */
export const OVERREAD_BYTES = 2048;

const CACHE_LINE = 64;

/** Until the first memory has been made, converters can't be what uses it up. */
let hasHadMemory = false;

export function outOfMemory(bytes: number, cause: unknown): LumachromaError {
  // V8 reserves about 10 GB of addresses for each memory, however small.
  const addressAdvice = globalThis.process?.versions?.node
    ? ' If address space is limited, as by ulimit -v, set NODE_OPTIONS=--disable-wasm-trap-handler.'
    : '';
  const advice = hasHadMemory
    ? ` Reuse converters or dispose of them, or use convert(), which needs little.${addressAdvice}`
    : addressAdvice;
  const message = `Could not get ${grouped(bytes)} bytes of WebAssembly memory.${advice}`;
  return new LumachromaError('OUT_OF_MEMORY', message, { cause });
}

/** An instance of the kernels with its memory, which is handed out from the bottom up. */
export class Workspace {
  readonly kernels: Kernels;
  /** All of the memory. Growing replaces this view. */
  bytes: Uint8Array;
  /** The same, for addresses that a kernel reads from a list. */
  integers: Int32Array;
  /** The first free address. It is never 0, which tells a kernel that a row is absent. */
  top = CACHE_LINE;
  private readonly memory: WebAssembly.Memory;

  constructor(module: WebAssembly.Module, memory?: WebAssembly.Memory) {
    try {
      this.memory = memory ?? new WebAssembly.Memory({ initial: 1 });
    } catch (cause) {
      throw outOfMemory(PAGE_BYTES, cause);
    }
    hasHadMemory = true;
    const instance = new WebAssembly.Instance(module, { env: { memory: this.memory } });
    this.kernels = instance.exports as unknown as Kernels;
    this.bytes = new Uint8Array(this.memory.buffer);
    this.integers = new Int32Array(this.memory.buffer);
  }

  /** Room above all allocations, good until the next call here. */
  borrow(size: number): number {
    const needed = this.top + size + OVERREAD_BYTES;
    if (needed > this.bytes.length) {
      try {
        this.memory.grow(Math.ceil((needed - this.bytes.length) / PAGE_BYTES));
      } catch (cause) {
        throw outOfMemory(needed, cause);
      }
      this.bytes = new Uint8Array(this.memory.buffer);
      this.integers = new Int32Array(this.memory.buffer);
    }
    return this.top;
  }

  allocate(size: number): number {
    const address = this.borrow(size);
    this.top += roundUp(size, CACHE_LINE);
    return address;
  }

  /** Copies the arrays in, one after the other. */
  store(...parts: ArrayBufferView[]): number {
    const address = this.allocate(parts.reduce((sum, part) => sum + part.byteLength, 0));
    let end = address;
    for (const { buffer, byteOffset, byteLength } of parts) {
      this.bytes.set(new Uint8Array(buffer, byteOffset, byteLength), end);
      end += byteLength;
    }
    return address;
  }

  /** Copies a kernel's parameters in, and then what the kernel expects to follow them. */
  storeBlock<Fields>(
    block: Block<Fields>,
    values: NoInfer<Fields>,
    ...following: ArrayBufferView[]
  ): Address<Fields> {
    return this.store(blockBytes(block, values), ...following) as Address<Fields>;
  }

  /** Frees everything. */
  reset(): void {
    this.top = CACHE_LINE;
  }
}

/** Frees all that `use` allocates. */
export function withScratch<Result>(workspace: Workspace, use: () => Result): Result {
  const { top } = workspace;
  try {
    return use();
  } finally {
    workspace.top = top;
  }
}
