// A conversion that also crops, turns, scales and draws. Nothing here touches the page.

import { type DrawOptions, draw } from '../src/entries/draw/index.js';
import type { ConvertOptions, Frame, Rect, Source } from '../src/index.js';
import type { Size } from '../src/tools/raw/file-names.js';
import type { TargetShape } from '../src/types/frames.js';

export interface Edits {
  visibleRect?: Rect;
  size?: Partial<Size>;
  geometry?: ConvertOptions;
  overlay?: { frame: Source; placing: DrawOptions };
}

/** The arguments of a conversion, with the crop, turn and scale added. */
export function withGeometry(
  { visibleRect, size, geometry }: Edits,
  source: Source,
  target: TargetShape,
  options: ConvertOptions,
): [Source, TargetShape, ConvertOptions] {
  return [
    { ...source, visibleRect },
    { ...target, ...size },
    { ...options, ...geometry },
  ];
}

/** Draws in the frame's own format, so that every sample beside the overlay stays as it is. */
export function withOverlay({ overlay }: Edits, frame: Frame, options?: ConvertOptions): Frame {
  return overlay ? draw(frame, overlay.frame, { ...overlay.placing, ...options }) : frame;
}
