import { describe, expect, test } from 'vitest';
import { convert, createConverter } from '../../../src/index.js';
import { pack, unpack } from '../../oracle/formats.js';
import { ALL_PRIMARIES, ALL_TRANSFERS, oracleMapping, roundedBytes } from '../../oracle/hdr.js';
import { errorOf, expectBytes, noiseFrame, solid } from '../../support/frames.js';

const PRECISIONS = ['fast', 'exact'];
const INTENTS = ['colorimetric', 'perceptual'];
const hdr = (transfer, primaries = 'bt2020') => ({ matrix: 'bt2020-ncl', primaries, transfer });

/** A row of 10-bit limited-range greys. */
function greys(codes, colorSpace) {
  const neutral = codes.map(() => 512);
  const data = pack('I444P10', codes.length, 1, { Y: codes, U: neutral, V: neutral });
  return { format: 'I444P10', width: codes.length, height: 1, data, colorSpace };
}

const channelsOf = ({ format, width, height, data }) => unpack(format, width, height, data);

describe.each([
  [
    'the oracle',
    (source, format, options) => roundedBytes(oracleMapping(source, { format }, options)),
  ],
  ...PRECISIONS.map((precision) => [
    precision,
    (source, format, options) => convert(source, format, { ...options, precision }).data,
  ]),
])('known values, from %s', (_, bytesOf) => {
  test.each([
    ['pq', 'colorimetric', [64, 397, 509, 573, 650], [0, 100, 186, 255, 255]],
    ['pq', 'perceptual', [64, 397, 509, 573, 650], [0, 100, 186, 229, 252]],
    ['hlg', 'colorimetric', [64, 397, 573, 721, 940], [0, 101, 165, 255, 255]],
    ['hlg', 'perceptual', [64, 397, 573, 721, 940], [0, 101, 165, 229, 255]],
  ])('%s greys, %s', (transfer, intent, codes, expected) => {
    const bytes = bytesOf(greys(codes, hdr(transfer)), 'RGB', { intent });
    expect([...bytes]).toEqual(expected.flatMap((code) => [code, code, code]));
  });

  test('Display P3 to sRGB', () => {
    const colorSpace = { primaries: 'smpte432', transfer: 'iec61966-2-1' };
    const source = { ...solid('RGB', [200, 100, 50]), colorSpace };
    expect([...bytesOf(source, 'RGB', { intent: 'colorimetric' })]).toEqual([215, 93, 31]);
  });
});

test.each([
  ['pq', 573],
  ['hlg', 721],
])("SDR white is BT.2408's reference white in %s", (transfer, code) => {
  const colorSpace = { primaries: 'bt709', transfer: 'iec61966-2-1' };
  const white = { ...solid('RGB', [255, 255, 255]), colorSpace };
  for (const precision of PRECISIONS) {
    const target = { format: 'I444P10', colorSpace: hdr(transfer) };
    const { Y, U, V } = channelsOf(convert(white, target, { intent: 'perceptual', precision }));
    expect([Y, U, V].map(({ values }) => values[0])).toEqual([code, 512, 512]);
  }
});

test.each(['pq', 'hlg'])("'fast' is within 1 code for 99.9%% of %s noise", (transfer) => {
  const source = { ...noiseFrame('P010', 128, 96), colorSpace: hdr(transfer) };
  const options = { intent: 'perceptual' };
  const expected = roundedBytes(oracleMapping(source, { format: 'RGB' }, options));
  const { data } = convert(source, 'RGB', options);
  const misses = data.filter((code, at) => Math.abs(code - expected[at]) > 1);
  expect(misses.length / data.length).toBeLessThan(0.001);
});

describe.each(PRECISIONS)('a grey ramp, %s', (precision) => {
  const codes = Array.from({ length: 1024 }, (_, code) => code);
  const blacks = { RGBA: 0, I420: 16, P010: 64, I444P12: 256, RGB48: 0 };

  // The other curves are powers, like the first.
  const transfers = ALL_TRANSFERS.slice(0, 6);
  test.each(transfers)('from %s is neutral, never steps back and starts black', (from) => {
    let turn = transfers.indexOf(from);
    for (const transfer of transfers) {
      for (const [format, black] of Object.entries(blacks)) {
        turn++;
        const source = greys(codes, hdr(from, ALL_PRIMARIES[Math.floor(turn / 5) % 5]));
        const colorSpace = { transfer, primaries: ALL_PRIMARIES[Math.floor(turn / 3) % 5] };
        const options = { intent: INTENTS[turn % 2], peak: [1000, 300, 4000][turn % 3], precision };
        const {
          R,
          G,
          B,
          Y = G,
          U,
          V,
        } = channelsOf(convert(source, { format, colorSpace }, options));
        const label = JSON.stringify([source.colorSpace, format, colorSpace, options]);
        const isTinted = (at) =>
          R
            ? R.values[at] !== G.values[at] || B.values[at] !== G.values[at]
            : [U, V].some(({ width, values }) => values[at % width] !== 8 * black);
        const stepsBack = (at) => Y.values[at] < Y.values[at - 1];
        expect(codes.filter(isTinted), `tinted: ${label}`).toEqual([]);
        expect(codes.filter(stepsBack), `steps back: ${label}`).toEqual([]);
        expect([Y.values[0], Y.values[64]], `black: ${label}`).toEqual([black, black]);
      }
    }
  });
});

