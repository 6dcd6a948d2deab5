// Coverage is alpha × opacity × mask. Its rows are as wide as a strip's region, and are 0 outside
// the area.

import type { Kernels } from '../../engine/wasm/kernels.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import type { Rect } from '../../types/frames.js';
import { placeInMask, type ShownMask } from './mask.js';
import type { Corners, Stencil } from './request.js';
import { repeat, SPARE_SAMPLES, zeros } from './scratch.js';

/** 16-bit words are precise enough to blend 8-bit samples. */
export type Arithmetic = 'Words' | 'Floats';

/** Words are Q14. */
const FULL_COVERAGE = 2 ** 14;

/** Stretches a row of the mask into a row of coverage. */
type Stretch = (target: number, row: number) => void;

function stretcher(
  workspace: Workspace,
  { rect, opacity }: Stencil,
  { bytes, stride, part, valueBytes, max, width, invert }: ShownMask,
  area: Rect,
  arithmetic: Arithmetic,
): Stretch {
  const { readMask, placeMask, stretchMask } = workspace.kernels;
  const rowBytes = part.width * valueBytes;
  const given = workspace.allocate(rowBytes);
  const values = workspace.allocate(4 * (part.width + SPARE_SAMPLES));
  const [addresses, shares] = [0, 1].map(() => zeros(workspace, 4 * (area.width + SPARE_SAMPLES)));
  // Where the row's first value would be, had all of it been read.
  const origin = values - 4 * part.x;
  placeMask(origin, addresses, shares, area.width, area.x - rect.x, rect.width, width);
  const toWords = arithmetic === 'Words';
  const most = toWords ? opacity * FULL_COVERAGE : opacity;
  // Floats that lie on the pixels already are coverage as they are read.
  const isAsWide = width === rect.width && !toWords;
  return (target, row) => {
    const start = (row - part.y) * stride;
    workspace.bytes.set(bytes.subarray(start, start + rowBytes), given);
    readMask(isAsWide ? target : values, part.width, given, valueBytes, max, +invert, most);
    if (!isAsWide) stretchMask(target, area.width, addresses, shares, +toWords);
  };
}

export class Coverage {
  readonly arithmetic: Arithmetic;
  readonly valueBytes: number;
  /** For a row that the area doesn't reach. */
  readonly none: number;
  private readonly workspace: Workspace;
  private readonly stencil: Stencil;
  private readonly area: Rect;
  private readonly count: number;
  /** The bytes of a row that lie before the area. */
  private readonly lead: number;
  /** The latest coverage of an even row of the target, and of an odd one. */
  private readonly rows: number[];
  /** An even and an odd row of the mask, stretched and times opacity. `maskRows` has their indexes. */
  private readonly stretched: number[];
  private readonly maskRows = [-1, -1];
  private readonly stretch: Stretch | undefined;
  private readonly between: Kernels['betweenInFloats'];
  private readonly fade: Kernels['fadeInFloats'];

  constructor(
    workspace: Workspace,
    stencil: Stencil,
    area: Rect,
    region: Rect,
    arithmetic: Arithmetic,
  ) {
    this.workspace = workspace;
    this.stencil = stencil;
    this.area = area;
    this.count = region.width;
    this.arithmetic = arithmetic;
    this.valueBytes = arithmetic === 'Words' ? 2 : 4;
    this.between = workspace.kernels[`betweenIn${arithmetic}`];
    this.fade = workspace.kernels[`fadeIn${arithmetic}`];
    this.lead = (area.x - region.x) * this.valueBytes;
    this.none = this.newRow();
    this.rows = [this.newRow(), this.newRow()];
    this.stretched = [this.newRow(), this.newRow()];
    const { mask, opacity } = stencil;
    this.stretch = mask && stretcher(workspace, stencil, mask, area, arithmetic);
    if (mask) return;
    const value =
      arithmetic === 'Words'
        ? Int16Array.of(Math.round(opacity * FULL_COVERAGE))
        : Float32Array.of(opacity);
    repeat(workspace, this.stretched[0] + this.lead, area.width * this.valueBytes, value);
  }

  /** A row of zeros. */
  newRow(): number {
    return zeros(this.workspace, (this.count + SPARE_SAMPLES) * this.valueBytes);
  }

  /** Opacity times the mask and any corners in the target's row `y`, which the area reaches. */
  stencilRow(y: number): number {
    const row = this.maskedRow(y);
    return this.stencil.corners ? this.rounded(row, y, this.stencil.corners) : row;
  }

  private rounded(given: number, y: number, corners: Corners): number {
    const { radius, x, y: top, width, height } = corners;
    const rise = radius - 0.5 - Math.min(y - top, top + height - 1 - y);
    if (rise <= 0) return given;
    const { area, count, valueBytes } = this;
    const { copyRow, roundCorner } = this.workspace.kernels;
    const row = this.rows[y & 1];
    if (given !== row) copyRow(row, given, count * valueBytes);
    // Only the columns beyond those that the corner covers wholly are faded.
    const covered = Math.sqrt(Math.max((radius - 0.5) * (radius - 0.5) - rise * rise, 0));
    const faded = Math.ceil(radius - covered - 0.5);
    const [left, right] = [x - area.x, x + width - area.x];
    for (const [first, centre] of [
      [left, left + radius],
      [right - faded, right - radius],
    ]) {
      const end = Math.min(first + faded, area.width);
      roundCorner(
        row + this.lead,
        Math.max(first, 0),
        end,
        centre,
        rise,
        radius,
        +(valueBytes === 2),
      );
    }
    return row;
  }

  private maskedRow(y: number): number {
    const { rect, mask } = this.stencil;
    if (!mask) return this.stretched[0];
    if (mask.height === rect.height) return this.maskRow(y - rect.y);
    const place = placeInMask(y - rect.y, rect.height, mask.height);
    const [above, below] = [this.maskRow(Math.floor(place)), this.maskRow(Math.ceil(place))];
    this.between(this.rows[y & 1], this.count, above, below, place - Math.floor(place));
    return this.rows[y & 1];
  }

  /** The stencil's row times a row of `alpha`, if given. Returns `none` if the result is all 0. */
  row(y: number, alpha?: number, opaque = 255): number {
    let row = this.stencilRow(y);
    if (alpha !== undefined) {
      this.fade(this.rows[y & 1], this.count, row, alpha, opaque);
      row = this.rows[y & 1];
    }
    return this.workspace.kernels.hasBits(row, this.count * this.valueBytes, -1) ? row : this.none;
  }

  private maskRow(index: number): number {
    const row = this.stretched[index & 1];
    if (this.maskRows[index & 1] === index) return row;
    this.maskRows[index & 1] = index;
    this.stretch?.(row + this.lead, index);
    // The kernel's last block runs past the area.
    const end = row + this.lead + this.area.width * this.valueBytes;
    this.workspace.bytes.fill(0, end, end + 8 * this.valueBytes);
    return row;
  }
}
