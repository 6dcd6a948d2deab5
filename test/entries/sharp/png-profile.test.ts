import { expect, test } from 'vitest';
import { readImage } from '../../../src/entries/sharp/index.js';
import { expectNear } from './near.js';
import { linearGreyProfile, png, tagged } from './png.js';

test.each([
  [8, 128],
  [16, 32768],
])('a profile in a very short chunk is applied to %i bits', async (bits, halfLight) => {
  // With no white point, which a grey profile can do without, it is short under any zlib.
  const tag = tagged(linearGreyProfile().fill(0, 132, 144).fill(0, 156, 176), 9, 'p');
  expect(tag.iCCP.length).toBeLessThan(92);
  const { data } = await readImage(png('grey', bits, [[halfLight]], tag), 'RGB');
  expectNear([...data], Array(3).fill(255 * (1.055 * 0.5 ** (1 / 2.4) - 0.055)), 1);
});
