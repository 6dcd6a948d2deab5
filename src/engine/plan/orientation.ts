// What `visibleRect`, `flip`, `rotate` and `mirror` make of the source.

import { checkFlag, unexpected } from '../../checks.js';
import type { ConvertOptions } from '../../types.js';
import type { Request, Side } from './request.js';

/** Any turn, as three steps in this order. */
export interface Orientation {
  /** The source's rows are read from the bottom up. */
  reversesRows: boolean;
  reversesColumns: boolean;
  /** Then its columns become rows. */
  transposes: boolean;
}

export function resolveOrientation(options: ConvertOptions): Orientation {
  const flip = checkFlag('INVALID_OPTION', 'flip', options.flip);
  const mirror = checkFlag('INVALID_OPTION', 'mirror', options.mirror);
  const degrees = options.rotate ?? 0;
  if (typeof degrees !== 'number' || degrees % 90 !== 0) {
    throw unexpected('INVALID_OPTION', 'rotate', 'a multiple of 90', degrees);
  }
  const turns = ((degrees % 360) / 90) & 3;
  const transposes = turns % 2 === 1;
  return {
    reversesRows: (flip !== (turns === 1 || turns === 2)) !== (mirror && transposes),
    reversesColumns: turns > 1 !== (mirror && !transposes),
    transposes,
  };
}

/** Where a channel's samples lie along one axis. */
export interface Siting {
  /** 1 if two pixels share each sample. */
  shift: number;
  /** 1 if the first of the first sample's pixels is outside the picture. */
  lead: number;
  /** Half pixels from the first of its pixels to a sample: 0, 1 or 2. */
  site: number;
}

export type Sitings = [across: Siting, vertical: Siting];

export const ON_PIXELS: Siting = { shift: 0, lead: 0, site: 0 };

/** Of the chroma of a frame's part that starts at `x` and `y`. */
export function chromaSitings({ format, chromaLocation }: Side, x = 0, y = 0): Sitings {
  const { shiftX, shiftY } = format;
  return [
    { shift: shiftX, lead: x & shiftX, site: +(chromaLocation === 'center') & shiftX },
    { shift: shiftY, lead: y & shiftY, site: +(chromaLocation !== 'topleft') & shiftY },
  ];
}

export function sampleCount(pixels: number, { shift, lead }: Siting): number {
  return (pixels + lead + shift) >> shift;
}

function reversed(siting: Siting, pixels: number): Siting {
  return siting.shift
    ? { shift: 1, lead: (pixels + siting.lead) & 1, site: 2 - siting.site }
    : siting;
}

/** A source, and where its chroma lies. */
export interface Sited {
  source: Side;
  sitings: Sitings;
}

/** The visible part of the source, once it has been turned. */
export function orientedSource({
  source,
  rect,
  reversesRows,
  reversesColumns,
  transposes,
}: Request): Sited {
  const [across, vertical] = chromaSitings(source, rect.x, rect.y);
  const sitings: Sitings = [
    reversesColumns ? reversed(across, rect.width) : across,
    reversesRows ? reversed(vertical, rect.height) : vertical,
  ];
  if (transposes) sitings.reverse();
  const [width, height] = transposes ? [rect.height, rect.width] : [rect.width, rect.height];
  // Samples that have been moved no longer lie in the format's planes.
  const planes =
    transposes || reversesColumns || across.lead
      ? []
      : (source.format.inner ?? source.format).planes;
  const format = { ...source.format, planes, shiftX: sitings[0].shift, shiftY: sitings[1].shift };
  return { source: { ...source, format, width, height }, sitings };
}
