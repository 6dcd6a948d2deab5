// Blends a layer into any format, by bands: the one or two rows that share chroma.

import { ALPHA, type Picture, shiftX, shiftY } from '../../engine/plan/picture.js';
import type { Kernels } from '../../engine/wasm/kernels.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import { greatestCode, subsampled } from '../../format/size.js';
import type { Rect } from '../../types/frames.js';
import { type Brush, brushOf } from './brush.js';
import type { Canvas } from './canvas.js';
import { Coverage } from './coverage.js';
import { type Layer, type Painter, sampleBytesOf } from './layer.js';
import type { Stencil } from './request.js';
import { repeated, SPARE_SAMPLES } from './scratch.js';
import { Strip } from './strip.js';

const SAMPLE_ARRAYS = { 1: Uint8Array, 2: Uint16Array, 4: Float32Array };

export interface Blending {
  canvas: Canvas;
  /** The part of the canvas that the layer reaches. */
  area: Rect;
  stencil: Stencil;
  layer: Picture;
  isFast: boolean;
  /** The alpha that a wholly covered pixel is left with, from 0 to 1. */
  goal: number;
}

export class Blender implements Painter {
  private readonly workspace: Workspace;
  private readonly job: Blending;
  private readonly strip: Strip;
  private readonly coverage: Coverage;
  private readonly colors: Brush[];
  private readonly alpha: { brush: Brush; goals: number } | undefined;
  /** Whether the target has straight alpha, so that its alpha changes how far a blend moves its colours. */
  private readonly isStraight: boolean;
  /** Whether the region has an odd width, so that its last column shares its chroma with no other. */
  private readonly endsAlone: boolean;
  /** Scratch. Each pair is for the top and the bottom row of a band. */
  private readonly covered = [0, 0];
  private readonly alphas: number[];
  private readonly shares: number[];
  private readonly means: number;
  private readonly average: Kernels['averageInFloats'];

  constructor(workspace: Workspace, job: Blending) {
    const { canvas, area, layer } = job;
    const { format } = canvas;
    this.workspace = workspace;
    this.job = job;
    this.isStraight = format.alpha !== undefined && !canvas.alphaMode;
    const arithmetic = job.isFast && format.depth === 8 && !this.isStraight ? 'Words' : 'Floats';
    const strip = new Strip(workspace, canvas, area);
    const coverage = new Coverage(workspace, job.stencil, area, strip.region, arithmetic);
    this.strip = strip;
    this.endsAlone = (strip.region.width & format.shiftX) > 0;
    this.coverage = coverage;
    this.alphas = [coverage.newRow(), coverage.newRow()];
    this.shares = [coverage.newRow(), coverage.newRow()];
    this.means = coverage.newRow();
    this.average = workspace.kernels[`averageIn${arithmetic}`];
    this.colors = format.colors.map((channel) =>
      brushOf(workspace, strip, format, channel, layer, arithmetic),
    );
    if (!format.alpha) return;
    const Codes = SAMPLE_ARRAYS[sampleBytesOf(layer)];
    const goal = Codes.of(Math.round(job.goal * greatestCode(format.alpha.bits)));
    this.alpha = {
      brush: brushOf(workspace, strip, format, format.alpha, layer, arithmetic),
      goals: repeated(workspace, goal, strip.region.width + SPARE_SAMPLES),
    };
  }

  run(layer: Layer): void {
    const { strip, coverage, covered } = this;
    const { format, height } = this.job.canvas;
    const end = strip.region.y + strip.region.height;
    for (let top = strip.region.y; top < end; top += 1 << format.shiftY) {
      // If a band has only one row, that serves as both top and bottom.
      const bottom = Math.min(top + format.shiftY, height - 1);
      covered[0] = this.cover(layer, top);
      covered[1] = bottom > top ? this.cover(layer, bottom) : covered[0];
      if (covered[0] === coverage.none && covered[1] === coverage.none) continue;
      strip.hold(top);
      for (let y = top; y <= bottom; y++) this.blendPixels(layer, y, y - top);
      if (format.shiftX) this.blendChroma(layer, top, bottom);
    }
    strip.flush();
  }

