// Primaries and transfer as ITU-T H.273 numbers them, which is how PNG, HEIF and ICC state them.

import {
  type CodePoints,
  codeIn,
  labelIn,
  nameIn,
  PRIMARIES_CODES,
  RESERVED,
  TRANSFER_CODES,
} from '../../../color/code-points.js';
import { PRIMARIES } from '../../../color/primaries.js';
import { transferNamed } from '../../../color/transfer-names.js';
import { isHdr, TRANSFERS } from '../../../color/transfers.js';
import type { Labels } from '../../../engine/request/mapping.js';
import {
  isGamma,
  isNarrowGamut,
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

/** These differ from BT.709 only in signals below 0 or above 1, which an image cannot hold. */
const EXTENDED_BT709 = ['iec61966-2-4', 'bt1361e'];

/** A reserved code states nothing, so a file's other statements count. */
function nameOf(codes: CodePoints, code: number): string | undefined {
  const name = labelIn(codes, code);
  return typeof name === 'string' && name !== RESERVED ? name : undefined;
}

function transferOf(code: number): string | undefined {
  const name = transferNamed(nameOf(TRANSFER_CODES, code)) as string | undefined;
  return name && EXTENDED_BT709.includes(name) ? 'bt709' : name;
}

/** Whether codes with these labels are shown as they are, as SD and HD video's are. */
export function passesForSrgb({ primaries, transfer }: ImageLabels): boolean {
  return isNarrowGamut(primaries) && isGamma(transfer);
}

export function isConvertible(labels: ImageLabels): labels is Labels {
  return Object.hasOwn(PRIMARIES, labels.primaries) && Object.hasOwn(TRANSFERS, labels.transfer);
}

/** Undefined where neither code states anything. */
export function labelsOfCicp(cicp: Cicp): ImageLabels | undefined {
  const primaries = nameOf(PRIMARIES_CODES, cicp.primaries);
  const transfer = transferOf(cicp.transfer);
  if (!primaries && !transfer) return undefined;
  return {
    primaries: primaries ?? (isHdr(transfer) ? 'bt2020' : SRGB.primaries),
    transfer: transfer ?? SRGB.transfer,
  };
}

export function cicpOf({ primaries, transfer }: Labels): Cicp {
  return {
    primaries: codeIn(PRIMARIES_CODES, primaries),
    transfer: codeIn(TRANSFER_CODES, transfer),
  };
}

/** A frame's labels, if its image would look wrong without them and they have names here. */
export function labelsToWrite(colorSpace: StatedLabels): Labels | undefined {
  const { primaries, transfer } = wideLabels(colorSpace) ?? statedLabels(colorSpace);
  const labels = {
    primaries: String(nameIn(PRIMARIES_CODES, primaries ?? SRGB.primaries)),
    transfer: String(transferNamed(transfer ?? SRGB.transfer)),
  };
  return isConvertible(labels) && !passesForSrgb(labels) ? labels : undefined;
}
