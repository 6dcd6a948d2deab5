import type { Color } from 'sharp';
import { convertBuffers, sourceViews } from '../../engine/convert.js';
import { keyOf, type Request } from '../../engine/request/request.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import { formatInfo } from '../../format/formats.js';
import { unexpected } from '../../support/checks.js';
import type { Frame } from '../../types/frames.js';
import type { Background } from '../../types/options.js';
import { ENGINE } from '../main/engine.js';
import { loadSharp } from './load.js';
import { runInSlices } from './pacing/convert.js';
import { settingsOf } from './settings.js';

/** Red, green and blue, from 0 to 255. */
export type RgbCodes = readonly number[];

const WHITE: RgbCodes = [255, 255, 255];

/** Reads a colour as sharp does: a CSS colour, or `{ r, g, b, alpha }`. */
export function parseBackground(
  color: Color | null | undefined,
  name = 'background',
): Background | undefined {
  if (color === undefined || color === null) return undefined;
  const sharp = loadSharp();
  try {
    const create = { width: 1, height: 1, channels: 4, background: color } as const;
    const channels = settingsOf(sharp({ create })).input.createBackground as number[];
    const [r, g, b, alpha] = channels.map(Math.round);
    return { r, g, b, alpha: alpha / 255 };
  } catch {
    const expected = 'a CSS colour such as "black" or "#336699"';
    throw unexpected('INVALID_OPTION', name, expected, color);
  }
}

/** The colour to flatten onto. */
export function backgroundOf(color: Color | null | undefined): RgbCodes {
  const parsed = parseBackground(color);
  return parsed ? [parsed.r, parsed.g, parsed.b] : WHITE;
}

/** This is not left to sharp, whose 16-bit white is 65280 and which has no colour to give a grey image. */
function flattening(frame: Frame, background: RgbCodes): Request | undefined {
  const { alpha, depth } = formatInfo(frame.format);
  if (!alpha) return undefined;
  // The option takes whole codes, but an HDR frame's white lies between two.
  const [r, g, b] = depth > 8 ? background : background.map(Math.round);
  // A converter's input states its crop, which a target may not.
  const whole = { ...frame, visibleRect: undefined };
  return { ...resolveRequest(ENGINE, whole, whole, { precision: 'exact' }), flatten: { r, g, b } };
}

/** Blends a packed RGB frame onto `background`, in place, which makes it opaque. */
export function flatten(frame: Frame, background: RgbCodes): void {
  const request = flattening(frame, background);
  if (request) convertBuffers(ENGINE, request, keyOf(request), frame, frame);
}

export async function flattenInSlices(frame: Frame, background: RgbCodes): Promise<void> {
  const request = flattening(frame, background);
  if (request) await runInSlices(request, sourceViews(request, frame), frame);
}
