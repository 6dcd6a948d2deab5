import { formatOf, planeSizes } from '../oracle/formats.js';

export const GUARD = 0xa5;
const GUARD_BYTES = 19;

/**
 * A tight frame laid out again in one buffer, with guard bytes before, between and after its
 * planes, `padding` after each row but the last, and `gap` after each element.
 */
export function spread({ format, width, height, data }, padding, gap) {
  const sizes = planeSizes(formatOf(format), width, height);
  let end = GUARD_BYTES;
  const places = sizes.map(({ elementBytes, columns, rows }) => {
    const pixelStride = elementBytes + (formatOf(format).planes[0].spanX > 1 ? 0 : gap);
    const rowSpan = (columns - 1) * pixelStride + elementBytes;
    const stride = rowSpan + padding;
    const place = { offset: end, stride, pixelStride, length: (rows - 1) * stride + rowSpan };
    end += place.length + GUARD_BYTES;
    return place;
  });

  const buffer = new Uint8Array(end).fill(GUARD);
  sizes.forEach(({ offset, elementBytes, columns, rows }, plane) => {
    if (!data) return;
    const place = places[plane];
    let from = offset;
    for (let row = 0; row < rows; row++) {
      for (let column = 0; column < columns; column++) {
        const to = place.offset + row * place.stride + column * place.pixelStride;
        for (let byte = 0; byte < elementBytes; byte++) buffer[to + byte] = data[from++];
      }
    }
  });

  const planes = places.map(({ offset, length, stride, pixelStride }) => ({
    data: buffer.subarray(offset, offset + length),
    stride,
    pixelStride,
  }));
  const layout = places.map(({ offset, stride }) => ({ offset, stride }));
  return { buffer, storage: gap ? { planes } : { data: buffer, layout } };
}
