// The target's rows under an area, copied into wasm memory a strip at a time, and back once changed.

import { StagedRows, tightStride } from '../../engine/run/staging.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import type { FormatInfo } from '../../format/formats.js';
import { roundUp, subsampled } from '../../format/size.js';
import type { Rect } from '../../types/frames.js';
import { blockWidth, type Canvas, viewsWithin } from './canvas.js';

const STRIP_BYTES = 256 * 1024;

export class Strip {
  /** The area, grown to whole blocks of chroma, and to the left to whole elements. */
  readonly region: Rect;
  private readonly workspace: Workspace;
  private readonly format: FormatInfo;
  private readonly rows: number;
  private readonly planes: StagedRows[];
  /** v210's samples, a word each; 0 for other formats. */
  private readonly unpacked: number;
  /** Counted in the region: the first row that is held, and the ends of those held and changed. */
  private first = 0;
  private held = 0;
  private changed = 0;

  constructor(workspace: Workspace, canvas: Canvas, area: Rect) {
    const { format } = canvas;
    const [x, y] = [area.x - (area.x % blockWidth(canvas)), area.y - (area.y & format.shiftY)];
    const width = Math.min(roundUp(area.x + area.width, 1 << format.shiftX), canvas.width) - x;
    const height = Math.min(roundUp(area.y + area.height, 1 << format.shiftY), canvas.height) - y;
    this.region = { x, y, width, height };
    this.workspace = workspace;
    this.format = format;
    const views = viewsWithin(canvas, this.region);
    const pairs = STRIP_BYTES / views.reduce((sum, view) => sum + 2 * tightStride(view), 0);
    this.rows = 2 * Math.ceil(Math.min(pairs, height / 2));
    this.planes = views.map((view) => new StagedRows(workspace, view, this.rows));
    const isV210 = format.wrapping === 'v210';
    this.unpacked = isV210 ? workspace.allocate(1.5 * this.rows * this.planes[0].stride + 64) : 0;
  }

  /** Loads the rows that share chroma with the target's row `y`, to be changed. Calls go from top to bottom. */
  hold(y: number): void {
    const row = y - this.region.y;
    if (row >= this.held) {
      this.flush();
      this.first = row;
      this.held = Math.min(row + this.rows, this.region.height);
      this.load();
    }
    this.changed = Math.min(row + (1 << this.format.shiftY), this.held);
  }

  /** Where a plane has the region's first pixel in the target's row `y`. */
  address(plane: number, y: number): number {
    const row = (y - this.region.y - this.first) >> this.format.planes[plane].shiftY;
    const { address, stride } = this.planes[plane];
    return this.unpacked ? this.unpacked + 1.5 * row * stride : address + row * stride;
  }

  /** Writes the changed rows back. */
  flush(): void {
    const { workspace, first, changed, planes, unpacked } = this;
    if (changed <= first) return;
    const bytes = (changed - first) * planes[0].stride;
    if (unpacked) {
      workspace.kernels.pack10(unpacked, bytes, unpacked, 0.75 * bytes);
      workspace.kernels.copyPacked10(planes[0].address, bytes, unpacked);
    }
    this.swapIfBigEndian(bytes);
    planes.forEach((staged, plane) => {
      const { shiftY } = this.format.planes[plane];
      staged.copyOut(first >> shiftY, subsampled(changed, shiftY));
    });
  }

  private swapIfBigEndian(bytes: number): void {
    const [{ address }] = this.planes;
    if (this.format.wrapping === 'swapped')
      this.workspace.kernels.swapWords(address, roundUp(bytes, 16), address);
  }

  private load(): void {
    const { workspace, first, held, planes, unpacked } = this;
    planes.forEach((staged, plane) => {
      const { shiftY } = this.format.planes[plane];
      staged.copyIn(first >> shiftY, subsampled(held, shiftY));
    });
    const bytes = (held - first) * planes[0].stride;
    if (unpacked) workspace.kernels.unpack10(unpacked, bytes, planes[0].address);
    this.swapIfBigEndian(bytes);
  }
}
