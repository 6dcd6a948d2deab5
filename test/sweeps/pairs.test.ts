import { test } from 'vitest';
import { ALL_FORMATS } from '../oracle/formats.js';
import { expectExactPair, PAIR_WIDTHS } from '../support/pairs.js';

test.each(ALL_FORMATS)('%s converts to every format, in short rows and long', (format) => {
  for (const target of ALL_FORMATS) {
    for (const width of PAIR_WIDTHS) expectExactPair(format, target, width);
  }
});
