import { roundUp } from '../../format/size.js';
import type { Block, Vector } from './kernels.js';

type Lanes = new (buffer: ArrayBuffer, offset: number, length: number) => Vector;

/** The bytes of a parameter block, padded to whole vectors. */
export function blockBytes<Fields>(
  [size, offsets]: Block<Fields>,
  values: NoInfer<Fields>,
): Uint8Array {
  const buffer = new ArrayBuffer(roundUp(size, 16));
  const view = new DataView(buffer);
  for (const name in offsets) {
    const value = values[name] as number | bigint | Vector;
    if (typeof value === 'number') view.setInt32(offsets[name], value, true);
    else if (typeof value === 'bigint') view.setBigInt64(offsets[name], value, true);
    // Asking a small array for its buffer would make V8 allocate one.
    else
      new (value.constructor as Lanes)(buffer, offsets[name], 16 / value.BYTES_PER_ELEMENT).set(
        value,
      );
  }
  return new Uint8Array(buffer);
}
