// Files that hold neither raw frames nor an image that we know.

import { extensionOf, isForeign } from '../../raw/file-names.js';

/** ffmpeg has no way with the "other" kind. */
export type ForeignKind = 'video' | 'still' | 'other';

const STILL = /^\.(bmp|tga|exr|dpx|jxl|jp2)$/;

export function kindToRead(path: string): ForeignKind | undefined {
  const extension = extensionOf(path);
  if (!isForeign(path)) return undefined;
  if (STILL.test(extension)) return 'still';
  return extension === '.pdf' ? 'other' : 'video';
}

/** EXR holds linear light, which ffmpeg would not convert to. */
export function kindToWrite(path: string): ForeignKind | undefined {
  if (extensionOf(path) === '.pbm') return 'still';
  return /^\.(svg|hei[cf]|exr)$/.test(extensionOf(path)) ? 'other' : kindToRead(path);
}

/** For input whose name tells nothing. */
export function kindByContent(start: string): ForeignKind | undefined {
  if (/^BM.{4}\0{4}/s.test(start)) return 'still';
  return /^(.{4}ftyp|.E\xdf\xa3|RIFF.{4}AVI |DKIF|FLV|OggS|0&\xb2u)/s.test(start)
    ? 'video'
    : undefined;
}
