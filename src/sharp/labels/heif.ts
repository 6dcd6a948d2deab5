// The nclx colour property of an AVIF or HEIC (ISO/IEC 23008-12). Its alpha, its thumbnail and its
// gain map have properties of their own, so the one that counts is found through the primary item.

import type { Cicp } from './cicp.js';

interface Box {
  type: string;
  body: Buffer;
}

/** A full box starts with its version and flags. */
const VERSION_BYTES = 4;

function boxesIn(bytes: Buffer = Buffer.alloc(0)): Box[] {
  const boxes: Box[] = [];
  for (let start = 0; start + 8 <= bytes.length; ) {
    const stated = bytes.readUInt32BE(start);
    const isLarge = stated === 1;
    const size = isLarge
      ? Number(bytes.readBigUInt64BE(start + 8))
      : stated || bytes.length - start;
    const body = bytes.subarray(start + (isLarge ? 16 : 8), start + size);
    boxes.push({ type: bytes.toString('latin1', start + 4, start + 8), body });
    start += Math.max(size, 8);
  }
  return boxes;
}

function bodyOf(boxes: Box[], wanted: string): Buffer | undefined {
  return boxes.find(({ type }) => type === wanted)?.body;
}

function idBytesOf([version]: Buffer): number {
  return version === 0 ? 2 : 4;
}

/** Where an item's properties are in the list of them all, counted from 1. */
function associationsOf(ipma: Buffer, item: number): number[] {
  const idBytes = idBytesOf(ipma);
  const indexBytes = ipma[3] & 1 ? 2 : 1;
  // An index's top bit marks the property as essential.
  const mask = 2 ** (8 * indexBytes - 1) - 1;
  for (let at = VERSION_BYTES + 4; at + idBytes < ipma.length; ) {
    const [first, length] = [at + idBytes + 1, ipma[at + idBytes]];
    if (ipma.readUIntBE(at, idBytes) === item) {
      return Array.from(
        { length },
        (_, n) => ipma.readUIntBE(first + n * indexBytes, indexBytes) & mask,
      );
    }
    at = first + length * indexBytes;
  }
  return [];
}

function firstTileOf(iref: Buffer | undefined, grid: number): number | undefined {
  if (!iref) return undefined;
  const idBytes = idBytesOf(iref);
  return boxesIn(iref.subarray(VERSION_BYTES))
    .find(({ type, body }) => type === 'dimg' && body.readUIntBE(0, idBytes) === grid)
    ?.body.readUIntBE(idBytes + 2, idBytes);
}

function nclxOf(iprp: Box[], item: number | undefined): Buffer | undefined {
  if (item === undefined) return undefined;
  const properties = boxesIn(bodyOf(iprp, 'ipco'));
  return iprp
    .flatMap(({ type, body }) => (type === 'ipma' ? associationsOf(body, item) : []))
    .flatMap((index) => properties[index - 1] ?? [])
    .find(({ type, body }) => type === 'colr' && body.toString('latin1', 0, 4) === 'nclx')?.body;
}

/** Its matrix and range are left out, as the decoder has applied them. */
export function cicpOfHeif(file: Buffer): Cicp | undefined {
  const meta = boxesIn(bodyOf(boxesIn(file), 'meta')?.subarray(VERSION_BYTES));
  const pitm = bodyOf(meta, 'pitm');
  if (!pitm) return undefined;
  const primary = pitm.readUIntBE(VERSION_BYTES, idBytesOf(pitm));
  const iprp = boxesIn(bodyOf(meta, 'iprp'));
  const nclx = nclxOf(iprp, primary) ?? nclxOf(iprp, firstTileOf(bodyOf(meta, 'iref'), primary));
  return nclx && { primaries: nclx.readUInt16BE(4), transfer: nclx.readUInt16BE(6) };
}
