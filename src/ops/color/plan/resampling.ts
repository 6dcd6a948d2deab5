import type { Job } from '../../../engine/plan/job.js';
import { shiftX } from '../../../engine/plan/picture.js';
import { ON_PIXELS, type Siting, sampleCount } from '../../../engine/plan/siting.js';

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
  const scale = (up && bilinear ? 4 * finenessOf(up) : 1) * (down ? (down.site === 1 ? 2 : 4) : 1);
  return { up, down, bilinear, scale };
}

/** A field's chroma needs weights that are twice as fine. */
export function finenessOf({ site }: Siting): number {
  return site % 1 ? 2 : 1;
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
  return shiftX(job.target) > 0 && !isResampled(resamplingOf(job, 1, 1));
}

/** The rows that a vertical filter reads for one output row: up to three, from `first` on. */
export class VerticalTaps {
  first = 0;
  readonly weights = new Int32Array(3);
  private readonly filter: AxisFilter;
  private readonly lastPixelRow: number;

  constructor(filter: AxisFilter, { target }: Job) {
    this.filter = filter;
    this.lastPixelRow = target.height - 1;
  }

  /** Finds the taps of output row `row`. */
  seek(row: number): void {
    const { down } = this.filter;
    this.first = -1;
    this.weights[0] = this.weights[1] = this.weights[2] = 0;
    if (!down) {
      this.addPixelRow(row, 1);
      return;
    }
    if (isCosited(down)) this.addPixelRow(Math.max(2 * row - 1, 0), 1);
    this.addPixelRow(2 * row, finenessOf(down) * (2 - down.site));
    this.addPixelRow(Math.min(2 * row + 1, this.lastPixelRow), finenessOf(down) * down.site || 1);
  }

  /** Finds the taps of output row `row`, and gives the rows that have weight. */
  readonly rows = (row: number): [first: number, last: number] => {
    this.seek(row);
    return [this.first, this.first + this.weights.findLastIndex((weight) => weight > 0)];
  };

  private addPixelRow(row: number, weight: number): void {
    const { up, bilinear } = this.filter;
    if (!up) {
      this.add(row, weight);
      return;
    }
    const own = (row + up.lead) >> 1;
    // The first pixel of a pair takes its share from the sample before, and the second from the next.
    const isSecond = (row + up.lead) & 1;
    if (bilinear) weight *= finenessOf(up);
    const share = bilinear ? weight * (isSecond ? 2 - up.site : up.site) : 0;
    if (share && !isSecond) this.add(Math.max(own - 1, 0), share);
    this.add(own, (bilinear ? 4 : 1) * weight - share);
    if (share && isSecond)
      this.add(Math.min(own + 1, sampleCount(this.lastPixelRow + 1, up) - 1), share);
  }

  /** The first row added is the highest. */
  private add(row: number, weight: number): void {
    if (this.first < 0) this.first = row;
    this.weights[row - this.first] += weight;
  }
}
