import sharp from 'sharp';

const [width, height] = [655, 583];

const samples = Uint8Array.from({ length: 3 * width * height }, (_, at) => {
  const [x, y] = [Math.floor(at / 3) % width, Math.floor(at / 3 / width)];
  return 128 + 50 * Math.sin(x / 11) + 50 * Math.sin(y / 13) + 20 * Math.sin(x / 70 + (at % 3));
});

/** A picture that shows a shift of one pixel, whose sides leave the largest remainder of JPEG's blocks. */
export function waves() {
  return sharp(samples, { raw: { width, height, channels: 3 } });
}

export function psnr(actual: Uint8Array, expected: Uint8Array): number {
  const error = expected.reduce((sum, value, at) => sum + (value - actual[at]) ** 2, 0);
  return 10 * Math.log10((255 ** 2 * expected.length) / error);
}
