import type { Job } from '../../../engine/plan/job.js';
import { isSubsampled, shiftX, shiftY } from '../../../engine/plan/picture.js';
import {
  type Footprint,
  footprintOf,
  ON_PIXELS,
  type Siting,
  sampleCount,
  totalOf,
} from '../../../engine/plan/siting.js';
import { phaseOf } from '../../../format/size.js';

/** How one axis of a channel goes up to every pixel and then down to the target's samples. */
export interface AxisFilter {
  up: Siting | undefined;
  down: Siting | undefined;
  bilinear: boolean;
  /** The total of the weights. */
  scale: number;
}

export interface Resampling {
  across: AxisFilter;
  vertical: AxisFilter;
}

const STILL: AxisFilter = { up: undefined, down: undefined, bilinear: false, scale: 1 };

export const UNMOVED: Resampling = { across: STILL, vertical: STILL };

function axisFilter(job: Job, from: number, to: number, axis: number): AxisFilter {
  const source = from > 0 ? job.source.sitings[axis] : ON_PIXELS;
  const target = to > 0 ? job.target.sitings[axis] : ON_PIXELS;
  const stays = source.shift === target.shift && source.site === target.site && !source.lead;
  if (stays || job.isPlaced) return STILL;
  const up = source.shift ? source : undefined;
  const down = target.shift ? target : undefined;
  const bilinear = up !== undefined && job.upsample === 'bilinear';
  const scale = (bilinear ? bilinearScale(source) : 1) * totalOf(footprintOf(target));
  return { up, down, bilinear, scale };
}

/** A field's chroma needs weights that are twice as fine. */
function finenessOf({ site }: Siting): number {
  return site % 1 ? 2 : 1;
}

/** The total of the weights that take chroma of this siting up to a pixel. */
export function bilinearScale(siting: Siting): number {
  return finenessOf(siting) * (2 << siting.shift);
}

export function isCosited(siting: Siting | undefined): boolean {
  return siting?.site === 0;
}

/** The filter from source channel `from` to the samples of target channel `to`. */
export function resamplingOf(job: Job, from: number, to: number): Resampling {
  return {
    across: axisFilter(job, from, to, 0),
    vertical: axisFilter(job, from, to, 1),
  };
}

export function scaleOf({ across, vertical }: Resampling): number {
  return across.scale * vertical.scale;
}

export function isResampled({ across, vertical }: Resampling): boolean {
  return Boolean(across.up ?? across.down ?? vertical.up ?? vertical.down);
}

/** Whether the target's chroma is subsampled, and lies just where the source's does. */
export function keepsChroma(job: Job): boolean {
  return isSubsampled(job.target) && !isResampled(resamplingOf(job, 1, 1));
}

/** Whether more than two pixels share a sample along either axis, on either side. */
export function isCoarse({ source, target }: Job): boolean {
  return [...source.sitings, ...target.sitings].some(({ shift }) => shift > 1);
}

/** The fused kernels write 4:4:4, 4:2:2 and 4:2:0, and read those and 4:4:0. */
export function suitsFusedKernels(job: Job): boolean {
  return !isCoarse(job) && shiftY(job.target) <= shiftX(job.target);
}

/** The triangle of a co-sited sample of 4:1:0. */
const MOST_TAPS = 7;

/** The rows that a vertical filter reads for one output row: `count` of them, from `first` on. */
export class VerticalTaps {
  first = 0;
  count = 0;
  readonly weights = new Int32Array(MOST_TAPS);
  private readonly filter: AxisFilter;
  private readonly footprint: Footprint;
  private readonly lastPixelRow: number;

  constructor(filter: AxisFilter, { target }: Job) {
    this.filter = filter;
    this.footprint = footprintOf(filter.down ?? ON_PIXELS);
    this.lastPixelRow = target.height - 1;
  }

  /** Finds the taps of output row `row`. */
  seek(row: number): void {
    const { start, weights } = this.footprint;
    const top = (row << (this.filter.down?.shift ?? 0)) + start;
    while (this.count > 0) this.weights[--this.count] = 0;
    for (let tap = 0; tap < weights.length; tap++)
      this.addPixelRow(Math.max(Math.min(top + tap, this.lastPixelRow), 0), weights[tap]);
  }

  /** Finds the taps of output row `row`, and gives the rows that have weight. */
  readonly rows = (row: number): [first: number, last: number] => {
    this.seek(row);
    return [this.first, this.first + this.count - 1];
  };

  private addPixelRow(row: number, weight: number): void {
    const { up = ON_PIXELS, bilinear } = this.filter;
    const own = (row + up.lead) >> up.shift;
    // Half pixels from its own sample down to the pixel. The neighbour on that side gets as many shares.
    const distance = bilinear ? 2 * phaseOf(row + up.lead, up.shift) - up.site : 0;
    const share = weight * finenessOf(up) * Math.abs(distance);
    if (distance < 0) this.add(Math.max(own - 1, 0), share);
    this.add(own, weight * (bilinear ? bilinearScale(up) : 1) - share);
    if (distance > 0)
      this.add(Math.min(own + 1, sampleCount(this.lastPixelRow + 1, up) - 1), share);
  }

  /** The first row added is the highest. */
  private add(row: number, weight: number): void {
    if (this.count === 0) this.first = row;
    this.count = Math.max(this.count, row - this.first + 1);
    this.weights[row - this.first] += weight;
  }
}
