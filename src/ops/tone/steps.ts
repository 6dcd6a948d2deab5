// `intent`: changes of primaries and transfer, by table. The SIMD and the LUT paths share them.

import { luminanceOf, primariesMatrix } from '../../color/primaries.js';
import { isExtended } from '../../color/transfers.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import type { Job } from '../../engine/plan/job.js';
import { ALPHA, asRgb, type Picture } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import { type ColorMapping, changesColors } from '../../engine/request/mapping.js';
import {
  LIGHT_OCTAVES_ABOVE,
  MappingParams,
  type RealVariant,
  RUN_BYTES,
} from '../../engine/wasm/kernels.js';
import { greatestCode, roundUp } from '../../format/size.js';
import { alphaCodes } from '../reals/codes.js';
import {
  mixReals,
  multiplyByAlpha,
  type Reals,
  samplesOf,
  sourceReals,
  sumReals,
} from '../reals/reals.js';
import {
  curveOf,
  encodeUnbounded,
  extendsPastOne,
  lightOf,
  readingOf,
  signalsOf,
} from './curves.js';
import { codeTable, decodingTable, encodingTable, gainTable, type Reading } from './tables.js';

/** The depth of the R′G′B′ codes that index the tables. */
export const SIGNAL_BITS = 14;

const NEAREST_FLOAT: Reading = { Entries: Float32Array, interpolates: false };

/** By nearest entries, from 14-bit R′G′B′ or from floats. Bytes come with a fourth channel, which is opaque. */
function mapSignals(graph: Graph, mapping: ColorMapping, channels: Samples[]): Samples[] {
  const { workspace, width, kernels } = graph;
  const { from, to } = mapping;
  const { reals } = graph.job.source;
  const colors = reals ? lightOf(graph, reals, channels, from.transfer) : channels.slice(0, 3);
  const lines = colors.map(({ line }) => line);
  const floats = (weight: number): Float32Array => new Float32Array(4).fill(weight);
  const [sourceGains, targetGains] = [from, to].map(({ transfer }, side) =>
    transfer === 'hlg' ? workspace.store(gainTable(NEAREST_FLOAT, side)) : 0,
  );
  const [redShare, greenShare, blueShare] = luminanceOf(to.primaries).map(floats);
  const [[, redByGreen, redByBlue], [greenByRed, , greenByBlue], [blueByRed, blueByGreen]] =
    primariesMatrix(from.primaries, to.primaries).map((row) => row.map(floats));
  const { depth } = graph.job.target;
  const bytes = depth > 8 ? 2 : 1;
  const params = workspace.storeBlock(MappingParams, {
    redByGreen,
    redByBlue,
    greenByRed,
    greenByBlue,
    blueByRed,
    blueByGreen,
    redShare,
    greenShare,
    blueShare,
    toLight: reals ? 0 : workspace.store(decodingTable(NEAREST_FLOAT, from.transfer)),
    toCodes: workspace.store(codeTable(mapping, depth)),
    run: workspace.allocate(4 * RUN_BYTES),
    sourceGains,
    targetGains,
    writesBytes: 2 - bytes,
  });
  const [reds, greens, blues] = lines;
  const map = reals ? kernels.mapLight : kernels.mapSignals;
  const line = graph.stage(4 * bytes * roundUp(width, 4), lines, (target, y) =>
    map(params, target, width, reds.row(y), greens.row(y), blues.row(y)),
  );
  return [0, 1, 2, 3]
    .slice(0, 5 - bytes)
    .map((channel) => ({ line, offset: channel * bytes, step: 4 * bytes, bytes }));
}

/** By interpolated entries, in the source's floats or doubles. */
function mapReals(graph: Graph, mapping: ColorMapping, channels: Samples[]): Reals[] {
  const { from, to } = mapping;
  const { source, target } = graph.job;
  const type = source.reals as RealVariant;
  const reading = readingOf(type);
  const mix = (weights: number[], pixels: Reals[], most = 2 ** LIGHT_OCTAVES_ABOVE): Reals =>
    mixReals(graph, weights, (at) => pixels[at], 0, most);
  const gained = (pixels: Reals[], side: number): Reals[] => {
    const { primaries, transfer } = [from, to][side];
    if (transfer !== 'hlg') return pixels;
    const gain = curveOf(graph, gainTable(reading, side), 1)(mix(luminanceOf(primaries), pixels));
    return pixels.map((channel) => multiplyByAlpha(graph, channel, gain));
  };

  const most = greatestCode(target.depth);
  // Floats that need no curve are only clipped, so that their ties round as they do with no intent.
  if (source.isUnbounded && !mapping.peak && !changesColors(mapping, [target]))
    return signalsOf(graph, type, channels, true).map((signal) => mix([most], [signal], most));
  const shown = gained(lightOf(graph, type, channels, from.transfer), 0);
  const matrix = primariesMatrix(from.primaries, to.primaries);
  if (target.isUnbounded) {
    const light = matrix.map((row) => sumReals(graph, row, (at) => shown[at]));
    return encodeUnbounded(graph, light, to.transfer).map((signal) =>
      sumReals(graph, [most], () => signal),
    );
  }
  const matched = gained(
    matrix.map((row) => mix(row, shown)),
    1,
  );
  return matched
    .map(curveOf(graph, encodingTable(reading, mapping), 1))
    .map((signal) => mix([most], [signal], most));
}

function nameOf({ from, to, peak }: ColorMapping): string {
  const labels = [from, to].map(({ primaries, transfer }) => `${primaries} ${transfer}`);
  return `map ${labels.join(' to ')}${peak ? `, from ${peak} cd/m²` : ''}`;
}

function signalDepth({ depth }: Picture): number {
  return depth > 8 ? SIGNAL_BITS : 8;
}

/** Hands on R′G′B′ that is fine enough for the job's target. */
export function mapSignalsStep(job: Job, mapping: ColorMapping): Step {
  const { source, target } = job;
  const depth = signalDepth(target);
  const signals = asRgb(target, depth, source.alphaBits || depth === 8 ? target.alphaBits : 0);
  return {
    name: nameOf(mapping),
    job: { ...job, target: signals },
    stage(graph, channels) {
      const mapped = mapSignals(graph, mapping, channels);
      const alpha = source.reals
        ? alphaCodes(graph, sourceReals(graph, source.reals, channels))
        : source.alphaBits && channels[ALPHA];
      if (alpha) mapped[ALPHA] = alpha;
      return mapped;
    },
  };
}

/** Hands on R′G′B′ as reals. For xvYCC they are unbounded, and for a float target if its curve is. */
export function mapRealsStep(job: Job, mapping: ColorMapping): Step {
  const { source, target } = job;
  const { transfer } = mapping.to;
  const isUnbounded =
    target.isFloat || target.isUnbounded
      ? extendsPastOne(transfer)
      : isExtended(transfer) && !mapping.peak;
  const signals = { ...asRgb(source, signalDepth(target), source.alphaBits), isUnbounded };
  return {
    name: nameOf(mapping),
    job: { ...job, target: signals },
    stage: (graph, channels) => [
      ...mapReals(graph, mapping, channels).map(samplesOf),
      channels[ALPHA],
    ],
  };
}
