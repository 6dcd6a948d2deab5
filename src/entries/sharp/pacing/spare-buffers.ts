// Buffers that are used again. The system maps a new buffer's pages as each is first written, which
// makes a copy into it about eight times slower than one into a used buffer.

import { clearTimeout, setTimeout } from 'node:timers';
import { allocateBytes } from '../../../format/containers.js';
import { inSlices, STEP_BYTES, type Steps } from './slices.js';

/** A smaller buffer is quick to fill even when it is new. */
const LEAST_KEPT_BYTES = 2 ** 21;
const KEPT_MS = 30_000;

/** Each with the timer that lets go of it. */
const spares = new Map<ArrayBufferLike, NodeJS.Timeout>();

function spareFor(size: number): ArrayBufferLike | undefined {
  const fitting = [...spares.keys()].filter(
    ({ byteLength }) => byteLength >= size && byteLength <= 3 * size,
  );
  // The latest of the smallest, so that any which are not needed expire.
  return fitting.sort((a, b) => b.byteLength - a.byteLength).at(-1);
}

/** The bytes may hold anything. */
export function borrowBytes(size: number): Uint8Array {
  const spare = spareFor(size);
  if (!spare) return allocateBytes(size);
  clearTimeout(spares.get(spare));
  spares.delete(spare);
  return new Uint8Array(spare, 0, size);
}

export function returnBytes({ buffer }: Uint8Array): void {
  if (buffer.byteLength < LEAST_KEPT_BYTES) return;
  spares.set(buffer, setTimeout(() => spares.delete(buffer), KEPT_MS).unref());
}

function* preparation(size: number): Steps {
  if (spareFor(size)) return;
  const bytes = allocateBytes(size);
  // It is of use even when only some of its pages are mapped.
  returnBytes(bytes);
  for (let at = 0; at < size && spares.has(bytes.buffer); at += STEP_BYTES) {
    bytes.fill(1, at, at + STEP_BYTES);
    yield;
  }
}

/** Has a spare of this size ready soon, if there is memory for one. */
export function prepareSpare(size: number): void {
  if (size >= LEAST_KEPT_BYTES) inSlices(preparation(size)).catch(() => {});
}

/** Frees a buffer by moving it to an empty one. False for part of a buffer, and before Node 21. */
export function freed({ buffer, byteLength }: Uint8Array): boolean {
  if (byteLength !== buffer.byteLength) return false;
  try {
    (buffer as ArrayBuffer & { transfer(length: number): ArrayBuffer }).transfer(0);
    return true;
  } catch {
    return false;
  }
}
