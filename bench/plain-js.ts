// What people write by hand: the usual 8-bit integer BT.601 loops. Sizes must be even.

export function rgbaToI420(rgba: Uint8Array, yuv: Uint8Array, width: number, height: number): void {
  const pixels = width * height;
  for (let index = 0, at = 0; index < pixels; index++, at += 4) {
    yuv[index] = ((66 * rgba[at] + 129 * rgba[at + 1] + 25 * rgba[at + 2] + 128) >> 8) + 16;
  }
  const below = 4 * width;
  for (let y = 0, cb = pixels, cr = pixels + (pixels >> 2); y < height; y += 2) {
    for (let x = 0, at = y * below; x < width; x += 2, at += 8) {
      const r = rgba[at] + rgba[at + 4] + rgba[at + below] + rgba[at + below + 4];
      const g = rgba[at + 1] + rgba[at + 5] + rgba[at + below + 1] + rgba[at + below + 5];
      const b = rgba[at + 2] + rgba[at + 6] + rgba[at + below + 2] + rgba[at + below + 6];
      yuv[cb++] = ((-38 * r - 74 * g + 112 * b + 512) >> 10) + 128;
      yuv[cr++] = ((112 * r - 94 * g - 18 * b + 512) >> 10) + 128;
    }
  }
}

function clip(value: number): number {
  if (value < 0) return 0;
  if (value > 255) return 255;
  return value;
}

export function i420ToRgba(yuv: Uint8Array, rgba: Uint8Array, width: number, height: number): void {
  const pixels = width * height;
  for (let y = 0, index = 0; y < height; y++) {
    const cbRow = pixels + (y >> 1) * (width >> 1);
    const crRow = cbRow + (pixels >> 2);
    for (let x = 0; x < width; x++, index++) {
      const luma = 298 * (yuv[index] - 16) + 128;
      const cb = yuv[cbRow + (x >> 1)] - 128;
      const cr = yuv[crRow + (x >> 1)] - 128;
      rgba[4 * index] = clip((luma + 409 * cr) >> 8);
      rgba[4 * index + 1] = clip((luma - 100 * cb - 208 * cr) >> 8);
      rgba[4 * index + 2] = clip((luma + 516 * cb) >> 8);
      rgba[4 * index + 3] = 255;
    }
  }
}
