// From an image file to upright RGB samples, at the file's own depth.

import type { Metadata, Sharp, SharpOptions } from 'sharp';
import { frameOf } from '../../engine/frames.js';
import { resolveSource } from '../../engine/request/source.js';
import { SRGB, type StatedLabels } from '../../engine/request/srgb.js';
import { imageFormat } from '../../format/image-format.js';
import { MAX_PIXELS } from '../../format/size.js';
import { LumachromaError } from '../../support/errors.js';
import { readFailed } from '../../tools/files/file-errors.js';
import { decodeNetpbm } from '../../tools/netpbm/decode.js';
import { isNetpbm } from '../../tools/netpbm/header.js';
import type { Size } from '../../tools/raw/file-names.js';
import type { Frame } from '../../types/frames.js';
import { describes } from './icc.js';
import { type ImageLabels, passesForSrgb } from './labels/cicp.js';
import { gamutBetween, usingProfile } from './labels/gamut.js';
import { withGammaAsProfile } from './labels/png-gamma.js';
import { type Coding, codingOf } from './labels/stated.js';
import { loadSharp } from './load.js';
import { convertInSlices } from './pacing/convert.js';
import { withReadableProfile } from './png-profile.js';
import { type Reduction, reductionOf } from './reduction.js';

export function isDeep({ space }: Metadata): boolean {
  return space === 'rgb16' || space === 'grey16';
}

/** libvips widens 10- and 12-bit AVIF with a shift, which leaves white and opaque short of 65535. */
export function whiteOf({ format, bitsPerSample = 16 }: Metadata): number {
  return format === 'heif' && bitsPerSample > 8 ? 65536 - 2 ** (16 - bitsPerSample) : 65535;
}

/** Some pages of a file, which are decoded one below another. */
export type PageRun = Pick<SharpOptions, 'page' | 'pages'>;

/** Cameras and editors often leave harmless faults, which sharp's default would refuse. */
function open(bytes: Uint8Array, ignoreIcc = false, run?: PageRun): Sharp {
  const limitInputPixels = MAX_PIXELS;
  return loadSharp()(bytes, {
    autoOrient: true,
    failOn: 'error',
    limitInputPixels,
    ignoreIcc,
    ...run,
  });
}

/**
 * Left alone, sharp takes a tagged 16-bit image through Display P3, which shifts its colours even
 * on the way back. If `image` ignores its profile on input, there is one step, straight to `profile`.
 */
export function deepSamplesOf(image: Sharp, metadata: Metadata, profile = 'srgb'): Sharp {
  const { icc, space, channels } = metadata;
  const isGrey = space === 'grey16';
  image.raw({ depth: 'ushort' });
  const gain = 65535 / whiteOf(metadata);
  // With a number for each channel, alpha is scaled too. The half makes sharp's truncation round.
  if (gain > 1) image.linear(Array(channels).fill(gain), Array(channels).fill(0.5));
  if (!icc || !describes(icc, isGrey ? 'GRAY' : 'RGB ')) return image.toColourspace('rgb16');
  return image.toColourspace(isGrey ? 'grey16' : 'rgb16').withIccProfile(profile);
}

const NO_HEVC =
  'it is HEIC, and this build of sharp has no HEVC decoder. Save it as JPEG or PNG first, or build sharp on a libvips that has libheif and libde265.';

/** libheif's words when it lacks a codec, whether that is built in or a plug-in. */
const NO_DECODER = /has not been built in|No decoding plugin/i;

export function decodeFailed(label: string, cause: unknown): LumachromaError {
  const message = String((cause as Error).message);
  if (!NO_DECODER.test(message) || !/HEVC|libde265/.test(message)) return readFailed(label, cause);
  return new LumachromaError('READ_FAILED', `Cannot read ${label}: ${NO_HEVC}`, { cause });
}

