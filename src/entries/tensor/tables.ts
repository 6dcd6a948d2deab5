import { halfBits } from '../../format/float-bits.js';
import { memo } from '../../support/memo.js';
import { ARRAYS, type Encoding } from './encoding.js';

const cached = memo<ArrayBufferView>(8);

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

/** Gain and bias as multiples of a unit so large that float32 holds `code · gain + bias`, and then the rest of each. */
function splitTerms({ scale, mean, std }: Encoding['terms'][number]): number[] {
  const terms = [scale / std, -mean / std];
  const unit = 2 ** (Math.ceil(Math.log2(255 * Math.abs(terms[0]) + Math.abs(terms[1]))) - 23);
  const coarse = terms.map((term) => Math.round(term / unit) * unit);
  return [...coarse, ...terms.map((term, at) => term - coarse[at])];
}

const keptTerms = memo<Float32Array | undefined>(8);

/** What the kernel `toFloatValues` takes for each channel, if it gives the tables' value for every code. */
export function floatTerms(encoding: Encoding): Float32Array | undefined {
  if (encoding.type !== 'float32') return undefined;
  return keptTerms(JSON.stringify(encoding.terms), () => {
    const terms = Float32Array.from(encoding.terms.flatMap(splitTerms));
    const { fround } = Math;
    const term = (code: number, at: number): number =>
      fround(fround(code * terms[at]) + terms[at + 1]);
    const agrees = (valueTables(encoding) as Float32Array).every((value, entry) => {
      const [code, at] = [entry & 255, 4 * (entry >> 8)];
      return Object.is(value, fround(term(code, at) + term(code, at + 2)));
    });
    return agrees ? terms : undefined;
  });
}
