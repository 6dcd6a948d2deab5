import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createPool } from '../../../src/entries/parallel/index.js';
import { convert, createConverter } from '../../../src/index.js';
import { clamp } from '../../oracle/axes.js';
import { ALL_FORMATS, formatOf, unpack } from '../../oracle/formats.js';
import { ALL_PRIMARIES, ALL_TRANSFERS, oraclePixel } from '../../oracle/hdr.js';
import { oracleFit } from '../../oracle/scale.js';
import { runs, sides, spacing } from '../../support/arbitraries.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';
import { fittings, pictures, sourceOf, turns, UNSCALED, upTo } from '../../support/geometry.js';
import { spread } from '../../support/padded.js';

const labels = fc.record({
  primaries: fc.constantFrom(...ALL_PRIMARIES),
  transfer: fc.constantFrom(...ALL_TRANSFERS, 'pq', 'hlg'),
});
const labelled = (formats) =>
  fc
    .tuple(sides(formats), labels)
    .filter(([{ colorSpace }]) => typeof colorSpace.matrix !== 'object')
    .map(([side, light]) => ({ ...side, colorSpace: { ...side.colorSpace, ...light } }));

const ANY = labelled(ALL_FORMATS);
const COMMON = labelled(['P010', 'I420P10', 'I420', 'NV12', 'RGBA', 'BGRA', 'RGB']);
const WITH_ALPHA = labelled(ALL_FORMATS.filter((name) => formatOf(name).channels.A));
const SMALL = pictures(upTo(24), upTo(10));
const TO_SMALL = fittings(upTo(20), upTo(10));

const calls = (side, picture, fitting) =>
  fc
    .record({
      from: side,
      to: side,
      picture,
      turn: turns,
      fitting,
      intent: fc.constantFrom('colorimetric', 'perceptual'),
      peak: fc.constantFrom(undefined, undefined, 100, 203.5, 400, 4000, 10_000, 50_000),
    })
    .map(({ from, to, picture, turn, fitting, ...light }) => [
      sourceOf(from, picture),
      { ...to, ...fitting.size },
      { ...turn, ...fitting.options, ...light },
    ]);

/** 'fast' holds R′G′B′ in 14 bits, and is within two steps of those. */
const SIGNAL_ERROR = 2 ** -13;
const NUDGES = [0, 1, 2].flatMap((channel) =>
  [1, -1].map((sign) => [0, 1, 2].map((at) => (at === channel ? sign : -sign) * SIGNAL_ERROR)),
);

/**
 * Within 1 code of the oracle. Where a colour leaves the target's gamut, a channel is a small
 * difference of large lights, so 'fast' may also be off by as much as its signals' error makes there.
 */
function expectLight(frame, [source, target, options]) {
  const relight = oraclePixel(source.colorSpace, target.colorSpace, options);
  const { G, Y = G } = formatOf(target.format).channels;
  const isRough = options.precision === 'fast' && Y.bits <= 10;
  const [real, ...nudged] = [[0, 0, 0], ...(isRough ? NUDGES : [])].map((nudge) =>
    oracleFit(source, target, options, (signals) =>
      relight(signals.map((signal, at) => clamp(signal + nudge[at], 0, 1))),
    ),
  );
  const { format, width, height } = real;
  expect([frame.width, frame.height]).toEqual([width, height]);
  for (const [letter, { values }] of Object.entries(unpack(format, width, height, frame.data))) {
    const { codes, opacity } = real.channels[letter];
    values.forEach((code, at) => {
      const moves = nudged.map(({ channels }) => Math.abs(channels[letter].codes[at] - codes[at]));
      const error = Math.abs(code - Math.round(codes[at]));
      const allowed = 1 + Math.round(Math.max(0, ...moves));
      if (error * (isRough && opacity ? opacity[at] : 1) <= allowed) return;
      expect.fail(`${options.precision}: ${letter}[${at}] is ${code}, not ${codes[at]}`);
    });
  }
}

function checkCall([source, target, given], gaps) {
  for (const precision of ['exact', 'fast']) {
    const options = { ...given, precision };
    const result = convert(source, target, options);
    expectLight(result, [source, target, options]);

    const spreadSource = { ...source, data: undefined, ...spread(source, ...gaps).storage };
    for (const kernel of ['auto', 'lut']) {
      const { buffer, storage } = spread({ ...result, data: undefined }, ...gaps);
      convert(spreadSource, { ...target, ...storage }, { ...options, kernel });
      expectBytes(buffer, spread(result, ...gaps).buffer, `${precision} ${kernel} between guards`);
    }
    const converter = createConverter(source, target, options);
    converter.input.data.set(source.data);
    expectBytes(converter.run().data, result.data, `${precision} with no copy`);
    expectBytes(converter.run().data, result.data, `${precision} run again`);
  }
}

const holds = (arbitrary, count) =>
  fc.assert(fc.property(arbitrary, spacing, checkCall), runs(count));

describe.each([
  ['turned', UNSCALED],
  ['turned and scaled', TO_SMALL],
])('any light to any other, %s', (_, fitting) => {
  test('in any formats', () => holds(calls(ANY, SMALL, fitting), 12));
  test('in common formats', () => holds(calls(COMMON, SMALL, fitting), 8));
  test('with alpha', () => holds(calls(WITH_ALPHA, SMALL, fitting), 5));
});

test('rows longer than a run of the kernel', () =>
  holds(calls(COMMON, pictures(upTo(600, 255), upTo(3)), UNSCALED), 2));

test.each([
  ['topleft', 0],
  ['left', 90],
])('%s chroma, cropped between its rows, turned by %d, to 4:2:0', (chromaLocation, rotate) => {
  const visibleRect = { x: 1, y: 1, width: 18, height: 9 };
  const colorSpace = { matrix: 'bt709', primaries: 'bt2020', transfer: 'hlg' };
  const source = { ...noiseFrame('I420', 21, 11), visibleRect, chromaLocation, colorSpace };
  const target = {
    format: 'I420',
    chromaLocation: 'center',
    colorSpace: { ...colorSpace, transfer: 'pq' },
  };
  checkCall([source, target, { intent: 'colorimetric', upsample: 'bilinear', rotate }], [0, 0]);
});

test("a pool's bands give the bytes of convert", async () => {
  const pool = await createPool({ threads: 3 });
  const tall = calls(
    fc.oneof(ANY, COMMON),
    pictures(upTo(200, 100), upTo(300, 150)),
    fc.oneof(UNSCALED, fittings(upTo(200), upTo(300))),
  );
  const precisions = fc.constantFrom('fast', 'exact');
  const property = fc.asyncProperty(
    tall,
    precisions,
    async ([source, target, given], precision) => {
      const options = { ...given, precision };
      const converter = await pool.createConverter(source, target, options);
      converter.input.data.set(source.data);
      expectBytes((await converter.run()).data, convert(source, target, options).data);
      converter.dispose();
    },
  );
  await fc.assert(property, runs(6)).finally(() => pool.close());
});
