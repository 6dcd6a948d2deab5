import type { Request, Side } from './request.js';

/** Where a channel's samples lie along one axis. */
interface Siting {
  halved: boolean;
  cosited: boolean;
}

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

function sitingOf({ format, chromaLocation }: Side, channel: number, isVertical: boolean): Siting {
  const halved = channel > 0 && (isVertical ? format.shiftY : format.shiftX) > 0;
  const cosited = isVertical ? chromaLocation === 'topleft' : chromaLocation !== 'center';
  return { halved, cosited: halved && cosited };
}

function axisFilter(request: Request, from: number, to: number, isVertical: boolean): AxisFilter {
  const source = sitingOf(request.source, from, isVertical);
  const target = sitingOf(request.target, to, isVertical);
  // Upside down, chroma rows keep their places only if they lie symmetrically in the frame.
  const moves = isVertical && request.flip && (source.cosited || request.rect.height % 2 === 1);
  const stays = source.halved === target.halved && source.cosited === target.cosited && !moves;
  const up = source.halved && !stays ? source : undefined;
  const down = target.halved && !stays ? target : undefined;
  const bilinear = up !== undefined && request.upsample === 'bilinear';
  const scale = (bilinear ? 4 : 1) * (down ? (down.cosited ? 4 : 2) : 1);
  return { up, down, bilinear, scale };
}

/** The filter from source channel `from` to the samples of target channel `to`. */
export function resamplingOf(request: Request, from: number, to: number): Resampling {
  return {
    across: axisFilter(request, from, to, false),
    vertical: axisFilter(request, from, to, true),
  };
}

export function scaleOf({ across, vertical }: Resampling): number {
  return across.scale * vertical.scale;
}

export function isResampled({ across, vertical }: Resampling): boolean {
  return Boolean(across.up ?? across.down ?? vertical.up ?? vertical.down);
}

/** The rows that a vertical filter reads for one output row: up to three, from `first` on. */
export class VerticalTaps {
  first = 0;
  readonly weights = new Int32Array(3);
  private readonly filter: AxisFilter;
  private readonly lastPixelRow: number;
  private readonly flip: boolean;

  constructor(filter: AxisFilter, { rect, flip }: Request) {
    this.filter = filter;
    this.lastPixelRow = rect.height - 1;
    this.flip = flip;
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
    if (down.cosited) this.addPixelRow(Math.max(2 * row - 1, 0), 1);
    this.addPixelRow(2 * row, down.cosited ? 2 : 1);
    this.addPixelRow(Math.min(2 * row + 1, this.lastPixelRow), 1);
  }

  private addPixelRow(row: number, weight: number): void {
    const { up, bilinear } = this.filter;
    if (!up) {
      this.add(row, weight);
      return;
    }
    // A flipped source is read from its last row, but its chroma is sited as it was stored.
    const lastRow = this.lastPixelRow >> 1;
    const stored = this.flip ? this.lastPixelRow - row : row;
    const own = this.flip ? lastRow - (stored >> 1) : stored >> 1;
    const isOdd = (stored & 1) === 1;
    if (!bilinear || (up.cosited && !isOdd)) {
      this.add(own, bilinear ? 4 * weight : weight);
      return;
    }
    const share = up.cosited ? 2 * weight : weight;
    if (isOdd === this.flip) {
      this.add(Math.max(own - 1, 0), share);
      this.add(own, 4 * weight - share);
    } else {
      this.add(own, 4 * weight - share);
      this.add(Math.min(own + 1, lastRow), share);
    }
  }

  /** The first row added is the highest. */
  private add(row: number, weight: number): void {
    if (this.first < 0) this.first = row;
    this.weights[row - this.first] += weight;
  }
}
