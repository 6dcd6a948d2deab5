// A kernel's parameters are an `@unmanaged` class. The build hands its offsets to TypeScript.

/** The first address after a block that is a multiple of 16 from it, where what follows is stored. */
export function endOf<Block>(block: Block): usize {
  return changetype<usize>(block) + ((offsetof<Block>() + 15) & ~15);
}

export function blockAfter<Block, Next>(block: Block): Next {
  return changetype<Next>(endOf<Block>(block));
}
