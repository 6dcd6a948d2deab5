// The boxes of the ISO base media file format, which AVIF and HEIC use.

export interface Box {
  type: string;
  /** With the header. A size of 0 stands for the rest of the file. */
  size: number;
  body: Buffer;
}

export function boxAt(bytes: Buffer, start: number): Box {
  const isLarge = bytes.readUInt32BE(start) === 1;
  const size = isLarge ? Number(bytes.readBigUInt64BE(start + 8)) : bytes.readUInt32BE(start);
  const body = bytes.subarray(start + (isLarge ? 16 : 8), size ? start + size : undefined);
  return { type: bytes.toString('latin1', start + 4, start + 8), size, body };
}

export function boxesIn(bytes: Buffer = Buffer.alloc(0)): Box[] {
  const boxes: Box[] = [];
  for (let start = 0; start + 8 <= bytes.length; ) {
    const box = boxAt(bytes, start);
    boxes.push(box);
    start += Math.max(box.size || Infinity, 8);
  }
  return boxes;
}

export function bodyOf(boxes: Box[], wanted: string): Buffer | undefined {
  return boxes.find(({ type }) => type === wanted)?.body;
}
