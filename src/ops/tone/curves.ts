// Transfer curves on rows of reals.

import { toNumber } from '../../color/formula.js';
import { realFormulas } from '../../color/matrix.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { asRgb } from '../../engine/plan/picture.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { mixReals, type Reals, realStage, sourceReals } from '../reals/reals.js';
import type { Reading } from './tables.js';

export function readingOf(type: RealVariant): Reading {
  return { Entries: type === 'Floats' ? Float32Array : Float64Array, interpolates: true };
}

/** Stores a table by light, or by signal, and returns the stage that goes through it. */
export function curveOf(
  graph: Graph,
  entries: ArrayBufferView,
  isLight: number,
): (values: Reals) => Reals {
  const table = graph.workspace.store(entries);
  return (values) => {
    const { line, type, count } = values;
    const curve = graph.kernels[`curve${type}`];
    return realStage(graph, values, [line], (row, y) =>
      curve(row, count, line.row(y), table, isLight),
    );
  };
}

/** R′, G′ and B′ from 0 to 1, of a source whose channels lie on its pixels. */
export function signalsOf(graph: Graph, type: RealVariant, channels: Samples[]): Reals[] {
  const { source } = graph.job;
  const channelOf = sourceReals(graph, type, channels);
  const most = 2 ** 16 - 1;
  // Formulas count codes, and add a half for rounding.
  return realFormulas(source, asRgb(source, 16, 0)).map(({ weights, constant, denominator }) =>
    mixReals(
      graph,
      weights.map((weight) => toNumber(weight, denominator) / most),
      channelOf,
      (toNumber(constant, denominator) - 0.5) / most,
      1,
    ),
  );
}
