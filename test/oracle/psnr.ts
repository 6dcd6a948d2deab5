// How near one picture of 8-bit sRGB is to another, in decibels.

const LIGHT = Float64Array.from({ length: 256 }, (_, code) => {
  const signal = code / 255;
  return signal <= 0.04045 ? signal / 12.92 : ((signal + 0.055) / 1.055) ** 2.4;
});

/** BT.709's weights on linear light, put back through the sRGB curve. */
function luminanceAt(pixels: Uint8Array, at: number): number {
  const light =
    0.2126 * LIGHT[pixels[at]] + 0.7152 * LIGHT[pixels[at + 1]] + 0.0722 * LIGHT[pixels[at + 2]];
  return 255 * (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
}

export interface Psnr {
  rgb: number;
  luminance: number;
}

/** Of two RGBA buffers, with no regard to alpha. */
export function psnrOf(wanted: Uint8Array, shown: Uint8Array): Psnr {
  let [rgb, luminance] = [0, 0];
  for (let at = 0; at < wanted.length; at += 4) {
    for (let color = at; color < at + 3; color++) rgb += (wanted[color] - shown[color]) ** 2 / 3;
    luminance += (luminanceAt(wanted, at) - luminanceAt(shown, at)) ** 2;
  }
  const decibels = (sum: number): number => 10 * Math.log10((255 ** 2 * wanted.length) / 4 / sum);
  return { rgb: decibels(rgb), luminance: decibels(luminance) };
}
