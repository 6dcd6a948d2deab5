// What becomes of the ICC profile of an instance's input. Left alone, sharp converts the picture to
// sRGB and drops the profile.

import type { Metadata, Sharp } from 'sharp';
import type { StatedLabels } from '../../engine/request/srgb.js';
import { whiteOf } from './decode.js';
import { changedSettings, DEEP_OPERATIONS } from './deep-operations.js';
import { gamutBetween } from './labels/gamut.js';
import { KEEPS_PROFILE, settingsOf, sharpOf } from './settings.js';

/** Operations that only move and mix pixels. Their backgrounds, though, are sRGB colours. */
const GAMUT_BLIND =
  'resize extract extend rotate flip flop affine blur median removeAlpha ensureAlpha'
    .split(' ')
    .map((name) => DEEP_OPERATIONS[name]);

function isGamutBlind(setting: string): boolean {
  return !setting.endsWith('Background') && GAMUT_BLIND.some((names) => names.test(setting));
}

/** The input's profile, if the instance converts the picture from it to sRGB. */
export function appliedProfile(instance: Sharp, { icc }: Metadata): Buffer | undefined {
  const { input, keepMetadata, withIccProfile } = settingsOf(instance);
  const isApplied = withIccProfile ? withIccProfile === 'srgb' : !(keepMetadata & KEEPS_PROFILE);
  return isApplied && !input.ignoreIcc ? icc : undefined;
}

/** Whether the target holds more of the input's gamut than sRGB does, and no operation needs sRGB. */
export function canKeepGamut(instance: Sharp, metadata: Metadata, target: StatedLabels): boolean {
  return (
    gamutBetween(appliedProfile(instance, metadata), target) !== undefined &&
    // Such samples are scaled to full white only on their way to sRGB.
    whiteOf(metadata) === 65535 &&
    changedSettings(settingsOf(instance), sharpOf(instance)).every(isGamutBlind)
  );
}
