import { describe, expect, test } from 'vitest';
import { makePlan } from '../../src/engine/plan/plan.js';
import { resolveRequest } from '../../src/engine/request/resolve.js';
import { ENGINE } from '../../src/entries/main/engine.js';
import { convert } from '../../src/index.js';
import { WEIGHTS } from '../oracle/color.js';
import { difference, oracleConvert } from '../oracle/convert.js';
import { pack, unpack } from '../oracle/formats.js';
import { expectBytes, noiseFrame } from '../support/frames.js';

const COLOR_SPACES = Object.keys(WEIGHTS).flatMap((matrix) =>
  [false, true].map((fullRange) => ({ matrix, fullRange })),
);

describe.each(COLOR_SPACES)('YCbCr to RGB in %j', (colorSpace) => {
  test.each(['I420', 'I422', 'I444'])("'exact' bilinear from %s is fused, and exact", (format) => {
    const source = { ...noiseFrame(format, 97, 41), colorSpace };
    const options = { precision: 'exact', upsample: 'bilinear' };
    expect(
      makePlan(ENGINE, resolveRequest(ENGINE, source, { format: 'RGB' }, options)).steps[0].job
        .inverse,
    ).toBeDefined();
    expectBytes(
      convert(source, 'RGB', options).data,
      oracleConvert(source, { format: 'RGB' }, options),
    );
  });

  test.each([
    ['I420', 'nearest'],
    ['YVYU', 'nearest'],
    ['P010', 'nearest'],
    ['NV21', 'bilinear'],
    ['I422P12', 'bilinear'],
  ])("'fast' from %s to RGB565, %s, is 99 in 100 equal", (format, upsample) => {
    const source = { ...noiseFrame(format, 97, 41), colorSpace };
    const result = convert(source, 'RGB565', { upsample });
    const expected = oracleConvert(source, { format: 'RGB565' }, { upsample });
    const { wrong, largest } = difference(result, result.data, expected);
    expect(wrong).toBeLessThan(0.01);
    expect(largest).toBeLessThan(2);
    expectBytes(convert(source, 'RGB565', { upsample, kernel: 'lut' }).data, result.data);
  });

  test('greys stay neutral in RGB565, and black and white exact', () => {
    const neutral = Array(128).fill(128);
    const data = pack('I420', 256, 1, { Y: [...Array(256).keys()], U: neutral, V: neutral });
    const result = convert({ format: 'I420', width: 256, height: 1, data, colorSpace }, 'RGB565');
    const { R, G, B } = unpack('RGB565', 256, 1, result.data);
    const [black, white] = colorSpace.fullRange ? [0, 255] : [16, 235];
    expect(B.values).toEqual(R.values);
    expect([R, G].flatMap(({ values }) => [values[black], values[white]])).toEqual([0, 31, 0, 63]);
  });
});
