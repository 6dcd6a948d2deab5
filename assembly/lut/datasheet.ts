// The data sheet's converter and its separate stages, over 32-bit words.

const TABLE_BYTES = 256 * 4;

/** One output port: three look-ups and a sum for each pixel. */
export function sumPartialProducts(
  tables: usize,
  words: usize,
  first: usize,
  second: usize,
  third: usize,
  firstStep: usize,
  secondStep: usize,
  thirdStep: usize,
  count: usize,
): void {
  for (const end = words + count * 4; words < end; words += 4) {
    const a = load<i32>(tables + <usize>load<u8>(first) * 4);
    const b = load<i32>(tables + <usize>load<u8>(second) * 4, TABLE_BYTES);
    const c = load<i32>(tables + <usize>load<u8>(third) * 4, TABLE_BYTES * 2);
    store<i32>(words, a + b + c);
    first += firstStep;
    second += secondStep;
    third += thirdStep;
  }
}

/** Drops `fractionBits` (1 or more) and adds the first dropped bit, which can't overflow. */
export function roundWords(words: usize, count: usize, fractionBits: i32): void {
  for (const end = words + count * 4; words < end; words += 4) {
    const word = load<i32>(words);
    store<i32>(words, (word >> fractionBits) + ((word >> (fractionBits - 1)) & 1));
  }
}

export function saturateWords(words: usize, count: usize, lowest: i32, highest: i32): void {
  for (const end = words + count * 4; words < end; words += 4) {
    store<i32>(words, max(lowest, min(highest, load<i32>(words))));
  }
}

/** What a two's complement port of `bits` would hold. */
export function wrapWords(words: usize, count: usize, bits: i32): void {
  for (const end = words + count * 4; words < end; words += 4) {
    store<i32>(words, (load<i32>(words) << (32 - bits)) >> (32 - bits));
  }
}
