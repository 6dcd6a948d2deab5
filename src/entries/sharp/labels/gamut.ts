// Reading a profiled image into a gamut wider than sRGB's, for a target that can hold it.

import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type StatedLabels, statedLabels, wideLabels } from '../../../engine/request/srgb.js';
import { displayProfile, primariesOfProfile } from '../display-profile.js';
import { describes } from '../icc.js';

export type WideGamut = 'smpte432' | 'bt2020';

export function wideGamutOf(target: StatedLabels): WideGamut | undefined {
  const { primaries } = wideLabels(target) ?? statedLabels(target);
  return primaries === 'smpte432' || primaries === 'bt2020' ? (primaries as WideGamut) : undefined;
}

/** The gamut that loses nothing between a profile and a target. Undefined where sRGB's does. */
export function gamutBetween(icc: Buffer | undefined, target: StatedLabels): WideGamut | undefined {
  const wanted = wideGamutOf(target);
  if (!wanted || !icc || !describes(icc, 'RGB ')) return undefined;
  const own = primariesOfProfile(icc);
  if (own === 'bt709') return undefined;
  return own === 'smpte432' ? own : wanted;
}

/** Lends sharp's name for a gamut's profile. It has none built in for BT.2020, and takes only a path. */
export async function usingProfile<Result>(
  gamut: WideGamut | undefined,
  use: (profile: string) => Promise<Result>,
): Promise<Result> {
  if (gamut !== 'bt2020') return use(gamut ? 'p3' : 'srgb');
  const folder = await mkdtemp(join(tmpdir(), 'lumachroma-'));
  try {
    const path = join(folder, 'bt2020.icc');
    await writeFile(path, displayProfile(gamut));
    return await use(path);
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
