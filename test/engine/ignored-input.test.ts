import { describe, expect, test } from 'vitest';
import { createPool } from '../../src/entries/parallel/index.js';
import { convert, convertStream, createConverter, frameSize } from '../../src/index.js';
import { errorOf, noiseFrame, solid } from '../support/frames.js';

const rgb = solid('RGB', [200, 100, 50], 2, 2);
const yuv = noiseFrame('I420', 4, 4);

describe('typed arrays', () => {
  test.each([Float32Array, Float64Array, Uint16Array, Int32Array])(
    'a %o with an element for each sample is refused and left alone',
    (Wide) => {
      const data = new Wide(12);
      for (const call of [
        () => convert(rgb, { format: 'RGB', data }),
        () => convert(rgb, { format: 'RGB', planes: [{ data, stride: 6 }] }),
        () => convert({ ...rgb, data, layout: [{ offset: 0, stride: 6 }] }, 'I420'),
        () => createConverter(rgb, 'RGB').convert(rgb, data),
      ]) {
        expect(errorOf(call).message).toMatch(/element for each sample.*Uint8Array/);
      }
      expect([...data]).toEqual(Array(12).fill(0));
    },
  );

  test('words that hold whole pixels, or deep samples, are taken as they are', () => {
    for (const length of [4, 16]) {
      const data = new Uint32Array(length);
      convert(rgb, { format: 'RGBA', data });
      expect(data[3]).toBe(0xff3264c8);
    }
    const data = new Uint16Array(12);
    convert(rgb, { format: 'RGB48', data });
    expect(data[0]).toBe(200 * 257);
  });
});

describe('stray keys', () => {
  const big = () => new Uint8Array(256);
  test.each([
    [{ format: 'RGB', flip: true }, /flip in the options/],
    [{ format: 'RGB', upsample: 'bilinear' }, /upsample in the options/],
    [{ format: 'I420', colorspace: { matrix: 'bt709' } }, /colorSpace/],
    [{ format: 'I420', colourSpace: { fullRange: true } }, /colorSpace/],
    [{ format: 'I420', colorSpce: { matrix: 'bt709' } }, /colorSpace/],
    [{ format: 'I420', color_space: 'bt709' }, /colorSpace/],
    [{ format: 'I420', color_range: 'pc' }, /fullRange/],
    [{ format: 'I420', chroma_location: 'left' }, /chromaLocation/],
    [{ format: 'RGB', date: big() }, /data/],
    [{ format: 'RGB', bytesPerRow: 16 }, /layout/],
    [{ format: 'RGB', data: big(), rowStride: 16 }, /layout/],
    [{ format: 'I420', data: big(), linesize: [8, 4, 4] }, /layout/],
    [{ format: 'I420', data: big(), strideU: 4 }, /layout/],
    [{ format: 'RGB', data: big(), layouts: [{ offset: 4, stride: 12 }] }, /layout/],
    [{ format: 'RGB', planes: [{ data: big(), bytesPerRow: 16 }] }, /Call it stride/],
    [{ format: 'RGB', planes: [{ data: big(), stride: 16, bytesPerPixel: 4 }] }, /pixelStride/],
    [{ format: 'RGB', planes: [{ data: big(), offset: 8 }] }, /subarray/],
    [{ format: 'RGB', layout: [{ offset: 0, stride: 16, pixelStride: 4 }] }, /planes/],
  ])('the target %j is refused', (target, advice) => {
    expect(errorOf(() => convert(yuv, target)).message).toMatch(advice);
  });

  test('so are they on sources, shapes and the frames of a converter', () => {
    const shape = { format: 'RGBA', width: 4, height: 4, bytesPerRow: 32 };
    for (const call of [
      () => convert({ ...yuv, flip: true }, 'RGB'),
      () => convert({ ...yuv, visiblerect: { x: 0, y: 0, width: 2, height: 2 } }, 'RGB'),
      () => frameSize(shape),
      () => convertStream(shape, 'I420'),
      () => createConverter(yuv, 'RGB').convert({ ...yuv, colorspace: { matrix: 'bt709' } }),
      () => createConverter(yuv, 'RGB').convert({ ...yuv, matrix: 'bt709' }),
      () => createConverter(yuv, 'RGB').convert(yuv, undefined, { flip: true }),
    ]) {
      expect(errorOf(call).code).toBe('INVALID_ARGUMENT');
    }
    const visibleRect = { left: 2, top: 0, width: 2, height: 2 };
    expect(errorOf(() => convert({ ...yuv, visibleRect }, 'RGB')).message).toMatch(/x and y/);
  });

  test("keys that change nothing, and the user's own, are let through", () => {
    const own = { timestamp: 7, rotation: 90, pitch: 0.5, step: 1, range: [0, 9], kernel: 'blur' };
    const agreeing = { flip: false, colorspace: { matrix: 'bt601' }, linesize: [4, 2, 2] };
    const { data } = convert(yuv, 'I420');
    expect(convert({ ...yuv, ...own, ...agreeing }, { format: 'I420', ...agreeing }).data).toEqual(
      data,
    );
    expect(convert({ ...rgb, colorspace: 'srgb' }, { format: 'RGB', ...own }).data).toEqual(
      rgb.data,
    );
    expect(convert({ ...yuv, flip: true }, 'RGB', { flip: true })).toEqual(
      convert(yuv, 'RGB', { flip: true }),
    );
  });

  test('a sparse layout is no layout', () => {
    expect(errorOf(() => convert({ ...yuv, layout: new Array(3) }, 'RGB')).code).toBe(
      'INVALID_LAYOUT',
    );
  });
});

