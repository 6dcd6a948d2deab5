// A Gaussian blur of one channel, as its rows go by. A wide one is a narrow one on a smaller picture:
// cells of 2ⁿ samples are averaged, filtered and interpolated, so the time does not grow with sigma.
// Cell −1 and the cell after the last hold the edge's samples alone, which is what repeats them.

import type { Workspace } from '../../../engine/wasm/workspace.js';
import { subsampled } from '../../../format/size.js';
import { SPARE_SAMPLES, zeros } from '../scratch.js';

/** The filter along one axis. */
export interface Axis {
  samples: number;
  /** Log2 of the samples in a cell. */
  levels: number;
  cells: number;
  radius: number;
  /** Floats, from the centre outwards. */
  weights: number;
}

/** Adds a row times `share` to `sums`, or starts them with it. */
export type AddRow = (sums: number, share: number, isFirst: boolean) => void;

/** Small cells may be almost as wide as sigma. Larger ones would show, so they are at most two thirds of it. */
function levelsOf(sigma: number): number {
  if (sigma < 4) return sigma < 1.5 ? 0 : 1;
  let levels = 2;
  while (3 << levels <= sigma) levels++;
  return levels;
}

export function axisOf(
  workspace: Workspace,
  samples: number,
  sigma: number,
  direction: 'across' | 'down',
): Axis {
  const levels = levelsOf(sigma);
  const area = (1 << levels) * (1 << levels);
  // Averaging and interpolating blur too, so the filter leaves out their variances.
  const averaging = (area - 1) / 12;
  const interpolating = direction === 'across' ? (area - 1) / 4 : area / 6 + 1 / 12;
  const variance = (sigma * sigma - (levels && averaging + interpolating)) / area;
  // The tails that this cuts off weigh 2% at most where there are no cells, and 0.5% where there are.
  const radius = Math.round((levels ? 2.8 : 2.35) * Math.sqrt(variance));
  const bell = Array.from({ length: radius + 1 }, (_, tap) =>
    tap ? Math.exp((-tap * tap) / (2 * variance)) : 1,
  );
  const total = 2 * bell.reduce((sum, weight) => sum + weight) - 1;
  const weights = workspace.store(Float32Array.from(bell, (weight) => weight / total));
  return { samples, levels, cells: subsampled(samples, levels), radius, weights };
}

/** How many rows after its own a blurred row depends on, at most. */
export function reachOf({ radius, levels }: Axis): number {
  return (radius + 2) << levels;
}

export class Gaussian {
  private readonly workspace: Workspace;
  private readonly across: Axis;
  private readonly down: Axis;
  /** The blur of the weights that the samples were multiplied by, if any. */
  private readonly divisor: Gaussian | undefined;
  private readonly sums: number;
  /** The middles of the lists of addresses that the filter reads. */
  private readonly tapsAcross: number;
  private readonly tapsDown: number;
  /** The latest rows of cells, filtered across. */
  private readonly ring: number[];
  /** An even and an odd row of cells, filtered both ways. */
  private readonly slots: { cell: number; row: number }[];

  /** Rows are added at most `lead` rows before they are asked for. */
  constructor(workspace: Workspace, across: Axis, down: Axis, lead: number, divisor?: Gaussian) {
    this.workspace = workspace;
    this.across = across;
    this.down = down;
    this.divisor = divisor;
    const newRow = (count: number): number => zeros(workspace, 4 * (count + 2 * SPARE_SAMPLES));
    const newList = ({ radius }: Axis): number => workspace.allocate(8 * radius + 4) + 4 * radius;
    this.sums = newRow(across.samples) + 4 * SPARE_SAMPLES;
    [this.tapsAcross, this.tapsDown] = [across, down].map(newList);
    for (let tap = -across.radius; tap <= across.radius; tap++)
      workspace.integers[this.tapsAcross / 4 + tap] = this.sums + 4 * (tap - 1);
    const length = Math.min(subsampled(lead, down.levels) + down.radius + 4, down.cells + 2);
    this.ring = Array.from({ length }, () => newRow(across.cells));
    // A slot starts with cell −1, so this aligns its first sample.
    this.slots = [0, 1].map(() => ({ cell: -2, row: newRow(across.samples) + 60 }));
  }

  /** Takes row `y`. Calls go from top to bottom. */
  add(y: number, addRow: AddRow): void {
    const { samples, levels, cells } = this.down;
    const size = 1 << levels;
    const phase = y & (size - 1);
    const isLast = y === samples - 1;
    if (y === 0) this.addEdge(-1, addRow);
    // The last row stands for the rest of its cell too.
    addRow(this.sums, (isLast ? size - phase : 1) / size, phase === 0);
    if (isLast || phase === size - 1) this.filterAcross(y >> levels);
    if (isLast) this.addEdge(cells, addRow);
  }

  /** A row of cells, blurred and with a float for each sample. */
  row(cell: number): number {
    const { kernels } = this.workspace;
    const { samples, levels, cells } = this.across;
    const { row, cell: held } = this.slots[cell & 1];
    if (held !== cell) {
      this.filterDown(cell);
      if (this.divisor)
        kernels.weighFloats(row, cells + 2, row, this.divisor.filterDown(cell), 1, 0, 0);
      kernels.enlargeFloats(row, samples, levels);
    }
    return row + 4;
  }

  private addEdge(cell: number, addRow: AddRow): void {
    addRow(this.sums, 1, true);
    this.filterAcross(cell);
  }

  private ringRow(cell: number): number {
    return this.ring[(Math.min(Math.max(cell, -1), this.down.cells) + 1) % this.ring.length];
  }

  private filterAcross(cell: number): void {
    const { kernels } = this.workspace;
    const { samples, levels, cells, radius, weights } = this.across;
    kernels.shrinkFloats(this.sums, samples, levels, radius + 1);
    kernels.filterSymmetric(this.ringRow(cell), cells + 2, this.tapsAcross, weights, radius);
  }

  private filterDown(cell: number): number {
    const { kernels, integers } = this.workspace;
    const { radius, weights } = this.down;
    const slot = this.slots[cell & 1];
    if (slot.cell === cell) return slot.row;
    slot.cell = cell;
    for (let tap = -radius; tap <= radius; tap++)
      integers[this.tapsDown / 4 + tap] = this.ringRow(cell + tap);
    kernels.filterSymmetric(slot.row, this.across.cells + 2, this.tapsDown, weights, radius);
    return slot.row;
  }
}
