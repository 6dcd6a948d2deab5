// The conversions that the flags ask for, and their input.

import { createFrame, planesOf } from '../../../engine/frames.js';
import type { Request } from '../../../engine/request/request.js';
import { resolveRequest } from '../../../engine/request/resolve.js';
import { convert } from '../../../entries/main/api.js';
import { ENGINE } from '../../../entries/main/engine.js';
import { formatInfo } from '../../../format/formats.js';
import type { Frame, FrameShape, TargetShape } from '../../../types/frames.js';
import type { ConvertOptions } from '../../../types/options.js';
import type { NamedFormat } from '../../raw/format-names.js';
import { sidesOf } from '../color/sides.js';
import { argumentsOf } from '../conversion/arguments.js';
import { asUsage, UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import { framingOf, resizeOf } from '../geometry/framing.js';
import { checkHdrFlags, labellingOf } from '../hdr/labels.js';
import { tileOf } from './tile.js';

export interface Job {
  source: FrameShape;
  target: TargetShape;
  options: ConvertOptions;
  /** The same conversion, with every default filled in. */
  request: Request;
  /** The input is opaque, as most frames are, unless a flag is about its alpha. */
  isTranslucent: boolean;
}

const DEFAULT_SIZE = { width: 1920, height: 1080 };
const RGBA: NamedFormat = { format: 'RGBA' };
const I420: NamedFormat = { format: 'I420' };
const RAW_OUTPUT = { isY4m: false, image: undefined, named: {} };

function isRgb({ format }: NamedFormat): boolean {
  return formatInfo(format).isRgb;
}

function usualPartner(format: NamedFormat): NamedFormat {
  return isRgb(format) ? I420 : RGBA;
}

function jobOf(from: NamedFormat, to: NamedFormat, flags: Flags): Job {
  const { size = DEFAULT_SIZE } = flags;
  const shape = { format: from.format, ...size, colorSpace: { fullRange: from.fullRange } };
  const labelling = labellingOf(flags, isRgb(from), isRgb(to));
  const sides = sidesOf(shape, to, RAW_OUTPUT, flags);
  const [source, target, options] = argumentsOf(sides, labelling, framingOf(size, flags), flags);
  return {
    source,
    target,
    options,
    request: resolveRequest(ENGINE, source, target, options),
    isTranslucent: Boolean(flags.flatten ?? flags.inAlphaMode ?? flags.alphaMode),
  };
}

export function jobsOf(given: Flags): Job[] {
  const flags = { ...given, resize: resizeOf(given, '') };
  checkHdrFlags(flags);
  if (flags.background !== undefined && flags.fit !== 'contain') {
    throw new UsageError(
      'Here --background only colours the bars of --fit contain. To time blending, give --flatten.',
    );
  }
  const { from, to } = flags;
  const sources = from ? [from] : to ? [usualPartner(to)] : [RGBA, I420];
  return sources.map((source) => asUsage(() => jobOf(source, to ?? usualPartner(source), flags)));
}

export function inputOf({ source, isTranslucent }: Job): Frame {
  const { format, width, height, colorSpace, alphaMode } = source;
  const gradients = tileOf(width);
  const backdrop = isTranslucent ? undefined : { r: 128, g: 128, b: 128 };
  const tile = convert(gradients, { format, colorSpace, alphaMode }, { flatten: backdrop });
  const frame = createFrame(format, width, height);
  const tilePlanes = planesOf(tile);
  planesOf(frame).forEach(({ data }, plane) => {
    const rows = tilePlanes[plane].data;
    for (let at = 0; at < data.length; at += rows.length)
      data.set(rows.subarray(0, data.length - at), at);
  });
  return frame;
}
