// From an image file to upright sRGB samples, at the file's own depth.

import type { Metadata, Sharp } from 'sharp';
import { frameOf } from '../engine/frames.js';
import { resolveSource } from '../engine/request.js';
import { readFailed } from '../files/file-errors.js';
import type { PixelFormat } from '../format/formats.js';
import { MAX_PIXELS } from '../format/geometry.js';
import type { Frame } from '../types.js';
import { loadSharp } from './load.js';

export function imageFormat(isDeep: boolean, hasAlpha: boolean): PixelFormat {
  if (isDeep) return hasAlpha ? 'RGBA64' : 'RGB48';
  return hasAlpha ? 'RGBA' : 'RGB';
}

function isDeep({ space }: Metadata): boolean {
  return space === 'rgb16' || space === 'grey16';
}

/** Cameras and editors often leave harmless faults, which sharp's default would refuse. */
function open(bytes: Uint8Array, ignoreIcc = false): Sharp {
  const limitInputPixels = MAX_PIXELS;
  return loadSharp()(bytes, { autoOrient: true, failOn: 'error', limitInputPixels, ignoreIcc });
}

/**
 * Left alone, sharp takes a tagged 16-bit image through Display P3, which shifts its colours even
 * on the way back. Ignoring the profile on input leaves one step, straight from it to sRGB.
 */
function openDeep(bytes: Uint8Array, { icc, space }: Metadata): Sharp {
  const profileSpace = icc?.toString('latin1', 16, 20);
  if (profileSpace !== (space === 'grey16' ? 'GRAY' : 'RGB ')) {
    return open(bytes, true).toColourspace('rgb16');
  }
  return open(bytes, true).toColourspace(space).withIccProfile('srgb');
}

export interface Decoded {
  frame: Frame;
  metadata: Metadata;
}

export async function decodeImage(bytes: Uint8Array, label: string): Promise<Decoded> {
  try {
    const metadata = await open(bytes).metadata();
    const deep = isDeep(metadata);
    const { data, info } = await (deep ? openDeep(bytes, metadata) : open(bytes))
      .raw({ depth: deep ? 'ushort' : 'uchar' })
      .toBuffer({ resolveWithObject: true });
    const format = imageFormat(deep, info.channels === 4);
    const side = resolveSource({ format, width: info.width, height: info.height });
    return { frame: frameOf(side, data), metadata };
  } catch (cause) {
    throw readFailed(label, cause);
  }
}

/** What a user's instance makes, as a lossless file. An instance can no longer ignore its profile. */
export async function renderInstance(instance: Sharp): Promise<Uint8Array> {
  const copy = instance.clone().autoOrient();
  if (isDeep(await copy.metadata())) copy.keepIccProfile().toColourspace('rgb16');
  return copy.png({ compressionLevel: 0, palette: false }).toBuffer();
}
