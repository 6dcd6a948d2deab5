// The colour codes of an AVIF or HEIC (ISO/IEC 23008-12). Its alpha, its thumbnail and its gain map
// have codes of their own, so those that count are found through the primary item.

import { type Box, bodyOf, boxesIn } from '../../../tools/containers/iso.js';
import { cicpOfAv1 } from './av1.js';
import { BitReader } from './bit-reader.js';
import type { Cicp } from './cicp.js';

/** A full box starts with its version and flags. */
const VERSION_BYTES = 4;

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

function propertiesOf(iprp: Box[], item: number): Box[] {
  const properties = boxesIn(bodyOf(iprp, 'ipco'));
  return iprp
    .flatMap(({ type, body }) => (type === 'ipma' ? associationsOf(body, item) : []))
    .flatMap((index) => properties[index - 1] ?? []);
}

function isNclx({ type, body }: Box): boolean {
  return type === 'colr' && body.toString('latin1', 0, 4) === 'nclx';
}

/** The pieces of an item's coded data, which the iloc box places in the file or in the idat box. */
function extentsOf(file: Buffer, meta: Box[], item: number): Buffer[] {
  const iloc = new BitReader(bodyOf(meta, 'iloc') ?? Buffer.alloc(0));
  const version = iloc.read(8);
  iloc.skip(24); // flags
  const [offsetBits, lengthBits, baseBits, indexBits] = [4, 4, 4, 4].map((n) => 8 * iloc.read(n));
  const idBits = version < 2 ? 16 : 32;
  for (let left = iloc.read(idBits); left > 0 && !iloc.isAtEnd; left--) {
    const id = iloc.read(idBits);
    const isInIdat = version > 0 && iloc.read(16) % 16 === 1;
    iloc.skip(16); // data_reference_index
    const data = (isInIdat && bodyOf(meta, 'idat')) || file;
    const base = iloc.read(baseBits);
    const extents = Array.from({ length: iloc.read(16) }, () => {
      if (version > 0) iloc.skip(indexBits);
      const start = base + iloc.read(offsetBits);
      return data.subarray(start, start + (iloc.read(lengthBits) || data.length));
    });
    if (id === item) return extents;
  }
  return [];
}

/** An AV1 picture starts with its sequence header, after at most a delimiter and some metadata. */
const AV1_HEADER_BYTES = 2 ** 16;

/**
 * The codes of the nclx property, or else those in the AV1 data. The matrix and range are left out,
 * as the decoder has applied them.
 */
export function cicpOfHeif(file: Buffer): Cicp | undefined {
  const meta = boxesIn(bodyOf(boxesIn(file), 'meta')?.subarray(VERSION_BYTES));
  const pitm = bodyOf(meta, 'pitm');
  if (!pitm) return undefined;
  const primary = pitm.readUIntBE(VERSION_BYTES, idBytesOf(pitm));
  const coded = firstTileOf(bodyOf(meta, 'iref'), primary) ?? primary;
  const iprp = boxesIn(bodyOf(meta, 'iprp'));
  const properties = [primary, coded].flatMap((item) => propertiesOf(iprp, item));
  const nclx = properties.find(isNclx)?.body;
  if (nclx) return { primaries: nclx.readUInt16BE(4), transfer: nclx.readUInt16BE(6) };
  if (!bodyOf(properties, 'av1C')) return undefined;
  return cicpOfAv1(Buffer.concat(extentsOf(file, meta, coded), AV1_HEADER_BYTES));
}
