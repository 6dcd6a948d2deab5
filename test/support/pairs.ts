import { convert } from '../../src/index.js';
import { oracleConvert } from '../oracle/convert.js';
import { expectBytes, noiseFrame } from './frames.js';

/** Rows shorter than a block take other kernels than longer ones. */
export const PAIR_WIDTHS = [7, 37];

export function expectExactPair(from, to, width) {
  const source = noiseFrame(from, width, 3);
  const { data } = convert(source, to, { precision: 'exact' });
  expectBytes(data, oracleConvert(source, { format: to }), `to ${to} at width ${width}`);
}
