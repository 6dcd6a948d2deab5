import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { draw } from '../../src/entries/draw/index.js';
import { readImage } from '../../src/entries/sharp/index.js';
import { fromTensor, toTensor } from '../../src/entries/tensor/index.js';
import { convert, createConverter, createFrame, frameSize, planesOf } from '../../src/index.js';
import { errorOf, expectBytes, noiseFrame } from '../support/frames.js';

describe('a target with no format', () => {
  test.each(['NV12', 'BGRA', 'I422P10'])("has the source's, %s", (format) => {
    const source = { ...noiseFrame(format, 8, 6), colorSpace: { fullRange: true } };
    const stated = convert(source, { format, width: 4 }, { fit: 'inside' });
    expect(convert(source, { width: 4 }, { fit: 'inside' })).toEqual(stated);
    expect(createConverter(source, { width: 4 }, { fit: 'inside' }).convert(source)).toEqual(
      stated,
    );
  });

  test('is grey from a grey tensor, and RGBA from a file', async () => {
    const grey = fromTensor({ data: Float32Array.of(0, 1), dims: [1, 2] }, {});
    expect([grey.format, ...grey.data]).toEqual(['I400', 0, 255]);
    const image = sharp({ create: { width: 1, height: 1, channels: 3, background: 'red' } });
    expect([...(await readImage(image, {})).data]).toEqual([255, 0, 0, 255]);
  });

  test.each([
    [{ fromat: 'RGBA' }, /Call it format/],
    [{ pixelFormat: 'RGBA' }, /Call it format/],
    [{ pix_fmt: 'rgba' }, /Call it format/],
    [{ rotate: 90 }, /Pass rotate in the options/],
    [['RGBA'], /the target's format/],
    [Promise.resolve('RGBA'), /the target's format/],
  ])('is not what %o means', (target, message) => {
    expect(errorOf(() => convert(noiseFrame('NV12', 2, 2), target)).message).toMatch(message);
  });
});

describe("a frame's stride", () => {
  const shape = { format: 'RGB', width: 1, height: 2, stride: 5 };
  const padded = () => ({ ...shape, data: Uint8Array.of(1, 2, 3, 99, 99, 4, 5, 6) });
  const tight = { format: 'RGB', width: 1, height: 2, data: Uint8Array.of(1, 2, 3, 4, 5, 6) };

  test('is read and written, and its padding is left alone', () => {
    expectBytes(convert(padded(), 'RGB').data, tight.data);
    const into = { format: 'BGR', stride: 5, data: padded().data };
    expect([...convert(tight, into).data]).toEqual([3, 2, 1, 99, 99, 6, 5, 4]);
    const made = convert(tight, { stride: 4 });
    expect(made.layout).toEqual([{ offset: 0, stride: 4 }]);
    expect([...made.data]).toEqual([1, 2, 3, 0, 4, 5, 6, 0]);
    expectBytes(convert({ ...made, stride: 4 }, 'RGB').data, tight.data);
  });

  test('lays out new frames and converters', () => {
    expect(frameSize(shape)).toBe(10);
    expect(planesOf(createFrame(shape))[0].stride).toBe(5);
    const converter = createConverter(shape, { stride: 4 });
    converter.input.data.set(padded().data);
    expect([...converter.run().data]).toEqual([1, 2, 3, 0, 4, 5, 6, 0]);
  });

  test('is honoured in drawings and tensors', () => {
    const canvas = { ...shape, data: new Uint8Array(8).fill(99) };
    expectBytes(draw(canvas, padded()).data, padded().data);
    expect(toTensor(padded()).data).toEqual(toTensor(tight).data);
  });

  test("is honoured by a converter, to which one that can't be a stride is the user's own", () => {
    const converter = createConverter(tight, 'RGB');
    expectBytes(converter.convert(padded()).data, tight.data);
    for (const stride of [1, 1000, 'long'])
      expectBytes(converter.convert({ ...tight, stride }).data, tight.data);
  });

  test.each([
    [{ stride: 2 }, /at least its row of 3 bytes/],
    [{ stride: '5' }, /a whole number/],
    [{ stride: 6 }, /needs data of 9 bytes/],
    [{ layout: [{ offset: 0, stride: 4 }] }, /differs from that in its layout/],
    [{ format: 'NV12' }, /NV12 has 2 planes/],
    [{ stride: undefined, bytesPerRow: 5 }, /Call it stride/],
  ])('is refused with %o', (keys, message) => {
    expect(errorOf(() => convert({ ...padded(), ...keys }, 'RGBA')).message).toMatch(message);
  });
});
