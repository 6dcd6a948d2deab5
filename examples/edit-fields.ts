// The fields that crop, turn and scale the picture, and lay another over it.

import type { Filter, Fit, Source } from '../src/index.js';
import type { Size } from '../src/tools/raw/file-names.js';
import { field, wholeNumberIn } from './controls.js';
import { byId, setText } from './dom.js';
import type { Edits } from './edits.js';

const CROP_FIELDS = ['crop-x', 'crop-y', 'crop-width', 'crop-height'];

let overlay: Source | undefined;

/** With no frame, takes the overlay away. */
export function setOverlay(name = '', frame?: Source): void {
  overlay = frame;
  setText('overlay-name', name);
  byId('placing').hidden = !frame;
}

/** A crop belongs to the picture that it was made for. */
export function clearCrop(): void {
  for (const id of CROP_FIELDS) field(id).value = '';
}

export function resetEdits(): void {
  for (const input of byId('edits').querySelectorAll('input')) {
    Object.assign(input, { value: input.defaultValue, checked: input.defaultChecked });
  }
  for (const select of byId('edits').querySelectorAll('select')) select.selectedIndex = 0;
  setOverlay();
}

/** Names the edits above the picture, as they outlast a file and their fields may be folded away. */
export function listEdits(): void {
  const isSet = (id: string): boolean =>
    Number(field(id).value) !== 0 || field(id).validity.badInput;
  const edits = [
    CROP_FIELDS.some(isSet) && 'cropped',
    isSet('rotate') && 'turned',
    field('flip').checked && 'flipped',
    field('mirror').checked && 'mirrored',
    ['scale-width', 'scale-height'].some(isSet) && 'scaled',
    overlay && 'with an overlay',
  ].filter(Boolean);
  setText('edit-list', `Edits are on: ${edits.join(', ')}.`);
  byId('edited').hidden = edits.length === 0;
}

/** Where the crop starts along one side, and its length. Left empty, it runs to the edge. */
function readSpan(axis: 'x' | 'y', side: 'width' | 'height', whole: number): [number, number] {
  const start = wholeNumberIn(`crop-${axis}`, `crop's ${axis}`, 0) ?? 0;
  const length = wholeNumberIn(`crop-${side}`, `crop's ${side}`, 1) ?? Math.max(1, whole - start);
  if (start + length <= whole) return [start, length];
  throw new Error(
    `The crop's ${axis} and ${side} add up to ${start + length}, but the picture's ${side} is ${whole}.`,
  );
}

function readOverlay(): Edits['overlay'] {
  if (!overlay) return undefined;
  const placing = {
    x: wholeNumberIn('overlay-x', "overlay's x"),
    y: wholeNumberIn('overlay-y', "overlay's y"),
    width: wholeNumberIn('overlay-width', "overlay's width", 1),
    opacity: Number(field('opacity').value) / 100,
  };
  return { frame: overlay, placing };
}

export function readEdits(picture: Size): Edits {
  const [x, width] = readSpan('x', 'width', picture.width);
  const [y, height] = readSpan('y', 'height', picture.height);
  const size = {
    width: wholeNumberIn('scale-width', 'new width', 1),
    height: wholeNumberIn('scale-height', 'new height', 1),
  };
  const scaling = { fit: field('fit').value as Fit, filter: field('filter').value as Filter };
  const isFlipped = field('flip').checked;
  return {
    visibleRect: { x, y, width, height },
    size,
    geometry: {
      // The box flips the turned picture, as it is seen; the `flip` option would come before the turn.
      rotate: Number(field('rotate').value) + (isFlipped ? 180 : 0),
      mirror: field('mirror').checked !== isFlipped,
      ...(size.width || size.height ? scaling : {}),
    },
    overlay: readOverlay(),
  };
}
