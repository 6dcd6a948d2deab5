// Channels that are sampled alike and weighted alike, read from one strip and written to another.

import type { Workspace } from '../../../engine/wasm/workspace.js';
import type { Channel } from '../../../format/formats.js';
import { subsampled } from '../../../format/size.js';
import type { Rect } from '../../../types/frames.js';
import { type Brush, brushOf, STEP_VARIANTS } from '../brush.js';
import type { Canvas } from '../canvas.js';
import { layerOf } from '../layer.js';
import type { Strip } from '../strip.js';
import { type Axis, axisOf, Gaussian, reachOf } from './gaussian.js';

/** The samples that belong to an area's pixels alone. `rect` counts samples. */
export interface Grid {
  rect: Rect;
  shiftX: number;
  shiftY: number;
  across: Axis;
  down: Axis;
}

export interface Pass {
  workspace: Workspace;
  canvas: Canvas;
  source: Strip;
  target: Strip;
  /** How many rows of pixels the source is read ahead of the target, at most. */
  lead: number;
}

export function gridOf(
  workspace: Workspace,
  canvas: Canvas,
  area: Rect,
  sigma: number,
  [shiftX, shiftY]: number[],
): Grid {
  const within = (start: number, length: number, edge: number, shift: number): number[] => {
    const [first, end] = [subsampled(start, shift), start + length];
    return [first, (end === edge ? subsampled(end, shift) : end >> shift) - first];
  };
  const [x, width] = within(area.x, area.width, canvas.width, shiftX);
  const [y, height] = within(area.y, area.height, canvas.height, shiftY);
  const across = axisOf(workspace, width, sigma / (1 << shiftX), 'across');
  const down = axisOf(workspace, height, sigma / (1 << shiftY), 'down');
  return { rect: { x, y, width, height }, shiftX, shiftY, across, down };
}

/** The rows of pixels that must be read ahead of one that is written. */
export function leadOf({ down, shiftY }: Grid): number {
  return reachOf(down) << shiftY;
}

export function brushOn({ workspace, canvas }: Pass, strip: Strip, channel: Channel): Brush {
  const { format } = canvas;
  return brushOf(workspace, strip, format, channel, layerOf(canvas, format, false), 'Floats');
}

interface Blurred {
  source: Brush;
  target: Brush;
  /** The bytes of a strip's row that lie before the grid. */
  before: number;
  add: Workspace['kernels']['addSamplesSpaced'];
  store: Workspace['kernels']['storeBlurredSpaced'];
  gaussian: Gaussian;
}

/** Rows of weights and of coverage are floats that start where the strips do, or are 0 for none. */
export class Channels {
  private readonly workspace: Workspace;
  private readonly grid: Grid;
  /** The samples of a strip's row that lie before the grid. */
  private readonly before: number;
  private readonly weights: Gaussian | undefined;
  private readonly channels: Blurred[];

  constructor(pass: Pass, grid: Grid, channels: Channel[], isWeighted: boolean) {
    const { workspace, canvas, source, target } = pass;
    const newGaussian = (divisor?: Gaussian): Gaussian =>
      new Gaussian(workspace, grid.across, grid.down, pass.lead >> grid.shiftY, divisor);
    this.workspace = workspace;
    this.grid = grid;
    this.before = grid.rect.x - (source.region.x >> grid.shiftX);
    this.weights = isWeighted ? newGaussian() : undefined;
    this.channels = channels.map((channel) => {
      // X2RGB10's colours are described as planes, but lie in one word of 32 bits.
      const step = canvas.format.wrapping === 'fields' ? 4 : channel.step;
      const variant = STEP_VARIANTS[step] ?? 'Spaced';
      return {
        source: brushOn(pass, source, channel),
        target: brushOn(pass, target, channel),
        before: this.before * step,
        add: workspace.kernels[`addSamples${variant}`],
        store: workspace.kernels[`storeBlurred${variant}`],
        gaussian: newGaussian(this.weights),
      };
    });
  }

  /** Takes in the samples of the canvas's row `y`, if the grid has any there. */
  read(y: number, stripWeights: number): void {
    const { rect, shiftY } = this.grid;
    const row = (y >> shiftY) - rect.y;
    if (row < 0 || row >= rect.height) return;
    const weights = stripWeights && stripWeights + 4 * this.before;
    this.weights?.add(row, (sums, share, isFirst) =>
      this.workspace.kernels.addWeights(sums, rect.width, weights, share, +isFirst),
    );
    for (const { source, before, add, gaussian } of this.channels) {
      gaussian.add(row, (sums, share, isFirst) =>
        add(source.params, sums, rect.width, source.address(y) + before, weights, share, +isFirst),
      );
    }
  }

  /** Blurs the samples of the canvas's row `y`, if the grid has any there. */
  write(y: number, stripCoverage: number): void {
    const { rect, shiftY, down } = this.grid;
    const row = (y >> shiftY) - rect.y;
    if (row < 0 || row >= rect.height) return;
    const coverage = stripCoverage && stripCoverage + 4 * this.before;
    const place = (row + 0.5) / (1 << down.levels) - 0.5;
    const cell = Math.floor(place);
    for (const { target, before, store, gaussian } of this.channels) {
      const [above, below] = [gaussian.row(cell), gaussian.row(Math.ceil(place))];
      const samples = target.address(y) + before;
      store(target.params, samples, rect.width, above, below, place - cell, coverage);
    }
  }
}
