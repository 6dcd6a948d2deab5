import { rowsOf } from '../../../engine/run/staging.js';
import { roundUp } from '../../../format/size.js';
import { type PlaneView, planeSpan } from '../../../format/view.js';
import { borrowBytes, prepareSpare, returnBytes } from './spare-buffers.js';

let isFirst = true;

/** Lends a copy of some planes, which is made before this returns, so their owner may reuse them. */
export async function usingSnapshot<Result>(
  planes: PlaneView[],
  use: (copies: PlaneView[]) => Promise<Result>,
): Promise<Result> {
  let size = 0;
  const offsets = planes.map((plane) => {
    const offset = size;
    size += roundUp(planeSpan(plane), 64);
    return offset;
  });
  const bytes = borrowBytes(size);
  const copies = planes.map((plane, index) => {
    bytes.set(rowsOf(plane, 0, planeSpan(plane)), offsets[index]);
    return { ...plane, buffer: bytes.buffer, offset: offsets[index] };
  });
  // A program that has written two pictures may well start another before this one is done.
  if (!isFirst) prepareSpare(size);
  isFirst = false;
  try {
    return await use(copies);
  } finally {
    returnBytes(bytes);
  }
}
