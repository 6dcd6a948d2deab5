import { fileURLToPath } from 'node:url';
import type { Sharp } from 'sharp';
import { sourceViews } from '../../engine/convert.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import { SIZE_KEYS } from '../../engine/request/sized-options.js';
import { resolveSource } from '../../engine/request/source.js';
import {
  allowingPeak,
  asShown,
  hasIntent,
  relabelled,
  unaskedIntent,
} from '../../engine/request/srgb.js';
import { formatInfo } from '../../format/formats.js';
import { imageFormat } from '../../format/image-format.js';
import { tightSize } from '../../format/size.js';
import { unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import { quote } from '../../tools/files/file-errors.js';
import { PendingFile } from '../../tools/files/pending-file.js';
import type { Frame, Source, TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { convert } from '../main/api.js';
import { ENGINE } from '../main/engine.js';
import { withColoursOf8Bits } from './deep-instance.js';
import {
  encodeImage,
  formatForImage,
  IMAGE_EXTENSIONS,
  type ImageType,
  imageTypeOf,
  instanceOf,
} from './encode.js';
import { backgroundOf } from './flatten.js';
import { labelsToWrite } from './labels/cicp.js';
import { barsUnder } from './labels/light.js';
import { stillOptions, type WriteImageOptions } from './options.js';
import { runInSlices } from './pacing/convert.js';
import { PixelBudget } from './pacing/pixel-budget.js';
import { usingSnapshot } from './pacing/snapshot.js';
import { borrowBytes, returnBytes } from './pacing/spare-buffers.js';

/** What the RGB is for: a kind of file, or an instance. */
type Holder = Pick<ImageType, 'holds16Bits' | 'holdsLabels'>;

/** The frame and options that give the right light: labelled where that can be, and otherwise sRGB. */
function withLight(
  frame: Source,
  { holdsLabels }: Holder,
  options: ConvertOptions,
): [Source, ConvertOptions] {
  const labels = labelsToWrite(resolveSource(frame).colorSpace);
  if (labels && hasIntent(options)) return [relabelled(frame, labels), options];
  if (!labels || options.intent || options.precision === 'datasheet')
    return [frame, allowingPeak(options)];
  if (!holdsLabels)
    return [
      relabelled(frame, asShown(labels)),
      { ...options, intent: unaskedIntent(labels, options) },
    ];
  return [
    frame,
    allowingPeak({ ...options, background: barsUnder(options.background ?? undefined, labels) }),
  ];
}

/** The arguments of the conversion to RGB. */
function toRgb(
  frame: Source,
  holder: Holder,
  given: WriteImageOptions,
  otherKeys: string[] = [],
): [Source, TargetShape, ConvertOptions] {
  const [source, options] = withLight(
    frame,
    holder,
    stillOptions(given, [...SIZE_KEYS, ...otherKeys]),
  );
  const kept = formatInfo(formatForImage(resolveSource(frame).format.name, holder.holds16Bits));
  const hasClearBars = options.fit === 'contain' && (options.background?.alpha ?? 1) < 1;
  const hasAlpha = !options.flatten && (hasClearBars || kept.alpha !== undefined);
  const format = imageFormat(kept.depth > 8, hasAlpha);
  return [source, { format, width: given.width, height: given.height }, options];
}

function checkQuality(
  { quality }: WriteImageOptions,
  type: ImageType,
  name: string,
): number | undefined {
  if (quality === undefined || quality === null) return undefined;
  if (!Number.isInteger(quality) || quality < 1 || quality > 100) {
    throw unexpected('INVALID_OPTION', 'quality', 'an integer from 1 to 100', quality);
  }
  if (type.takesQuality) return quality;
  const message = `Only JPEG, WebP and AVIF have a quality. Leave it out for ${quote(name)}.`;
  throw new LumachromaError('INVALID_OPTION', message);
}

const encoding = new PixelBudget();

/** Has read all that it needs of the frame and the options by the time that it returns. */
async function encodeFrame(
  frame: Source,
  type: ImageType,
  options: WriteImageOptions,
  name: string,
): Promise<Uint8Array> {
  const [source, target, convertOptions] = toRgb(frame, type, options, ['quality']);
  const request = resolveRequest(ENGINE, source, target, convertOptions);
  const planes = sourceViews(request, source);
  const quality = checkQuality(options, type, name);
  const background = backgroundOf(options.background);
  return usingSnapshot(planes, (copies) =>
    encoding.spend(request.target.width * request.target.height, async () => {
      const data = borrowBytes(tightSize(request.target));
      try {
        const rgb = (await runInSlices(request, copies, { data })) as Frame;
        return await encodeImage(rgb, type, background, quote(name), quality);
      } finally {
        returnBytes(data);
      }
    }),
  );
}

/**
 * A sharp instance with a copy of the frame as RGB: 16-bit if the frame is deep, and with straight
 * alpha if it or its bars have any and there is no `flatten`. HDR and wide gamuts become sRGB,
 * unless `intent` is `'none'`.
 *
 * @example
 * await toSharp(frame).resize(320).jpeg({ quality: 70 }).toFile('thumbnail.jpg');
 */
export function toSharp(frame: Source, options: Omit<WriteImageOptions, 'quality'> = {}): Sharp {
  const rgb = convert(...toRgb(frame, { holds16Bits: true }, options));
  if (options.background && !options.fit) {
    const message =
      "In toSharp, background has no effect without fit. Use the option flatten, or call the instance's flatten().";
    throw new LumachromaError('INVALID_OPTION', message);
  }
  const instance = instanceOf(rgb);
  return formatInfo(rgb.format).depth > 8 ? withColoursOf8Bits(instance) : instance;
}

/**
 * Writes a frame as the kind of image that the path's extension names. A file that is already
 * there is replaced only once the new one is whole. A PNG states a frame's HDR or wide gamut, and
 * the other kinds get sRGB. The frame may be reused as soon as this returns its promise.
 *
 * @example
 * await writeImage({ format: 'NV21', width: 4000, height: 1824, data }, 'camera.png');
 * await writeImage(frame, 'thumbnail.jpg', { rotate: 90, fit: 'inside', width: 320 });
 */
export async function writeImage(
  frame: Source,
  path: string | URL,
  options: WriteImageOptions = {},
): Promise<void> {
  const name = path instanceof URL ? fileURLToPath(path) : path;
  if (typeof name !== 'string') throw unexpected('INVALID_ARGUMENT', 'the path', 'a string', name);
  const type = imageTypeOf(name);
  if (!type) {
    throw new LumachromaError(
      'UNSUPPORTED_FORMAT',
      `Expected ${quote(name)} to end in one of ${IMAGE_EXTENSIONS.join(', ')}. For other kinds, use toSharp().`,
    );
  }
  const bytes = await encodeFrame(frame, type, options, name);
  const file = new PendingFile(name);
  try {
    await file.write(bytes);
    file.commit();
  } finally {
    file.discard();
  }
}
