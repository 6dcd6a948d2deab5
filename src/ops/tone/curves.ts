// Transfer curves on rows of reals.

import { toNumber } from '../../color/formula.js';
import { realFormulas } from '../../color/matrix.js';
import { isExtended, isHdr, type TransferName } from '../../color/transfers.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { asRgb } from '../../engine/plan/picture.js';
import type { RealVariant } from '../../engine/wasm/kernels.js';
import { mixReals, type Reals, realStage, sourceReals, sumReals } from '../reals/reals.js';
import { decodingTable, encodingTable, type Reading, wideDecodingTable } from './tables.js';

/** Unbounded signals are decoded up to 2^16, which is past the greatest half. Their light is under 2^48. */
const [WIDE_SIGNAL_OCTAVES, WIDE_LIGHT_OCTAVES] = [16, 48];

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

/** Whether a curve goes on past 0 and 1. PQ and HLG define nothing there. */
export function extendsPastOne(transfer: TransferName): boolean {
  return !isHdr(transfer);
}

/** The stage for values of either sign, up to `2 ** above`. `bySignal` is finer, and serves up to 1. */
function mirroredCurveOf(
  graph: Graph,
  above: number,
  byOctaves: ArrayBufferView,
  bySignal?: ArrayBufferView,
): (values: Reals) => Reals {
  const [wide, fine] = [byOctaves, bySignal].map((table) =>
    table ? graph.workspace.store(table) : 0,
  );
  const greatest = 2 ** above;
  return (values) => {
    const { line, type, count } = values;
    const curve = graph.kernels[`mirroredCurve${type}`];
    return realStage(graph, values, [line], (row, y) =>
      curve(row, count, line.row(y), wide, greatest, fine),
    );
  };
}

/** R′, G′ and B′, of a source whose channels lie on its pixels: from 0 to 1 if it `clips` them. */
export function signalsOf(
  graph: Graph,
  type: RealVariant,
  channels: Samples[],
  clips: boolean,
): Reals[] {
  const { source } = graph.job;
  const channelOf = sourceReals(graph, type, channels);
  const most = 2 ** 16 - 1;
  // Formulas count codes, and add a half for rounding.
  return realFormulas(source, asRgb(source, 16, 0)).map(({ weights, constant, denominator }) => {
    const gains = weights.map((weight) => toNumber(weight, denominator) / most);
    const offset = (toNumber(constant, denominator) - 0.5) / most;
    return clips
      ? mixReals(graph, gains, channelOf, offset, 1)
      : sumReals(graph, gains, channelOf, offset);
  });
}

/** The light of such a source, before any gain of HLG's. Unbounded signals give unbounded light. */
export function lightOf(
  graph: Graph,
  type: RealVariant,
  channels: Samples[],
  transfer: TransferName,
): Reals[] {
  const reading = readingOf(type);
  const isUnbounded = graph.job.source.isUnbounded || isExtended(transfer);
  const clips = !isUnbounded || !extendsPastOne(transfer);
  const signals = signalsOf(graph, type, channels, clips);
  if (clips) return signals.map(curveOf(graph, decodingTable(reading, transfer), 0));
  if (transfer === 'linear') return signals;
  const wide = wideDecodingTable(reading, transfer, WIDE_SIGNAL_OCTAVES);
  const fine = decodingTable(reading, transfer);
  return signals.map(mirroredCurveOf(graph, WIDE_SIGNAL_OCTAVES, wide, fine));
}

/** From unbounded light to unbounded signals. */
export function encodeUnbounded(graph: Graph, light: Reals[], transfer: TransferName): Reals[] {
  if (transfer === 'linear') return light;
  const display = { to: { transfer }, peak: undefined };
  const table = encodingTable(readingOf(light[0].type), display, WIDE_LIGHT_OCTAVES);
  return light.map(mirroredCurveOf(graph, WIDE_LIGHT_OCTAVES, table));
}
