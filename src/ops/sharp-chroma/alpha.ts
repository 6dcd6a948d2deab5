// Sharp chroma ignores alpha. So where alpha varies, it fades into plain chroma, which is weighted
// by alpha.

import type { Graph, Rows } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { SHARP_REACH } from '../../engine/wasm/kernels.js';
import { roundUp, subsampled } from '../../format/size.js';
import { isolate } from '../pack/repack.js';

/** A row of evenness starts with a flag byte. If that is set, every value is 1 and none is stored. */
const HEADER_BYTES = 4;

/** Evenness is, for each block of pixels, the least alpha within the filter's reach divided by the greatest. */
function evennessOf(graph: Graph, alpha: Samples): Line {
  const { workspace, width, height } = graph;
  const { isOpaque, boundAlpha, rateEvenness } = graph.kernels;
  const shiftY = graph.job.target.sitings[1].shift;
  const reach = shiftY * SHARP_REACH;
  const rows = (y: number): Rows => [
    Math.max((y << shiftY) - reach, 0),
    Math.min((y << shiftY) + shiftY + reach, height - 1),
  ];
  const isInPixels = alpha.step === 4 && alpha.bytes === 1;
  const opacity = graph.stage(1, [alpha.line], (flag, y) => {
    workspace.bytes[flag] = isInPixels ? isOpaque(alpha.line.row(y), alpha.offset, width) : 0;
  });
  const words = isolate(graph, alpha, 2, width).line;
  const [least, most] = [0, 1].map(() => workspace.allocate(roundUp(2 * width, 16)));

  const reads = [opacity, words].map((line) => ({ line, rows }));
  return graph.stage(HEADER_BYTES + 4 * subsampled(width, 1), reads, (target, y) => {
    const [first, last] = rows(y);
    let isEven = 1;
    for (let row = first; row <= last; row++) isEven &= workspace.bytes[opacity.row(row)];
    workspace.bytes[target] = isEven;
    if (isEven) return;
    for (let row = first; row <= last; row++)
      boundAlpha(least, most, words.row(row), width, +(row === first));
    rateEvenness(target + HEADER_BYTES, least, most, width);
  });
}

/** Y, Cb and Cr: `sharp` where alpha is even, `plain` beside transparent pixels, and a blend between. */
export function fadeNearTransparency(
  graph: Graph,
  sharp: Line[],
  plain: Line[],
  alpha: Samples,
): Line[] {
  const { workspace } = graph;
  const { copyRow, fadeToPlain } = graph.kernels;
  const { sampleBytes } = graph.layout;
  const evenness = evennessOf(graph, alpha);
  return sharp.map((line, channel) => {
    const isLuma = +(channel === 0);
    const count = subsampled(graph.width, 1 - isLuma);
    const rowBytes = count * sampleBytes;
    const shift = isLuma & graph.job.target.sitings[1].shift;
    const blocks = { line: evenness, rows: (y: number): Rows => [y >> shift, y >> shift] };
    return graph.stage(rowBytes, [line, plain[channel], blocks], (target, y) => {
      copyRow(target, line.row(y), rowBytes);
      const shares = evenness.row(y >> shift);
      if (workspace.bytes[shares]) return;
      fadeToPlain(
        target,
        plain[channel].row(y),
        shares + HEADER_BYTES,
        count,
        isLuma,
        sampleBytes - 1,
      );
    });
  });
}
