// The target's rows under an area, copied into wasm memory a strip at a time, and back once changed.

import { copyOut, rowsOf, stagingAddress } from '../../engine/run/staging.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import type { FormatInfo } from '../../format/formats.js';
import { roundUp, subsampled } from '../../format/size.js';
import { type PlaneView, rowSpan } from '../../format/view.js';
import type { Rect } from '../../types/frames.js';
import { blockWidth, type Canvas, viewsWithin } from './canvas.js';

const STRIP_BYTES = 256 * 1024;

function rowBytesOf(view: PlaneView): number {
  return view.columns * view.elementBytes;
}

export class Strip {
  /** The area, grown to whole blocks of chroma, and to the left to whole elements. */
  readonly region: Rect;
  private readonly workspace: Workspace;
  private readonly format: FormatInfo;
  private readonly views: PlaneView[];
  private readonly rows: number;
  /** Each plane's rows, with no gaps or padding. */
  private readonly addresses: number[];
  private readonly spare: number;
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
    this.views = viewsWithin(canvas, this.region);
    const sizes = this.views.map(rowBytesOf);
    const pairs = STRIP_BYTES / sizes.reduce((sum, size) => sum + 2 * size, 0);
    this.rows = 2 * Math.ceil(Math.min(pairs, height / 2));
    this.addresses = this.views.map((view, plane) =>
      stagingAddress(workspace.allocate(this.rows * sizes[plane] + 128), view, 0),
    );
    this.spare = workspace.allocate(Math.max(...this.views.map(rowSpan)));
    const isV210 = format.inner && !format.isRgb;
    this.unpacked = isV210 ? workspace.allocate(1.5 * this.rows * sizes[0] + 64) : 0;
  }

  /** Has the rows that share chroma with the target's row `y` at hand, to be changed. They go down. */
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
    const offset = row * rowBytesOf(this.views[plane]);
    return this.unpacked ? this.unpacked + 1.5 * offset : this.addresses[plane] + offset;
  }

  /** Writes the changed rows back. */
  flush(): void {
    const { workspace, first, changed, addresses, unpacked } = this;
    if (changed <= first) return;
    const bytes = (changed - first) * rowBytesOf(this.views[0]);
    if (unpacked) {
      workspace.kernels.pack10(unpacked, bytes, unpacked, 0.75 * bytes);
      workspace.kernels.copyPacked10(addresses[0], bytes, unpacked);
    }
    if (this.isBigEndian()) workspace.kernels.swapWordBytes(addresses[0], bytes);
    this.views.forEach((view, plane) => {
      const { shiftY } = this.format.planes[plane];
      const end = subsampled(changed, shiftY);
      copyOut(workspace, addresses[plane], this.spare, view, first >> shiftY, end);
    });
  }

  private isBigEndian(): boolean {
    return this.format.inner !== undefined && this.format.depth < 8;
  }

  private load(): void {
    const { workspace, first, held, addresses, unpacked } = this;
    this.views.forEach((view, plane) => {
      const { shiftY } = this.format.planes[plane];
      this.copyIn(addresses[plane], view, first >> shiftY, subsampled(held, shiftY));
    });
    const bytes = (held - first) * rowBytesOf(this.views[0]);
    if (unpacked) workspace.kernels.unpack10(unpacked, bytes, addresses[0]);
    if (this.isBigEndian()) workspace.kernels.swapWordBytes(addresses[0], bytes);
  }

  private copyIn(address: number, view: PlaneView, first: number, end: number): void {
    const { bytes, kernels } = this.workspace;
    const { pixelStride, elementBytes, columns } = view;
    const [rowBytes, span] = [rowBytesOf(view), rowSpan(view)];
    if (view.stride === rowBytes) {
      bytes.set(rowsOf(view, first, (end - first) * rowBytes), address);
      return;
    }
    for (let row = first, to = address; row < end; row++, to += rowBytes) {
      bytes.set(rowsOf(view, row, span), span > rowBytes ? this.spare : to);
      if (span > rowBytes)
        kernels.gatherElements(to, this.spare, pixelStride, elementBytes, columns);
    }
  }
}
