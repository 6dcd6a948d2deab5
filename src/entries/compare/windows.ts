// SSIM's windows, which are scored as the rows of a channel come in.

import type { Line } from '../../engine/pipeline/line.js';
import type { Address, ChannelTotals, ComparedVariant } from '../../engine/wasm/kernels.js';
import type { Workspace } from '../../engine/wasm/workspace.js';

const WINDOW = 8;
/** Windows start at every fourth sample, so each is made of 2×2 blocks. */
const BLOCK = 4;
/** A block's sums are a vector. Windows are scored four at a time, which reads past the last. */
const [BLOCK_BYTES, SPARE_BLOCKS] = [16, 4];

/** Along one side. Samples past the last whole block are left out, and a short side is one window. */
function windowsAlong(length: number): { size: number; count: number; covered: number } {
  const size = Math.min(length, WINDOW);
  const count = Math.floor((length - size) / BLOCK) + 1;
  return { size, count, covered: size + BLOCK * (count - 1) };
}

/** One channel's samples. */
export interface Plane {
  variant: ComparedVariant;
  width: number;
  height: number;
  /** The top code. */
  maximum: number;
}

interface Windows {
  count: number;
  /** Takes in the next rows of both frames. `first` is a multiple of four. */
  addRows(a: Line, b: Line, first: number, end: number): void;
}

export function windowsOf(
  workspace: Workspace,
  { variant, width, height, maximum }: Plane,
  totals: Address<ChannelTotals>,
): Windows {
  const { scoreWindows } = workspace.kernels;
  const sumBlockRow = workspace.kernels[`sumBlockRow${variant}`];
  const [across, down] = [width, height].map(windowsAlong);
  const bytes = BLOCK_BYTES * (across.count + SPARE_BLOCKS);
  const stacks = workspace.allocate(2 * bytes);
  const blocks = stacks + bytes;
  workspace.bytes.fill(0, stacks, blocks + bytes);
  const area = across.size * down.size;
  return {
    count: across.count * down.count,
    addRows(a, b, first, end) {
      for (let top = first; top < Math.min(end, down.covered); top += BLOCK) {
        const rows = Math.min(BLOCK, down.covered - top);
        const [inA, inB] = [a.address(top), b.address(top)];
        sumBlockRow(stacks, blocks, inA, a.stride, inB, b.stride, across.covered, rows);
        if (top + rows >= down.size) scoreWindows(totals, stacks, across.count, area, maximum);
      }
    },
  };
}
