// From a tight grey or RGB frame to a binary PGM, PPM or PAM file.

import { formatInfo } from '../../format/formats.js';
import type { Frame } from '../../types/frames.js';
import { tupleTypeOf } from './header.js';

export function encodeNetpbm({ format, width, height, data }: Frame, isPam: boolean): Uint8Array {
  const { colors, alpha, depth } = formatInfo(format);
  const [channels, maxValue] = [colors.length + (alpha ? 1 : 0), 2 ** depth - 1];
  const header = isPam
    ? `P7\nWIDTH ${width}\nHEIGHT ${height}\nDEPTH ${channels}\nMAXVAL ${maxValue}\nTUPLTYPE ${tupleTypeOf(channels)}\nENDHDR\n`
    : `P${channels === 1 ? 5 : 6}\n${width} ${height}\n${maxValue}\n`;
  const file = Buffer.concat([Buffer.from(header), data]);
  if (depth > 8) file.subarray(header.length).swap16();
  return file;
}
