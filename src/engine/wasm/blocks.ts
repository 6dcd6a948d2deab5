import { roundUp } from '../../format/size.js';
import type { Block, Vector } from './kernels.js';

/** The bytes of a parameter block, padded to whole vectors. */
export function blockBytes<Fields>(
  [size, offsets]: Block<Fields>,
  values: NoInfer<Fields>,
): Uint8Array {
  const bytes = new Uint8Array(roundUp(size, 16));
  const view = new DataView(bytes.buffer);
  for (const name in offsets) {
    const value = values[name] as number | bigint | Vector;
    if (typeof value === 'number') view.setInt32(offsets[name], value, true);
    else if (typeof value === 'bigint') view.setBigInt64(offsets[name], value, true);
    else bytes.set(new Uint8Array(value.buffer, value.byteOffset, 16), offsets[name]);
  }
  return bytes;
}
