// A frame as a mask: its alpha, or else its luma.

import { resolveSource } from '../../engine/request/source.js';
import { relabelled } from '../../engine/request/srgb.js';
import {
  type Channel,
  type FormatInfo,
  formatInfo,
  type PixelFormat,
} from '../../format/formats.js';
import { viewsOf } from '../../format/planes.js';
import { checkRect, greatestCode } from '../../format/size.js';
import { crop, type PlaneView, planeSpan } from '../../format/view.js';
import type { Rect, Source } from '../../types/frames.js';
import { convert } from '../main/api.js';

/** A mask's values, checked. */
export interface MaskValues {
  width: number;
  height: number;
  /** 1 for bytes, 2 for words, 4 for floats. */
  valueBytes: number;
  /** The value that stands for 1. */
  max: number;
  /** Its rows, from the corner of a part on. */
  rowsOf(part: Rect): { bytes: Uint8Array; stride: number };
}

function bytesOf(view: PlaneView): Uint8Array {
  return new Uint8Array(view.buffer, view.offset, planeSpan(view));
}

/** The end of the name of the planar formats that hold a format's values. */
function depthName({ depth, isFloat }: FormatInfo): string {
  return isFloat ? 'f32' : depth > 8 ? String(depth) : '';
}

/** The alpha of a frame, as a grey one over the same memory. */
function alphaOf(frame: Source): Source {
  const side = resolveSource(frame);
  const { format } = side;
  if (format.wrapping || format.isFloat) {
    const planar = `gbrap${depthName(format).replace(/^9$/, '10')}` as PixelFormat;
    return alphaOf(convert(frame, planar));
  }
  const rect = checkRect(side, frame.visibleRect);
  const { plane, offset } = format.alpha as Channel;
  const view = crop(viewsOf(side, frame, 'source'), format.planes, rect)[plane];
  const { stride, pixelStride } = view;
  const planes = [{ data: bytesOf(view).subarray(offset), stride, pixelStride }];
  return {
    format: `gray${depthName(format)}` as PixelFormat,
    width: rect.width,
    height: rect.height,
    planes,
  };
}

/** `max` counts the codes as they are stored. Without it, they run from black to white in the frame's range. */
export function valuesOfFrame(frame: Source, max: number | undefined): MaskValues {
  const side = resolveSource(frame);
  viewsOf(side, frame, 'source');
  const { format, colorSpace } = side;
  const { x, y, width, height } = checkRect(side, frame.visibleRect);
  const grey = formatInfo(`gray${depthName(format)}`);
  const top = (of: FormatInfo): number => (of.isFloat ? 1 : greatestCode(of.depth));
  const keepsCodes = max !== undefined && !format.isRgb && !format.alpha;
  const target = {
    format: grey.name,
    colorSpace: { fullRange: keepsCodes ? colorSpace.fullRange : true },
  };
  return {
    width,
    height,
    valueBytes: grey.sampleBytes,
    max: top(grey) * (max === undefined ? 1 : max / top(format)),
    rowsOf(part) {
      const visibleRect = { ...part, x: x + part.x, y: y + part.y };
      const shown = { ...relabelled(frame, {}), visibleRect };
      const { data } = convert(format.alpha ? alphaOf(shown) : shown, target);
      return { bytes: data, stride: part.width * grey.sampleBytes };
    },
  };
}
