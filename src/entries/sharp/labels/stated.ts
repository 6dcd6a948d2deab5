// Which of a file's statements about its colours counts. sharp itself heeds only ICC profiles.

import { readFile } from 'node:fs/promises';
import type { Metadata, Sharp } from 'sharp';
import { isHdr } from '../../../color/transfers.js';
import { cicpOfProfile } from '../icc.js';
import { settingsOf } from '../settings.js';
import { type ImageLabels, isConvertible, labelsOfCicp } from './cicp.js';
import { cicpOfHeif } from './heif.js';
import { cicpOfPng } from './png.js';
import { withGammaAsProfile } from './png-gamma.js';

export interface Coding {
  labels: ImageLabels;
  fullRange: boolean;
}

/**
 * What a file states by code, unless its profile counts instead. In a PNG the code comes first, and
 * elsewhere the profile does, except that a profile's curves can only approximate PQ and HLG.
 */
export function codingOf(file: Buffer, { format, icc }: Metadata): Coding | undefined {
  const chunk = cicpOfPng(file);
  const ofPng = chunk && labelsOfCicp(chunk);
  if (ofPng && (!icc || isConvertible(ofPng))) return { labels: ofPng, fullRange: chunk.fullRange };
  const labels = [format === 'heif' && cicpOfHeif(file), icc && cicpOfProfile(icc)]
    .map((cicp) => (cicp ? labelsOfCicp(cicp) : undefined))
    .find((each) => each && (!icc || isHdr(each.transfer)));
  return labels && { labels, fullRange: true };
}

/** The file that an instance reads. A stream's is whole once `metadata()` has resolved. */
async function fileOf(instance: Sharp): Promise<Buffer | undefined> {
  const { file, buffer } = settingsOf(instance).input;
  // sharp's path may end in options, as in "photo.avif[page=1]".
  const bytes = file ? await readFile(file.replace(/\[[^[]*\]$/, '')) : buffer;
  if (!ArrayBuffer.isView(bytes)) return undefined;
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The coding of an instance's input, which its operations leave as it is unless they apply a profile. */
export async function codingOfInstance(instance: Sharp): Promise<Coding | undefined> {
  const metadata = await instance.metadata();
  const appliesProfile = metadata.icc && !settingsOf(instance).input.ignoreIcc;
  if (!['png', 'heif'].includes(metadata.format) || appliesProfile) return undefined;
  const file = await fileOf(instance);
  return file && codingOf(file, { ...metadata, icc: undefined });
}

/** An instance that honours its PNG's gAMA and cHRM chunks. The given one is left alone. */
export async function applyingGamma(instance: Sharp): Promise<Sharp> {
  const { format } = await instance.metadata();
  const { input } = settingsOf(instance);
  const file = format === 'png' && !input.ignoreIcc && (await fileOf(instance));
  if (!file) return instance;
  const copy = instance.clone();
  const { file: _path, ...options } = input;
  settingsOf(copy).input = { ...options, buffer: await withGammaAsProfile(file) };
  return copy;
}
