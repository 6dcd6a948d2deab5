// SSIM's windows, which are scored as the rows of a channel come in.

import type { Address, ChannelTotals, ComparedVariant } from '../../engine/wasm/kernels.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import { roundUp } from '../../format/size.js';

const WINDOW = 8;
/** Windows start at every fourth sample, so each is made of 2×2 blocks. */
const BLOCK = 4;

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
  /** Takes the addresses of row `y` in the two frames. */
  addRow(a: number, b: number, y: number): void;
}

export function windowsOf(
  workspace: Workspace,
  { variant, width, height, maximum }: Plane,
  totals: Address<ChannelTotals>,
): Windows {
  const { closeBlocks, scoreWindows } = workspace.kernels;
  const addToColumns = workspace.kernels[`addToColumns${variant}`];
  const [across, down] = [width, height].map(windowsAlong);
  // There are four runs of sums, of a float for each block or for each column.
  const blockStride = roundUp(width, 16);
  const columnStride = BLOCK * blockStride;
  const [stacks, blocks, columns] = [blockStride, blockStride, columnStride].map((stride) => {
    const address = workspace.allocate(4 * stride);
    workspace.bytes.fill(0, address, address + 4 * stride);
    return address;
  });
  const area = across.size * down.size;
  return {
    count: across.count * down.count,
    addRow(a, b, y) {
      const rows = y + 1;
      if (rows > down.covered) return;
      addToColumns(columns, columnStride, a, b, across.covered);
      if (rows % BLOCK !== 0 && rows < down.covered) return;
      closeBlocks(stacks, blocks, 4 * blockStride, columns);
      if (rows >= down.size) scoreWindows(totals, stacks, blockStride, across.count, area, maximum);
    },
  };
}
