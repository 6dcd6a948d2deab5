import { expect, test } from 'vitest';
import { rgb2ycrcb, ycrcb2rgb } from '../../src/entries/datasheet/index.js';
import { forwardWords, inverseWords } from '../oracle/color.js';

const clamp = (word, most) => Math.max(0, Math.min(most, word));
const wrapped = (word) => (word > 65_535 ? word - 131_072 : word);

/** How many outputs differ from the equations' words, after each set of options' own stages. */
function mismatches(run, names, equations, variants) {
  const [a, b, c] = [() => 0, (at) => at >> 8, (at) => at].map((valueAt) =>
    new Uint8Array(65_536).map((_, at) => valueAt(at)),
  );
  const words = [0, 1, 2].map(() => new Int32Array(65_536));
  let [wrong, compared] = [0, 0];
  for (let value = 0; value < 256; value++) {
    a.fill(value);
    for (let at = 0; at < 65_536; at++) {
      const three = equations(value, b[at], c[at]);
      for (let port = 0; port < 3; port++) words[port][at] = three[port];
    }
    for (const [options, stages] of variants) {
      Object.values(run({ [names[0]]: a, [names[1]]: b, [names[2]]: c }, options)).forEach(
        (output, port) => {
          for (let at = 0; at < 65_536; at++)
            if (output[at] !== stages(words[port][at], port)) wrong++;
          compared += output.length;
        },
      );
    }
  }
  expect(compared).toBe(3 * 2 ** 24 * variants.length);
  return wrong;
}

test('rgb2ycrcb follows the equations at all 2^24 inputs', () => {
  const variants = [
    [{}, (word) => word],
    [{ round: true }, (word, port) => (word + (port ? 64 : 128)) >> (port ? 7 : 8)],
  ];
  expect(mismatches(rgb2ycrcb, ['r', 'g', 'b'], forwardWords, variants)).toBe(0);
});

test('ycrcb2rgb follows the equations at all 2^24 inputs', () => {
  const variants = [
    [{}, (word) => word],
    [{ round: true, saturate: true, wrap: true }, (word) => clamp((wrapped(word) + 64) >> 7, 255)],
  ];
  expect(mismatches(ycrcb2rgb, ['y', 'cb', 'cr'], inverseWords, variants)).toBe(0);
});
