// Files that hold neither raw frames nor an image that we know.

import { extensionOf, isForeign } from '../../raw/file-names.js';

export type ForeignKind = 'video' | 'still';

export const SEE_MANUAL = 'See "Other formats" in the manual, docs/cli.md.';

export function kindToRead(path: string): ForeignKind | undefined {
  if (!isForeign(path)) return undefined;
  return /^\.(bmp|tga|exr|dpx|jxl|jp2|pdf)$/.test(extensionOf(path)) ? 'still' : 'video';
}

export function kindToWrite(path: string): ForeignKind | undefined {
  return /^\.(pbm|svg|hei[cf])$/.test(extensionOf(path)) ? 'still' : kindToRead(path);
}

/** For input whose name tells nothing. */
export function kindByContent(start: string): ForeignKind | undefined {
  if (/^BM.{4}\0{4}/s.test(start)) return 'still';
  const isVideo = /^(.{4}ftyp|.E\xdf\xa3|RIFF.{4}AVI |DKIF|FLV|OggS|0&\xb2u)/s.test(start);
  return isVideo ? 'video' : undefined;
}
