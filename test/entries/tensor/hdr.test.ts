import { expect, test } from 'vitest';
import { createTensorConverter, fromTensor, toTensor } from '../../../src/entries/tensor/index.js';
import { planesOf } from '../../../src/index.js';
import { errorOf } from '../../support/frames.js';
import { HLG, hdrGrey, P3_ORANGE, PQ } from '../../support/hdr.js';

const CODES = { type: 'uint8', width: 1, height: 1 } as const;
const codesOf = (frame, options?) => [...toTensor(frame, { ...CODES, ...options }).data];

test('HDR is converted unless the intent says otherwise', () => {
  expect(codesOf(hdrGrey(573, PQ))).toEqual([229, 229, 229]);
  expect(codesOf(hdrGrey(721, { transfer: 'hlg' }))).toEqual([229, 229, 229]);
  expect(codesOf(hdrGrey(573, PQ), { peak: 100 })).toEqual([255, 255, 255]);
  expect(codesOf(hdrGrey(573, PQ), { intent: 'none' })).toEqual([148, 148, 148]);
});

test('gray is the luma of the sRGB picture', () => {
  expect(codesOf(hdrGrey(397, PQ), { channels: 'gray' })).toEqual([100]);
  // 0.299 · 215 + 0.587 · 93 + 0.114 · 31
  expect(codesOf(P3_ORANGE, { channels: 'gray', intent: 'colorimetric' })).toEqual([122]);
});

test.each([PQ, { transfer: 'smpte2084' }, { ...PQ, primaries: 'unknown' }])(
  'a converter for %j converts its frames, and refuses HLG',
  (labels) => {
    const frame = hdrGrey(573, labels);
    const converter = createTensorConverter(frame, CODES);
    converter.input.data.set(frame.data);
    expect([converter.run().data[0], converter.convert(frame).data[0]]).toEqual([229, 229]);
    expect(errorOf(() => converter.convert(hdrGrey(573, HLG))).code).toBe('FRAME_MISMATCH');
  },
);

test.each([{}, { peak: 1000 }])(
  'an SDR converter with %j refuses HDR until told not to',
  (more) => {
    const [shape, frame] = [hdrGrey(573, {}), hdrGrey(573, PQ)];
    const converter = createTensorConverter(shape, { ...CODES, ...more });
    expect(converter.convert(hdrGrey(573, { primaries: 'bt709' })).data[0]).toBe(148);
    expect(errorOf(() => converter.convert(frame)).message).toMatch(
      /bt2020 and pq.*intent: "none"/,
    );
    const plain = createTensorConverter(shape, { ...CODES, intent: 'none' });
    expect(plain.convert(frame).data[0]).toBe(148);
  },
);

test.each([1, 3])('with an intent, a tensor of %i channels is sRGB', (count) => {
  const tensor = { data: new Uint8Array(count).fill(255), dims: [count, 1, 1] };
  const target = { format: 'I444P10', colorSpace: PQ } as const;
  const [{ data }] = planesOf(fromTensor(tensor, target, { intent: 'colorimetric' }));
  expect(data[0] + 256 * data[1]).toBe(573);
  expect(fromTensor(tensor, 'RGB').colorSpace.transfer).toBeUndefined();
});

test('an SDR grey keeps its code in BT.2020, unless an intent is stated', () => {
  const frame = hdrGrey(167, { primaries: 'bt2020', transfer: 'bt709' });
  const options = { type: 'uint8' } as const;
  expect([...toTensor(frame, options).data]).toEqual([30, 30, 30]);
  expect([...createTensorConverter(frame, options).convert(frame).data]).toEqual([30, 30, 30]);
  expect([...toTensor(frame, { ...options, intent: 'perceptual' }).data]).toEqual([18, 18, 18]);
});
