// What a sharp instance has been told to do. sharp has no public way to ask, so these are its own
// field names, and the tests run each against the versions that we support.

import type sharp from 'sharp';
import type { Sharp } from 'sharp';

export interface InputSettings {
  buffer?: Uint8Array | Uint16Array;
  file?: string;
  /** Red, green, blue and alpha, each from 0 to 255. */
  createBackground?: number[];
  ignoreIcc?: boolean;
  rawWidth?: number;
  rawHeight?: number;
  rawChannels?: number;
  rawDepth?: string;
}

export interface Settings {
  input: InputSettings;
  colourspace: string;
  /** `'last'` until one is chosen. */
  colourspacePipeline: string;
  keepMetadata: number;
  withIccProfile: string;
  /** `'input'` until one is chosen. */
  formatOut: string;
  fileOut: string;
  streamOut: boolean;
  rawDepth: string;
  pngPalette: boolean;
  pngBitdepth: number;
  linearA: number[];
  linearB: number[];
  joinChannelIn: InputSettings[];
  convKernel?: { offset: number };
  /** Before sharp 0.34: whether `rotate()` was called with no angle. */
  useExifOrientation?: boolean;
}

/** The bit of `keepMetadata` that stands for the ICC profile. */
export const KEEPS_PROFILE = 0b1000;

export function settingsOf(instance: Sharp): Settings {
  return (instance as unknown as { options: Settings }).options;
}

/** The app's sharp may be another version than ours, and settings hold only within one. */
export function sharpOf(instance: Sharp): typeof sharp {
  return instance.constructor as typeof sharp;
}
