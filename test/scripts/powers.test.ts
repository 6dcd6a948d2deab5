import { expect, test } from 'vitest';
import { bigIntPowers } from '../../scripts/check-powers.js';

test.each([
  'const one = 10n ** BigInt(places);',
  'const one = 10n**3n;',
  'const power = (base2: bigint, times: bigint) => base2 ** times;',
  'let one = 10n; one **= places;',
])('the build refuses %s', async (source) => {
  expect(await bigIntPowers(source)).toHaveLength(1);
});

test.each([
  'const codes = BigInt(2 ** bits);',
  'const square = BigInt(side ** 2);',
  '/** A comment ** here */ const text = BigInt("a ** b");',
  'const light = signal ** gamma;',
])('the build accepts %s', async (source) => {
  expect(await bigIntPowers(source)).toEqual([]);
});
