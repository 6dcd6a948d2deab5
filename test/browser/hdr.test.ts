import { expect, test } from 'vitest';
import { useLibrary } from './library.js';

const library = useLibrary();

test.each([
  ['bt2020', 'srgb'],
  ['smpte432', 'display-p3'],
])('a PQ VideoFrame in %s becomes an ImageData in %s', async (primaries, space) => {
  const result = await library.page.evaluate(async (primaries) => {
    const colorSpace = { matrix: 'bt2020-ncl', fullRange: false, primaries, transfer: 'pq' };
    const init = { format: 'I444P10', codedWidth: 1, codedHeight: 1, timestamp: 0, colorSpace };
    const video = new VideoFrame(Uint16Array.of(573, 512, 512), init);
    const image = lumachroma.toImageData(await lumachroma.fromVideoFrame(video));
    return [image.colorSpace, ...image.data];
  }, primaries);
  expect(result).toEqual([space, 229, 229, 229, 255]);
});

test.each([
  ['I444', 'bt2020', 'pq'],
  ['I444', 'smpte432', 'iec61966-2-1'],
  ['I444P10', 'bt2020', 'hlg'],
])('planar RGB as %s keeps the labels %s and %s', async (format, primaries, transfer) => {
  const result = await library.page.evaluate(
    async ({ format, labels }) => {
      const colorSpace = { fullRange: true, ...labels };
      const gbr = format === 'I444' ? Uint8Array.of(100, 50, 200) : Uint16Array.of(401, 201, 802);
      const init = { format, codedWidth: 1, codedHeight: 1, timestamp: 0, colorSpace };
      const frame = await lumachroma.fromVideoFrame(new VideoFrame(gbr, init));
      return { ...frame.colorSpace, data: [...frame.data] };
    },
    { format, labels: { primaries, transfer } },
  );
  expect(result).toMatchObject({ primaries, transfer, data: [200, 100, 50, 255] });
});

test.each([
  ['smpte2084', 'pq'],
  ['arib-std-b67', 'hlg'],
  ['iec61966_2_1', 'iec61966-2-1'],
])('toVideoFrame labels the transfer %s as %s', async (alias, name) => {
  const result = await library.page.evaluate((transfer) => {
    const colorSpace = { matrix: 'unknown', primaries: 'bt2020', transfer };
    const frame = lumachroma.createFrame({ format: 'I420', width: 2, height: 2, colorSpace });
    const video = lumachroma.toVideoFrame(frame);
    const labels = [video.colorSpace.matrix, video.colorSpace.transfer];
    video.close();
    return labels;
  }, alias);
  expect(result).toEqual(['smpte170m', name]);
});

test('a float16 ImageData is read and written, with its values past 0 and 1', async () => {
  const result = await library.page.evaluate(() => {
    const { convert, fromImageData, toImageData } = lumachroma;
    const canvas = new OffscreenCanvas(1, 1).getContext('2d', { colorType: 'float16' });
    canvas.fillStyle = 'color(display-p3 1 0 0)';
    canvas.fillRect(0, 0, 1, 1);
    const frame = fromImageData(canvas.getImageData(0, 0, 1, 1, { pixelFormat: 'rgba-float16' }));
    const p3 = new ImageData(1, 1, { pixelFormat: 'rgba-float16', colorSpace: 'display-p3' });
    convert(frame, fromImageData(p3), { intent: 'colorimetric' });
    let refusal = '';
    try {
      convert({ format: 'RGBA64', width: 1, height: 1, data: p3.data }, 'RGBA');
    } catch (error) {
      refusal = error.message;
    }
    return { format: frame.format, p3: [...p3.data], srgb: [...toImageData(frame).data], refusal };
  });
  expect(result).toEqual({
    format: 'RGBAF16',
    p3: [1, 0, 0, 1].map((value) => expect.closeTo(value, 2)),
    srgb: [255, 0, 0, 255],
    refusal: expect.stringMatching(/Float16Array.*format RGBAF16/),
  });
});
