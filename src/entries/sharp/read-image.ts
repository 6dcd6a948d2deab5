import { readFile } from 'node:fs/promises';
import type { Sharp } from 'sharp';
import { sourceViews } from '../../engine/convert.js';
import { resolveRequest, targetFormat, targetObject } from '../../engine/request/resolve.js';
import { SIZE_KEYS } from '../../engine/request/sized-options.js';
import { allowingPeak, hasIntent, type StatedLabels } from '../../engine/request/srgb.js';
import { isBytes, toBytes } from '../../format/containers.js';
import { formatInfo } from '../../format/formats.js';
import { checkFlag, isObject, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import { quote } from '../../tools/files/file-errors.js';
import type {
  Bytes,
  Frame,
  NewTarget,
  OwnBytes,
  PlanarFrame,
  PlanarTarget,
  Target,
} from '../../types/frames.js';
import { ENGINE } from '../main/engine.js';
import { decodeFailed, openImage } from './decode.js';
import { backgroundOf, flattenInSlices } from './flatten.js';
import { labelsToWrite } from './labels/cicp.js';
import { colorUnder } from './labels/light.js';
import { inTargetLight } from './labels/reading.js';
import { applyingGamma, type Coding, codingOfInstance } from './labels/stated.js';
import { type ImageOptions, type ReadImageOptions, stillOptions } from './options.js';
import { runInSlices } from './pacing/convert.js';
import { PixelBudget } from './pacing/pixel-budget.js';
import { freed } from './pacing/spare-buffers.js';
import { allowedShrink, fromReduction } from './reduction.js';
import { type Rendered, renderInstance } from './render-instance.js';

/** An image file's path or bytes, or a sharp instance with its operations. */
export type ImageInput = string | URL | Bytes | Sharp;

const decoding = new PixelBudget();

function isPath(input: unknown): input is string | URL {
  return typeof input === 'string' || input instanceof URL;
}

function checkNoSize(options: ImageOptions): void {
  const key = isObject(options) && SIZE_KEYS.find((each) => each in options);
  if (!key) return;
  const message = `readImage takes ${key} in the target, its second argument: { format, ${key} }.`;
  throw new LumachromaError('INVALID_OPTION', message);
}

async function open(
  input: ImageInput,
  target: StatedLabels,
  appliesGamma: boolean,
): Promise<Rendered & { coding?: Coding }> {
  // Given a path, sharp would take a trailing [...] for options, and might answer from its cache.
  if (isPath(input)) return { bytes: await readFile(input) };
  if (isBytes(input)) return { bytes: toBytes(input, 'the image') };
  if (isObject(input) && 'toColourspace' in input) {
    const instance = appliesGamma ? await applyingGamma(input) : input;
    return { ...(await renderInstance(instance, target)), coding: await codingOfInstance(input) };
  }
  throw unexpected('INVALID_ARGUMENT', 'the image', 'a path, bytes or a sharp instance', input);
}

/**
 * Reads an image as an upright picture, and then turns, scales and converts it to `target`. It is
 * sRGB, unless the file is HDR or wide and the target is deep or labelled so. Of an animation or a
 * file of several pages, only the first picture is read.
 *
 * @example
 * const frame = await readImage('photo.jpg', { format: 'NV12', colorSpace: { matrix: 'bt709' } });
 * const small = await readImage('photo.jpg', { format: 'RGBA', width: 320 }, { fit: 'inside' });
 */
export function readImage(
  input: ImageInput,
  target: PlanarTarget,
  options?: ReadImageOptions,
): Promise<PlanarFrame>;
export function readImage(
  input: ImageInput,
  target?: NewTarget,
  options?: ReadImageOptions,
): Promise<Frame<OwnBytes>>;
export function readImage(
  input: ImageInput,
  target?: Target,
  options?: ReadImageOptions,
): Promise<Frame>;
export async function readImage(
  input: ImageInput,
  target: Target | PlanarTarget = 'RGBA',
  options: ReadImageOptions = {},
): Promise<Frame | PlanarFrame> {
  checkNoSize(options);
  const convertOptions = allowingPeak(stillOptions(options, ['shrinkOnLoad']));
  const shrinks = checkFlag('INVALID_OPTION', 'shrinkOnLoad', options.shrinkOnLoad);
  const given = targetObject(target);
  const format = targetFormat(ENGINE.vocabulary, given, formatInfo('RGBA'));
  const shape = given.format ? given : { ...given, format: format.name };
  const stated = shape.colorSpace ?? {};
  const background = backgroundOf(options.background);
  const label = isPath(input) ? quote(String(input)) : 'the image';
  const appliesGamma = hasIntent(convertOptions);
  const { bytes, coding, appliedProfile } = await open(input, stated, appliesGamma).catch((cause) =>
    Promise.reject(decodeFailed(label, cause)),
  );
  const image = await openImage(bytes, label, {
    target: stated,
    coding,
    appliesGamma,
    shrinkFor: shrinks ? (whole) => allowedShrink(whole, shape, convertOptions) : undefined,
  });
  return decoding.spend(image.pixels, async () => {
    const decoded = await image.decode();
    decoded.metadata.icc ??= appliedProfile;
    const source = await inTargetLight(decoded, label, { format, stated }, options);
    // Before scaling, so that the colours under transparent pixels are not mixed in.
    if (!format.alpha && !options.flatten)
      await flattenInSlices(source, colorUnder(background, labelsToWrite(source.colorSpace)));
    const { reduction } = decoded;
    const asked = resolveRequest(ENGINE, { ...source, ...reduction?.whole }, shape, convertOptions);
    const request = reduction ? fromReduction(asked, reduction) : asked;
    const result = await runInSlices(request, sourceViews(request, source), shape);
    // V8 would let several of these pile up, and then hold the event loop to free them all.
    for (const data of new Set([source.data, decoded.frame.data])) freed(data);
    return result;
  });
}
