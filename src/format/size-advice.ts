import { type OwnFormat, ownFormat } from './formats.js';
import { roundUp, type SizedFormat, subsampled, tightRowBytes, tightSize } from './size.js';

const ALIGNMENTS = [2, 4, 8, 16, 32, 64, 128, 256];
const COMMON_YCBCR: OwnFormat[] = ['I420', 'YUY2', 'I444', 'I420P10', 'I400', 'RGBA'];
const COMMON_RGB: OwnFormat[] = ['RGBA', 'RGB', 'RGB565', 'RGB48', 'RGBA64', 'I420'];

function codedSize(sized: SizedFormat, bytes: number): string | undefined {
  const { format } = sized;
  for (const widthAlignment of [1, ...ALIGNMENTS]) {
    for (const heightAlignment of [1, ...ALIGNMENTS.slice(0, 6)]) {
      const width = roundUp(sized.width, widthAlignment);
      const height = roundUp(sized.height, heightAlignment);
      if (tightSize({ format, width, height }) === bytes) {
        return `That fits ${width}×${height}: pass that size with a visibleRect, or pass a layout.`;
      }
    }
  }
  return undefined;
}

function paddedRows({ format, width, height }: SizedFormat, bytes: number): string | undefined {
  for (const alignment of ALIGNMENTS) {
    const strides = format.planes.map((plane) => roundUp(tightRowBytes(plane, width), alignment));
    const size = format.planes.reduce(
      (sum, plane, index) => sum + strides[index] * subsampled(height, plane.shiftY),
      0,
    );
    if (size === bytes) {
      return `That fits rows padded to ${strides.join(', ')} bytes: pass a layout with that stride.`;
    }
  }
  return undefined;
}

function otherFormat(sized: SizedFormat, bytes: number): string | undefined {
  const name = (sized.format.isRgb ? COMMON_RGB : COMMON_YCBCR).find(
    (candidate) => tightSize({ ...sized, format: ownFormat(candidate) }) === bytes,
  );
  return name && `That fits ${name} at this size: check the format.`;
}

/** The likely reason that a buffer with no layout has `bytes` bytes, and what to do. */
export function sizeAdvice(sized: SizedFormat, bytes: number): string {
  if (bytes === 0) return 'Was its buffer transferred or detached?';
  const needed = tightSize(sized);
  const causes = [
    otherFormat(sized, bytes),
    codedSize(sized, bytes),
    paddedRows(sized, bytes),
    bytes % needed === 0 && `That fits ${bytes / needed} frames: pass one at a time.`,
  ].filter(Boolean);
  if (causes.length > 0) return causes.join(' ');
  return bytes < needed
    ? 'Check the format and the size.'
    : 'If rows are padded, pass a layout. If the rest is spare, pass a subarray of the frame alone.';
}
