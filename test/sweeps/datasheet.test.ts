import { expect, test } from 'vitest';
import { sweep } from '../support/sweep.js';

const BT601 = { matrix: 'smpte170m', fullRange: false };

test.each([
  ['RGBA', 'I444'],
  ['I444', 'RGBA'],
])("%s to %s has the data sheet's integers for all 2^24 inputs", (from, to) =>
  expect(sweep(from, to, BT601, ['datasheet'])).toBe(0),
);
