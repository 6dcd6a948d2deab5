// Scaling for any depth, ratio and alpha: in doubles, which are exact, or in floats.

import { alphaFormula, quantization, realFormulas } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Line, Samples } from '../../engine/pipeline/line.js';
import { packPlanes } from '../../engine/pipeline/stages/pack.js';
import { isolate } from '../../engine/pipeline/stages/repack.js';
import { channelWidth } from '../../engine/plan/siting.js';
import {
  averageReals,
  codesFromPixels,
  codesOf,
  filterReals,
  mixReals,
  type Reals,
  realStage,
  toReals,
} from './reals.js';
import type { Scaling } from './scaling.js';
import { isConvex } from './taps.js';

/** Colours times alpha; or over it, if `black` says what a transparent pixel becomes. */
export function weigh(graph: Graph, colors: Reals, alpha: Reals, black?: number): Reals {
  const kernel = graph.kernels[`weigh${colors.type}`];
  const { count } = colors;
  return realStage(graph, colors, [colors.line, alpha.line], (target, y) =>
    kernel(
      target,
      count,
      colors.line.row(y),
      alpha.line.row(y),
      +(black !== undefined),
      black ?? 0,
    ),
  );
}

/** Gives a source channel at a target channel's places, clipped to its codes. Channel 3 is alpha. */
export function scaledReals(
  graph: Graph,
  scaling: Scaling,
  channels: Samples[],
): (from: number, to: number) => Reals {
  const { source, sitings, isWeighted, filtersOf } = scaling;
  const { colors, alpha } = source.format;
  const type = scaling.method === 'floats' ? 'Floats' : 'Doubles';
  const once = (from: number, key: unknown, make: () => Reals): Reals =>
    graph.once(channels[from], key, make);
  const stored = (from: number): Reals =>
    once(from, 'reals', () => {
      const count = channelWidth(scaling, from);
      return toReals(graph, isolate(graph, channels[from], 2, count).line, { type, count });
    });
  /** Alpha at a channel's own samples. */
  const alphaAt = (from: number): Reals =>
    from % 3
      ? once(3, 'chroma', () =>
          averageReals(
            graph,
            stored(3),
            source.height,
            sitings.map((siting) => ({ ...siting, site: 1 })) as typeof sitings,
          ),
        )
      : stored(3);

  return (from, to) => {
    const filters = filtersOf(from % 3, to);
    return once(from, filters, () => {
      let scaled: Reals;
      if (isWeighted) {
        scaled = graph.once(filters, 'alpha', () => filterReals(graph, alphaAt(from), filters));
        if (from < 3) {
          const weighted = filterReals(graph, weigh(graph, stored(from), alphaAt(from)), filters);
          scaled = weigh(graph, weighted, scaled, quantization(source, from)[1]);
        }
      } else {
        scaled = filterReals(graph, stored(from), filters);
      }
      if (type === 'Floats' && filters.every(isConvex)) return scaled;
      return mixReals(graph, [1], () => scaled, 0, 2 ** (colors[from] ?? alpha).bits - 1);
    });
  };
}

/** The scaled alpha at the target's depth; undefined unless both sides have alpha. */
export function scaledAlpha(
  graph: Graph,
  { source }: Scaling,
  placed: ReturnType<typeof scaledReals>,
): Samples | undefined {
  const [from, to] = [source.format.alpha, graph.plan.request.target.format.alpha];
  return (
    from &&
    to &&
    codesOf(graph, alphaFormula(2 ** from.bits - 1, to.bits), () => placed(3, 0), to.bits)
  );
}

/** The target's planes. */
export function scaleInReals(graph: Graph, scaling: Scaling, channels: Samples[]): Line[] {
  const { source } = scaling;
  const { target } = graph.plan.request;
  const placed = scaledReals(graph, scaling, channels);
  const formulas = realFormulas(source, target);
  const colors = source.format.isRgb
    ? codesFromPixels(
        graph,
        formulas,
        [0, 1, 2].map((from) => placed(from, 0)),
      )
    : formulas.map((formula, to) =>
        codesOf(graph, formula, (from) => placed(from, to), target.format.colors[to].bits),
      );
  return packPlanes(graph, colors, scaledAlpha(graph, scaling, placed));
}
