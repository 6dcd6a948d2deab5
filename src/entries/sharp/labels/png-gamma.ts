// PNG's gAMA and cHRM chunks. sharp ignores them, so it is given the ICC profile that says the same.

import { deflateSync } from 'node:zlib';
import { PRIMARIES } from '../../../color/primaries.js';
import { MAX_PIXELS } from '../../../format/size.js';
import { chunkOf, findChunk, isDeepPng } from '../../../tools/containers/png.js';
import { colorantsOf } from '../colorants.js';
import { displayProfile } from '../display-profile.js';
import { loadSharp } from '../load.js';
import { labelsOfCicp } from './cicp.js';
import { cicpOfPng, withChunk } from './png.js';

export interface PngGamma {
  /** Light is a sample to this power. Undefined for the sRGB curve. */
  exponent?: number;
  /** The x and y of white, red, green and blue. Undefined for sRGB's. */
  chromaticities?: number[];
}

const COLOR_TYPE_AT = 25;
const HAS_COLOR = 0b10;
const SRGB_CHROMATICITIES = [0.3127, 0.329, ...PRIMARIES.bt709];

/** The numbers in a chunk. One of another length is damaged, and has none. */
function numbersOf(file: Buffer, type: string, length: number): number[] | undefined {
  const data = findChunk(file, type)?.data;
  if (data?.length !== 4 * length) return undefined;
  return Array.from({ length }, (_, at) => data.readUInt32BE(4 * at) / 100_000);
}

/** The PNG standard ranks cICP first, then iCCP, then sRGB, and gAMA and cHRM last. */
function isOverruled(file: Buffer): boolean {
  const cicp = cicpOfPng(file);
  const hasCodes = cicp !== undefined && labelsOfCicp(cicp) !== undefined;
  return hasCodes || ['iCCP', 'sRGB'].some((type) => findChunk(file, type));
}

function isGrey(file: Buffer): boolean {
  return !(file[COLOR_TYPE_AT] & HAS_COLOR);
}

function isNear(value: number, expected: number, tolerance: number): boolean {
  return Math.abs(value - expected) <= tolerance;
}

/** Undefined unless the file is a PNG in which these chunks count and state something other than sRGB. */
export function gammaOfPng(file: Buffer): PngGamma | undefined {
  if (isOverruled(file)) return undefined;
  const [gamma] = numbersOf(file, 'gAMA', 1) ?? [];
  const stated = numbersOf(file, 'cHRM', 8);
  // The standard has a gamma of 0 ignored. Browsers take 1/2.2 for sRGB, unless there is a cHRM chunk.
  const hasSrgbCurve = !gamma || (!stated && isNear(gamma, 1 / 2.2, 0.005));
  const isSrgb = stated?.every((value, at) => isNear(value, SRGB_CHROMATICITIES[at], 0.0005));
  const exponent = hasSrgbCurve ? undefined : 1 / gamma;
  const chromaticities = isSrgb || isGrey(file) ? undefined : stated;
  return exponent || chromaticities ? { exponent, chromaticities } : undefined;
}

function profileOf({ exponent, chromaticities }: PngGamma): Buffer {
  const primaries = chromaticities ? colorantsOf(chromaticities) : 'bt709';
  if (primaries) return displayProfile(primaries, exponent);
  throw new Error(
    'the white of its cHRM chunk is no mixture of its primaries. To ignore that chunk, give no intent',
  );
}

/** A grey profile won't do, as Little CMS samples its curve so coarsely that shadows are 10 codes off. */
function greyAsRgb(file: Buffer): Promise<Buffer> {
  return loadSharp()(file, { failOn: 'error', limitInputPixels: MAX_PIXELS })
    .toColourspace(isDeepPng(file) ? 'rgb16' : 'srgb')
    .keepExif()
    .png({ compressionLevel: 0 })
    .toBuffer();
}

/** The file itself, unless it is a PNG whose gAMA or cHRM chunk counts. */
export async function withGammaAsProfile(file: Buffer): Promise<Buffer> {
  const gamma = gammaOfPng(file);
  if (!gamma) return file;
  // Compressed, the chunk might be so short that libpng would drop it.
  const profile = deflateSync(profileOf(gamma), { level: 0 });
  const chunk = chunkOf('iCCP', Buffer.concat([Buffer.from('gAMA\0\0'), profile]));
  return withChunk(isGrey(file) ? await greyAsRgb(file) : file, chunk);
}
