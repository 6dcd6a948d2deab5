import { checkKeys } from '../checks.js';
import { convert } from '../engine/convert.js';
import { resolveSource, type Side } from '../engine/request.js';
import { LumachromaError } from '../errors.js';
import type { FormatInfo, PixelFormat } from '../format/formats.js';
import { tightLayout, tightSize } from '../format/geometry.js';
import { toBytes, viewsOf } from '../format/planes.js';
import type { ColorSpace, Source } from '../types.js';
import { requireGlobal, SRGB_TRANSFER } from './platform.js';

/** What a `VideoFrame` has and a frame lacks. Each key means what it does in WebCodecs. */
export interface ToVideoFrameInit {
  /** In microseconds. Default: 0. */
  timestamp?: number;
  duration?: number | null;
  displayWidth?: number;
  displayHeight?: number;
  rotation?: number;
  flip?: boolean;
  metadata?: object;
  transfer?: ArrayBuffer[];
}

const INIT_KEYS: (keyof ToVideoFrameInit)[] = [
  'timestamp',
  'duration',
  'displayWidth',
  'displayHeight',
  'rotation',
  'flip',
  'metadata',
  'transfer',
];

const knownFormats = new Map<string, boolean>();

function succeeds(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

/** Browsers differ in the formats they take, and only trying one tells. */
function browserHas(format: string): boolean {
  const init = { format, codedWidth: 2, codedHeight: 2, timestamp: 0 } as VideoFrameBufferInit;
  const isKnown =
    knownFormats.get(format) ?? succeeds(() => new VideoFrame(new Uint8Array(32), init).close());
  knownFormats.set(format, isKnown);
  return isKnown;
}

/** The format of this browser that loses least. */
function nearestFormat({ name, isRgb, alpha, depth, colors, shiftX, shiftY }: FormatInfo): string {
  if (browserHas(name)) return name;
  if (isRgb) return alpha ? 'RGBA' : 'RGBX';
  const subsampling = shiftY || colors.length === 1 ? 420 : shiftX ? 422 : 444;
  const family = `I${subsampling}${alpha ? 'A' : ''}`;
  const deep = [12, 10].filter((bits) => bits <= depth).map((bits) => `${family}P${bits}`);
  return [...deep, family].find(browserHas) ?? (alpha ? 'I420A' : 'I420');
}

/** Chromium's encoders ignore a colour space with a gap, so gaps get the WebCodecs defaults. */
function nearestColorSpace({ format, colorSpace }: Side): Required<ColorSpace> {
  const known = <Key extends keyof ColorSpace>(key: Key): ColorSpace[Key] | undefined =>
    succeeds(() => new VideoColorSpace({ [key]: colorSpace[key] })) ? colorSpace[key] : undefined;
  return {
    matrix: known('matrix') ?? 'bt709',
    fullRange: format.isRgb || colorSpace.fullRange,
    primaries: known('primaries') ?? 'bt709',
    transfer: known('transfer') ?? (format.isRgb ? SRGB_TRANSFER : 'bt709'),
  };
}

/** WebCodecs takes fewer layouts than we do, and Chromium may read an X byte as alpha. */
function isPlain({ planes, layout, visibleRect }: Source, side: Side): boolean {
  if (planes || visibleRect || side.format.filler) return false;
  return (
    !layout ||
    tightLayout(side).every(
      ({ offset, stride }, plane) =>
        layout[plane].offset === offset && layout[plane].stride === stride,
    )
  );
}

/** The frame as tight pixels that the browser can read, converted only if it has to be. */
function bufferOf(frame: Source): [Uint8Array, Omit<VideoFrameBufferInit, 'timestamp'>] {
  const side = resolveSource(frame);
  viewsOf(side, frame, 'source');
  const format = nearestFormat(side.format) as PixelFormat;
  const colorSpace = nearestColorSpace(side);
  const fits =
    format === side.format.name &&
    colorSpace.matrix === side.colorSpace.matrix &&
    colorSpace.fullRange === side.colorSpace.fullRange &&
    isPlain(frame, side);
  const { data, width, height } = fits
    ? { ...side, data: toBytes(frame.data, 'data').subarray(0, tightSize(side)) }
    : convert(frame, { format, colorSpace });
  const shape = { format, colorSpace, codedWidth: width, codedHeight: height };
  return [data, shape as VideoFrameBufferInit];
}

/**
 * Copies a frame into a new `VideoFrame`, which you must close. A format or matrix that the browser
 * lacks is converted to the nearest that it has.
 *
 * @example
 * const videoFrame = toVideoFrame(convert(rgba, 'I420'), { timestamp: 0 });
 * encoder.encode(videoFrame);
 * videoFrame.close();
 */
export function toVideoFrame(frame: Source, init?: ToVideoFrameInit): VideoFrame {
  requireGlobal('VideoFrame');
  checkKeys('INVALID_OPTION', 'init', init ?? {}, INIT_KEYS);
  const [data, shape] = bufferOf(frame);
  try {
    return new VideoFrame(data, {
      ...init,
      ...shape,
      timestamp: init?.timestamp ?? 0,
      duration: init?.duration ?? undefined,
    });
  } catch (cause) {
    const message = `The browser refused to make this VideoFrame: ${(cause as Error).message}`;
    throw new LumachromaError('INVALID_ARGUMENT', message, { cause });
  }
}
