// `alphaMode` and `flatten`. They work on 8-bit RGB where its rounding is harmless, and otherwise
// on reals.

import { codesOfColor, quantization } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import { bytesOfPixels, type Samples } from '../../engine/pipeline/line.js';
import type { Job } from '../../engine/plan/job.js';
import { ALPHA, changed } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { greatestCode, roundUp } from '../../format/size.js';
import type { RgbColor } from '../../types/options.js';
import { asPixels } from '../pack/repack.js';
import { alphaAtChannel } from '../reals/filters.js';
import {
  boundsOf,
  divideByAlpha,
  mixReals,
  multiplyByAlpha,
  type Reals,
  samplesOf,
  sourceReals,
} from '../reals/reals.js';

/** What is done to each pixel. `behind` is the colour to flatten over. */
type Operation = { name: 'premultiply' | 'straighten' } | { name: 'flatten'; behind: RgbColor };

/** The operation that the source needs to match the target's alpha, or to be flattened, if any. */
export function alphaOperation({ source, target }: Job, flatten?: RgbColor): Operation | undefined {
  if (!source.alphaBits) return undefined;
  if (flatten) return { name: 'flatten', behind: flatten };
  // Dropping alpha needs no arithmetic. Premultiplied colours then show the picture over black.
  if (!target.alphaBits || source.isPremultiplied === target.isPremultiplied) return undefined;
  return { name: target.isPremultiplied ? 'premultiply' : 'straighten' };
}

function operateOnBytes(graph: Graph, operation: Operation, channels: Samples[]): Samples[] {
  const { source } = graph.job;
  const { width } = source;
  const packed = asPixels(graph, channels, width);
  const [pixels, offsets] = [packed[0].line, packed.map(({ offset }) => offset)];
  const { r, g, b } = operation.name === 'flatten' ? operation.behind : { r: 0, g: 0, b: 0 };
  const behind = [r, g, b].reduce((pixel, code, at) => pixel | (code << (8 * offsets[at])), 0);
  const name =
    operation.name === 'flatten' && source.isPremultiplied
      ? 'flattenPremultiplied'
      : operation.name;
  const kernel = graph.kernels[`${name}Bytes${offsets[ALPHA] === 0 ? 'AlphaFirst' : 'AlphaLast'}`];
  const line = graph.stage(4 * roundUp(width, 4), [pixels], (target, y) =>
    kernel(target, width, pixels.row(y), behind),
  );
  return bytesOfPixels(line, offsets);
}

/** Applies the operation to colour channel `index`. `alpha` has a value for each of its samples. */
function operateOnReals(
  graph: Graph,
  operation: Operation,
  index: number,
  color: Reals,
  alpha: Reals,
): Reals {
  const { source } = graph.job;
  const opaque = greatestCode(source.alphaBits);
  const most = greatestCode(source.bits[index]);
  const [, black] = quantization(source, index);
  const withAlpha = (first: Reals, weights: number[], constant: number, maximum: number): Reals =>
    mixReals(graph, weights, (at) => (at ? alpha : first), constant, boundsOf(source, maximum));
  if (operation.name === 'straighten') {
    const products = withAlpha(color, [opaque, black], -black * opaque, Infinity);
    return withAlpha(divideByAlpha(graph, products, alpha, black), [1], 0, most);
  }
  const { r, g, b } = operation.name === 'flatten' ? operation.behind : { r: 0, g: 0, b: 0 };
  const behind = codesOfColor(source, [r, g, b])[index];
  if (source.isPremultiplied)
    return withAlpha(color, [1, (black - behind) / opaque], behind - black, most);
  return withAlpha(
    multiplyByAlpha(graph, color, alpha),
    [1 / opaque, -behind / opaque],
    behind,
    most,
  );
}

function operationStep(
  job: Job,
  { name }: Operation,
  stage: Step['stage'],
  reals?: RealVariant,
): Step {
  const { source } = job;
  const alphaBits = name === 'flatten' ? 0 : source.alphaBits;
  const target = changed(source, { alphaBits, isPremultiplied: name === 'premultiply', reals });
  return { name, job: { ...job, target }, stage };
}

export function operateOnBytesStep(job: Job, operation: Operation): Step {
  return operationStep(job, operation, (graph, pixels) => operateOnBytes(graph, operation, pixels));
}

export function operateOnRealsStep(job: Job, operation: Operation, reals: RealVariant): Step {
  const stage: Step['stage'] = (graph, channels) => {
    const channelOf = sourceReals(graph, reals, channels);
    const colors = [0, 1, 2].map((index) => {
      const alpha = alphaAtChannel(graph, channelOf(ALPHA), index);
      return samplesOf(operateOnReals(graph, operation, index, channelOf(index), alpha));
    });
    return [...colors, channels[ALPHA]];
  };
  return operationStep(job, operation, stage, reals);
}
