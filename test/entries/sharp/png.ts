// PNG files and ICC profiles put together by hand, so that sharp has no say in what they hold.

import { crc32, deflateSync } from 'node:zlib';
import sharp from 'sharp';

export const COLOR_TYPE = { grey: 0, rgb: 2, palette: 3, greyAlpha: 4, rgba: 6 };

export function words(...values) {
  return Buffer.from(Uint32Array.from(values).buffer).swap32();
}

function chunk(name, data) {
  const body = Buffer.concat([Buffer.from(name), Buffer.from(data)]);
  return Buffer.concat([words(data.length), body, words(crc32(body))]);
}

/** One row of pixels, each an array of samples. */
export function png(type, bits, pixels, extraChunks = {}) {
  const samples = pixels.flat();
  const row = bits === 8 ? samples : Buffer.from(Uint16Array.from(samples).buffer).swap16();
  return Buffer.concat([
    Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'),
    chunk('IHDR', [...words(pixels.length, 1), bits, COLOR_TYPE[type], 0, 0, 0]),
    ...Object.entries(extraChunks).map(([name, data]) => chunk(name, data)),
    chunk('IDAT', deflateSync(Buffer.from([0, ...row]))),
    chunk('IEND', []),
  ]);
}

/** Not compressed by default: libpng drops a chunk under 92 bytes, and zlibs differ in size. */
export function tagged(profile, level = 0, name = 'profile') {
  return { iCCP: Buffer.concat([Buffer.from(`${name}\0\0`), deflateSync(profile, { level })]) };
}

/** A profile for grey whose samples are linear light. */
export function linearGreyProfile() {
  const d50 = words(0xf6d6, 0x10000, 0xd32d);
  const header = Buffer.alloc(128);
  words(188, 0, 0x02100000).copy(header);
  header.write('mntrGRAYXYZ ', 12);
  header.write('acsp', 36);
  d50.copy(header, 68);
  const parts = [
    ...[words(2), 'wtpt', words(156, 20), 'kTRC', words(176, 12)],
    ...['XYZ ', words(0), d50, 'curv', words(0, 0)],
  ];
  return Buffer.concat([header, ...parts.map((part) => Buffer.from(part))]);
}

/** One of the profiles that come with sharp. */
export async function profile(name) {
  const image = sharp(png('rgb', 8, [[0, 0, 0]])).withIccProfile(name);
  return (await sharp(await image.toBuffer()).metadata()).icc;
}
