// Blurs an area in one pass, by bands: the one or two rows that share chroma. Reading runs far enough
// ahead of writing that no row is changed before it has been read.

import type { Workspace } from '../../../engine/wasm/workspace.js';
import { roundUp, subsampled } from '../../../format/size.js';
import type { Rect } from '../../../types/frames.js';
import type { Brush } from '../brush.js';
import type { Canvas } from '../canvas.js';
import { Coverage } from '../coverage.js';
import type { Stencil } from '../request.js';
import { repeated, SPARE_SAMPLES } from '../scratch.js';
import { Strip } from '../strip.js';
import { brushOn, Channels, gridOf, leadOf, type Pass } from './channels.js';

/** What a transparent pixel's colour weighs, so that it counts only where there is no other. */
const LEAST_ALPHA = 2 ** -30;

class ReadOnlyStrip extends Strip {
  override flush(): void {}
}

/** Straight alpha weights the colours, so it is blurred apart from them. */
interface StraightAlpha {
  channels: Channels;
  source: Brush;
  target: Brush;
  /** A row of `LEAST_ALPHA`. */
  least: number;
}

export class Blurrer {
  private readonly pass: Pass;
  private readonly area: Rect;
  /** Any mask, for the rows that are read and for those that are written. */
  private readonly masks: Coverage[];
  private readonly pixels: Channels;
  private readonly chroma: Channels | undefined;
  private readonly alpha: StraightAlpha | undefined;
  /** Scratch: for an even and an odd row of pixels, and one more. */
  private readonly rows: number[];
  private readonly spare: number;

  constructor(workspace: Workspace, canvas: Canvas, area: Rect, stencil: Stencil, sigma: number) {
    const { colors, alpha, shiftX, shiftY } = canvas.format;
    const isStraight = alpha !== undefined && !canvas.alphaMode;
    const isMasked = stencil.mask !== undefined;
    const isWeighted = isStraight || isMasked;
    const pixels = gridOf(workspace, canvas, area, sigma, [0, 0]);
    const chroma = gridOf(workspace, canvas, area, sigma, [shiftX, shiftY]);
    const source = new ReadOnlyStrip(workspace, canvas, area);
    const target = new Strip(workspace, canvas, area);
    const reach = Math.max(leadOf(pixels), leadOf(chroma));
    // Reading and writing both go by whole bands.
    const lead = roundUp(Math.min(reach, source.region.height), 2);
    const pass = { workspace, canvas, source, target, lead };
    const count = source.region.width + SPARE_SAMPLES;
    this.pass = pass;
    this.area = area;
    this.masks = (isMasked ? [source, target] : []).map(
      ({ region }) => new Coverage(workspace, stencil, area, region, 'Floats'),
    );
    [this.spare, ...this.rows] = [0, 1, 2].map(() => workspace.allocate(4 * count));

    const perPixel = colors.slice(0, shiftX ? 1 : 3).concat(alpha && !isStraight ? alpha : []);
    this.pixels = new Channels(pass, pixels, perPixel, isWeighted);
    if (shiftX && chroma.rect.width > 0)
      this.chroma = new Channels(pass, chroma, colors.slice(1), isWeighted);
    if (!isStraight) return;
    this.alpha = {
      channels: new Channels(pass, pixels, [alpha], isMasked),
      source: brushOn(pass, source, alpha),
      target: brushOn(pass, target, alpha),
      least: repeated(workspace, Float32Array.of(LEAST_ALPHA), count),
    };
  }

  run(): void {
    const { canvas, source, target, lead } = this.pass;
    const { y, height } = source.region;
    for (let top = y; top < y + height + lead; top += 1 << canvas.format.shiftY) {
      if (top < y + height) this.walkBand(source, top, 'read');
      if (top - lead >= y) this.walkBand(target, top - lead, 'write');
    }
    target.flush();
  }

  /** Chroma's weight or coverage is the mean of its pixels'. */
  private walkBand(strip: Strip, top: number, step: 'read' | 'write'): void {
    const { workspace, canvas } = this.pass;
    const { area, chroma, spare } = this;
    const { width } = strip.region;
    const first = Math.max(top, area.y);
    const last = Math.min(top + canvas.format.shiftY, area.y + area.height - 1);
    strip.hold(top);
    const above = this[step](first);
    const below = last > first ? this[step](last) : above;
    if (above && chroma) {
      // A last pixel that has a chroma sample to itself counts twice.
      for (const end of [above + 4 * width, below + 4 * width])
        workspace.integers[end / 4] = workspace.integers[end / 4 - 1];
      workspace.kernels.averageInFloats(spare, subsampled(width, 1), above, below);
    }
    chroma?.[step](top, above && spare);
  }

  /** Takes in a row of pixels, and returns its colours' weights. */
  private read(y: number): number {
    const { workspace, source } = this.pass;
    const { alpha } = this;
    let weights = this.masks[0]?.stencilRow(y) ?? 0;
    if (alpha) {
      const row = this.readAlpha(this.rows[y & 1], alpha.source, alpha.least, y);
      alpha.channels.read(y, weights);
      if (weights) workspace.kernels.weighFloats(row, source.region.width, row, weights, 0, 0, 0);
      weights = row;
    }
    this.pixels.read(y, weights);
    return weights;
  }

  /** Blurs a row of pixels, and returns how far its colours moved towards the blur. */
  private write(y: number): number {
    const { workspace, target } = this.pass;
    const { alpha } = this;
    let coverage = this.masks[1]?.stencilRow(y) ?? 0;
    if (!coverage) alpha?.channels.write(y, 0);
    else if (alpha) {
      const row = this.readAlpha(this.rows[y & 1], alpha.target, alpha.least, y);
      alpha.channels.write(y, coverage);
      const blurred = this.readAlpha(this.spare, alpha.target, alpha.least, y);
      workspace.kernels.shareOfBlur(row, target.region.width, coverage, row, blurred);
      coverage = row;
    }
    this.pixels.write(y, coverage);
    return coverage;
  }

  /** Fills `row` with alpha from `least` to 1, and returns it. */
  private readAlpha(row: number, { params, address }: Brush, least: number, y: number): number {
    const { workspace, source } = this.pass;
    workspace.kernels.resultingAlpha(params, row, source.region.width, address(y), least, 1);
    return row;
  }
}
