import { expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { wordsOf } from '../../support/frames.js';

// A cyan outside BT.709, whose red is negative. The matrix to BT.2020 is that of ITU-R BT.2087.
const SIGNALS = [-0.3, 0.7, 0.6];
const TO_BT2020 = [
  [0.6274, 0.3293, 0.0433],
  [0.0691, 0.9195, 0.0114],
  [0.0164, 0.088, 0.8956],
];
const light = SIGNALS.map((signal) => Math.sign(signal) * Math.abs(signal) ** 2.4);
const wide = TO_BT2020.map(
  (row) => 1023 * row.reduce((sum, by, at) => sum + by * light[at], 0) ** (1 / 2.4),
);
const [red, green, blue] = SIGNALS;
const luma = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
const xvycc = [
  64 + 876 * luma,
  512 + (896 * (blue - luma)) / 1.8556,
  512 + (896 * (red - luma)) / 1.5748,
];

const XVYCC = { format: 'I444P10', colorSpace: { matrix: 1, primaries: 1, transfer: 11 } };
const BT2020 = { format: 'GBRP10', colorSpace: { primaries: 9, transfer: 14 } };
const gbr = [wide[1], wide[2], wide[0]];

test.each(['fast', 'exact'])(
  '%s keeps the colours of xvYCC that lie outside BT.709',
  (precision) => {
    for (const [from, codes, to, expected] of [
      [XVYCC, xvycc, BT2020, gbr],
      [BT2020, gbr, XVYCC, xvycc],
    ]) {
      const source = { ...from, width: 1, height: 1, data: Uint16Array.from(codes, Math.round) };
      const made = wordsOf(convert(source, to, { intent: 'colorimetric', precision }).data);
      expect(Math.max(...made.map((code, at) => Math.abs(code - expected[at])))).toBeLessThan(2);
    }
  },
);
