// VP9 and AV1 store RGB video as 4:4:4 planes of G, B and R, which WebCodecs labels as I444.

import { isHdr } from '../../color/transfers.js';
import { createFrame, planesOf } from '../../engine/frames.js';
import type { FormatInfo, PixelFormat } from '../../format/formats.js';
import type { ColorSpaceInit, Frame, OwnBytes } from '../../types/frames.js';
import { convert } from '../main/api.js';
import { SRGB_TRANSFER } from './platform.js';

/** The byte of an RGBA pixel that each plane fills. */
const CHANNEL_OF_PLANE = [1, 2, 0, 3];

/**
 * Chromium reports the matrix of such video as null, as it does one that is unstated or that WebCodecs
 * has no name for. So null counts only beside a transfer that such YCbCr seldom has: sRGB's or HDR's.
 */
export function looksLikePlanarRgb({ colorSpace }: VideoFrame, format: FormatInfo): boolean {
  const { matrix, fullRange, transfer } = colorSpace;
  if (format.isRgb || format.shiftX) return false;
  if (matrix) return matrix === 'rgb';
  return fullRange === true && (transfer === SRGB_TRANSFER || isHdr(transfer));
}

/** Converts each plane as a grey picture, straight into its channel of an RGBA frame. */
export function packPlanarRgb(
  planar: Frame,
  depth: number,
  labels: ColorSpaceInit,
): Frame<OwnBytes> {
  const { width, height } = planar;
  const { primaries, transfer } = labels;
  const rgba = createFrame({ format: 'RGBA', width, height, colorSpace: { primaries, transfer } });
  rgba.data.fill(255);
  const format = (depth > 8 ? `I400P${depth}` : 'I400') as PixelFormat;
  planesOf(planar).forEach(({ data, stride }, plane) => {
    const channel = CHANNEL_OF_PLANE[plane];
    const fullRange = channel === 3 || (labels.fullRange ?? true);
    const target = { data: rgba.data.subarray(channel), stride: 4 * width, pixelStride: 4 };
    convert(
      { format, width, height, planes: [{ data, stride }], colorSpace: { fullRange } },
      { format: 'I400', planes: [target], colorSpace: { fullRange: true } },
    );
  });
  return rgba;
}
