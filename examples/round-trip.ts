// A picture's way to YCbCr and back. Nothing here touches the page.

import { asShown, relabelled, SRGB, statedLabels } from '../src/engine/request/srgb.js';
import { formatInfo } from '../src/format/formats.js';
import {
  type ConvertOptions,
  convert,
  createConverter,
  type Frame,
  type Kernel,
  planesOf,
  type Source,
} from '../src/index.js';
import type { PageSettings } from './controls.js';
import { type Edits, withGeometry, withOverlay } from './edits.js';
import type { Picture } from './sources/picture.js';

export interface RoundTrip {
  original: Frame;
  converted: Frame;
  restored: Frame;
  kernel: Kernel;
  /** The labels of the switches that are on, but change no sample. */
  idleSwitches: string[];
}

const SWITCHES = [
  { label: 'Sharp chroma', option: 'downsample', off: 'average' },
  { label: 'Dither', option: 'dither', off: 'none' },
] as const;

const WHITE = { r: 255, g: 255, b: 255 };

/** The frame as a screen should show it. Only light that the user has labelled is converted. */
export function forScreen(
  frame: Source,
  format: 'RGBA' | 'RGBX',
  mapsColors: boolean | undefined,
  edits: Edits = {},
  options: ConvertOptions = {},
): Frame {
  const conversion = withGeometry(
    edits,
    mapsColors ? relabelled(frame, asShown(statedLabels(frame.colorSpace ?? {}))) : frame,
    { format, colorSpace: SRGB },
    {
      precision: mapsColors ? 'fast' : 'exact',
      upsample: 'bilinear',
      intent: mapsColors ? 'perceptual' : 'none',
      ...options,
    },
  );
  return withOverlay(edits, convert(...conversion));
}

function keepsAlpha({ target }: PageSettings): boolean {
  return formatInfo(target.format).alpha !== undefined;
}

/** An image whose alpha the target can't keep lies on white, as in the command line. */
function sourceOf({ frame, isImage }: Picture, settings: PageSettings): Source {
  if (!isImage || keepsAlpha(settings)) return frame;
  return convert(frame, 'RGBA', { flatten: WHITE, precision: 'exact' });
}

/** The edited picture, with its alpha only if the target keeps that. */
export function originalOf(picture: Picture, settings: PageSettings, edits: Edits): Frame {
  const format = keepsAlpha(settings) ? 'RGBA' : 'RGBX';
  // Upsampled as the round trip is, or a conversion that loses nothing would show a difference.
  const { upsample } = settings.options;
  return forScreen(sourceOf(picture, settings), format, picture.mapsColors, edits, { upsample });
}

function idleSwitchesOf(
  [source, target, options]: ReturnType<typeof withGeometry>,
  { data }: Frame,
): string[] {
  return SWITCHES.filter(({ option, off }) => {
    if (options[option] === off) return false;
    const without = convert(source, target, { ...options, [option]: off });
    return without.data.every((byte, at) => byte === data[at]);
  }).map(({ label }) => label);
}

/** Converts the source's own samples, so that none changes needlessly. */
export function roundTrip(
  picture: Picture,
  original: Frame,
  settings: PageSettings,
  edits: Edits,
): RoundTrip {
  const { target, options } = settings;
  const { mapsColors } = picture;
  const source = sourceOf(picture, settings);
  // The data sheet defines nothing between two YCbCr formats, so it has only the way back.
  const skipsDatasheet = options.precision === 'datasheet' && !formatInfo(source.format).isRgb;
  const forward: ConvertOptions = skipsDatasheet ? { ...options, precision: 'exact' } : options;
  const conversion = withGeometry(edits, source, target, forward);
  const converter = createConverter(...conversion);
  const intent = mapsColors ? 'perceptual' : 'none';
  const bare = converter.convert(conversion[0]);
  const idleSwitches = idleSwitchesOf(conversion, bare);
  const converted = withOverlay(edits, bare, { intent });
  // A second dither would hide what the first one did.
  const restored = forScreen(converted, 'RGBA', mapsColors, {}, { ...options, dither: 'none' });
  return { original, converted, restored, kernel: converter.kernel, idleSwitches };
}

/** Y, Cb and Cr as grey pictures, each at the size that it is stored in. */
export function planePictures(frame: Frame): Source[] {
  const { shiftX, shiftY } = formatInfo(frame.format);
  const planar = convert(frame, shiftY ? 'I420' : shiftX ? 'I422' : 'I444');
  return planesOf(planar).map(({ data, width, height }) => ({
    format: 'I400',
    width,
    height,
    data,
    colorSpace: { fullRange: true },
  }));
}
