import { expect, test } from 'vitest';
import { convert } from '../../../src/index.js';
import { oracleMapping, roundedBytes } from '../../oracle/hdr.js';
import { noiseFrame } from '../../support/frames.js';

const TRANSFERS = ['bt709', 'iec61966-2-1', 'linear', 'pq', 'hlg'];
const SIDE = 12;

const wordsOf = (bytes) => new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length / 2);

/** Pixels whose channels are black, nearly so, or bright: there, rounding shows most. */
function vivid(format, labels) {
  const frame = noiseFrame('RGB48', SIDE, SIDE);
  const words = wordsOf(frame.data);
  words.forEach((word, at) => {
    words[at] = [0, word >> 13, word, 65_535 - (word >> 6)][(word >> 2) & 3];
  });
  const { data, colorSpace } = convert(frame, format);
  return { format, width: SIDE, height: SIDE, data, colorSpace: { ...colorSpace, ...labels } };
}

test.each([
  ['I444P16', 'bt2020', 'bt2020', undefined],
  ['I444P16', 'bt709', 'bt2020', undefined],
  ['I444P16', 'bt2020', 'bt709', undefined],
  ['RGB48', 'bt709', 'bt709', undefined],
  ['RGB48', 'bt709', 'bt709', 'lanczos3'],
  ['I444P16', 'bt709', 'bt709', 'bilinear'],
])(
  "'fast' keeps up with 'exact' in 16 bits from %s in %s to %s, filter %s",
  (format, from, to, filter) => {
    const side = filter ? SIDE - 3 : SIDE;
    const options = { intent: 'colorimetric', fit: 'fill', filter };
    for (const given of TRANSFERS) {
      const source = vivid(format, { primaries: from, transfer: given });
      for (const transfer of TRANSFERS) {
        const colorSpace = { matrix: 'bt709', primaries: to, transfer };
        const target = { format: 'I444P16', width: side, height: side, colorSpace };
        const expected = wordsOf(roundedBytes(oracleMapping(source, target, options)));
        const [fast, exact] = ['fast', 'exact'].map((precision) =>
          wordsOf(convert(source, target, { ...options, precision }).data),
        );
        const misses = [...expected].filter(
          (code, at) => Math.abs(fast[at] - code) > 1 + Math.abs(exact[at] - code),
        );
        expect(misses, `${given} to ${transfer}`).toEqual([]);
      }
    }
  },
);
