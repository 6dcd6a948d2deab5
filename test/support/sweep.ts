// All 2^24 inputs of a conversion against the oracle.

import { expect } from 'vitest';
import { createConverter } from '../../src/index.js';
import { affineMaps } from '../oracle/color.js';
import { formatOf, pack, unpack } from '../oracle/formats.js';
import { expectBytes } from './frames.js';

/**
 * The oracle's BigInt sum, split so that it is quick: each input's term as a quotient and a
 * remainder, both of which a double holds exactly.
 */
function tabulate({ slopes, base, bottom }, codeOf) {
  const divisor = 2n * bottom;
  expect(3n * divisor).toBeLessThan(2n ** 53n);
  const tables = slopes.map((slope, input) => {
    const terms = Array.from(
      { length: 256 },
      (_, value) => 2n * slope * BigInt(codeOf(value)) + (input ? 0n : 2n * base + bottom),
    );
    const remainders = terms.map((term) => ((term % divisor) + divisor) % divisor);
    return [
      Float64Array.from(terms, (term, at) => Number((term - remainders[at]) / divisor)),
      Float64Array.from(remainders, Number),
    ];
  });
  return { tables, divisor: Number(divisor) };
}

/** One channel's codes for every second and third input, with the first fixed. */
function fillExpected(expected, { tables: [a, b, c], divisor }, first, most) {
  for (let second = 0; second < 256; second++) {
    const quotient = a[0][first] + b[0][second];
    const remainder = a[1][first] + b[1][second];
    for (let third = 0; third < 256; third++) {
      const rest = remainder + c[1][third];
      const code =
        quotient + c[0][third] + (rest >= divisor ? 1 : 0) + (rest >= 2 * divisor ? 1 : 0);
      expected[second * 256 + third] = Math.max(0, Math.min(most, code));
    }
  }
}

/**
 * Checks each precision's promise, and that the kernels agree. A deep source takes 256 values
 * spread over its range. Returns the share of wrong samples in 'fast'.
 */
export function sweep(from, to, colorSpace, precisions = ['exact', 'fast']) {
  const [source, target] = [from, to].map((format) =>
    formatOf(format).rgb ? { format } : { format, colorSpace },
  );
  const [input, output] = [from, to].map((name) => {
    const format = formatOf(name);
    return { format, ...colorSpace, fullRange: format.rgb || colorSpace.fullRange };
  });
  const [inputs, outputs] = [input, output].map(({ format }) =>
    format.rgb ? ['R', 'G', 'B'] : ['Y', 'U', 'V'],
  );
  const scale = 2 ** (input.format.channels[inputs[0]].bits - 8);
  const codeOf = (value) => value * scale + (value % scale);
  const most = outputs.map((letter) => 2 ** output.format.channels[letter].bits - 1);
  const tables = affineMaps(input, output, precisions[0] === 'datasheet').map((map) =>
    tabulate(map, codeOf),
  );

  const converters = precisions.map((precision) =>
    ['simd', 'lut'].map((kernel) =>
      createConverter({ ...source, width: 256, height: 256 }, target, { precision, kernel }),
    ),
  );
  const grid = (valueAt) => new Int32Array(65536).map((_, at) => codeOf(valueAt(at)));
  const values = {
    A: grid(() => 0),
    [inputs[0]]: grid(() => 0),
    [inputs[1]]: grid((at) => at >> 8),
    [inputs[2]]: grid((at) => at & 255),
  };
  const expected = outputs.map(() => new Int32Array(65536));
  const errors = precisions.map(() => ({ wrong: 0, largest: 0 }));

  for (let first = 0; first < 256; first++) {
    values[inputs[0]].fill(codeOf(first));
    const data = pack(from, 256, 256, values);
    for (const channel of [0, 1, 2])
      fillExpected(expected[channel], tables[channel], first, most[channel]);
    converters.forEach(([simd, lut], index) => {
      const result = simd.convert(data).data;
      expectBytes(lut.convert(data).data, result, `LUT beside SIMD, ${precisions[index]}`);
      const grids = unpack(to, 256, 256, result);
      outputs.forEach((letter, channel) => {
        tally(errors[index], grids[letter].values, expected[channel]);
      });
    });
  }

  errors.forEach(({ wrong, largest }, index) => {
    const isFast = precisions[index] === 'fast';
    expect(largest, precisions[index]).toBeLessThanOrEqual(isFast ? 1 : 0);
    expect(wrong / 3 / 2 ** 24, precisions[index]).toBeLessThanOrEqual(isFast ? 0.01 : 0);
  });
  return errors.at(-1).wrong / 3 / 2 ** 24;
}

function tally(error, actual, expected) {
  for (let at = 0; at < actual.length; at++) {
    if (actual[at] === expected[at]) continue;
    error.wrong++;
    error.largest = Math.max(error.largest, Math.abs(actual[at] - expected[at]));
  }
}
