import { isObject, unexpected } from '../checks.js';
import { createFrame } from '../engine/frames.js';
import { LumachromaError } from '../errors.js';
import { type FormatInfo, formatInfo } from '../format/formats.js';
import type { ColorSpaceInit, Frame } from '../types.js';
import { SRGB_TRANSFER } from './platform.js';
import { canProbeAlpha, straightenAlpha } from './premultiplied.js';

function checkReadable(video: VideoFrame): void {
  if (isObject(video) && video.format === null) {
    if (video.codedWidth === 0) {
      const message = 'This VideoFrame is closed. Call fromVideoFrame before close(), or clone it.';
      throw new LumachromaError('INVALID_ARGUMENT', message);
    }
    throw new LumachromaError(
      'OPAQUE_FRAME',
      'The format of this VideoFrame is null, so the browser keeps its planes to itself. Draw it on a canvas with drawImage() and pass getImageData() to fromImageData, or configure its decoder with hardwareAcceleration: "prefer-software".',
    );
  }
  if (!isObject(video) || typeof video.copyTo !== 'function') {
    const advice = 'new VideoFrame(source, { timestamp }) makes one of a canvas, image or video.';
    throw unexpected('INVALID_ARGUMENT', 'the frame', 'a VideoFrame', video, advice);
  }
}

/** A label that contradicts the format is dropped, as the browser drops it when it draws. */
function colorSpaceOf({ colorSpace }: VideoFrame, format: FormatInfo): ColorSpaceInit {
  const { matrix, fullRange, primaries, transfer } = colorSpace;
  if (format.isRgb || matrix === 'rgb') return { primaries, transfer };
  return { matrix, fullRange, primaries, transfer };
}

/**
 * VP9 and AV1 store RGB video as 4:4:4 planes of G, B and R, for which we have no format. Chromium
 * reports their matrix as null, in a colour space that is otherwise complete.
 */
function holdsPlanarRgb({ colorSpace }: VideoFrame, format: FormatInfo): boolean {
  const { matrix, fullRange, primaries, transfer } = colorSpace;
  if (format.isRgb || format.shiftX) return false;
  return matrix === 'rgb' || Boolean(!matrix && fullRange && primaries && transfer);
}

/**
 * Copies the visible rectangle of a `VideoFrame`, in its own format and colour space. The
 * `VideoFrame` stays open, and is yours to close.
 *
 * @example
 * const rgba = convert(await fromVideoFrame(videoFrame), 'RGBA');
 * videoFrame.close();
 */
export async function fromVideoFrame(video: VideoFrame): Promise<Frame> {
  checkReadable(video);
  const format = formatInfo(video.format, "the VideoFrame's format");
  const { width, height } = video.visibleRect as DOMRectReadOnly;

  if (holdsPlanarRgb(video, format)) {
    const colorSpace = { primaries: 'bt709', transfer: SRGB_TRANSFER };
    const rgba = createFrame({ format: 'RGBA', width, height, colorSpace });
    await video.copyTo(rgba.data, { format: 'RGBA' });
    return rgba;
  }

  const colorSpace = colorSpaceOf(video, format);
  const frame = createFrame({ format: format.name, width, height, colorSpace });
  // A clone, because the caller may close the frame while it is being copied.
  const kept = format.isRgb && format.alpha && canProbeAlpha(video) ? video.clone() : undefined;
  try {
    frame.layout = await video.copyTo(frame.data);
    if (kept) await straightenAlpha(frame, kept);
  } finally {
    kept?.close();
  }
  return frame;
}
