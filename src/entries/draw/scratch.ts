// Rows in the shared memory that last for one call.

import type { Workspace } from '../../engine/wasm/workspace.js';

/** Kernels work in whole blocks, so rows have room for this many samples more. */
export const SPARE_SAMPLES = 64;

export function zeros(workspace: Workspace, bytes: number): number {
  const address = workspace.allocate(bytes);
  workspace.bytes.fill(0, address, address + bytes);
  return address;
}

/** Fills `length` bytes with copies of an element. */
export function repeat(
  { bytes }: Workspace,
  address: number,
  length: number,
  element: ArrayBufferView,
): void {
  bytes.set(new Uint8Array(element.buffer, element.byteOffset, element.byteLength), address);
  for (let done = element.byteLength; done < length; done *= 2)
    bytes.copyWithin(address + done, address, address + Math.min(done, length - done));
}

/** A new row of `count` copies of an element. */
export function repeated(workspace: Workspace, element: ArrayBufferView, count: number): number {
  const address = workspace.allocate(count * element.byteLength);
  repeat(workspace, address, count * element.byteLength, element);
  return address;
}
