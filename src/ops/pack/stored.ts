// Where a layout's channels lie in its planes.

import type { Line, Samples } from '../../engine/pipeline/line.js';
import { channelsOf } from '../../engine/pipeline/planes.js';
import { type ChannelLayout, sharesWords } from '../../format/layouts.js';
import { greatestCode } from '../../format/size.js';

/** `pixelStrides` say how far apart the elements of each plane are. */
export function storedChannels(
  layout: ChannelLayout,
  lines: Line[],
  pixelStrides: number[],
  mayHaveStrayBits = true,
): Samples[] {
  const bytes = layout.sampleBytes;
  const isShared = sharesWords(layout);
  return channelsOf(layout).map(({ plane, offset, step, bits, shift }) => {
    const maximum = greatestCode(bits);
    // Stray high bits are clamped, unless they belong to the next channel.
    const field = { shift, mask: isShared ? maximum : 0xffff, maximum };
    return {
      line: lines[plane],
      offset,
      step: (step * pixelStrides[plane]) / layout.planes[plane].elementBytes,
      bytes,
      field: isShared || (mayHaveStrayBits && bits < 8 * bytes) ? field : undefined,
    };
  });
}
