import { expect, test } from 'vitest';
import { mismatchesOf, OPERATIONS } from '../entries/sharp/operations.js';

const names = Object.keys(OPERATIONS);
/** sharp runs its operations in an order of its own. Only for these does that of the calls count. */
const ORDERED = /^(resize|extract|rotate|flip|flop)\b/;

test.each(names)(
  '%s with any other operation gives from 16 bits what it gives from 8',
  async (first) => {
    const isNew = (second, index) =>
      index > names.indexOf(first) || (ORDERED.test(first) && ORDERED.test(second));
    const found = await Promise.all(
      names.filter(isNew).map((second) => mismatchesOf(first, second)),
    );
    expect([...(await mismatchesOf(first)), ...found.flat()]).toEqual([]);
  },
);
