// The frames of a GIF or WebP as it stores them: patches, each to be drawn over those before it.

import type { Rect } from '../../../../types/frames.js';
import {
  EXTENSION,
  gifBlocks,
  HEADER_BYTES,
  PICTURE,
  paletteBytes,
  TRAILER,
} from '../pictures/gif.js';
import { Lookahead } from '../pictures/lookahead.js';

export interface Layer {
  rect: Rect;
  /** The parts of a still picture of the patch alone. */
  file: Uint8Array[];
  /** Whether what lies below shows through the patch's transparency. */
  blends: boolean;
  /** What the patch gives way to before the next is drawn: nothing, what it covered, or an RGBA colour. */
  disposal: 'none' | 'previous' | Uint8Array;
}

export const TRANSPARENT = new Uint8Array(4);

const GRAPHIC_CONTROL = 0xf9;

/** As libvips reads it: the first colour stands in for one that the palette lacks. */
function gifBackground(header: Buffer): Uint8Array {
  const at = HEADER_BYTES + 3 * header[11];
  const [red = 0, green = 0, blue = 0] = header.subarray(at < header.length ? at : HEADER_BYTES);
  return Uint8Array.of(red, green, blue, 255);
}

export async function gifLayers(gif: Buffer): Promise<Layer[]> {
  const header = gif.subarray(0, HEADER_BYTES + paletteBytes(gif[10]));
  const background = gifBackground(header);
  const layers: Layer[] = [];
  let control = gif.subarray(0, 0);
  for await (const { type, at, end } of gifBlocks(Lookahead.of(gif))) {
    const block = gif.subarray(at, end);
    if (type === EXTENSION && block[1] === GRAPHIC_CONTROL) control = block;
    if (type !== PICTURE || end > gif.length) continue;
    const [x, y, width, height] = [1, 3, 5, 7].map((field) => block.readUInt16LE(field));
    const flags = control[3] ?? 0;
    const cleared = flags & 1 ? TRANSPARENT : background;
    // Some writers give 4 for 3.
    const disposals = ['none', 'none', cleared, 'previous', 'previous'] as const;
    layers.push({
      rect: { x, y, width, height },
      // The screen takes the patch's size, and the patch moves to its corner.
      file: [
        header.subarray(0, 6),
        block.subarray(5, 9),
        header.subarray(10),
        control,
        Uint8Array.of(PICTURE, 0, 0, 0, 0),
        block.subarray(5),
        Uint8Array.of(TRAILER),
      ],
      blends: true,
      disposal: disposals[(flags >> 2) & 7] ?? 'none',
    });
    control = gif.subarray(0, 0);
  }
  return layers;
}

/** A WebP with a VP8X header for `chunks`. `size` is the header's last six bytes. */
function stillWebp(size: Buffer, profile: Buffer | undefined, chunks: Buffer): Uint8Array[] {
  const [HAS_PROFILE, HAS_ALPHA] = [0x20, 0x10];
  const header = Buffer.from('RIFF....WEBPVP8X\n\0\0\0\0\0\0\0', 'latin1');
  const parts = profile ? [header, size, profile, chunks] : [header, size, chunks];
  header.writeUInt32LE(
    parts.reduce((sum, part) => sum + part.length, -8),
    4,
  );
  header[20] = HAS_ALPHA | (profile ? HAS_PROFILE : 0);
  return parts;
}

export function webpLayers(webp: Buffer): Layer[] {
  const layers: Layer[] = [];
  let profile: Buffer | undefined;
  for (let at = 12; at + 8 <= webp.length; ) {
    const length = webp.readUInt32LE(at + 4);
    const chunk = webp.subarray(at, at + 8 + length + (length & 1));
    const name = chunk.toString('latin1', 0, 4);
    at += chunk.length;
    if (name === 'ICCP') profile = chunk;
    if (name !== 'ANMF') continue;
    const [x, y, width, height] = [8, 11, 14, 17].map((field) => chunk.readUIntLE(field, 3));
    layers.push({
      rect: { x: 2 * x, y: 2 * y, width: width + 1, height: height + 1 },
      file: stillWebp(chunk.subarray(14, 20), profile, chunk.subarray(24)),
      blends: !(chunk[23] & 2),
      disposal: chunk[23] & 1 ? TRANSPARENT : 'none',
    });
  }
  return layers;
}