  /** Where a channel of the layer has the region's first pixel in the target's row `y`. */
  private layerRow({ picture, x, y: top, lines }: Layer, channel: number, y: number): number {
    const isChroma = channel % 3 > 0;
    const column = (this.strip.region.x - x) >> (isChroma ? shiftX(picture) : 0);
    const row = (y - top) >> (isChroma ? shiftY(picture) : 0);
    const step = channel === ALPHA ? Math.ceil(picture.alphaBits / 8) : sampleBytesOf(picture);
    return lines[channel].row(row) + column * step;
  }

  /** A row's coverage. The layer's colours are converted only for rows in which some of it is visible. */
  private cover(layer: Layer, y: number): number {
    const { area } = this.job;
    const { coverage } = this;
    if (y < area.y || y >= area.y + area.height) return coverage.none;
    const { alphaBits } = layer.picture;
    if (!alphaBits) return coverage.row(y);
    const row = coverage.row(y, this.layerRow(layer, ALPHA, y), greatestCode(alphaBits));
    // Makes the colours now, while the stages still hold the source row that the alpha came from.
    if (row !== coverage.none)
      for (let channel = 0; channel < this.colors.length; channel++)
        this.layerRow(layer, channel, y);
    return row;
  }

  /** The channels that have a sample for each pixel. `slot` is 0 for a band's top row. */
  private blendPixels(layer: Layer, y: number, slot: number): void {
    const { kernels } = this.workspace;
    const { alpha, colors, alphas } = this;
    const { canvas, goal } = this.job;
    const { width } = this.strip.region;
    const covered = this.covered[slot];
    let shares = covered;
    if (alpha && this.isStraight) {
      const { params, address } = alpha.brush;
      kernels.resultingAlpha(params, alphas[slot], width, address(y), covered, goal);
      shares = this.shares[slot];
      kernels.shareOfAlpha(shares, width, covered, goal, alphas[slot], 0, 0);
    }
    if (covered === this.coverage.none) return;
    alpha?.brush.blend(alpha.brush.params, alpha.brush.address(y), width, alpha.goals, covered);
    for (let channel = 0; channel < (canvas.format.shiftX ? 1 : colors.length); channel++) {
      const { blend, params, address } = colors[channel];
      blend(params, address(y), width, this.layerRow(layer, channel, y), shares);
    }
  }

  /** Each pixel's weight in its chroma sample, for one row of a band. The kernels average the four of a block. */
  private chromaShares(slot: number, lastSlot: number): number {
    const { kernels } = this.workspace;
    const { coverage, alphas } = this;
    const { width } = this.strip.region;
    let shares = this.covered[slot];
    if (shares === coverage.none) return shares;
    if (this.isStraight) {
      const { goal } = this.job;
      kernels.shareOfAlpha(this.shares[slot], width, shares, goal, alphas[0], alphas[lastSlot], 1);
      shares = this.shares[slot];
    }
    if (!this.endsAlone) return shares;
    const [own, { valueBytes }] = [this.shares[slot], coverage];
    kernels.copyRow(own, shares, width * valueBytes);
    kernels[`doubleIn${coverage.arithmetic}`](own + (width - 1) * valueBytes);
    return own;
  }

  private blendChroma(layer: Layer, top: number, bottom: number): void {
    const { kernels } = this.workspace;
    const { coverage, covered, means } = this;
    const { width } = this.strip.region;
    if (this.endsAlone && this.isStraight)
      for (const row of this.alphas) kernels.copyRow(row + 4 * width, row + 4 * width - 4, 4);
    const above = this.chromaShares(0, bottom - top);
    const below = bottom > top ? this.chromaShares(1, 1) : above;
    // A row that isn't covered may lie outside the layer, so the other stands in for it.
    const first = covered[0] === coverage.none ? bottom : top;
    const last = covered[1] === coverage.none ? top : bottom;
    const count = subsampled(width, 1);
    if (shiftX(layer.picture)) this.average(means, count, above, below);
    for (let channel = 1; channel < 3; channel++) {
      const { blend, blendBlocks, params, address } = this.colors[channel];
      const upper = this.layerRow(layer, channel, first);
      if (shiftX(layer.picture)) blend(params, address(top), count, upper, means);
      else
        blendBlocks(
          params,
          address(top),
          count,
          upper,
          above,
          this.layerRow(layer, channel, last),
          below,
        );
    }
  }
}
