export function copyRow(target: usize, source: usize, bytes: usize): void {
  memory.copy(target, source, bytes);
}

export function copyRows(
  target: usize,
  targetStride: isize,
  source: usize,
  sourceStride: isize,
  bytes: isize,
  rows: isize,
): void {
  if (targetStride === bytes && sourceStride === bytes) {
    memory.copy(target, source, bytes * rows);
    return;
  }
  for (; rows > 0; rows--, target += targetStride, source += sourceStride)
    memory.copy(target, source, bytes);
}

/** Copies `count` elements of `bytes` each, and leaves the target's bytes between them alone. */
export function copyElements(
  target: usize,
  targetStep: usize,
  source: usize,
  bytes: usize,
  count: usize,
): void {
  for (let byte: usize = 0; byte < bytes; byte++) {
    for (let index: usize = 0; index < count; index++) {
      store<u8>(target + index * targetStep + byte, load<u8>(source + index * bytes + byte));
    }
  }
}
