// A filter with negative lobes can lift a premultiplied colour past its alpha. So the source is also
// filtered with each colour raised to its alpha, and the result may pass alpha only as far as that does.
// Valid pixels then stay valid, and a glow, whose colour is past its alpha on purpose, stays too.

import { quantization } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import type { Picture } from '../../engine/plan/picture.js';
import { greatestCode, roundUp } from '../../format/size.js';
import { mixReals, type Reals } from '../reals/reals.js';
import { type Taps, tapRows } from '../reals/taps.js';
import type { Elements } from './passes.js';

/** Filters and limits pixels of four bytes. Only a row whose filter reads a glow is filtered twice. */
export function limitedPixels(
  graph: Graph,
  { line, offset }: Samples,
  width: number,
  rows: Taps[],
  filter: (pixels: Line) => Elements,
): Elements {
  const { workspace, kernels } = graph;
  const flagAt = 4 * roundUp(width, 4);
  const raised = graph.stage(flagAt + 1, [line], (target, y) => {
    workspace.bytes[target + flagAt] = kernels.raiseToAlpha(target, width, line.row(y), offset);
  });
  const [plain, limits] = [line, raised].map(filter);
  const limitByAlpha = plain.bytes === 1 ? kernels.limitByAlphaBytes : kernels.limitByAlphaWords;
  const takesGlow = ({ first, weights }: Taps): boolean =>
    weights.some((_, tap) => workspace.bytes[raised.row(first + tap) + flagAt]);
  const rowBytes = roundUp(plain.line.rowBytes, 16);
  const reads = [tapRows(raised, rows), plain.line, limits.line];
  const limited = graph.stage(rowBytes, reads, (target, y) => {
    const glows = takesGlow(rows[y]) ? limits.line.row(y) : 0;
    limitByAlpha(target, rowBytes, plain.line.row(y), glows, offset);
  });
  return { ...plain, line: limited };
}

/** The greater, or the lesser, of two rows of values that are not negative. */
function either(graph: Graph, which: 'greater' | 'lesser', first: Reals, second: Reals): Reals {
  const excess = mixReals(graph, [1, -1], (at) => (at ? second : first), 0, Infinity);
  const [base, sign] = which === 'greater' ? [second, 1] : [first, -1];
  return mixReals(graph, [1, sign], (at) => (at ? excess : base), 0, Infinity);
}

/** The code of white, premultiplied by `alpha`, in a channel of `side`. `alpha` has the depth of `from`. */
function whiteUnder(
  graph: Graph,
  side: Picture,
  index: number,
  alpha: Reals,
  from: Picture,
): Reals {
  const [span, black] = quantization(side, index);
  const opaque = greatestCode(from.alphaBits);
  return mixReals(graph, [span / opaque], () => alpha, black, Infinity);
}

/** Limits `scaled`, a channel of R, G, B or luma that `filter` has scaled and clipped. */
export function limitedReals(
  graph: Graph,
  source: Picture,
  index: number,
  [color, alpha]: Reals[],
  [scaled, scaledAlpha]: Reals[],
  filter: (values: Reals) => Reals,
): Reals {
  const white = (alphas: Reals): Reals => whiteUnder(graph, source, index, alphas, source);
  const raised = filter(either(graph, 'greater', color, white(alpha)));
  return either(graph, 'lesser', scaled, either(graph, 'greater', raised, white(scaledAlpha)));
}

/** Limits R, G or B to alpha. Once chroma is mixed in, a glow can't be told from overshoot, so both are cut. */
export function limitedRgb(
  graph: Graph,
  [source, target]: Picture[],
  index: number,
  codes: Reals,
  alpha: Reals,
): Reals {
  return either(graph, 'lesser', codes, whiteUnder(graph, target, index, alpha, source));
}
