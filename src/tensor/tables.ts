import { memo } from '../support/memo.js';
import { ARRAYS, type Encoding } from './encoding.js';

const cached = memo<ArrayBufferView>(8);

function roundToEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 === 1 ? rounded - 1 : rounded;
}

/** The bits of the nearest float16, straight from the double: going through a float would round twice. */
export function halfBits(value: number): number {
  const size = Math.abs(value);
  let exponent = -14;
  while (exponent < 16 && size >= 2 ** (exponent + 1)) exponent++;
  // A mantissa that rounds up to 2,048 carries into the exponent by itself.
  const bits = (exponent + 14) * 1024 + roundToEven(size / 2 ** (exponent - 10));
  return (value < 0 ? 0x8000 : 0) | Math.min(bits, 0x7c00);
}

function tabulate({ type, terms }: Encoding): ArrayBufferView {
  const entries = new ARRAYS[type](new ArrayBuffer(3 * 256 * 4));
  const step = 4 / entries.BYTES_PER_ELEMENT;
  terms.forEach(({ scale, mean, std }, channel) => {
    for (let code = 0; code < 256; code++) {
      const value = (code * scale - mean) / std;
      entries[(channel * 256 + code) * step] = type === 'float16' ? halfBits(value) : value;
    }
  });
  return entries;
}

/** Each channel's value for each code, at the start of a 32-bit entry. There are always three tables. */
export function valueTables(encoding: Encoding): ArrayBufferView {
  return cached(JSON.stringify([encoding.type, encoding.terms]), () => tabulate(encoding));
}
