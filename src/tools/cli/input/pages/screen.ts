// Builds an animation's frames from its layers. sharp would start from the first for each frame.

import type { Metadata } from 'sharp';
import { createFrame } from '../../../../engine/frames.js';
import { intersect } from '../../../../entries/draw/canvas.js';
import { draw } from '../../../../entries/draw/draw.js';
import { convert } from '../../../../entries/main/api.js';
import type { Frame, Rect } from '../../../../types/frames.js';
import { type Layer, TRANSPARENT } from './layers.js';

function isOpaque({ data }: Frame): boolean {
  for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] < 255) return false;
  return true;
}

export class Screen {
  readonly frame: Frame;
  private dispose?: () => void;
  /** What a layer covers, if that is to come back. */
  private covered?: Frame;
  /** Drawing is much quicker where the screen is known to have no transparency. */
  private isOpaque = false;
  private readonly precision: 'fast' | 'exact';

  constructor({ format, width, height }: Metadata) {
    // A GIF's pixels are opaque or clear, which the quicker blend gets exactly right.
    this.precision = format === 'gif' ? 'fast' : 'exact';
    this.frame = createFrame('RGBA', width, height);
    this.frame.data.fill(0);
  }

  /** Takes the last layer away, if it asked for that, and draws the next from its decoded patch. */
  show({ rect, blends, disposal }: Layer, patch: Frame): void {
    const { frame, precision } = this;
    this.dispose?.();
    this.dispose = undefined;
    if (disposal === 'previous') {
      this.covered ??= createFrame('RGBA', frame.width, frame.height);
      const { data } = this.covered;
      data.set(frame.data);
      const wasOpaque = this.isOpaque;
      this.dispose = () => {
        frame.data.set(data);
        this.isOpaque = wasOpaque;
      };
    } else if (disposal !== 'none') this.dispose = () => this.fill(rect, disposal);
    if (!blends) this.fill(rect, TRANSPARENT);
    const { format, width, height, data } = patch;
    const target: Frame = { ...frame, format: this.isOpaque ? 'RGBX' : 'RGBA' };
    draw(target, { format, width, height, data }, { x: rect.x, y: rect.y, precision });
    this.isOpaque ||= isOpaque(frame);
  }

  private fill(rect: Rect, colour: Uint8Array): void {
    const { width, height, data } = this.frame;
    const area = intersect(rect, { x: 0, y: 0, width, height });
    if (!area) return;
    if (colour[3] < 255) this.isOpaque = false;
    const row = Buffer.alloc(4 * area.width, colour);
    for (let y = area.y; y < area.y + area.height; y++) data.set(row, 4 * (y * width + area.x));
  }

  /** The frame as an EXIF orientation says to show it. */
  upright(orientation = 1): Frame {
    if (orientation === 1) return this.frame;
    const rotate = ([0, 0, 180, 180, 90, 90, 270, 270] as const)[orientation - 1];
    const mirror = [2, 4, 5, 7].includes(orientation);
    return convert(this.frame, { format: 'RGBA' }, { rotate, mirror });
  }
}
