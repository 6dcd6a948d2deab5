// For kernels that write each word as the target stores it: moved up to its place, in its byte order.

import type { Graph } from '../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../engine/pipeline/line.js';
import { isSubsampled } from '../../engine/plan/picture.js';
import type { Vector } from '../../engine/wasm/kernels.js';
import { wordVector } from '../../engine/wasm/vectors.js';
import { greatestCode } from '../../format/size.js';
import { swapBytes, writeEitherOrder } from './byte-order.js';
import { isolate } from './repack.js';

/** The parameters that tell a kernel how to store its codes. */
export interface WordStorage {
  factor: Vector;
  order: Vector;
  adjusts: number;
}

export function wordStorage(shift = 0, swaps = 0): WordStorage {
  const order = new Uint8Array(16).map((_, at) => at ^ swaps);
  return { factor: wordVector(1 << shift), order, adjusts: shift | swaps };
}

/** The target's planes of words, in either byte order. `make` is given any alpha or filler as it is stored. */
export function storedPlanes(
  graph: Graph,
  alpha: Samples | undefined,
  make: (storage: WordStorage, fourth: Samples | undefined) => Line[],
): Line[] {
  const { layout, width } = graph;
  const [{ shift, bits }] = layout.colors;
  const storedFourth = (swaps: number): Samples | undefined => {
    if (!layout.alpha && !layout.filler) return undefined;
    if (!alpha) {
      const ones = greatestCode(layout.alpha?.bits ?? bits) << shift;
      return graph.constant(swaps ? (ones >> 8) | (ones << 8) : ones, 2);
    }
    if (!swaps) return alpha;
    return tightSamples(swapBytes(graph, isolate(graph, alpha, 2, width).line, 2 * width), 2);
  };
  const makeIn = (swaps: number, fourth = storedFourth(swaps)): Line[] =>
    make(wordStorage(shift, swaps), fourth);
  const { target } = graph.job;
  // Subsampled chroma is yet to be weighted by alpha, which needs it in the plain order.
  if (target.layout?.wrapping !== 'swapped' || (alpha && isSubsampled(target))) return makeIn(0);
  // Alpha's line may be one of the planes, so it is swapped before it is told to ask `make` for that.
  const swappedFourth = storedFourth(1);
  return writeEitherOrder((swaps) => (swaps ? makeIn(1, swappedFourth) : makeIn(0)));
}
