import { describe, expect, test } from 'vitest';
import { WEIGHTS } from '../oracle/color.js';
import { sweep } from '../support/sweep.js';

// bt470bg has the weights of smpte170m.
const MATRICES = [
  ...Object.keys(WEIGHTS).filter((name) => name !== 'bt470bg'),
  { kr: 0.3, kb: 0.1 },
];

export function sweepEachColorSpace(pairs) {
  describe.each(pairs)('%s to %s, 2^24 inputs', (from, to) => {
    for (const colorSpace of MATRICES.flatMap((matrix) =>
      [false, true].map((fullRange) => ({ matrix, fullRange })),
    )) {
      test(JSON.stringify(colorSpace), async ({ annotate }) => {
        const wrong = sweep(from, to, colorSpace);
        expect(wrong).toBeLessThan(0.01);
        await annotate(`'fast' has ${(100 * wrong).toFixed(3)}% of samples off by 1`);
      });
    }
  });
}
