import { resolveColor } from '../../color/labels.js';
import { createFrame } from '../../engine/frames.js';
import { wideLabels } from '../../engine/request/srgb.js';
import { type FormatInfo, formatInfo } from '../../format/formats.js';
import { tightSize } from '../../format/size.js';
import { checkFlag, checkKeys, isObject, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ColorSpaceInit, Frame, OwnBytes, Source } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { convert } from '../main/api.js';
import {
  asCopyTarget,
  checkLabels,
  checkPictureSize,
  codesAlike,
  convertInto,
  type Destination,
  resolveDestination,
} from './destination.js';
import { looksLikePlanarRgb, packPlanarRgb } from './planar-rgb.js';
import { P3_PRIMARIES, SRGB_TRANSFER, type TurnedFrame, wholeChromaSize } from './platform.js';
import { knownStraight, straightenAlpha } from './premultiplied.js';

export interface FromVideoFrameOptions<Into extends Source = Frame<OwnBytes>> {
  /** A frame of the picture's size to fill and return, such as a converter's `input`. Its `alphaMode` is honoured. */
  into?: Into;
  /** Whether a 4:4:4 frame's planes are G, B and R, and not YCbCr. Default: guessed from its labels. */
  planarRgb?: boolean;
  /** Whether `copyTo` gives an RGB frame's colours multiplied by its alpha. Default: found from the frame. */
  premultiplied?: boolean;
  /** Applies `rotation`, `flip` and the display size, as drawing does. Default: `false`. */
  upright?: boolean;
}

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

/** The picture as the browser converts it to sRGB. */
async function copyAsRgba(video: VideoFrame): Promise<Frame<OwnBytes>> {
  const { width, height } = video.visibleRect as DOMRectReadOnly;
  const colorSpace = { primaries: 'bt709', transfer: SRGB_TRANSFER };
  const rgba = createFrame({ format: 'RGBA', width, height, colorSpace });
  await video.copyTo(rgba.data, { format: 'RGBA' });
  return rgba;
}

async function copyPlanes(video: VideoFrame, format: FormatInfo): Promise<Frame<OwnBytes>> {
  const { x, y, width, height } = video.visibleRect as DOMRectReadOnly;
  const colorSpace = colorSpaceOf(video, format);
  const frame = createFrame({ format: format.name, width, height, colorSpace });
  if (video.allocationSize() >= frame.data.length) {
    frame.layout = await video.copyTo(frame.data);
    return frame;
  }
  // Firefox leaves out the last chroma column or row of an odd rectangle, so copy an even one.
  const rect = { x, y, ...wholeChromaSize(format, width, height) };
  if (x + rect.width > video.codedWidth || y + rect.height > video.codedHeight) {
    return copyAsRgba(video);
  }
  const data = new Uint8Array(video.allocationSize({ rect }));
  const layout = await video.copyTo(data, { rect });
  return convert({ ...frame, data, layout }, format.name);
}

async function copyPlanarRgb(video: VideoFrame, format: FormatInfo): Promise<Frame<OwnBytes>> {
  const { colorSpace } = video;
  // The browser's copy is sRGB, which would clip these and lose their labels.
  const isWide = wideLabels(colorSpace) || (colorSpace.primaries as string) === P3_PRIMARIES;
  // Chromium takes some other kinds, such as 10-bit, for YCbCr.
  const isKnown = format.name === 'I444' && colorSpace.fullRange && colorSpace.matrix === 'rgb';
  if (isKnown && !isWide) return copyAsRgba(video);
  return packPlanarRgb(await copyPlanes(video, format), format.depth, colorSpace);
}

async function copyStraight(reading: Reading): Promise<Frame<OwnBytes>> {
  const { video, format, planarRgb, premultiplied } = reading;
  if (planarRgb) return copyPlanarRgb(video, format);
  const frame = await copyPlanes(video, format);
  await straightenAlpha(frame, format, video, premultiplied);
  return frame;
}

/**
 * How a frame is turned and scaled for display, unless it is shown as it is stored. WebCodecs
 * rotates and then flips left to right, and its display size is that of the result.
 */
function displayOptions(video: TurnedFrame): ConvertOptions | undefined {
  const { rotation: rotate, flip: mirror, displayWidth, displayHeight } = video;
  const { width, height } = video.visibleRect as DOMRectReadOnly;
  if (!rotate && !mirror && displayWidth === width && displayHeight === height) return undefined;
  return { rotate, mirror, fit: 'fill' };
}