describe('options and labels', () => {
  const frame = { ...noiseFrame('P010', 16, 8), colorSpace: hdr('pq') };
  const intent = 'perceptual';
  const labelled = (labels) => ({ ...frame, colorSpace: { ...frame.colorSpace, ...labels } });
  const bytesOf = (options, source = frame) => convert(source, 'RGBA', options).data;

  test('with no intent, any string is a label', () => {
    const plain = bytesOf({}, labelled({ primaries: undefined, transfer: undefined }));
    for (const options of [{}, { intent: 'none' }]) {
      expectBytes(bytesOf(options), plain);
      expectBytes(bytesOf(options, labelled({ primaries: 'mine', transfer: 'log' })), plain);
    }
  });

  test("ffmpeg's names are aliases", () => {
    const aliases = { smpte2084: 'pq', 'arib-std-b67': 'hlg', 'bt2020-10': 'bt709' };
    for (const pair of Object.entries(aliases)) {
      const [alias, name] = pair.map((transfer) => bytesOf({ intent }, labelled({ transfer })));
      expectBytes(alias, name, pair[0]);
    }
  });

  test.each([203, 100, 1e-9])('a peak of %d needs no roll-off', (peak) =>
    expectBytes(bytesOf({ intent, peak }), bytesOf({ intent: 'colorimetric' })),
  );

  test('a peak over 10,000 counts as 10,000', () =>
    expectBytes(bytesOf({ intent, peak: 1e300 }), bytesOf({ intent, peak: 10_000 })));

  test('a result states its light', () => {
    const labels = (format) => convert(frame, format, { intent }).colorSpace;
    expect(labels('RGBA')).toMatchObject({ primaries: 'bt709', transfer: 'iec61966-2-1' });
    expect(labels('NV12')).toMatchObject({
      primaries: 'bt709',
      transfer: 'bt709',
      matrix: 'bt709',
    });
  });

  function expectRefusal(source, colorSpace, options, code, message) {
    const target = { format: 'RGBA', colorSpace };
    const data = new Uint8Array(16 * 8 * 4).fill(7);
    for (const call of [
      () => convert(source, { ...target, data }, options),
      () => createConverter(source, target, options),
    ]) {
      expect(errorOf(call)).toMatchObject({ code, message: expect.stringMatching(message) });
    }
    expect(new Set(data)).toEqual(new Set([7]));
  }

  test.each(['primaries', 'transfer'])('an intent needs %s that it knows', (key) => {
    const code = 'INVALID_COLOR_SPACE';
    for (const label of [undefined, null]) {
      expectRefusal(labelled({ [key]: label }), {}, { intent }, code, `source.*${key}`);
    }
    for (const label of ['log100', 'constructor', 'PQ']) {
      expectRefusal(labelled({ [key]: label }), {}, { intent }, code, `source.*${key}.*${label}`);
      expectRefusal(frame, { [key]: label }, { intent }, code, `target.*${key}.*${label}`);
    }
  });

  test.each([[0], [-1], [Number.NaN], [Infinity], ['1000'], [true], [[1000]]])(
    'a peak of %o is refused',
    (peak) => expectRefusal(frame, {}, { intent, peak }, 'INVALID_OPTION', /peak.*positive number/),
  );

  test('a peak with no intent, an unknown intent and the data sheet are refused', () => {
    expectRefusal(frame, {}, { peak: 1000 }, 'INVALID_OPTION', /peak.*intent/);
    expectRefusal(frame, {}, { intent: 'relative' }, 'INVALID_OPTION', /intent.*perceptual/);
    expectRefusal(frame, {}, { intent, precision: 'datasheet' }, 'UNSUPPORTED_PRECISION', /intent/);
  });

  test('a converter refuses a frame with other labels', () => {
    const converter = createConverter(frame, 'RGBA', { intent });
    expectBytes(converter.convert(labelled({ transfer: 'smpte2084' })).data, bytesOf({ intent }));
    for (const labels of [{ transfer: 'hlg' }, { primaries: 'smpte432' }]) {
      expect(errorOf(() => converter.convert(labelled(labels))).code).toBe('FRAME_MISMATCH');
    }
  });
});
