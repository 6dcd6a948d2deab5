// The kernels are inlined as ASCII that gzips as well as their bytes do, which neither hex nor base64
// does. Each byte is spelt by its rank in frequency: the commonest in one character, the rest in two.

export const FIRST_CHARACTER = 35;
export const SINGLE_RANKS = 90;

/** The text starts with the 256 bytes themselves, in the order of their ranks. */
export function unpackBytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; length++) {
    let rank = text.charCodeAt(at++) - FIRST_CHARACTER;
    if (rank >= SINGLE_RANKS)
      rank = (rank - SINGLE_RANKS + 1) * SINGLE_RANKS + text.charCodeAt(at++) - FIRST_CHARACTER;
    bytes[length] = length < 256 ? rank : bytes[rank];
  }
  return bytes.subarray(256, length);
}