/** What is read of a `VideoFrame`, and how. */
interface Reading {
  video: VideoFrame;
  format: FormatInfo;
  planarRgb: boolean;
  premultiplied: boolean | undefined;
  display: ConvertOptions | undefined;
}

async function copyNew(reading: Reading): Promise<Frame<OwnBytes>> {
  const { video, display } = reading;
  const frame = await copyStraight(reading);
  if (!display) return frame;
  const { displayWidth: width, displayHeight: height } = video;
  return convert(frame, { format: frame.format, width, height }, display);
}

/** The browser writes `into` itself where it can. Any other picture is copied, then converted. */
async function copyInto(reading: Reading, into: Destination): Promise<void> {
  const { video, format, premultiplied, display } = reading;
  const { width, height } = video.visibleRect as DOMRectReadOnly;
  if (display) checkPictureSize(into, video.displayWidth, video.displayHeight);
  else checkPictureSize(into, width, height);

  const { colorSpace } = resolveColor(format, { colorSpace: colorSpaceOf(video, format) });
  const isPlainCopy =
    !display &&
    !reading.planarRgb &&
    codesAlike(into, { format, colorSpace }) &&
    video.allocationSize() >= tightSize(into);
  const target = isPlainCopy && asCopyTarget(into);
  if (target) {
    checkLabels(into, colorSpace);
    await video.copyTo(target.data, { layout: target.layout });
    await straightenAlpha(target, format, video, premultiplied);
  } else {
    const picture = await copyStraight(reading);
    checkLabels(into, picture.colorSpace);
    convertInto(into, picture, display);
  }
}

function holdsPlanarRgb(video: VideoFrame, format: FormatInfo, stated: unknown): boolean {
  if (stated === undefined || stated === null) return looksLikePlanarRgb(video, format);
  // Firefox decodes RGB video to packed RGB, which needs nothing done.
  if (!checkFlag('INVALID_OPTION', 'planarRgb', stated) || format.isRgb) return false;
  if (!format.shiftX) return true;
  const message = `planarRgb is for 4:4:4 frames, but this one is ${format.name}. Leave it out.`;
  throw new LumachromaError('INVALID_OPTION', message);
}

function statedPremultiplied(
  options: FromVideoFrameOptions<Source>,
  format: FormatInfo,
): boolean | undefined {
  const { premultiplied } = options;
  if (typeof (premultiplied ?? false) !== 'boolean') {
    throw unexpected('INVALID_OPTION', 'premultiplied', 'true or false', premultiplied);
  }
  if (premultiplied && format.alpha && !format.isRgb) {
    const message = `premultiplied is for RGB frames, but this one is ${format.name}. Leave it out.`;
    throw new LumachromaError('INVALID_OPTION', message);
  }
  return premultiplied;
}

/**
 * Copies the visible rectangle of a `VideoFrame`, in its own format and colour space, or in those
 * of `into`. The `VideoFrame` stays open, and is yours to close.
 *
 * @example
 * const rgba = convert(await fromVideoFrame(videoFrame, { upright: true }), 'RGBA');
 * videoFrame.close();
 * @example
 * await fromVideoFrame(videoFrame, { into: converter.input });
 * const { data } = converter.run();
 */
export function fromVideoFrame<Into extends Source = Frame<OwnBytes>>(
  video: VideoFrame,
  options?: FromVideoFrameOptions<Into>,
): Promise<Into>;
export function fromVideoFrame(video: VideoFrame): Promise<Frame<OwnBytes>>;
export async function fromVideoFrame(video: VideoFrame, given?: unknown): Promise<Source> {
  checkReadable(video);
  const format = formatInfo(video.format, "the VideoFrame's format");
  // As a callback, it is given an index.
  const options: FromVideoFrameOptions<Source> = typeof given === 'number' ? {} : (given ?? {});
  checkKeys('INVALID_OPTION', 'options', options, [
    'into',
    'planarRgb',
    'premultiplied',
    'upright',
  ]);
  const upright = checkFlag('INVALID_OPTION', 'upright', options.upright);
  const planarRgb = holdsPlanarRgb(video, format, options.planarRgb);
  const premultiplied =
    statedPremultiplied(options, format) ?? (knownStraight.has(video) ? false : undefined);

  // A clone, because the caller may close the frame while it is being copied.
  const kept = video.clone();
  try {
    const display = upright ? displayOptions(kept) : undefined;
    const reading = { video: kept, format, planarRgb, premultiplied, display };
    const { into } = options;
    if (into === undefined || into === null) return await copyNew(reading);
    await copyInto(reading, resolveDestination(into));
    return into;
  } finally {
    kept.close();
  }
}