export interface Decoded {
  frame: Frame;
  /** Undefined for a picture that is sRGB, or passes for it. */
  labels: ImageLabels | undefined;
  /** With no `icc` where a code has counted instead, and empty for Netpbm. */
  metadata: Partial<Metadata>;
  /** Set where the frame is smaller than the file's picture. */
  reduction?: Reduction;
}

export interface DecodeOptions {
  /** The labels of the target. A profile is applied in a gamut that is wide enough for them. */
  target?: StatedLabels;
  /** In the place of the file's own. */
  coding?: Coding;
  /** Whether a PNG's gAMA and cHRM chunks are honoured. */
  appliesGamma?: boolean;
  run?: PageRun;
  /** By how much a picture of this size may be shrunk as it is decoded. */
  shrinkFor?: (whole: Size) => number;
}

function samplesOf(bytes: Uint8Array, metadata: Metadata, profile: string, run?: PageRun): Sharp {
  if (isDeep(metadata)) return deepSamplesOf(open(bytes, true, run), metadata, profile);
  if (profile !== 'srgb') return open(bytes, true, run).withIccProfile(profile).raw();
  return open(bytes, !metadata.icc, run).raw();
}

function expanded(limited: Frame): Promise<Frame> {
  const source = { ...limited, colorSpace: { fullRange: false } };
  return convertInSlices(source, { format: limited.format }, { precision: 'exact' });
}

/** A file whose header has been read. */
export interface OpenImage {
  /** How many it will be decoded to. */
  pixels: number;
  decode(): Promise<Decoded>;
}

async function decodePixels(
  bytes: Buffer,
  metadata: Metadata,
  reduction: Reduction | undefined,
  options: DecodeOptions,
): Promise<Decoded> {
  const coding = options.coding ?? codingOf(bytes, metadata);
  if (coding) metadata.icc = undefined;
  const gamut = gamutBetween(metadata.icc, options.target ?? {});
  const { data, info } = await usingProfile(gamut, (profile) => {
    const samples = samplesOf(bytes, metadata, profile, options.run);
    if (reduction) samples.resize(reduction.width, reduction.height, { fit: 'fill' });
    return samples.toBuffer({ resolveWithObject: true });
  });
  const format = imageFormat(isDeep(metadata), info.channels === 4);
  const frame = frameOf(resolveSource({ format, width: info.width, height: info.height }), data);
  const labels = gamut ? { ...SRGB, primaries: gamut } : coding?.labels;
  return {
    frame: coding?.fullRange === false ? await expanded(frame) : frame,
    labels: labels && !passesForSrgb(labels) ? labels : undefined,
    metadata,
    reduction,
  };
}

async function openWithSharp(file: Uint8Array, options: DecodeOptions): Promise<OpenImage> {
  const readable = withReadableProfile(file);
  const bytes = options.appliesGamma ? await withGammaAsProfile(readable) : readable;
  const metadata = await open(bytes, false, options.run).metadata();
  const reduction = options.shrinkFor && reductionOf(metadata, options.shrinkFor);
  const { width, height } = reduction ?? metadata;
  return {
    pixels: width * height,
    decode: () => decodePixels(bytes, metadata, reduction, options),
  };
}

/** sharp's prebuilt binaries have no decoder for these files. */
async function openNetpbm(file: Uint8Array): Promise<OpenImage> {
  const frame = decodeNetpbm(file);
  return {
    pixels: frame.width * frame.height,
    decode: async () => ({ frame, labels: undefined, metadata: {} }),
  };
}

export async function openImage(
  file: Uint8Array,
  label: string,
  options: DecodeOptions = {},
): Promise<OpenImage> {
  const fail = (cause: unknown): never => {
    throw decodeFailed(label, cause);
  };
  const opening = isNetpbm(file) ? openNetpbm(file) : openWithSharp(file, options);
  const { pixels, decode } = await opening.catch(fail);
  return { pixels, decode: () => decode().catch(fail) };
}

export async function decodeImage(
  file: Uint8Array,
  label: string,
  options?: DecodeOptions,
): Promise<Decoded> {
  return (await openImage(file, label, options)).decode();
}