describe('chroma that takes turns in one buffer', () => {
  const red = (width, height, stride, more, copy = (view) => view) => {
    const length = (height / 2 - 1) * stride + width;
    const chroma = new Uint8Array(length).map((_, at) => (at % 2 ? 240 : 90));
    const planes = [chroma.subarray(0, -1), chroma.subarray(1)].map((view) => ({
      data: copy(view),
      ...more,
    }));
    return {
      format: 'I420',
      width,
      height,
      planes: [{ data: new Uint8Array(width * height).fill(81) }, ...planes],
    };
  };

  test.each([
    [4, 2, 4, { stride: 4 }],
    [640, 480, 640, {}],
    [640, 480, 704, {}],
    [640, 480, 704, { stride: 704 }],
  ])('%i×%i with stride %i, given %j, gets advice that works', (width, height, stride, given) => {
    for (const copy of [undefined, (view) => view.slice()]) {
      const { message } = errorOf(() => convert(red(width, height, stride, given, copy), 'RGB'));
      expect(message).toContain(`stride: ${stride} and pixelStride: 2`);
    }
    const { data } = convert(red(width, height, stride, { stride, pixelStride: 2 }), 'RGB');
    expect(data.every((value, at) => value === (at % 3 ? 0 : 254))).toBe(true);
  });

  test('a layout with U and V a byte apart is refused', () => {
    const layout = [0, 16, 17].map((offset) => ({ offset, stride: 4 }));
    expect(errorOf(() => convert({ ...yuv, layout }, 'RGB')).message).toMatch(/NV12/);
  });
});

describe.each([
  ['a converter', async () => createConverter(yuv, 'RGB')],
  [
    "a pool's converter",
    async () => (await createPool({ threads: 1 })).createConverter(yuv, 'RGB'),
  ],
])('%s', (_, make) => {
  const refusal = (call) => expect((async () => call())()).rejects;

  test('refuses pixels that run() would not read', async () => {
    const converter = await make();
    for (const given of [
      [yuv],
      [yuv.data],
      [{ data: yuv.data }],
      [{ flip: true }],
      [undefined, new Uint8Array(48)],
    ]) {
      await refusal(() => converter.run(...given)).toMatchObject({ code: 'INVALID_ARGUMENT' });
    }
    await refusal(() => Object.assign(converter, { input: yuv })).toThrow(/can't be replaced/);
    for (const change of [{ data: yuv.data }, { colorSpace: { matrix: 'bt709' } }, { width: 2 }]) {
      const other = await make();
      Object.assign(other.input, change);
      await refusal(() => other.run()).toThrow(/input\.data\.set/);
    }
  });

  test('runs as a callback, or given what its input holds', async () => {
    const converter = await make();
    converter.input.data.set(yuv.data);
    const { run, input, output } = converter;
    for (const given of [
      16.7,
      new Event('tick'),
      { bytesRead: 24 },
      input,
      input.data,
      output,
      yuv,
    ]) {
      expect([...(await run(given, 0)).data]).toEqual([...convert(yuv, 'RGB').data]);
    }
  });

  test('is disposed of by using, and leaves its last frame readable', async () => {
    const converter = await make();
    converter.input.data.set(yuv.data);
    const result = converter.run();
    {
      using _held = converter;
    }
    converter.dispose();
    expect([...(await result).data]).toEqual([...convert(yuv, 'RGB').data]);
    await refusal(() => converter.run()).toMatchObject({ code: 'DISPOSED' });
  });
});

test('await using closes a pool', async () => {
  const pool = await createPool({ threads: 1 });
  {
    await using _held = pool;
  }
  await expect(pool.createConverter(yuv, 'RGB')).rejects.toMatchObject({ code: 'POOL_CLOSED' });
});

test.each(['heigth', 'Height'])("a target's %s is refused, though a weight is its own", (key) => {
  const source = { format: 'I400', width: 4, height: 2, data: new Uint8Array(8) };
  const scale = (extra) => convert(source, { format: 'RGB', width: 8, ...extra }, { fit: 'fill' });
  expect(errorOf(() => scale({ [key]: 8 })).message).toMatch(/Call it height/);
  expect(scale({ weight: 8 }).height).toBe(4);
});
