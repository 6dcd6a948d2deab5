import { LumachromaError } from '../support/errors.js';
import type { FormatInfo } from './formats.js';
import { type PlaneView, planeSpan, rowSpan } from './view.js';

/** Whether the stretches of memory from each plane's first byte to its last meet. */
export function spansMeet(a: PlaneView, b: PlaneView): boolean {
  return (
    a.buffer === b.buffer &&
    a.offset < b.offset + planeSpan(b) &&
    b.offset < a.offset + planeSpan(a)
  );
}

/** Whether two rows, `distance` bytes apart, each fit into the other's gaps. */
function interleave(a: PlaneView, b: PlaneView, distance: number): boolean {
  const step = a.pixelStride;
  const phase = ((distance % step) + step) % step;
  return step === b.pixelStride && phase >= a.elementBytes && phase + b.elementBytes <= step;
}

function shareBytes(a: PlaneView, b: PlaneView): boolean {
  if (!spansMeet(a, b)) return false;
  for (let rowA = 0, rowB = 0; rowA < a.rows && rowB < b.rows; ) {
    const distance = b.offset + rowB * b.stride - (a.offset + rowA * a.stride);
    if (distance < rowSpan(a) && -distance < rowSpan(b) && !interleave(a, b, distance)) return true;
    if (rowSpan(a) < distance + rowSpan(b)) rowA++;
    else rowB++;
  }
  return false;
}

/** A target's planes may be interleaved or side by side, but no byte may belong to two. */
export function checkDisjoint(views: PlaneView[], { planes }: FormatInfo): void {
  for (let later = 1; later < views.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (shareBytes(views[earlier], views[later])) {
        throw new LumachromaError(
          'INVALID_LAYOUT',
          `The target's ${planes[earlier].name} and ${planes[later].name} planes overlap. Check their offsets and strides.`,
        );
      }
    }
  }
}
