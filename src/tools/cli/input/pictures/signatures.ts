// Finds where pictures may start. Stricter than the signatures of a file's start, as any data is searched.

import type { Lookahead } from './lookahead.js';

export const SIGNATURES = {
  jpeg: /\xff\xd8\xff[\xc0-\xc4\xdb\xdd\xe0-\xef\xfe]/,
  png: /\x89PNG\r\n/,
  gif: /GIF8[79]a/,
  webp: /RIFF.{4}WEBP/s,
  tiff: /II\*\0|MM\0\*/,
  boxes: /\0\0\0.ftyp(?:avi|hei|mif)/s,
  netpbm:
    /P[1-6](?:\s|#.{0,200}[\r\n]){1,8}\d{1,9}\s{1,8}\d{1,9}\s|P7\s(?:\s|#.{0,200}[\r\n]){0,8}(?:WIDTH|HEIGHT|DEPTH|MAXVAL|TUPLTYPE)\s/,
};

export type ImageKind = keyof typeof SIGNATURES;

export const IMAGE_KINDS = Object.keys(SIGNATURES) as ImageKind[];

export const SEARCH_BYTES = 2 ** 16;
/** A signature may lie across the end of what has been searched, so this much is searched again. */
export const OVERLAP_BYTES = 512;

export function signatureOf(kinds: ImageKind[]): RegExp {
  return new RegExp(kinds.map((kind) => SIGNATURES[kind].source).join('|'), 's');
}

/** The places of `signature` after the input's first byte and before `end`. Waits for no later byte. */
export async function* placesOf(
  signature: RegExp,
  input: Lookahead,
  end: number,
): AsyncGenerator<number> {
  for (let from = 1; from < end; ) {
    const text = input.text(from, Math.min(SEARCH_BYTES, end - from + OVERLAP_BYTES));
    const found = text.search(signature);
    const searched = from + text.length;
    if (found >= 0) {
      if (from + found < end) yield from + found;
      from += found + 1;
    } else if (searched < Math.max(end, Math.min(input.bytes.length, end + OVERLAP_BYTES))) {
      if (!(await input.has(searched + 1))) return;
      from = Math.max(from, searched - OVERLAP_BYTES);
    } else return;
  }
}
