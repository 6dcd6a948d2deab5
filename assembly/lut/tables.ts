/**
 * Fills a table of one input's partial products: entry x is `start + x·step`, rounded down.
 * `stepFraction` extends the step by 32 bits, and `keep` masks each entry.
 */
export function fillTable(
  table: usize,
  count: u32,
  start: i64,
  step: i64,
  stepFraction: u32,
  keep: i64,
): void {
  for (let input: u32 = 0; input < count; input++) {
    const carried = <i64>((<u64>stepFraction * input) >> 32);
    store<i64>(table + input * 8, (start + step * input + carried) & keep);
  }
}

export function lookUp(table: usize, input: u32): i64 {
  return load<i64>(table + (input << 3));
}
