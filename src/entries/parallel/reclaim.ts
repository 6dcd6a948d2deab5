// V8 doesn't count shared memory when it decides to collect garbage, and that memory is freed only
// once every thread has collected its handle. So dropped converters would pile up, and so would
// the workers of dropped pools.

/** V8 collects after about this many bytes of new buffers. Allocators map such a size untouched. */
const PRESSURE_BYTES = 64 * 2 ** 20 + 1;

/** Bundlers would drop an allocation that goes nowhere. */
const pressure: { buffer?: ArrayBuffer } = {};
let uncounted = 0;

/** Tells this thread's collector of `bytes` of uncounted memory that may be garbage by now. */
export function reclaim(bytes: number): void {
  uncounted += bytes;
  if (2 * uncounted < PRESSURE_BYTES) return;
  uncounted = 0;
  try {
    pressure.buffer = new ArrayBuffer(PRESSURE_BYTES);
    pressure.buffer = undefined;
  } catch {
    // An allocation that fails has collected garbage too.
  }
}
