import fc from 'fast-check';
import { WEIGHTS } from '../oracle/color.js';
import { formatOf } from '../oracle/formats.js';

const CUSTOM = [
  { kr: 0.25, kb: 0.25 },
  { kr: 0.3, kb: 0.1 },
  { kr: 1 / 3, kb: 1 / 3 },
  { kr: 0.2126390058715104, kb: 0.07219231536073371 },
  { kr: 0.6, kb: 0.398 },
  { kr: 0.001, kb: 0.001 },
];
const matrices = fc.oneof(
  { arbitrary: fc.constantFrom(...Object.keys(WEIGHTS), 'ycgco'), weight: 3 },
  { arbitrary: fc.constantFrom(...CUSTOM), weight: 1 },
);

/** Under 8 bits there is no limited range. */
const isShallow = (format) => Object.values(formatOf(format).channels)[0].bits < 8;

export const sides = (formats) =>
  fc
    .record({
      format: fc.constantFrom(...formats),
      matrix: matrices,
      fullRange: fc.boolean(),
      limitedRgb: fc.integer({ min: 0, max: 9 }),
      chromaLocation: fc.constantFrom('center', 'center', 'left', 'topleft'),
    })
    .map(({ format, matrix, fullRange, limitedRgb, chromaLocation }) =>
      formatOf(format).rgb
        ? { format, colorSpace: { fullRange: limitedRgb !== 5 || isShallow(format) } }
        : {
            format,
            colorSpace: { matrix, fullRange: fullRange || isShallow(format) },
            chromaLocation,
          },
    );

/** Bytes after each row, and after each element. */
export const spacing = fc.tuple(
  fc.constantFrom(0, 1, 7, 600),
  fc.constantFrom(0, 0, 0, 1, 2, 5, 40),
);

const SHARE = Number(process.env.PROPERTY_RUNS ?? 1);

/** Evenly spaced items, as many as the share of random cases that is run. */
export const shareOf = (items) => items.filter((_, at) => at % Math.ceil(1 / SHARE) === 0);

/** Seeded settings for `fc.assert`. PROPERTY_RUNS multiplies the runs. */
export const runs = (count) => ({
  seed: 1997,
  numRuns: Math.ceil(count * SHARE),
  unbiased: true,
});
