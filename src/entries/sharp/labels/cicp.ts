// Primaries and transfer as ITU-T H.273 numbers them, which is how PNG, HEIF and ICC state them.

import { PRIMARIES } from '../../../color/primaries.js';
import { transferNamed } from '../../../color/transfer-names.js';
import { isHdr, TRANSFERS } from '../../../color/transfers.js';
import type { Labels } from '../../../engine/request/mapping.js';
import {
  isGamma,
  SRGB,
  type StatedLabels,
  statedLabels,
  wideLabels,
} from '../../../engine/request/srgb.js';

export interface Cicp {
  primaries: number;
  transfer: number;
}

/** What an image states. A name may be one that no intent can convert. */
export type ImageLabels = Record<keyof Labels, string>;

/** The first code of a name is the one written. Codes that are not here state nothing. */
const PRIMARIES_CODES: Record<string, number[]> = {
  bt709: [1],
  bt470m: [4],
  bt470bg: [5, 22],
  smpte170m: [6, 7],
  film: [8],
  bt2020: [9],
  smpte428: [10],
  smpte431: [11],
  smpte432: [12],
};

const TRANSFER_CODES: Record<string, number[]> = {
  // The curves of SDR cameras, which one display shows alike.
  bt709: [1, 4, 5, 7, 11, 12, 14, 15],
  smpte170m: [6],
  linear: [8],
  log100: [9],
  log316: [10],
  'iec61966-2-1': [13],
  pq: [16],
  smpte428: [17],
  hlg: [18],
};

const NARROW_PRIMARIES = ['bt709', 'bt470bg', 'smpte170m'];

function nameOf(codes: Record<string, number[]>, code: number): string | undefined {
  return Object.keys(codes).find((name) => codes[name].includes(code));
}

/** Whether codes with these labels are shown as they are, as SD and HD video's are. */
export function passesForSrgb({ primaries, transfer }: ImageLabels): boolean {
  return NARROW_PRIMARIES.includes(primaries) && isGamma(transfer);
}

export function isConvertible(labels: ImageLabels): labels is Labels {
  return Object.hasOwn(PRIMARIES, labels.primaries) && Object.hasOwn(TRANSFERS, labels.transfer);
}

/** Undefined where neither code states anything. */
export function labelsOfCicp(cicp: Cicp): ImageLabels | undefined {
  const primaries = nameOf(PRIMARIES_CODES, cicp.primaries);
  const transfer = nameOf(TRANSFER_CODES, cicp.transfer);
  if (!primaries && !transfer) return undefined;
  return {
    primaries: primaries ?? (isHdr(transfer) ? 'bt2020' : SRGB.primaries),
    transfer: transfer ?? SRGB.transfer,
  };
}

export function cicpOf({ primaries, transfer }: Labels): Cicp {
  return { primaries: PRIMARIES_CODES[primaries][0], transfer: TRANSFER_CODES[transfer][0] };
}

/** A frame's labels, if its image would look wrong without them and they have names here. */
export function labelsToWrite(colorSpace: StatedLabels): Labels | undefined {
  const { primaries, transfer } = wideLabels(colorSpace) ?? statedLabels(colorSpace);
  const labels = {
    primaries: primaries ?? SRGB.primaries,
    transfer: String(transferNamed(transfer ?? SRGB.transfer)),
  };
  return isConvertible(labels) && !passesForSrgb(labels) ? labels : undefined;
}
