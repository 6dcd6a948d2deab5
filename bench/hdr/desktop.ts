// An HDR desktop, as linear halves, on its way to an encoder.

import { oracleConvert } from '../../test/oracle/convert.js';
import { boundedPixel, floatFrame, floatPixels } from '../../test/oracle/floats.js';
import { createConverter } from '../built.js';
import { errorOf, fromPeriods } from '../geometry/job.js';
import type { Contender } from '../measure.js';
import { picture, type Size, TILE_ROWS } from '../pictures.js';

const LINEAR = { primaries: 'bt709', transfer: 'linear' } as const;
const VIDEO = { matrix: 'bt709', primaries: 'bt709', transfer: 'bt709' } as const;
const OPTIONS = { white: 2.5, intent: 'perceptual' } as const;
/** The picture's brightest value, four times white. */
const BRIGHTEST = 10;

export function desktopToNv12({ width, height }: Size): Contender {
  const size = { width, height: 3 * TILE_ROWS };
  const codes = picture({ format: 'RGB' }, size).data;
  const pixels = Array.from({ length: codes.length / 3 }, (_, at) =>
    [...codes.subarray(3 * at, 3 * at + 3)].map((code) => BRIGHTEST * (code / 255) ** 3),
  );
  const band = floatFrame('RGBAF16', pixels, width);
  const source = { format: 'RGBAF16', width, height, colorSpace: LINEAR } as const;
  const converter = createConverter(source, 'NV12', OPTIONS);
  const { data } = converter.input;
  for (let at = 0; at < data.length; at += band.data.length)
    data.set(band.data.subarray(0, data.length - at), at);

  const expected = () => {
    const map = boundedPixel(LINEAR, VIDEO, OPTIONS);
    const signals = floatPixels(band).flatMap((pixel) =>
      map(pixel.map((own) => own / OPTIONS.white)),
    );
    const words = Uint16Array.from(signals, (signal) => Math.round(65_535 * signal));
    const rgb = { format: 'RGB48', ...size, data: new Uint8Array(words.buffer) };
    const nv12 = oracleConvert(rgb, { format: 'NV12', colorSpace: VIDEO });
    return fromPeriods({ format: 'NV12', ...size, data: nv12 }, height);
  };
  return {
    name: 'linear RGBAF16 to NV12',
    run: () => converter.run(),
    check: () => errorOf(converter.output.data, expected()),
  };
}
