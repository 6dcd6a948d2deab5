import { solid } from './frames.js';

/** A 10-bit limited-range grey. PQ 573 and HLG 721 are SDR white: sRGB 255 if clipped, 229 if rolled off. */
export function hdrGrey(code, labels) {
  const data = Uint16Array.of(code, 512, 512);
  return {
    format: 'I420P10',
    width: 1,
    height: 1,
    data: new Uint8Array(data.buffer),
    colorSpace: { matrix: 'bt2020', ...labels },
  };
}

export const PQ = { primaries: 'bt2020', transfer: 'pq' };
export const HLG = { primaries: 'bt2020', transfer: 'hlg' };

/** Display P3 (200, 100, 50), which is sRGB (215, 93, 31). */
export const P3_ORANGE = {
  ...solid('RGB', [200, 100, 50]),
  colorSpace: { primaries: 'smpte432', transfer: 'iec61966-2-1' },
};
