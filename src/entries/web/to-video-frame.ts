import { defaultTransfer, transferNamed } from '../../color/transfer-names.js';
import { createFrame, planesOf } from '../../engine/frames.js';
import type { Side } from '../../engine/request/side.js';
import { resolveSource } from '../../engine/request/source.js';
import { wideLabels } from '../../engine/request/srgb.js';
import { toBytes } from '../../format/containers.js';
import { type FormatInfo, formatInfo } from '../../format/formats.js';
import { layoutOf, viewsOf } from '../../format/planes.js';
import { tightLayout, tightSize } from '../../format/size.js';
import { checkKeys } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ColorSpace, Frame, Source } from '../../types/frames.js';
import { convert } from '../main/api.js';
import { requireGlobal, wholeChromaSize } from './platform.js';
import { knownStraight } from './premultiplied.js';
import { drawsBt470bg, succeeds, takesFormat, takesOddSize } from './quirks.js';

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

type BufferShape = Omit<VideoFrameBufferInit, 'timestamp'>;

/** The format of this browser that loses least. */
function nearestFormat({ name, isRgb, alpha, depth, colors, shiftX, shiftY }: FormatInfo): string {
  if (takesFormat(name)) return name;
  if (isRgb) return alpha ? 'RGBA' : 'RGBX';
  // The coarsest that keeps every sample, so 4:4:0 takes 4:4:4.
  const subsampling = (shiftX && shiftY) || colors.length === 1 ? 420 : shiftX ? 422 : 444;
  const family = `I${subsampling}${alpha ? 'A' : ''}`;
  const deep = [12, 10].filter((bits) => bits <= depth).map((bits) => `${family}P${bits}`);
  // RGB would keep more chroma, but Firefox encodes it with BT.601 and labels that BT.709.
  return [...deep, family].find(takesFormat) ?? (alpha ? 'I420A' : 'I420');
}

/** Chromium's encoders ignore a colour space with a gap, so gaps get the WebCodecs defaults. */
function nearestColorSpace({ format, colorSpace: stated }: Side): Required<ColorSpace> {
  const { primaries, transfer } = wideLabels(stated) ?? stated;
  const colorSpace = { ...stated, primaries, transfer: transferNamed(transfer) } as ColorSpace;
  const known = <Key extends keyof ColorSpace>(key: Key): ColorSpace[Key] | undefined =>
    succeeds(() => new VideoColorSpace({ [key]: colorSpace[key] })) ? colorSpace[key] : undefined;
  const matrix = known('matrix') ?? 'bt709';
  return {
    matrix: matrix === 'bt470bg' && !drawsBt470bg() ? 'smpte170m' : matrix,
    fullRange: format.isRgb || colorSpace.fullRange,
    primaries: known('primaries') ?? 'bt709',
    transfer: known('transfer') ?? defaultTransfer(format.isRgb),
  };
}

/** WebCodecs takes fewer layouts than we do and only straight alpha, and Chromium may read an X byte as alpha. */
function isPlain(frame: Source, side: Side): boolean {
  if (frame.planes || frame.visibleRect || side.format.filler || side.alphaMode) return false;
  const layout = layoutOf(side, frame);
  return (
    !layout ||
    tightLayout(side).every(
      ({ offset, stride }, plane) =>
        layout[plane].offset === offset && layout[plane].stride === stride,
    )
  );
}

/** The same picture in a larger frame. Its last column and row repeat, as filters may read them. */
function padded(
  picture: Pick<Frame, 'format' | 'width' | 'height' | 'data'>,
  size: { width: number; height: number },
): Uint8Array {
  const { format, width, height, data } = picture;
  const coded = createFrame({ format, ...size });
  convert({ format, width, height, data }, { format, data: coded.data, layout: coded.layout });
  for (const { data: plane, stride, width: columns } of planesOf(coded)) {
    if (columns !== size.width) continue;
    const sampleBytes = stride / columns;
    if (size.width > width) {
      for (let end = stride; end <= plane.length; end += stride) {
        plane.copyWithin(end - sampleBytes, end - 2 * sampleBytes, end - sampleBytes);
      }
    }
    plane.copyWithin(height * stride, (height - 1) * stride);
  }
  return coded.data;
}

/** The frame as tight pixels that the browser can read, converted only if it has to be. */
function bufferOf(frame: Source, init: ToVideoFrameInit): [Uint8Array, BufferShape] {
  const side = resolveSource(frame);
  viewsOf(side, frame, 'source');
  const nearest = formatInfo(nearestFormat(side.format));
  const format = nearest.name;
  const colorSpace = nearestColorSpace(side);
  const fits =
    format === side.format.name &&
    colorSpace.matrix === side.colorSpace.matrix &&
    colorSpace.fullRange === side.colorSpace.fullRange &&
    isPlain(frame, side);
  // Once `init` states a flip, a key of that name on the frame is no misplaced option.
  const options = 'flip' in init ? { flip: false } : {};
  const { data, width, height } = fits
    ? { ...side, data: toBytes(frame.data, 'data').subarray(0, tightSize(side)) }
    : convert(frame, { format, colorSpace }, options);
  const shape = { format, colorSpace, codedWidth: width, codedHeight: height } as BufferShape;
  const whole = wholeChromaSize(nearest, width, height);
  if ((whole.width === width && whole.height === height) || takesOddSize(format)) {
    return [data, shape];
  }
  const visibleRect = { x: 0, y: 0, width, height };
  return [
    padded({ format, width, height, data }, whole),
    { ...shape, codedWidth: whole.width, codedHeight: whole.height, visibleRect },
  ];
}

/** A browser that lacks these keys would drop them without a word. */
function checkTurn({ rotation = 0, flip }: ToVideoFrameInit): void {
  if ('rotation' in VideoFrame.prototype || !(rotation % 360 || flip)) return;
  throw new LumachromaError(
    'WEB_API_UNAVAILABLE',
    "This browser's VideoFrame has no rotation or flip. Leave them out, and turn the pixels with the rotate and mirror options of convert().",
  );
}

/**
 * Copies a frame into a new `VideoFrame`, which you must close. A format or matrix that the browser
 * lacks is converted to the nearest that it has, and premultiplied alpha is made straight.
 *
 * @example
 * const videoFrame = toVideoFrame(convert(rgba, 'I420'), { timestamp: 0 });
 * encoder.encode(videoFrame);
 * videoFrame.close();
 */
export function toVideoFrame(frame: Source, init?: ToVideoFrameInit): VideoFrame {
  requireGlobal('VideoFrame');
  checkKeys('INVALID_OPTION', 'init', init ?? {}, INIT_KEYS);
  checkTurn(init ?? {});
  const [data, shape] = bufferOf(frame, init ?? {});
  try {
    const video = new VideoFrame(data, {
      ...init,
      ...shape,
      timestamp: init?.timestamp ?? 0,
      duration: init?.duration ?? undefined,
    });
    knownStraight.add(video);
    return video;
  } catch (cause) {
    const message = `The browser refused to make this VideoFrame: ${(cause as Error).message}`;
    throw new LumachromaError('INVALID_ARGUMENT', message, { cause });
  }
}
