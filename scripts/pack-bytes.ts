import { FIRST_CHARACTER, SINGLE_RANKS } from '../src/engine/wasm/packed.js';

/** The text that `unpackBytes` reads. */
export function packBytes(bytes: Uint8Array): string {
  const counts = new Uint32Array(256);
  for (const byte of bytes) counts[byte]++;
  const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
  const spell = (rank: number): string => {
    const digits =
      rank < SINGLE_RANKS
        ? [rank]
        : [SINGLE_RANKS - 1 + Math.floor(rank / SINGLE_RANKS), rank % SINGLE_RANKS];
    return String.fromCharCode(...digits.map((digit) => FIRST_CHARACTER + digit));
  };
  const spellings = [...counts.keys()].map((byte) => spell(byRank.indexOf(byte)));
  return byRank.map(spell).join('') + Array.from(bytes, (byte) => spellings[byte]).join('');
}
